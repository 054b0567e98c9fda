import { TsSqlError, type TsSqlErrorReason } from '../../errors/TsSqlError'
import type { Adapter } from './Adapter'
import { type Awaitable, isThenable, quietly, type Steps } from './awaitable'
import type { Deadline } from './Deadline'
import { rolledBack, type Transaction } from './Transaction'

const ignore = (): void => {}

/** A session, from when it is acquired until it is released. */
export class Lease {
  broken = false
  private released = false

  constructor(
    readonly adapter: Adapter,
    readonly session: unknown,
  ) {}

  /** Says what an error means, and remembers if it ended the session. */
  diagnose(error: unknown): TsSqlErrorReason | undefined {
    const reason = error instanceof TsSqlError ? error.errorReason : this.adapter.errorReason(error)
    if (reason?.reason === 'SQL_CONNECTION_ERROR' || this.adapter.lostBy?.(this.session)) this.broken = true
    return reason
  }

  /** Makes one call to the driver. After a failure, it works out what is left of the session and the transaction. */
  *call<T>(action: () => Awaitable<T>, transaction?: Transaction, deadline?: Deadline): Steps<T> {
    deadline?.check()
    try {
      const pending = action()
      return yield deadline && isThenable(pending) ? deadline.interrupting(pending, this) : pending
    } catch (error) {
      const reason = this.diagnose(error)
      const root = transaction?.root
      if (!root) throw deadline?.error ?? error
      const earlier = root.failure
      let alive = !this.broken
      if (alive && this.adapter.isTransactionAlive) {
        try {
          alive = yield this.adapter.isTransactionAlive(this.session, error)
        } catch (failure) {
          this.diagnose(failure)
          alive = false
        }
      }
      root.aborted ||= !alive
      root.failure = alive ? (earlier ?? error) : error
      if (earlier && reason?.reason === 'TRANSACTION_ERROR' && reason.transactionErrorType === 'aborted') {
        throw rolledBack('an earlier statement of the transaction failed', earlier)
      }
      throw deadline?.error ?? error
    }
  }

  /** Runs a clean-up. If that fails, the session is in a state that nobody may inherit. */
  *cleanUp(action: () => unknown): Steps<void> {
    if (!(yield* quietly(action))) this.broken = true
  }

  /** Never fails, and does nothing the second time. */
  release(): Awaitable<unknown> {
    if (this.released) return undefined
    this.released = true
    try {
      const pending = this.adapter.release(this.session, this.broken || !!this.adapter.lostBy?.(this.session))
      return isThenable(pending) ? pending.then(ignore, ignore) : undefined
    } catch {
      return undefined
    }
  }
}
