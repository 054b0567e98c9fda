import type { Pool } from 'mariadb'
import { DriverRunner } from '../core/DriverRunner'
import { type MySqlDatabase, type MySqlRunnerConfig, runnerConfig } from './config'
import { MariaDBAdapter } from './MariaDBAdapter'

export type { MySqlRunnerConfig }

/** Runs queries on a pool of the `mariadb` driver. It borrows a connection for each query, transaction or stream. */
export class MariaDBPoolQueryRunner extends DriverRunner {
  constructor(
    readonly pool: Pool,
    config?: MySqlDatabase | MySqlRunnerConfig,
  ) {
    super(new MariaDBAdapter(pool, pool), runnerConfig(config))
  }
}
