import { DriverRunner } from '../core/DriverRunner'
import {
  probeTransaction,
  type SqliteDriver,
  type SynchronousRunnerConfig,
  SynchronousSqliteAdapter,
} from './SynchronousSqliteAdapter'

/** What the runner uses of a `DatabaseSync`. */
export interface NodeSqliteDatabase {
  readonly isTransaction?: boolean
  exec(sql: string): unknown
  prepare(sql: string): unknown
}

/** The options of a `NodeSqliteQueryRunner`. */
export interface NodeSqliteQueryRunnerConfig extends SynchronousRunnerConfig {}

/** Runs queries on a `DatabaseSync` of `node:sqlite`, from Node 22.16. */
export class NodeSqliteQueryRunner extends DriverRunner {
  constructor(
    readonly connection: NodeSqliteDatabase,
    config?: NodeSqliteQueryRunnerConfig,
  ) {
    super(new SynchronousSqliteAdapter(connection, DRIVER), config)
  }
}

interface Statement {
  setReturnArrays(on: boolean): void
  setReadBigInts(on: boolean): void
  all(...values: unknown[]): unknown[][]
  iterate(...values: unknown[]): IterableIterator<unknown[]>
  run(...values: unknown[]): { changes: number | bigint; lastInsertRowid: number | bigint }
  columns(): { name: string }[]
}

const DRIVER: SqliteDriver<NodeSqliteDatabase, Statement> = {
  prepare(db, sql) {
    const statement = db.prepare(sql) as Statement
    statement.setReturnArrays(true)
    return statement
  },
  refusesLargeIntegers: true,
  readBigInts: (statement, on) => statement.setReadBigInts(on),
  all: (statement, values) => statement.all(...values),
  // `all` of Node 24.16 counts the columns before SQLite has seen what another connection did to the schema.
  allOfAnyWidth: (statement, values) => [...statement.iterate(...values)],
  iterate: (statement, values) => statement.iterate(...values),
  run: (statement, values) => statement.run(...values),
  names: (statement) => statement.columns().map((column) => column.name),
  inTransaction: (db) => db.isTransaction ?? probeTransaction(db),
}
