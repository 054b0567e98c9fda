import type { Connection } from 'tedious'
import { rolledBack } from '../core/Transaction'
import type { TransactionLevel } from '../QueryRunner'
import type { Parameter } from './parameters'

/** One request to the server. */
export interface Command {
  readonly sql: string
  /** Without them the text goes as a plain batch, whose settings and temporary tables outlive it. */
  readonly parameters?: readonly Parameter[] | undefined
  /** Lifts the driver's time limit, because the statement has its own. */
  readonly untimed?: boolean
}

/** Takes a response as it arrives. */
export interface Receiver {
  /** Starts a result set. */
  columns(names: string[]): void
  row(values: unknown[]): void
  count(rows: number): void
}

/** A request that is under way. */
export interface Flow {
  pause(): unknown
  resume(): unknown
  cancel(): unknown
}

/** The numbers that the protocol gives the levels, from 1. */
const LEVELS: readonly TransactionLevel[] = [
  'read uncommitted',
  'read committed',
  'repeatable read',
  'serializable',
  'snapshot',
]

const IGNORE: Receiver = { columns() {}, row() {}, count() {} }

/** A borrowed connection. mssql's are tedious's too, so only the way to send a request differs. */
export abstract class Session {
  /** The request that is under way. */
  flow: Flow | undefined
  /** The error that ended the connection. */
  lostBy: unknown
  /** Whether a transaction was begun here and has not been ended here. */
  protected begun = false
  private changedLevel = false
  private returned = false
  private readonly onError = (error: unknown): void => {
    this.lostBy ??= error
  }

  constructor(
    readonly connection: Connection,
    private readonly giveBack?: () => unknown,
  ) {
    connection.on('error', this.onError)
  }

  /** Starts a request, and calls `done` once with its errors. */
  protected abstract start(command: Command, receiver: Receiver, done: (error?: unknown) => void): Flow
  protected abstract beginAt(level: number | undefined): Promise<unknown>
  protected abstract end(how: 'commit' | 'rollback'): Promise<unknown>
  /** The driver's own objects. */
  abstract unwrap(): [connection: unknown, transaction?: unknown]

  async send(command: Command, receiver = IGNORE): Promise<void> {
    // The statement would commit by itself.
    if (this.begun && !this.connection.inTransaction) throw rolledBack('the database ended the transaction')
    try {
      await new Promise<void>((resolve, reject) => {
        this.flow = this.start(command, receiver, (error) => (error ? reject(error) : resolve()))
      })
    } finally {
      this.flow = undefined
    }
  }

  async begin(level: TransactionLevel | undefined): Promise<void> {
    this.changedLevel ||= level !== undefined
    await this.beginAt(level && LEVELS.indexOf(level) + 1)
    this.begun = true
  }

  commit(): Promise<unknown> {
    this.begun = false
    return this.end('commit')
  }

  async rollback(): Promise<void> {
    this.begun = false
    // After a deadlock the server has rolled back already, and refuses to do it again.
    if (this.connection.inTransaction) await this.end('rollback')
  }

  /** Undoes a setting, or else closes the connection, so that no later statement runs under it. */
  async restore(sql: string): Promise<void> {
    await this.send({ sql }).catch(() => this.connection.close())
  }

  async release(broken: boolean): Promise<void> {
    if (this.returned) return
    this.returned = true
    const { connection } = this
    if (broken || (this.giveBack && connection.inTransaction)) connection.close()
    else if (this.changedLevel) {
      // A transaction's level stays on the connection after it.
      const usual = LEVELS[connection.config.options.connectionIsolationLevel - 1] ?? 'read committed'
      await this.restore(`set transaction isolation level ${usual}`)
    }
    // A lost connection reports its error after the request has failed, and unheard that would end the process.
    if (!connection.closed) connection.removeListener('error', this.onError)
    this.giveBack?.()
  }
}
