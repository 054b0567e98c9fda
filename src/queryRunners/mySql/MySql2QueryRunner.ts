import type { Connection } from 'mysql2'
import type { Connection as PromiseConnection } from 'mysql2/promise'
import { DriverRunner } from '../core/DriverRunner'
import { type MySqlDatabase, type MySqlRunnerConfig, runnerConfig } from './config'
import { MySql2Adapter } from './MySql2Adapter'

export type { MySqlRunnerConfig }

/** Runs queries on one connection of `mysql2` or `mysql2/promise`, to MySQL or MariaDB. */
export class MySql2QueryRunner extends DriverRunner {
  constructor(
    readonly connection: Connection | PromiseConnection,
    config?: MySqlDatabase | MySqlRunnerConfig,
  ) {
    super(new MySql2Adapter(connection, false), runnerConfig(config))
  }
}
