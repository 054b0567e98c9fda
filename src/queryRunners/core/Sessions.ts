import type { Execution } from '../execution'
import type { Adapter, DriverResult, DriverStatement } from './Adapter'
import { after, type Awaitable, drive, isThenable, type Steps } from './awaitable'
import { Deadline } from './Deadline'
import { Lease } from './Lease'
import { Lock } from './Lock'
import type { Slot } from './scope'
import type { StatementKind } from './statementKinds'
import { Transaction, transactionOf } from './Transaction'

/** The right to use a session now. `leave` must follow. */
export interface Turn {
  readonly lease: Lease
  readonly lock: Lock | undefined
  readonly transaction: Transaction | undefined
}

/** How many milliseconds a query waits for another caller's transaction, unless the runner is told otherwise. */
export const DEFAULT_PATIENCE = 5000

const driverLocks = new WeakMap<object, Lock>()

export function driverStatement(
  kind: StatementKind,
  sql: string,
  params: unknown[],
  execution: Execution | undefined,
): DriverStatement {
  const { type, expects } = kind
  const needsNames = expects === 'rows' && (!execution?.columns || execution.byName)
  return { sql, params, type, expects, execution, needsNames, inTransaction: false }
}

/** Finds each of a runner's statements its session: the transaction's, the only one, or one from the pool. */
export class Sessions {
  /** Shared by all runners over the driver's object. A pool of several connections needs none. */
  readonly lock: Lock | undefined

  constructor(
    readonly adapter: Adapter,
    private readonly runner: object,
    private readonly slot: Slot,
    /** How long to wait for another caller's transaction; `undefined` in synchronous mode. */
    readonly patience: number | undefined,
  ) {
    if (adapter.pooled && adapter.capacity !== 1) return
    this.lock = driverLocks.get(adapter.native)
    if (!this.lock) driverLocks.set(adapter.native, (this.lock = new Lock()))
  }

  current(): Transaction | undefined {
    return transactionOf(this.runner, this.slot)
  }

  run(statement: DriverStatement): Awaitable<DriverResult> {
    const { lock } = this
    if (statement.execution?.options || lock?.holder || lock?.streams.length || this.current()) {
      return drive(this.runInTurn(statement))
    }
    // The same as `runInTurn`, for the usual case in which there is nothing to wait for.
    const session = this.adapter.acquire()
    if (lock) lock.holder = statement
    if (!isThenable(session)) return this.runAlone(session, statement)
    return session.then(
      (acquired) => this.runAlone(acquired, statement),
      (error) => {
        lock?.give()
        throw error
      },
    )
  }

  private runAlone(session: unknown, statement: DriverStatement): Awaitable<DriverResult> {
    const lease = new Lease(this.adapter, session)
    let result
    try {
      result = this.adapter.run(session, statement)
    } catch (error) {
      return this.fail(lease, error)
    }
    if (!isThenable(result)) return this.release(lease, result)
    return result.then(
      (value) => this.release(lease, value),
      (error) => this.fail(lease, error),
    )
  }

  private release<T>(lease: Lease, result: T): Awaitable<T> {
    const releasing = lease.release()
    if (isThenable(releasing)) return releasing.then(() => this.release(lease, result))
    this.lock?.give()
    return result
  }

  private fail(lease: Lease, error: unknown): Awaitable<never> {
    lease.diagnose(error)
    return after(this.release(lease, undefined), () => {
      throw error
    })
  }

  private *runInTurn(statement: DriverStatement): Steps<DriverResult> {
    const reads = !!statement.execution?.readOnly
    const deadline = Deadline.of(statement.execution?.options)
    let turn
    try {
      const { lease, transaction } = (turn = yield* this.enter(reads, deadline))
      statement.inTransaction = !!transaction
      const result = yield* lease.call(() => this.adapter.run(lease.session, statement), transaction, deadline)
      // A stopped select may answer with part of its work. A write that got through must be reported as done.
      if (deadline?.error && statement.type.startsWith('select')) throw deadline.error
      return result
    } finally {
      deadline?.dispose()
      if (turn) yield* this.leave(turn)
    }
  }

  /** Waits until the caller may use a session. */
  *enter(reads: boolean, deadline?: Deadline): Steps<Turn> {
    deadline?.check()
    let transaction = this.current()
    const host = transaction ? undefined : this.host()
    transaction ??= host
    while (transaction) {
      const { lock } = transaction
      yield* this.take(lock, this, reads, deadline)
      if (transaction.state === 'committed' || (host && transaction.state !== 'open')) {
        lock.give()
        transaction = transaction.parent
        continue
      }
      try {
        transaction.assertUsable()
      } catch (error) {
        lock.give()
        throw error
      }
      return { lease: transaction.root.lease!, lock, transaction }
    }
    return { lease: yield* this.acquire(this, reads, deadline), lock: this.lock, transaction }
  }

  *leave({ lease, lock, transaction }: Turn): Steps<void> {
    if (!transaction) yield lease.release()
    lock?.give()
  }

  /** Takes a session outside any transaction, with the driver's lock if there is one. */
  *acquire(holder: object, reads: boolean, deadline?: Deadline): Steps<Lease> {
    const { adapter, lock } = this
    if (lock) yield* this.take(lock, holder, reads, deadline)
    try {
      const pending = after(adapter.acquire(), (session) => new Lease(adapter, session))
      return yield deadline ? deadline.waiting(pending, (late) => late.release()) : pending
    } catch (error) {
      lock?.give()
      throw error
    }
  }

  /** Takes a lock, and gets the streams that are in the way out of it. */
  *take(lock: Lock, holder: object, reads: boolean, deadline?: Deadline): Steps<void> {
    const pending = lock.take(holder, this.patience)
    yield deadline ? deadline.waiting(pending, () => lock.give()) : pending
    for (const stream of lock.streams) yield* stream.makeWay(reads)
  }

  /** An unscoped transaction on a single connection is open to every runner over it, as it is in the driver. */
  private host(): Transaction | undefined {
    let host = this.lock?.holder
    if (!(host instanceof Transaction) || host.scoped || this.adapter.pooled) return undefined
    while ((host as Transaction).lock.holder instanceof Transaction) host = (host as Transaction).lock.holder
    return host as Transaction
  }
}
