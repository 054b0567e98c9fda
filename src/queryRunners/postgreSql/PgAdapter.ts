import type { Client, ClientBase, Pool, PoolClient, QueryArrayResult } from 'pg'
import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import type { Awaitable } from '../core/awaitable'
import { BoundedCache } from '../core/BoundedCache'
import type { RunnerConfig } from '../core/DriverRunner'
import { keepText, parseColumns, type UsualParsers } from './columns'
import { declareCursor } from './cursor'
import { postgreSqlReason } from './errors'
import { cancelPgStatement, type PgInternals } from './pgCancel'

/** The options of the runners for pg. */
export interface PgRunnerConfig extends RunnerConfig {
  /**
   * Prepares each statement once on each connection, and keeps the 200 used last.
   * It is off by default: PgBouncer in transaction mode needs version 1.21 and `max_prepared_statements` for it.
   */
  namedStatements?: boolean | undefined
}

/** A pg client, with what sqloom keeps about it for as long as it lives. */
interface PgSession extends UsualParsers {
  readonly client: ClientBase
  readonly internals: PgInternals
  lost: unknown
  statementNames: BoundedCache<string> | undefined
}

const DATABASES = ['postgreSql'] as const
const TEXT_ONLY = { getTypeParser: () => keepText }
const MAX_NAMED_STATEMENTS = 200
const MAX_NAMED_LENGTH = 10_000

/** What a prepared statement can fail with once the schema has changed, or the server has forgotten it. */
const MAYBE_STALE = /^(0A|22|26|42)/

const sessions = new WeakMap<ClientBase, PgSession>()
const guardedPools = new WeakSet<Pool>()

/** Behind a pooler, a name that two processes share could run the other's statement. */
let namePrefix: string | undefined
let nameCount = 0

/** Runs statements on a client of pg, or on the clients of a pool. */
export class PgAdapter implements Adapter<PgSession> {
  readonly databases = DATABASES
  readonly pooled: boolean
  readonly capacity: number | undefined

  constructor(
    readonly native: ClientBase | Pool,
    private readonly pool: Pool | undefined,
    private readonly namedStatements: boolean | undefined,
  ) {
    this.pooled = !!pool
    this.capacity = pool?.options?.max
  }

  acquire(): Awaitable<PgSession> {
    const { pool } = this
    if (!pool) return sessionOf(this.native as ClientBase)
    // The pool drops an idle client that dies, but with no listener its report would end the process.
    if (!guardedPools.has(pool)) guardedPools.add(pool.on('error', () => {}))
    let session: PgSession | undefined
    const pending = new Promise<PgSession>((resolve, reject) => {
      pool.connect((error, client) => (error ? reject(error) : resolve((session = sessionOf(client!)))))
      lendNow(pool)
    })
    return session ?? pending
  }

  release({ client, lost }: PgSession, broken: boolean): void {
    if (this.pool) (client as PoolClient).release(broken || !!lost)
    else if (broken) (client as Client).end(() => {})
  }

  run(session: PgSession, statement: DriverStatement): Promise<DriverResult> {
    const { sql, expects } = statement
    if (!this.namedStatements || expects === 'nothing' || sql.length > MAX_NAMED_LENGTH)
      return query(session, statement)
    return queryByName(session, statement)
  }

  cursor(session: PgSession, select: DriverStatement, batchSize: number): Promise<Cursor> {
    // The program may have begun a transaction on its client, and the stream must not commit it.
    const inTransaction = select.inTransaction || (!this.pool && session.internals.getTransactionStatus?.() === 'T')
    return declareCursor((statement) => query(session, statement), select, batchSize, inTransaction)
  }

  cancel({ internals }: PgSession): Promise<void> {
    return cancelPgStatement(internals, this.pool?.options?.stream)
  }

  lostBy(session: PgSession): unknown {
    return session.lost
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return postgreSqlReason(error)
  }

  unwrap({ client }: PgSession): [ClientBase] {
    return [client]
  }
}

/**
 * The pool lends even an idle client only on the next tick. With it now, the statement leaves before the caller's stack
 * is taken, and the server works meanwhile. Nobody else's request is served early.
 */
function lendNow(pool: Pool & { _pulseQueue?(): void }): void {
  if (pool.idleCount > 0 && pool.waitingCount === 1) pool._pulseQueue?.()
}

function sessionOf(client: ClientBase): PgSession {
  const known = sessions.get(client)
  if (known) return known
  const session: PgSession = {
    client,
    internals: client as unknown as PgInternals,
    lost: undefined,
    statementNames: undefined,
    ownsTimestamps: true,
    parser: (oid) => client.getTypeParser(oid),
  }
  client.on('error', (error) => (session.lost ??= error))
  sessions.set(client, session)
  return session
}

function query(session: PgSession, statement: DriverStatement, name?: string): Promise<DriverResult> {
  const { client, internals } = session
  const config = { text: statement.sql, values: statement.params, name, rowMode: 'array' as const, types: TEXT_ONLY }
  return new Promise((resolve, reject) => {
    // pg has no way to turn its binary mode off for one query, but reads the flag only during this call.
    const { binary } = internals
    if (binary) internals.binary = false
    client.query(config, (error, answer: QueryArrayResult | QueryArrayResult[]) => {
      if (error) {
        // pg's `query_timeout` only stops waiting: the connection is still busy.
        if (error.message === 'Query read timeout') session.lost ??= error
        return reject(error)
      }
      try {
        const { rows, fields, rowCount, command } = Array.isArray(answer) ? answer[answer.length - 1] : answer
        const names = fields.map((field) => field.name)
        const oids = fields.map((field) => field.dataTypeID)
        parseColumns(rows, oids, names, statement, session)
        resolve({ rows, names, count: rowCount ?? 0, command })
      } catch (parserError) {
        reject(parserError)
      }
    })
    if (binary) internals.binary = binary
  })
}

function queryByName(session: PgSession, statement: DriverStatement): Promise<DriverResult> {
  const wire = session.internals.connection
  if (!wire) return query(session, statement)
  const names = (session.statementNames ??= new BoundedCache(MAX_NAMED_STATEMENTS, (name) => {
    // Unlike `deallocate`, this message costs no round trip and works in a failed transaction.
    wire.close({ type: 'S', name })
    delete wire.parsedStatements[name]
  }))
  const known = names.get(statement.sql)
  namePrefix ??= `sqloom_${Math.random().toString(36).slice(2)}_`
  return query(session, statement, known ?? names.set(statement.sql, namePrefix + ++nameCount)).catch((error) => {
    if (!error.severity || !MAYBE_STALE.test(error.code)) throw error
    names.delete(statement.sql)
    if (!known || statement.inTransaction) throw error
    return queryByName(session, statement).catch((again) => {
      // The program had begun a transaction of its own.
      throw again.code === '25P02' ? error : again
    })
  })
}
