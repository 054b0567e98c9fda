import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { Awaitable } from './awaitable'
import type { OpenStream } from './streams'
import { Transaction } from './Transaction'

interface Waiter {
  readonly holder: object
  readonly patience: number
  resolve(): void
  reject(error: unknown): void
}

/** Gives a session to one statement, transaction or savepoint at a time, in the order that they ask. */
export class Lock {
  holder: object | undefined = undefined
  /** The streams that have a cursor open on the session. They hold the lock only while they read. */
  streams: OpenStream[] = []
  private waiters: Set<Waiter> | undefined = undefined
  private timer: ReturnType<typeof setTimeout> | undefined = undefined

  /** `patience` is how many milliseconds to wait for one transaction. Without it, nothing can wait at all. */
  take(holder: object, patience: number | undefined): Awaitable<void> {
    if (!this.holder) return void (this.holder = holder)
    if (patience === undefined) throw this.refusal('and synchronous mode cannot wait')
    return new Promise((resolve, reject) => {
      const waiter = { holder, patience, resolve, reject }
      ;(this.waiters ??= new Set()).add(waiter)
      this.watch(waiter)
    })
  }

  give(): void {
    this.holder = undefined
    if (!this.waiters) return
    clearTimeout(this.timer)
    this.timer = undefined
    const [next, following] = this.waiters
    if (following) this.waiters.delete(next)
    else this.waiters = undefined
    if (!next) return
    this.holder = next.holder
    next.resolve()
    if (this.holder instanceof Transaction && !this.holder.internal) {
      for (const waiter of this.waiters ?? []) if (this.watch(waiter)) break
    }
  }

  /** A statement always ends, but a transaction may be waiting for the very caller that waits for it. */
  private watch({ patience }: Waiter): boolean {
    if (this.timer || patience === Infinity) return !!this.timer
    if (!(this.holder instanceof Transaction) || this.holder.internal) return false
    this.timer = setTimeout(() => {
      this.timer = undefined
      for (const waiter of this.waiters ?? []) {
        if (waiter.patience === Infinity) continue
        this.waiters!.delete(waiter)
        waiter.reject(this.refusal(`which did not end within ${patience} ms (the runner's transactionWaitTimeout)`))
      }
    }, patience)
    return true
  }

  private refusal(why: string): TsSqlProcessingError {
    const { holder } = this
    const user = holder instanceof Transaction ? (holder.parent ? 'a savepoint' : 'a transaction') : 'a statement'
    return new TsSqlProcessingError(
      { reason: 'FORBIDDEN_CONCURRENT_USAGE' },
      `the only connection is in use by ${user}, ${why}. If this query belongs to it, ` +
        'start the query inside its callback, through the same query runner',
    )
  }
}
