import type { Connection, FieldInfo, Pool, PoolConnection, QueryOptions } from 'mariadb'
import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import { after, type Awaitable } from '../core/awaitable'
import { settleColumns, type TypeCast, usualColumns } from './columns'
import { mySqlReason } from './errors'
import { PreparedStatements } from './PreparedStatements'
import { PushedCursor } from './PushedCursor'
import { IN_TRANSACTION, isScript, mySqlParameters, type WriteHeader, writeResult } from './statements'

type Callbacks = [resolve: (value: unknown) => void, reject: (error: unknown) => void]

/** The driver's inner connection. Only it has the options, which a second connection needs in order to cancel. */
interface InnerConnection {
  readonly opts: { readonly typeCast?: TypeCast<FieldInfo>; readonly prepareCacheLength: number }
  /** Setting an entry to `undefined` closes its statement. */
  readonly prepareCache: { set(sql: string, prepared: undefined): void } | null
  connect(): Promise<unknown>
  query(command: { sql: string }, ...callbacks: Callbacks): void
  end(command: object, ...callbacks: Callbacks): void
  /** Fails the pending statements. */
  socketErrorDispatchToQueries?(error: Error): unknown
  on(event: 'error', listener: () => void): unknown
}

/** What sqloom keeps about a connection. A pool wraps it anew for each loan, so it is found by its `info`. */
interface ConnectionState {
  readonly inner: InnerConnection | undefined
  /** Absent on MariaDB, which takes each value with its own type. */
  readonly prepared: PreparedStatements | undefined
  lost: unknown
}

interface MariaDBSession {
  readonly connection: Connection
  readonly state: ConnectionState
}

const DATABASES = ['mariaDB', 'mySql'] as const

/** Without `logParam: false`, the driver writes the parameters into its error messages. */
const USUAL = {
  rowsAsArray: true,
  nestTables: false,
  metaAsArray: false,
  namedPlaceholders: false,
  insertIdAsNumber: false,
  logParam: false,
}

const EXACT = {
  ...USUAL,
  typeCast: undefined,
  dateStrings: true,
  bigIntAsNumber: false,
  decimalAsNumber: false,
  supportBigNumbers: false,
  autoJsonMap: false,
  jsonStrings: true,
}

const READ_AS_TEXT = /^(BIGINT|(NEW)?DECIMAL|(NEW)?DATE|DATETIME|TIMESTAMP|JSON)$/
const GEOMETRY = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/

const states = new WeakMap<object, ConnectionState>()

/** Runs statements on a connection of the mariadb driver, or on those of a pool. */
export class MariaDBAdapter implements Adapter<MariaDBSession> {
  readonly databases = DATABASES
  readonly pooled: boolean

  constructor(
    readonly native: Connection | Pool,
    private readonly pool: Pool | undefined,
  ) {
    this.pooled = !!pool
  }

  acquire(): Awaitable<MariaDBSession> {
    return after(this.pool?.getConnection() ?? (this.native as Connection), (connection) => {
      const state = states.get(connection.info!)
      return state ? { connection, state } : newSession(connection)
    })
  }

  release({ connection, state }: MariaDBSession, broken: boolean): Awaitable<void> {
    if (!broken) return this.pool && (connection as PoolConnection).release()
    // With a statement pending, `destroy` sends a `kill` whose failure the driver leaves unhandled, ending the process.
    state.inner?.socketErrorDispatchToQueries?.(new Error('The connection was given up'))
    connection.destroy()
  }

  async run({ connection, state }: MariaDBSession, statement: DriverStatement): Promise<DriverResult> {
    const options = optionsFor(statement, state)
    const answer = await (isScript(statement)
      ? connection.query(options)
      : connection.execute(options, bind(statement, state)))
    if (statement.expects === 'nothing') return {}
    // A procedure answers with its results, and then a header.
    const result: WriteHeader | (unknown[][] & { meta: FieldInfo[] }) =
      Array.isArray(answer) && !('meta' in answer) ? answer[0] : answer
    return Array.isArray(result) ? rowsResult(result, result.meta, statement) : writeResult(result, statement)
  }

  async cursor(session: MariaDBSession, select: DriverStatement, batchSize: number): Promise<Cursor> {
    const options = optionsFor(select, session.state)
    const values = bind(select, session.state)
    const prepared = await session.connection.prepare(options)
    const stream = (prepared.executeStream as (...args: unknown[]) => NodeJS.ReadableStream)(values, options)
    let fields: FieldInfo[] = []
    const cursor = new PushedCursor(
      {
        pause: () => stream.pause(),
        resume: () => stream.resume(),
        cancel: () => this.cancel(session),
        toResult: (rows) => rowsResult(rows, fields, select),
      },
      batchSize,
    )
    const end = (error?: unknown): void => {
      prepared.close()
      cursor.end(error)
    }
    stream.on('fields', (received) => (fields = received))
    stream.on('data', (row) => cursor.push(row))
    stream.on('error', end).on('end', end)
    return cursor
  }

  async cancel({ connection, state: { inner } }: MariaDBSession): Promise<void> {
    if (!inner) return connection.destroy()
    // The options are an event emitter too, whose listeners would keep each side connection alive.
    const options = Object.fromEntries(Object.entries(inner.opts).filter(([key]) => !key.startsWith('_')))
    const side = new (inner.constructor as new (options: object) => InnerConnection)(options)
    side.on('error', () => {})
    await side.connect()
    try {
      await new Promise((...callbacks) => side.query({ sql: `kill query ${connection.threadId}` }, ...callbacks))
    } finally {
      await new Promise((resolve) => side.end({}, resolve, resolve))
    }
  }

  /** An error carries no status, so it takes a statement to learn it. */
  async isTransactionAlive({ connection }: MariaDBSession): Promise<boolean> {
    await connection.query('do 0')
    return !!(connection.info!.status & IN_TRANSACTION)
  }

  lostBy({ state }: MariaDBSession): unknown {
    return state.lost
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return mySqlReason(error)
  }

  unwrap({ connection }: MariaDBSession): [Connection] {
    return [connection]
  }
}

async function newSession(connection: Connection): Promise<MariaDBSession> {
  // A prepared statement is the only way to the inner connection. If this fails, so will the program's statement.
  const prepared = await connection.prepare('do 0').catch(() => undefined)
  prepared?.close()
  const inner = (prepared as { conn?: InnerConnection } | undefined)?.conn
  const state: ConnectionState = { inner, prepared: preparedStatements(connection, inner), lost: undefined }
  connection.on('error', (error) => (state.lost ??= error))
  states.set(connection.info!, state)
  return { connection, state }
}

function preparedStatements(connection: Connection, inner?: InnerConnection): PreparedStatements | undefined {
  const cache = inner?.prepareCache
  if (!cache || connection.info!.isMariaDB()) return undefined
  return new PreparedStatements(inner.opts.prepareCacheLength, (sql) => cache.set(sql, undefined))
}

/** The driver binds a whole number past 32 bits as a double, and throws on a bigint below 64 bits. */
function bind(statement: DriverStatement, { prepared }: ConnectionState): unknown[] {
  prepared?.use(statement.sql, statement.params)
  return mySqlParameters(statement, isStreamOrGeometry).map((value) => {
    if (typeof value === 'bigint') return value < -(2n ** 63n) ? String(value) : value
    return Number.isSafeInteger(value) && Math.abs(value as number) >= 2 ** 31 - 1 ? BigInt(value as number) : value
  })
}

function isStreamOrGeometry(value: object): boolean {
  const { pipe, type, coordinates, geometries } = value as Record<string, unknown>
  return (
    typeof pipe === 'function' ||
    (typeof type === 'string' && GEOMETRY.test(type) && Array.isArray(coordinates ?? geometries))
  )
}

function optionsFor(statement: DriverStatement, { inner }: ConnectionState): QueryOptions {
  const { sql } = statement
  const ownCast = inner?.opts.typeCast
  // The exact options leave a label as it is, and a `typeCast` function makes every value slow.
  const usual = usualColumns(statement, ownCast ? undefined : (type) => type.kind === 'enum')
  if (usual === 'none') return { ...EXACT, sql }
  if (usual === 'all') return { ...USUAL, sql }
  const typeCast: TypeCast<FieldInfo> = (field, next) => {
    if (usual.has(field.name())) return ownCast ? ownCast(field, next) : next()
    const isJson = (field as { isDataTypeFormatJson?(): boolean }).isDataTypeFormatJson?.()
    return isJson || READ_AS_TEXT.test(field.type) ? field.string() : next()
  }
  return { ...USUAL, sql, typeCast } as QueryOptions
}

function rowsResult(rows: unknown[][], meta: FieldInfo[], statement: DriverStatement): DriverResult {
  const fields = meta.map((field) => ({ name: field.name(), columnType: field.columnType, flags: field.flags }))
  settleColumns(rows, fields, statement)
  return { rows, names: fields.map((field) => field.name), count: rows.length }
}
