import type { TsSqlErrorReason } from '../../errors/TsSqlError'
import type { Execution } from '../execution'
import type { BeginTransactionOpts, DatabaseType, StatementType } from '../QueryRunner'
import type { Awaitable } from './awaitable'

/** One statement for a driver. */
export interface DriverStatement {
  readonly sql: string
  /** Wrappers may still hold this array: copy it to change a value. */
  readonly params: unknown[]
  /** Begin, commit and savepoints come as `executeConnectionConfiguration`, without parameters. */
  readonly type: StatementType
  /** `id` is the returned column if there is one, or else `lastId`. `nothing` may be several statements. */
  readonly expects: 'rows' | 'count' | 'id' | 'nothing'
  /** Absent when the program calls the runner itself: it then expects the driver's usual values. */
  readonly execution: Execution | undefined
  /** Whether the result must have `names`. */
  readonly needsNames: boolean
  /** When false, the statement must commit by itself. */
  inTransaction: boolean
}

/** What a statement gave. Only what it `expects` is read. */
export interface DriverResult {
  /** Each row's values, in the order of the columns. */
  readonly rows?: unknown[][] | undefined
  readonly names?: readonly string[] | undefined
  /** The number of rows written. */
  readonly count?: number | undefined
  /** The id that the driver reports for an insert. It is ignored when `count` is 0. */
  readonly lastId?: unknown
  /** PostgreSQL's command tag: it answers the commit of a failed transaction with `ROLLBACK`. */
  readonly command?: string | undefined
}

/** A select that is being read. */
export interface Cursor {
  /** The next rows, about `batchSize` of them. No rows means the end. */
  read(): Awaitable<DriverResult>
  /** Called exactly once, never during a read: at the end, early, or after a failure. If it throws, the session is broken. */
  close(): Awaitable<unknown>
  /** What the session can run between two reads. Before anything else, the remaining rows are read into memory. */
  readonly tolerates?: 'reads' | 'anything' | undefined
}

/**
 * All that a runner must know about its driver. A session is one connection, in whatever form suits the adapter, and is
 * given one call at a time, `cancel` aside. A synchronous driver returns plain values and throws.
 */
export interface Adapter<SESSION = any> {
  /** The dialects that the driver can serve. The first is the default. */
  readonly databases: readonly DatabaseType[]
  /** What the program gave the runner. All runners over one connection find their shared lock by it. */
  readonly native: object
  readonly pooled: boolean
  /** The most connections that the pool opens, if known. A pool of one is guarded like a single connection. */
  readonly capacity?: number | undefined
  /** Called for each statement, transaction or stream, on a single connection too. */
  acquire(): Awaitable<SESSION>
  /** Called exactly once for each session. A broken one must not be used again. Failures are ignored. */
  release(session: SESSION, broken: boolean): Awaitable<unknown>
  run(session: SESSION, statement: DriverStatement): Awaitable<DriverResult>
  /** Without it, a stream reads all its rows at once. */
  cursor?(session: SESSION, statement: DriverStatement, batchSize: number): Awaitable<Cursor>
  /** Asks the server to stop the running statement. It may be repeated, and must not wait for a place in the pool. */
  cancel?(session: SESSION): Awaitable<unknown>
  /** Without these three, the dialect's SQL goes through `run`, as savepoints always do. The options are checked. */
  begin?(session: SESSION, opts: BeginTransactionOpts): Awaitable<unknown>
  commit?(session: SESSION): Awaitable<unknown>
  rollback?(session: SESSION): Awaitable<unknown>
  /** After an error in a transaction: false if the server ended it, so that the next statement would commit by itself. */
  isTransactionAlive?(session: SESSION, error: unknown): Awaitable<boolean>
  /** The error that ended the session while it was held, for drivers that report it as an event. */
  lostBy?(session: SESSION): unknown
  /** `undefined` for an error that is not the driver's. SQL_CONNECTION_ERROR marks the session as broken. */
  errorReason(error: unknown): TsSqlErrorReason | undefined
  /** The driver's own objects, for `execute`. By default the session is the connection. */
  unwrap?(session: SESSION): [connection: unknown, transaction?: unknown]
}
