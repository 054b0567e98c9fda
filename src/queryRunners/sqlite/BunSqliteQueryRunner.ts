import { DriverRunner } from '../core/DriverRunner'
import { type SqliteDriver, type SynchronousRunnerConfig, SynchronousSqliteAdapter } from './SynchronousSqliteAdapter'

/** What the runner uses of a `Database` of `bun:sqlite`. */
export interface BunSqliteDatabase {
  readonly inTransaction: boolean
  exec(sql: string): unknown
  prepare(sql: string): unknown
  query(sql: string): unknown
}

/** The options of a `BunSqliteQueryRunner`. */
export interface BunSqliteQueryRunnerConfig extends SynchronousRunnerConfig {}

/** Runs queries on a database of `bun:sqlite`. */
export class BunSqliteQueryRunner extends DriverRunner {
  constructor(
    readonly connection: BunSqliteDatabase,
    config?: BunSqliteQueryRunnerConfig,
  ) {
    super(new SynchronousSqliteAdapter(connection, DRIVER), config)
  }
}

interface Statement {
  readonly columnNames: string[]
  safeIntegers(on: boolean): unknown
  values(values?: unknown[]): unknown[][] | null
  iterate(values: unknown[]): Iterable<Record<string, unknown>>
  run(values: unknown[]): { changes: number; lastInsertRowid: number | bigint }
  finalize(): void
}

const DRIVER: SqliteDriver<BunSqliteDatabase, Statement> = {
  prepare: (db, sql) => db.prepare(sql) as Statement,
  readBigInts: (statement, on) => statement.safeIntegers(on),
  all: (statement, values) => statement.values(values) ?? [],
  *iterate(statement, values) {
    // Bun streams only objects.
    for (const row of statement.iterate(values)) yield statement.columnNames.map((name) => row[name])
  },
  run(statement, values, db) {
    const { changes, lastInsertRowid } = statement.run(values)
    // Bun's count takes in the rows that triggers and cascades wrote.
    return {
      changes: changes && ((db.query('select changes()') as Statement).values()![0][0] as number),
      lastInsertRowid,
    }
  },
  names: (statement) => statement.columnNames,
  finalize: (statement) => statement.finalize(),
  inTransaction: (db) => db.inTransaction,
  // After `close()` a prepared statement would still run, and write.
  assertOpen: (db) => db.inTransaction,
}
