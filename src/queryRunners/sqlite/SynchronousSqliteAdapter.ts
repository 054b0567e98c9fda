import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import { BoundedCache } from '../core/BoundedCache'
import type { RunnerConfig } from '../core/DriverRunner'
import type { PromiseProvider } from '../PromiseProvider'
import { sqliteReason } from './errors'
import { sqliteParameters } from './parameters'
import { narrow, narrowRows, needsEveryDigit, setsCount } from './results'

/** The options of the runners for synchronous SQLite drivers. */
export interface SynchronousRunnerConfig extends RunnerConfig {
  /** The class of the promises that queries return. With `SynchronousPromise`, results can be read at once. */
  promise?: PromiseProvider | undefined
}

/** What differs between the synchronous SQLite drivers. */
export interface SqliteDriver<DATABASE, STATEMENT> {
  /** Prepares a statement that gives its rows as arrays. */
  prepare(db: DATABASE, sql: string): STATEMENT
  /** Chooses between bigints and numbers. Absent if the driver gives a bigint exactly when it must. */
  readBigInts?(statement: STATEMENT, on: boolean): void
  /** Whether the driver throws on an integer that a number cannot hold, where others round it. */
  readonly refusesLargeIntegers?: boolean
  all(statement: STATEMENT, values: unknown[]): unknown[][]
  /** For a statement whose columns depend on the schema. Absent if `all` copes with that. */
  allOfAnyWidth?(statement: STATEMENT, values: unknown[]): unknown[][]
  iterate(statement: STATEMENT, values: unknown[]): Iterator<unknown[]>
  run(statement: STATEMENT, values: unknown[], db: DATABASE): { changes: number | bigint; lastInsertRowid: unknown }
  names(statement: STATEMENT): readonly string[]
  /** Absent if statements are left to the garbage collector. */
  finalize?(statement: STATEMENT): void
  inTransaction(db: DATABASE): boolean
  /** Throws if the database is closed. Absent if its statements then refuse by themselves. */
  assertOpen?(db: DATABASE): unknown
}

interface Prepared<STATEMENT> {
  readonly statement: STATEMENT
  readsBigInts: boolean
}

/** A database, with what sqloom keeps about it for as long as it lives. */
interface SqliteSession<STATEMENT> {
  readonly statements: BoundedCache<Prepared<STATEMENT>>
  /** Whether the program has set its database to give bigints, which its own conversions then expect. */
  readonly usuallyBigInts: boolean
}

const DATABASES = ['sqlite'] as const
const MAX_STATEMENTS = 200
const MAX_CACHED_LENGTH = 20_000

const sessions = new WeakMap<object, SqliteSession<any>>()

/** Runs statements on a synchronous SQLite driver, and keeps those used last prepared. */
export class SynchronousSqliteAdapter<DATABASE extends { exec(sql: string): unknown }, STATEMENT> implements Adapter<
  SqliteSession<STATEMENT>
> {
  readonly databases = DATABASES
  readonly pooled = false
  private session: SqliteSession<STATEMENT> | undefined

  constructor(
    readonly native: DATABASE,
    private readonly driver: SqliteDriver<DATABASE, STATEMENT>,
  ) {}

  acquire(): SqliteSession<STATEMENT> {
    this.driver.assertOpen?.(this.native)
    return (this.session ??= sessions.get(this.native) ?? this.newSession())
  }

  release(): void {}

  run(session: SqliteSession<STATEMENT>, statement: DriverStatement): DriverResult {
    const { sql, params, expects, needsNames } = statement
    if (expects === 'nothing' && !params.length) {
      this.native.exec(sql)
      return {}
    }
    const values = sqliteParameters(params)
    // The columns of `select *`, a pragma or `explain` can go stale in a statement that stays prepared.
    const isKept = !needsNames && sql.length <= MAX_CACHED_LENGTH
    const prepared = isKept
      ? (session.statements.get(sql) ?? session.statements.set(sql, this.prepare(session, sql)))
      : this.prepare(session, sql)
    try {
      return this.execute(session, prepared, statement, values)
    } catch (error) {
      session.statements.delete(sql)
      throw error
    } finally {
      if (!isKept) this.driver.finalize?.(prepared.statement)
    }
  }

  cursor(session: SqliteSession<STATEMENT>, select: DriverStatement, batchSize: number): Cursor {
    const { driver } = this
    const values = sqliteParameters(select.params)
    // Not from the cache: the same select may run again while this one is open.
    const prepared = this.prepare(session, select.sql)
    const { statement } = prepared
    const narrows = this.chooseIntegers(session, prepared, select)
    const iterator = driver.iterate(statement, values)
    let isDone = false
    return {
      tolerates: 'reads',
      read() {
        const rows: unknown[][] = []
        while (!isDone && rows.length < batchSize) {
          const next = iterator.next()
          if (next.done) isDone = true
          else rows.push(next.value)
        }
        if (narrows) narrowRows(rows)
        return { rows, names: select.needsNames ? driver.names(statement) : undefined }
      },
      close() {
        iterator.return?.()
        driver.finalize?.(statement)
      },
    }
  }

  isTransactionAlive(): boolean {
    return this.driver.inTransaction(this.native)
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return sqliteReason(error)
  }

  unwrap(): [DATABASE] {
    return [this.native]
  }

  private execute(
    session: SqliteSession<STATEMENT>,
    prepared: Prepared<STATEMENT>,
    source: DriverStatement,
    values: unknown[],
  ): DriverResult {
    const { driver } = this
    const { statement } = prepared
    const { expects, needsNames } = source
    const narrows = expects !== 'count' && this.chooseIntegers(session, prepared, source)
    if (expects === 'rows' || (expects === 'id' && driver.names(statement).length)) {
      const rows =
        needsNames && driver.allOfAnyWidth ? driver.allOfAnyWidth(statement, values) : driver.all(statement, values)
      if (narrows) narrowRows(rows)
      return { rows, names: needsNames ? driver.names(statement) : undefined }
    }
    const before = setsCount(source) ? undefined : this.select('total_changes()')
    const written = driver.run(statement, values, this.native)
    if (before !== undefined && before === this.select('total_changes()')) return { count: 0 }
    const lastId = expects === 'id' ? written.lastInsertRowid : undefined
    return { count: Number(written.changes), lastId: narrows ? narrow(lastId) : lastId }
  }

  /** Bigints are slow, so it asks for them only where digits are at stake. Says whether to turn the small ones back. */
  private chooseIntegers(
    session: SqliteSession<STATEMENT>,
    prepared: Prepared<STATEMENT>,
    { execution }: DriverStatement,
  ): boolean {
    const { driver } = this
    if (session.usuallyBigInts || !driver.readBigInts) return false
    const on =
      driver.refusesLargeIntegers || (execution?.columns?.nodes.some((node) => needsEveryDigit(node.type)) ?? true)
    if (prepared.readsBigInts !== on) driver.readBigInts(prepared.statement, (prepared.readsBigInts = on))
    return on
  }

  private prepare(session: SqliteSession<STATEMENT>, sql: string): Prepared<STATEMENT> {
    return { statement: this.driver.prepare(this.native, sql), readsBigInts: session.usuallyBigInts }
  }

  private select(expression: string): unknown {
    const statement = this.driver.prepare(this.native, `select ${expression}`)
    const [[value]] = this.driver.all(statement, [])
    this.driver.finalize?.(statement)
    return value
  }

  private newSession(): SqliteSession<STATEMENT> {
    const { driver } = this
    const session: SqliteSession<STATEMENT> = {
      usuallyBigInts: typeof this.select('1') === 'bigint',
      statements: new BoundedCache(MAX_STATEMENTS, (prepared) => driver.finalize?.(prepared.statement)),
    }
    sessions.set(this.native, session)
    return session
  }
}

/** For drivers that do not say: `begin` fails only inside a transaction, and takes no lock outside one. */
export function probeTransaction(db: { exec(sql: string): unknown }): boolean {
  try {
    db.exec('begin; rollback')
    return false
  } catch {
    return true
  }
}
