import type { Pool } from 'oracledb'
import type { RunnerConfig } from '../core/DriverRunner'
import { OracleAdapter } from './OracleAdapter'
import { OracleRunner } from './OracleRunner'

/** Runs queries on Oracle through an `oracledb` pool. Outside a transaction, each statement commits by itself. */
export class OracleDBPoolQueryRunner extends OracleRunner {
  constructor(
    readonly pool: Pool,
    config?: RunnerConfig,
  ) {
    super(new OracleAdapter(pool, true), config)
  }
}
