import type { TsSqlErrorReason } from '../../errors/reasons'
import type { Adapter, Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import { keepText, parseColumns, type Parser } from './columns'
import { declareCursor } from './cursor'
import { postgreSqlReason } from './errors'
import { textParameters } from './parameters'
import {
  cancel3,
  type Connection3,
  isLeftOver,
  poolsWithLeftOvers,
  type Query3,
  rowTransformRefused,
  watchConnection,
} from './postgres3'

/** The `sql` function of the `postgres` driver, version 3 or 4: a pool, a reserved connection or a transaction. */
export interface PostgresSql {
  unsafe(query: string, parameters?: any[], options?: any): unknown
  typed(value: any, oid: number): unknown
  reserve?(): PromiseLike<unknown>
}

interface Sql extends PostgresSql {
  readonly options?: {
    max: number
    transform: { value: { from?: (value: unknown, column: Column) => unknown }; row: { from?: unknown } }
  }
  unsafe(query: string, parameters?: unknown[], options?: object): Query
  reserve?(): Promise<Sql>
  release?(): void
}

interface Query extends Promise<Answer>, Query3 {
  raw(): Query
  values(): Query
  cancel(): unknown
  /** These two came with version 4. */
  parsers?(choose: () => null): Query
  transform?(on: false): Query
}

interface Answer extends Array<unknown[]> {
  readonly columns?: Column[] | null
  readonly count: number | null
  readonly command?: string
}

interface Column {
  readonly name: string
  readonly type: number
  readonly parser?: (Parser & { array?: boolean }) | null
}

/** A lone statement goes through the driver's own queue. A connection is reserved once something needs to stay on one. */
interface PostgresSession {
  reserved: Sql | undefined
  /** What is behind `reserved`, on version 3. */
  connection: Connection3 | undefined
  running: Query | undefined
  lost: unknown
}

const DATABASES = ['postgreSql'] as const

/** The server infers the type of such a parameter, and the driver has no encoder for it. */
const UNKNOWN_TYPE = 705

const WARM_UP = { sql: 'select', params: [] as unknown[], expects: 'nothing' } as DriverStatement

/** Runs statements on the `postgres` driver. */
export class PostgresAdapter implements Adapter<PostgresSession> {
  readonly databases = DATABASES
  readonly native: Sql
  readonly pooled: boolean
  readonly capacity: number | undefined

  constructor(sql: PostgresSql) {
    this.native = sql as Sql
    this.pooled = !!sql.reserve
    this.capacity = this.native.options?.max
  }

  acquire(): PostgresSession {
    return { reserved: undefined, connection: undefined, running: undefined, lost: undefined }
  }

  release({ reserved, connection, lost }: PostgresSession, broken: boolean): void {
    // The pool has taken a lost connection back already, and version 3 would list it as open.
    if (!reserved || lost) return
    if (connection) connection.onclose = null
    // The driver cannot destroy one connection, so at least no transaction may stay open on it.
    if (broken) reserved.unsafe('rollback').then(reserved.release, reserved.release)
    else reserved.release!()
  }

  async run(session: PostgresSession, statement: DriverStatement): Promise<DriverResult> {
    if (statement.type === 'executeConnectionConfiguration') await this.reserve(session)
    const answer = await this.send(session, statement)
    if (statement.expects === 'nothing') return { command: answer.command }

    const columns = answer.columns ?? []
    const isText = !!session.running!.parsers
    const rows = Array.from(answer, (row) => (isText ? row : row.map((bytes) => bytes?.toString() ?? null)))
    const names = columns.map((column) => column.name)
    const oids = columns.map((column) => column.type)
    parseColumns(rows, oids, names, statement, { parser: (_, index) => this.usualParser(columns[index]) })
    return { rows, names, count: answer.count ?? 0, command: answer.command }
  }

  async cursor(session: PostgresSession, select: DriverStatement, batchSize: number): Promise<Cursor> {
    await this.reserve(session)
    const inTransaction = select.inTransaction || 'savepoint' in this.native
    return declareCursor((statement) => this.run(session, statement), select, batchSize, inTransaction)
  }

  cancel({ running }: PostgresSession): unknown {
    return running && (running.parsers ? running.cancel() : cancel3(running))
  }

  lostBy(session: PostgresSession): unknown {
    return session.lost
  }

  errorReason(error: unknown): TsSqlErrorReason | undefined {
    return postgreSqlReason(error)
  }

  unwrap({ reserved }: PostgresSession): [Sql, Sql | undefined] {
    return [reserved ?? this.native, reserved]
  }

  private send(session: PostgresSession, statement: DriverStatement, retries = this.capacity ?? 0): Promise<Answer> {
    if (session.lost) throw session.lost
    const { reserved } = session
    const sql = reserved ?? this.native
    const values = textParameters(statement, (text) => sql.typed(text, UNKNOWN_TYPE))
    const query = sql.unsafe(statement.sql, values, { simple: statement.expects === 'nothing' && !values.length })
    if (!query.parsers) {
      if (statement.expects === 'rows' && this.native.options?.transform.row.from) throw rowTransformRefused()
      if (reserved) watchConnection(query, session)
    }
    session.running = query.parsers ? query.values().parsers!(() => null).transform!(false) : query.raw()
    return query.catch((error) => {
      if (!query.parsers && !reserved && retries && isLeftOver(query, error))
        return this.send(session, statement, retries - 1)
      if (postgreSqlReason(error)?.reason !== 'SQL_CONNECTION_ERROR') throw error
      if (!query.parsers && query.state) poolsWithLeftOvers.add(this.native)
      throw (session.lost = error)
    })
  }

  private async reserve(session: PostgresSession): Promise<void> {
    if (session.reserved || !this.native.reserve) return
    // A reservation that is given a left-over error loses its connection for good, so a statement goes first.
    if (poolsWithLeftOvers.has(this.native)) await this.send(session, WARM_UP)
    session.reserved = await this.native.reserve()
  }

  private usualParser(column: Column): Parser {
    const transform = this.native.options?.transform.value.from
    const parse = column.parser ?? keepText
    // Version 3's array parsers start after the opening brace.
    const skipped = column.parser?.array ? 1 : 0
    return (text) => {
      const value = parse(text.slice(skipped))
      return transform ? transform(value, column) : value
    }
  }
}
