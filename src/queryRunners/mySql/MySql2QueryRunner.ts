import type { Connection } from 'mysql2'
import type { Connection as PromiseConnection } from 'mysql2/promise'
import { DriverRunner } from '../core/DriverRunner'
import { MySql2Adapter } from './MySql2Adapter'

/** Runs queries on one connection of `mysql2` or `mysql2/promise`, to MySQL or MariaDB. */
export class MySql2QueryRunner extends DriverRunner {
  constructor(
    readonly connection: Connection | PromiseConnection,
    database?: 'mariaDB' | 'mySql',
  ) {
    super(new MySql2Adapter(connection, false), { database })
  }
}
