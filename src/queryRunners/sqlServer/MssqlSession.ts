import mssql, { type ConnectionPool, type ISqlType, type Request, type Transaction } from 'mssql'
import type { Connection } from 'tedious'
import { mainError } from './errors'
import { type Command, type Flow, type Receiver, Session } from './Session'

/** How mssql's requests and transactions borrow a connection. Its declarations leave this out. */
interface Lender {
  readonly config: object
  acquire(borrower: object): Promise<Connection>
  release(connection: Connection): unknown
}

interface Requester {
  request(overrides?: { requestTimeout: number }): Request
}

/** A connection of an mssql pool. */
export class MssqlSession extends Session {
  /** The pool, but lending only this connection: a plan needs three requests on one, and a broken one must be closed. */
  private readonly lease: ConnectionPool
  private transaction: Transaction | undefined

  static async borrow(pool: ConnectionPool): Promise<MssqlSession> {
    // A connection that is cut during a request fails it, and is then reported here too, which unheard ends the process.
    if (!pool.listenerCount('error')) pool.on('error', () => {})
    const lender = pool as ConnectionPool & Lender
    return new MssqlSession(lender, await lender.acquire(pool))
  }

  private constructor(
    private readonly pool: ConnectionPool & Lender,
    connection: Connection,
  ) {
    super(connection, () => pool.release(connection))
    this.lease = Object.assign(Object.create(pool) as ConnectionPool, {
      acquire: (_borrower: object, lend: (error: null, connection: Connection, config: object) => void) =>
        lend(null, connection, pool.config),
      release() {},
    })
  }

  protected start({ sql, parameters, untimed }: Command, receiver: Receiver, done: (error?: unknown) => void): Flow {
    const parent: Requester = this.begun ? this.transaction! : this.lease
    const request = parent.request(untimed ? { requestTimeout: 0 } : undefined)
    const errors: unknown[] = []
    request.stream = request.arrayRowMode = true
    request.on('recordset', (columns: { name: string }[]) => receiver.columns(columns.map((column) => column.name)))
    // mssql joins the pieces of a `for json` or `for xml` result into an object, even in array mode.
    request.on('row', (row: object) => receiver.row(Array.isArray(row) ? row : Object.values(row)))
    request.on('rowsaffected', (rows: number) => receiver.count(rows))
    request.on('error', (error) => errors.push(error))
    parameters?.forEach(([type, value], index) => {
      request.input(String(index), { ...type, type: mssql.TYPES[type.name] } as ISqlType, value)
    })
    request[parameters ? 'query' : 'batch'](sql).then(() => done(mainError(errors)), done)
    return request
  }

  protected beginAt(level: number | undefined): Promise<unknown> {
    this.transaction = this.lease.transaction()
    return this.transaction.begin(level)
  }

  protected end(how: 'commit' | 'rollback'): Promise<unknown> {
    return this.transaction![how]()
  }

  unwrap(): [connection: unknown, transaction?: unknown] {
    // The program's own requests borrow from the pool, and might otherwise wait for this very connection.
    if (!this.transaction) void this.release(false)
    return [this.pool, this.transaction]
  }
}
