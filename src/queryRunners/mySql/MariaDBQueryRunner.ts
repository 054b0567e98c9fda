import type { Connection } from 'mariadb'
import { DriverRunner } from '../core/DriverRunner'
import { MariaDBAdapter } from './MariaDBAdapter'

/** Runs queries on one connection of the `mariadb` driver, to MariaDB or MySQL. */
export class MariaDBQueryRunner extends DriverRunner {
  constructor(
    readonly connection: Connection,
    database?: 'mariaDB' | 'mySql',
  ) {
    super(new MariaDBAdapter(connection, undefined), { database })
  }
}
