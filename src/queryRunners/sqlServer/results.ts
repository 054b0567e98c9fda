import type { Cursor, DriverResult, DriverStatement } from '../core/Adapter'
import { columnTypes } from '../core/rows'
import type { Command, Receiver, Session } from './Session'

/** The rows of one select, or of one `output` clause. */
export interface ResultSet {
  readonly names: string[]
  rows: unknown[][]
}

/** A whole response. */
export class Results implements Receiver {
  readonly sets: ResultSet[] = []
  /** A trigger's statements are counted too, before the statement that fired it. */
  lastCount: number | undefined

  columns(names: string[]): void {
    this.sets.push({ names, rows: [] })
  }

  row(values: unknown[]): void {
    this.sets.at(-1)!.rows.push(values)
  }

  count(rows: number): void {
    this.lastCount = rows
  }
}

/** Under `useUTC` a date arrives as its UTC midnight, which further west is the day before. */
export function keepCalendarDays(set: ResultSet, statement: DriverStatement, session: Session): ResultSet {
  const { execution } = statement
  if (!execution?.columns || !session.connection.config.options.useUTC) return set
  columnTypes(statement, set.names).forEach((type, index) => {
    if (type?.family !== 'localDate') return
    const wantsDate = execution.conversions.isCustomized(type)
    for (const row of set.rows) {
      const value = row[index]
      if (!(value instanceof Date)) continue
      const day = value.toISOString().slice(0, 10)
      row[index] = wantsDate ? new Date(`${day}T00:00`) : day
    }
  })
  return set
}

/** Reads a select's first result set as it arrives. The socket is paused while a batch waits to be taken. */
export class SqlServerCursor extends Results implements Cursor {
  private readonly finished: Promise<void>
  private ended = false
  private closing = false
  private failure: unknown
  private wake: (() => void) | undefined

  constructor(
    private readonly session: Session,
    private readonly statement: DriverStatement,
    command: Command,
    private readonly batchSize: number,
  ) {
    super()
    const end = (failure?: unknown): void => {
      this.failure = failure
      this.ended = true
      this.wake?.()
    }
    this.finished = session.send(command, this).then(end, end)
  }

  override row(values: unknown[]): void {
    if (this.closing || this.sets.length > 1 || this.sets[0]!.rows.push(values) < this.batchSize) return
    this.session.flow?.pause()
    this.wake?.()
  }

  async read(): Promise<DriverResult> {
    if (!this.ended && (this.sets[0]?.rows.length ?? 0) < this.batchSize) {
      await new Promise<void>((resolve) => {
        this.wake = resolve
        this.session.flow?.resume()
      })
    }
    const { names = [], rows = [] } = this.sets[0] ?? {}
    if (!rows.length && this.failure) throw this.failure
    return keepCalendarDays({ names, rows: rows.splice(0, this.batchSize) }, this.statement, this.session)
  }

  async close(): Promise<void> {
    if (this.ended) return
    const { connection, flow } = this.session
    // Under `xact_abort` a cancel would roll the transaction back, so there the rest is read and dropped.
    if (!connection.inTransaction) flow?.cancel()
    this.closing = true
    flow?.resume()
    await this.finished
    if (connection.closed) throw this.failure
  }
}
