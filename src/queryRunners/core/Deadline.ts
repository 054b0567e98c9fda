import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { ExecutionOptions } from '../execution'
import { type Awaitable, drive, isThenable, quietly } from './awaitable'
import type { Lease } from './Lease'

/** A cancel that overtakes its statement is lost, so it is repeated. */
const CANCEL_INTERVAL = 250
/** How long a cancelled statement has to stop before its session is destroyed. */
const CANCEL_GRACE = 3000
/** A longer delay makes a timer fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1

/** The signal and the timeout of one statement or stream. */
export class Deadline {
  /** Set once the statement must stop. */
  error: TsSqlProcessingError | undefined
  private readonly listeners = new Set<() => void>()
  private readonly endsAt: number
  private readonly timer: ReturnType<typeof setTimeout> | undefined

  static of(options: ExecutionOptions | undefined): Deadline | undefined {
    return options && (options.signal || options.timeout !== undefined) ? new Deadline(options) : undefined
  }

  private constructor(private readonly options: ExecutionOptions) {
    const { signal, timeout = Infinity } = options
    this.endsAt = performance.now() + timeout
    signal?.addEventListener('abort', this.stop)
    if (timeout <= LONGEST_TIMER) this.timer = setTimeout(this.stop, timeout)
  }

  private readonly stop = (): void => {
    if (this.error) return
    const { signal, timeout } = this.options
    this.error = new TsSqlProcessingError(
      { reason: 'SQL_TIMEOUT', timeoutType: signal?.aborted ? 'cancelled' : 'statement' },
      signal?.aborted ? 'the statement was stopped by its signal' : `the statement did not end within ${timeout} ms`,
      signal?.reason,
    )
    for (const listener of this.listeners) listener()
  }

  /** Throws if the time is up. It reads the clock, as no timer fires while a synchronous driver works. */
  check(): void {
    if (this.options.signal?.aborted || performance.now() >= this.endsAt) this.stop()
    if (this.error) throw this.error
  }

  /** Returns the function that stops listening. */
  onStop(listener: () => void): () => void {
    if (this.error) listener()
    else this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Waits for a lock or a session, but not past the deadline. What arrives too late goes to `giveBack`. */
  waiting<T>(pending: Awaitable<T>, giveBack: (late: T) => unknown): Awaitable<T> {
    if (!isThenable(pending)) return pending
    return new Promise((resolve, reject) => {
      const forget = this.onStop(() => reject(this.error))
      pending.then((value) => {
        forget()
        if (this.error) giveBack(value)
        else resolve(value)
      }, reject)
    })
  }

  /** Waits for the driver, and cancels on the server at the deadline. No cancel is in flight when this settles. */
  interrupting<T>(pending: PromiseLike<T>, lease: Lease): PromiseLike<T> {
    const { adapter, session } = lease
    if (!adapter.cancel) return pending
    return new Promise((resolve, reject) => {
      let cancelling: Awaitable<unknown>
      let again: ReturnType<typeof setTimeout> | undefined
      let grace: typeof again
      let running = true
      const cancel = async (): Promise<void> => {
        await (cancelling = drive(quietly(() => adapter.cancel!(session))))
        if (running) again = setTimeout(cancel, CANCEL_INTERVAL)
      }
      const halt = (): void => {
        running = false
        clearTimeout(again)
        forget()
      }
      const forget = this.onStop(() => {
        grace = setTimeout(() => {
          halt()
          lease.broken = true
          reject(this.error)
        }, CANCEL_GRACE)
        void cancel()
      })
      const finish = async (): Promise<void> => {
        halt()
        await cancelling
        clearTimeout(grace)
        resolve(pending)
      }
      pending.then(finish, finish)
    })
  }

  dispose(): void {
    clearTimeout(this.timer)
    this.options.signal?.removeEventListener('abort', this.stop)
  }
}
