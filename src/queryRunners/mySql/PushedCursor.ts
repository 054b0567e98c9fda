import type { Cursor, DriverResult } from '../core/Adapter'

/** A select whose rows the server sends for as long as the socket is read. */
export interface RowSource {
  pause(): void
  resume(): void
  /** Asks the server to stop sending. */
  cancel(): PromiseLike<unknown>
  toResult(rows: unknown[][]): DriverResult
}

/** How long a stream that was left early may drain before a new connection is spent on stopping it. */
const DRAIN_TIME = 50

/** Turns rows that a driver pushes into batches that are pulled, and pauses the socket while one is waiting. */
export class PushedCursor implements Cursor {
  private rows: unknown[][] = []
  private state: 'open' | 'closing' | 'ended' = 'open'
  private error: unknown
  private wake: (() => void) | undefined

  constructor(
    private readonly source: RowSource,
    private readonly batchSize: number,
  ) {}

  push(row: unknown[]): void {
    if (this.state !== 'open' || this.rows.push(row) < this.batchSize) return
    this.source.pause()
    this.wake?.()
  }

  end(error?: unknown): void {
    if (this.state === 'ended') return
    this.state = 'ended'
    this.error = error
    this.source.resume()
    this.wake?.()
  }

  async read(): Promise<DriverResult> {
    if (this.state === 'open' && this.rows.length < this.batchSize) await this.receive()
    if (this.error) throw this.error
    return this.source.toResult(this.rows.splice(0, this.batchSize))
  }

  async close(): Promise<void> {
    this.rows = []
    if (this.state === 'ended') return
    this.state = 'closing'
    let cancelled: PromiseLike<unknown> | undefined
    // If the cancel fails, the rest of the rows are drained instead.
    const timer = setTimeout(() => (cancelled = this.source.cancel().then(undefined, () => {})), DRAIN_TIME)
    await this.receive()
    clearTimeout(timer)
    await cancelled
  }

  private receive(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve
      this.source.resume()
    })
  }
}
