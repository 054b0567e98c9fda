import type { Pool } from 'oracledb'
import type { RunnerConfig } from '../core/DriverRunner'
import { OracleAdapter } from './OracleAdapter'
import { OracleRunner } from './OracleRunner'

/** Runs queries on Oracle through the promise of an `oracledb` pool. Outside a transaction, each statement commits by itself. */
export class OracleDBPoolPromiseQueryRunner extends OracleRunner {
  constructor(
    readonly promisePool: Promise<Pool>,
    config?: RunnerConfig,
  ) {
    super(new OracleAdapter(promisePool, true), config)
  }
}
