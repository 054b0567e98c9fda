import type { Pool } from 'mysql2'
import type { Pool as PromisePool } from 'mysql2/promise'
import { DriverRunner } from '../core/DriverRunner'
import { type MySqlDatabase, type MySqlRunnerConfig, runnerConfig } from './config'
import { MySql2Adapter } from './MySql2Adapter'

export type { MySqlRunnerConfig }

/** Runs queries on a pool of `mysql2` or `mysql2/promise`. It borrows a connection for each query, transaction or stream. */
export class MySql2PoolQueryRunner extends DriverRunner {
  constructor(
    readonly pool: Pool | PromisePool,
    config?: MySqlDatabase | MySqlRunnerConfig,
  ) {
    super(new MySql2Adapter(pool, true), runnerConfig(config))
  }
}
