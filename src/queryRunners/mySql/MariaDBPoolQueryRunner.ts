import type { Pool } from 'mariadb'
import { DriverRunner } from '../core/DriverRunner'
import { MariaDBAdapter } from './MariaDBAdapter'

/** Runs queries on a pool of the `mariadb` driver. It borrows a connection for each query, transaction or stream. */
export class MariaDBPoolQueryRunner extends DriverRunner {
  constructor(
    readonly pool: Pool,
    database?: 'mariaDB' | 'mySql',
  ) {
    super(new MariaDBAdapter(pool, pool), { database })
  }
}
