import type { RunnerConfig } from '../core/DriverRunner'

/** The two databases that mysql2 and mariadb both serve. */
export type MySqlDatabase = 'mariaDB' | 'mySql'

/** The options of the runners for mysql2 and mariadb. */
export interface MySqlRunnerConfig extends RunnerConfig {
  /** The database, until a connection says which it is. By default the driver's own. */
  database?: MySqlDatabase | undefined
}

/** These runners also take just the database's name. */
export function runnerConfig(config: MySqlDatabase | MySqlRunnerConfig | undefined): MySqlRunnerConfig | undefined {
  return typeof config === 'string' ? { database: config } : config
}
