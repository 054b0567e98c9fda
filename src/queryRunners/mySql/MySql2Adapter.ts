import type {
  Connection,
  ConnectionOptions,
  FieldPacket,
  Pool,
  PoolConnection,
  QueryOptions,
  ResultSetHeader,
  TypeCastField,
} from 'mysql2'
import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import type { Awaitable } from '../core/awaitable'
import { settleColumns, type TypeCast, usualColumns } from './columns'
import { mySqlReason } from './errors'
import { PreparedStatements } from './PreparedStatements'
import { PushedCursor } from './PushedCursor'
import { IN_TRANSACTION, isScript, mySqlParameters, writeResult } from './statements'

/** A connection of mysql2's callback API, with what sqloom keeps about it for as long as it lives. */
interface MySql2Session {
  readonly connection: Connection
  readonly prepared: PreparedStatements
  lost: unknown
}

const DATABASES = ['mySql', 'mariaDB'] as const

/** The server allows 16,382 in all, and by default 151 connections. The driver alone would keep 16,000 on each. */
const MAX_STATEMENTS = 100
const MAX_CACHED_LENGTH = 20_000

/** `supportBigNumbers` changes only the integers that a number would round. */
const USUAL = { rowsAsArray: true, nestTables: false, namedPlaceholders: false, supportBigNumbers: true }
const EXACT = { ...USUAL, typeCast: true, dateStrings: true }
const READ_AS_TEXT = /^((NEW)?DECIMAL|(NEW)?DATE|DATETIME|TIMESTAMP|JSON)$/

const sessions = new WeakMap<Connection, MySql2Session>()

/** Runs statements on a connection of mysql2, or on those of a pool. The promise API wraps the callback one. */
export class MySql2Adapter implements Adapter<MySql2Session> {
  readonly databases = DATABASES
  readonly capacity: number | undefined
  private readonly driver: Connection | Pool

  constructor(
    readonly native: object,
    readonly pooled: boolean,
  ) {
    const wrapped = (native as { pool?: Pool; connection?: Connection })[pooled ? 'pool' : 'connection']
    this.driver = wrapped ?? (native as Connection | Pool)
    this.capacity = (pooled && (this.driver as Pool).config?.connectionLimit) || undefined
  }

  acquire(): Awaitable<MySql2Session> {
    if (!this.pooled) return sessionOf(this.driver as Connection)
    return new Promise((resolve, reject) =>
      (this.driver as Pool).getConnection((error, connection) =>
        error ? reject(error) : resolve(sessionOf(connection)),
      ),
    )
  }

  release({ connection }: MySql2Session, broken: boolean): void {
    if (broken) connection.destroy()
    else if (this.pooled) (connection as PoolConnection).release()
  }

  async run(session: MySql2Session, statement: DriverStatement): Promise<DriverResult> {
    const { connection } = session
    if (isScript(statement)) return query(connection, statement.sql).then(() => ({}))
    const options = optionsFor(statement, connection.config)
    session.prepared.use(statement.sql, statement.params)
    const [answer, fields] = await new Promise<[unknown, FieldPacket[] | FieldPacket[][] | undefined]>(
      (resolve, reject) =>
        connection.execute(options, (error, ...results) => {
          closeIfLong(session, statement.sql)
          if (error) reject(error)
          else resolve(results)
        }),
    )
    if (!fields) return writeResult(answer as ResultSetHeader, statement)
    // A procedure answers with its results, and then a header.
    return Array.isArray(fields[0])
      ? rowsResult((answer as unknown[][][])[0], fields[0], statement, connection)
      : rowsResult(answer as unknown[][], fields as FieldPacket[], statement, connection)
  }

  cursor(session: MySql2Session, select: DriverStatement, batchSize: number): Cursor {
    const { connection } = session
    const options = optionsFor(select, connection.config)
    session.prepared.use(select.sql, select.params)
    let fields: FieldPacket[] = []
    const cursor = new PushedCursor(
      {
        pause: () => connection.pause(),
        resume: () => connection.resume(),
        cancel: () => this.cancel(session),
        toResult: (rows) => rowsResult(rows, fields, select, connection),
      },
      batchSize,
    )
    const end = (error?: unknown): void => {
      connection.off('error', end)
      closeIfLong(session, select.sql)
      cursor.end(error)
    }
    // A lost connection is reported to the connection alone.
    connection.on('error', end)
    connection
      .execute(options)
      .on('fields', (received) => (fields = received as unknown as FieldPacket[]))
      .on('result', (row) => cursor.push(row as unknown as unknown[]))
      .on('error', end)
      .on('end', end)
    return cursor
  }

  async cancel({ connection }: MySql2Session): Promise<void> {
    const { config, constructor, threadId } = connection
    if (typeof config.stream === 'object') return connection.destroy()
    const Plain = 'release' in connection ? Object.getPrototypeOf(constructor) : constructor
    const side: Connection = new Plain({ config: Object.create(config) })
    side.on('error', () => {})
    await query(side, `kill query ${threadId}`).finally(() => side.end(() => {}))
  }

  /** An error carries no status, so it takes a statement to learn it. */
  async isTransactionAlive({ connection }: MySql2Session): Promise<boolean> {
    return !!((await query(connection, 'do 0')).serverStatus & IN_TRANSACTION)
  }

  lostBy(session: MySql2Session): unknown {
    return session.lost
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return mySqlReason(error)
  }

  unwrap({ connection }: MySql2Session): [unknown] {
    if (!this.pooled) return [this.native]
    return [this.native === this.driver ? connection : connection.promise()]
  }
}

function sessionOf(connection: Connection): MySql2Session {
  const known = sessions.get(connection)
  if (known) return known
  const prepared = new PreparedStatements(MAX_STATEMENTS, (sql) => unprepare(session, sql))
  const session: MySql2Session = { connection, prepared, lost: undefined }
  connection.on('error', (error) => (session.lost ??= error))
  sessions.set(connection, session)
  return session
}

function closeIfLong({ prepared }: MySql2Session, sql: string): void {
  if (sql.length > MAX_CACHED_LENGTH) prepared.close(sql)
}

function unprepare({ connection, lost }: MySql2Session, sql: string): void {
  // The driver finds a statement by its options too.
  if (!lost) connection.unprepare({ ...USUAL, sql } as never)
}

function query(connection: Connection, sql: string): Promise<ResultSetHeader> {
  return new Promise((resolve, reject) =>
    connection.query<ResultSetHeader>({ ...USUAL, sql }, (error, header) => (error ? reject(error) : resolve(header))),
  )
}

/** The zone in which the driver writes a Date, as a suffix for the text that it is read back from. */
function zoneOf({ timezone = 'local' }: ConnectionOptions): string {
  return timezone === 'local' ? '' : timezone
}

function isTypedParameter(value: object): boolean {
  return Object.getPrototypeOf(value)?.constructor?.name === 'TypedParameter'
}

function optionsFor(statement: DriverStatement, config: ConnectionOptions): QueryOptions {
  const { sql, execution } = statement
  const values = mySqlParameters(statement, isTypedParameter)
  const ownCast = typeof config.typeCast === 'function' ? (config.typeCast as TypeCast<TypeCastField>) : undefined
  // The exact options leave a label as it is; and a day that is read in another zone can be the wrong day.
  const usual = usualColumns(statement, ({ kind }) =>
    kind === 'enum' ? !ownCast : kind === 'localDate' && !!zoneOf(config),
  )
  if (usual === 'all') return { ...USUAL, sql, values }
  // Older versions take the options for JSON and decimals only from the connection.
  const hasJson = execution!.columns!.nodes.some(({ type }) => type.family === 'json')
  if (usual === 'none' && !ownCast && !hasJson && !config.decimalNumbers) return { ...EXACT, sql, values }
  const typeCast: TypeCast<TypeCastField & { extendedFormat?: string }> = (field, next) => {
    if (usual !== 'none' && usual.has(field.name)) return ownCast ? ownCast(field, next) : next()
    return field.extendedFormat === 'json' || READ_AS_TEXT.test(field.type) ? field.string('utf8') : next()
  }
  return { ...USUAL, sql, values, typeCast }
}

function rowsResult(
  rows: unknown[][],
  fields: FieldPacket[],
  statement: DriverStatement,
  { config }: Connection,
): DriverResult {
  settleColumns(rows, fields, statement, zoneOf(config))
  return { rows, names: fields.map((field) => field.name), count: rows.length }
}
