import type { Database, Statement } from 'better-sqlite3'
import { DriverRunner } from '../core/DriverRunner'
import { type SqliteDriver, type SynchronousRunnerConfig, SynchronousSqliteAdapter } from './SynchronousSqliteAdapter'

/** The options of a `BetterSqlite3QueryRunner`. */
export interface BetterSqlite3QueryRunnerConfig extends SynchronousRunnerConfig {}

/** Runs queries on a database of the `better-sqlite3` driver. */
export class BetterSqlite3QueryRunner extends DriverRunner {
  constructor(
    readonly connection: Database,
    config?: BetterSqlite3QueryRunnerConfig,
  ) {
    super(new SynchronousSqliteAdapter(connection, DRIVER), config)
  }
}

const DRIVER: SqliteDriver<Database, Statement<unknown[], unknown[]>> = {
  prepare(db, sql) {
    const statement = db.prepare<unknown[], unknown[]>(sql)
    return statement.reader ? statement.raw() : statement
  },
  readBigInts: (statement, on) => statement.safeIntegers(on),
  all(statement, values) {
    if (statement.reader) return statement.all(values)
    statement.run(values)
    return []
  },
  iterate: (statement, values) => statement.iterate(values),
  run: (statement, values) => statement.run(values),
  names: (statement) => (statement.reader ? statement.columns().map((column) => column.name) : []),
  inTransaction: (db) => db.inTransaction,
}
