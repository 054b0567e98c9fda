import type { Connection } from 'mariadb'
import { DriverRunner } from '../core/DriverRunner'
import { type MySqlDatabase, type MySqlRunnerConfig, runnerConfig } from './config'
import { MariaDBAdapter } from './MariaDBAdapter'

export type { MySqlRunnerConfig }

/** Runs queries on one connection of the `mariadb` driver, to MariaDB or MySQL. */
export class MariaDBQueryRunner extends DriverRunner {
  constructor(
    readonly connection: Connection,
    config?: MySqlDatabase | MySqlRunnerConfig,
  ) {
    super(new MariaDBAdapter(connection, undefined), runnerConfig(config))
  }
}
