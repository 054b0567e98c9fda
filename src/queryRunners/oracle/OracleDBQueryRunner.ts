import type { Connection } from 'oracledb'
import type { RunnerConfig } from '../core/DriverRunner'
import { OracleAdapter } from './OracleAdapter'
import { OracleRunner } from './OracleRunner'

/** Runs queries on Oracle through one `oracledb` connection. Outside a transaction, each statement commits by itself. */
export class OracleDBQueryRunner extends OracleRunner {
  constructor(
    readonly connection: Connection,
    config?: RunnerConfig,
  ) {
    super(new OracleAdapter(connection, false), config)
  }
}
