import { DriverRunner } from '../core/DriverRunner'
import {
  probeTransaction,
  type SqliteDriver,
  type SynchronousRunnerConfig,
  SynchronousSqliteAdapter,
} from './SynchronousSqliteAdapter'

/** What the runner uses of an `oo1.DB`. */
export interface Sqlite3WasmOO1Database {
  exec(sql: string): unknown
  prepare(sql: string): unknown
  changes(): number
  selectValue(sql: string): unknown
}

/** The options of a `Sqlite3WasmOO1QueryRunner`. */
export interface Sqlite3WasmOO1QueryRunnerConfig extends SynchronousRunnerConfig {}

/** Runs queries on a database of SQLite's WebAssembly build, `@sqlite.org/sqlite-wasm`, through its OO1 API. */
export class Sqlite3WasmOO1QueryRunner extends DriverRunner {
  constructor(
    readonly connection: Sqlite3WasmOO1Database,
    config?: Sqlite3WasmOO1QueryRunnerConfig,
  ) {
    super(new SynchronousSqliteAdapter(connection, DRIVER), config)
  }
}

interface Statement {
  readonly columnCount: number
  bind(values: unknown[]): unknown
  step(): boolean
  get(into: unknown[]): unknown[]
  getColumnNames(): string[]
  reset(clearBindings: boolean): unknown
  finalize(): unknown
}

/** A statement that throws is not reset, since the adapter finalizes it. */
function* iterate(statement: Statement, values: unknown[]): Generator<unknown[]> {
  if (values.length) statement.bind(values)
  while (statement.step()) yield statement.get([])
  statement.reset(true)
}

const DRIVER: SqliteDriver<Sqlite3WasmOO1Database, Statement> = {
  prepare: (db, sql) => db.prepare(sql) as Statement,
  all: (statement, values) => [...iterate(statement, values)],
  iterate,
  run(statement, values, db) {
    Array.from(iterate(statement, values))
    return {
      changes: db.changes(),
      get lastInsertRowid() {
        return db.selectValue('select last_insert_rowid()')
      },
    }
  },
  names: (statement) => (statement.columnCount ? statement.getColumnNames() : []),
  finalize: (statement) => statement.finalize(),
  inTransaction: probeTransaction,
}
