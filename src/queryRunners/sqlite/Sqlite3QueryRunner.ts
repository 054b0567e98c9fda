import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import { DriverRunner, type RunnerConfig } from '../core/DriverRunner'
import { sqliteReason } from './errors'
import { sqliteValue } from './parameters'
import { narrow, setsCount } from './results'
import { exactly, needsIntegerCast, withExactIntegers } from './sqlite3Integers'

/** What the runner uses of a `Database` of the `sqlite3` driver. */
export interface Sqlite3Database {
  exec(sql: string, callback: (error: Error | null) => void): unknown
  all(sql: string, params: any, callback: (error: Error | null, rows: any[]) => void): unknown
  run(
    sql: string,
    params: any,
    callback: (this: { changes: number; lastID: number }, error: Error | null) => void,
  ): unknown
  prepare(sql: string, params: any, callback: (error: Error | null) => void): unknown
  interrupt(): void
}

/** The options of a `Sqlite3QueryRunner`. */
export interface Sqlite3QueryRunnerConfig extends RunnerConfig {}

/** Runs queries on a database of the `sqlite3` driver. It keeps no statement prepared, or the database could not close. */
export class Sqlite3QueryRunner extends DriverRunner {
  constructor(
    readonly connection: Sqlite3Database,
    config?: Sqlite3QueryRunnerConfig,
  ) {
    super(adapterFor(connection), config)
  }

  /** Appends a parameter, and gives its placeholder: inside a cast, for an integer of more than 32 bits. */
  override addParam(params: any[], value: any): string {
    params.push(value)
    return needsIntegerCast(value) ? 'cast(? as integer)' : '?'
  }
}

type Row = Record<string, unknown>
type Callback<T> = (error: Error | null, value?: T) => void

interface Statement {
  get(callback: Callback<Row>): unknown
  finalize(callback: Callback<void>): unknown
}

function adapterFor(db: Sqlite3Database): Adapter<Sqlite3Database> {
  return {
    databases: ['sqlite'],
    native: db,
    pooled: false,
    acquire: () => db,
    release() {},
    run,
    cursor,
    cancel: () => db.interrupt(),
    // `begin` fails only inside a transaction, and takes no lock outside one.
    isTransactionAlive: () => new Promise((resolve) => db.exec('begin; rollback', (error) => resolve(!!error))),
    errorReason: sqliteReason,
  }
}

function call<T>(start: (callback: Callback<T>) => unknown): Promise<T> {
  return new Promise((resolve, reject) => start((error, value) => (error ? reject(error) : resolve(value as T))))
}

async function run(db: Sqlite3Database, statement: DriverStatement): Promise<DriverResult> {
  const { sql, params, expects } = statement
  if (expects === 'nothing' && !params.length) return call((done) => db.exec(sql, done)).then(() => ({}))
  const values = parameters(statement)
  if (expects !== 'rows' && expects !== 'id') return { count: await write(db, statement, values) }
  const rows = await call<Row[]>((done) => db.all(withExactIntegers(statement), values, done))
  if (rows.length || expects === 'rows') return toResult(rows, statement)
  const [written] = await call<DriverResult[]>((done) =>
    db.all(`select changes() as count, ${exactly('last_insert_rowid()')} as lastId`, [], done),
  )
  return written
}

async function write(db: Sqlite3Database, statement: DriverStatement, values: unknown[]): Promise<number> {
  const total = async (): Promise<unknown> =>
    (await call<Row[]>((done) => db.all('select total_changes() as n', [], done)))[0].n
  const before = setsCount(statement) ? undefined : await total()
  const changes = await call<number>((done) =>
    db.run(statement.sql, values, function (error) {
      done(error, error ? 0 : this.changes)
    }),
  )
  return before !== undefined && before === (await total()) ? 0 : changes
}

async function cursor(db: Sqlite3Database, select: DriverStatement, batchSize: number): Promise<Cursor> {
  let statement!: Statement
  await call((done) => (statement = db.prepare(withExactIntegers(select), parameters(select), done) as Statement))
  let isDone = false
  return {
    async read() {
      const rows: Row[] = []
      while (!isDone && rows.length < batchSize) {
        const row = await call<Row | undefined>((done) => statement.get(done))
        if (row) rows.push(row)
        else isDone = true
      }
      return toResult(rows, select)
    },
    close: () => call((done) => statement.finalize(done)),
  }
}

/** The driver binds a bigint as null. As text it keeps its digits, and an integer column takes it as a number. */
function parameters({ params }: DriverStatement): unknown[] {
  return params.map((parameter, index) => {
    // Alone among the drivers, this one stores a Date, as milliseconds.
    const value = parameter instanceof Date ? parameter : narrow(sqliteValue(parameter, index))
    return typeof value === 'bigint' ? String(value) : value
  })
}

/** The driver gives only objects, where keys like `'1'` lose their place. */
function toResult(rows: Row[], { execution }: DriverStatement): DriverResult {
  const keys = Object.keys(rows[0] ?? {})
  const aliases = execution?.columns?.aliases
  const names = aliases?.length === keys.length && aliases.every((alias) => keys.includes(alias)) ? aliases : keys
  return { rows: rows.map((row) => names.map((name) => row[name])), names }
}
