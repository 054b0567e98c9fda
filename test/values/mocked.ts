import { MariaDBConnection } from 'sqloom/connections/MariaDBConnection'
import { MySqlConnection } from 'sqloom/connections/MySqlConnection'
import { OracleConnection } from 'sqloom/connections/OracleConnection'
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { SqlServerConnection } from 'sqloom/connections/SqlServerConnection'
import { MockQueryRunner } from 'sqloom/queryRunners/MockQueryRunner'
import type { Database, TestConnection } from '../support'

const classes = {
  postgreSql: PostgreSqlConnection,
  mySql: MySqlConnection,
  mariaDB: MariaDBConnection,
  sqlite: SqliteConnection,
  sqlServer: SqlServerConnection,
  oracle: OracleConnection,
}

export const DATABASES = Object.keys(classes) as Database[]

/** A connection whose every query gives `result`, for what no real engine can be made to deliver. */
export function mocked(result?: unknown, settings: object = {}, database: Database = 'postgreSql'): TestConnection {
  const Connection = class extends (classes[database] as any) {} as any
  return Object.assign(new Connection(new MockQueryRunner(() => result, database)), settings)
}

/** The error that `run` throws. */
export function thrownBy(run: () => unknown): any {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error('It was expected to throw, and did not.')
}
