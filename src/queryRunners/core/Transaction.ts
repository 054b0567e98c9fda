import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { BeginTransactionOpts } from '../QueryRunner'
import type { Lease } from './Lease'
import type { Lock } from './Lock'
import { type Scope, scopeOf, type Slot } from './scope'

/** A transaction, or a savepoint inside one. */
export class Transaction {
  state: 'open' | 'committed' | 'rolled back' | 'unknown' = 'open'
  readonly root: Transaction
  /** Whether it belongs to an async context, rather than to whoever uses the runner. */
  readonly scoped: boolean
  readonly internal: boolean
  private readonly previous: Transaction | undefined
  /** Orders its statements. Fakes have none. */
  lock!: Lock
  /** The session, on the root, from begin to end. */
  lease: Lease | undefined
  /** The first error of a statement since the last one was undone. */
  failure: unknown
  /** Set on the root once the server has ended it. */
  aborted = false

  constructor(
    private readonly slot: Slot | Scope,
    readonly parent: Transaction | undefined,
    readonly opts: BeginTransactionOpts,
    /** The savepoint's name. */
    readonly name: string,
  ) {
    this.root = parent?.root ?? this
    this.scoped = 'runner' in slot
    this.internal = 'runner' in slot && slot.internal
    this.previous = slot.transaction
    slot.transaction = this
  }

  /** Gives the slot back. A scope remembers its own transaction, to know what to do with stragglers. */
  leaveSlot(): void {
    if (this.slot.transaction === this && (this.previous || !this.scoped)) this.slot.transaction = this.previous
  }

  /** Throws if a statement sent now would be lost, or would commit by itself. */
  assertUsable(): void {
    if (this.state !== 'open') throw rolledBack('this statement comes from a transaction or savepoint that has ended')
    if (this.root.aborted) throw rolledBack('the database ended the transaction after an error', this.root.failure)
  }
}

export function rolledBack(why: string, cause?: unknown): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'TRANSACTION_ERROR', transactionErrorType: 'aborted' },
    `${why}, and its work is rolled back. To go on after an error, put the part that may fail in a savepoint`,
    cause,
  )
}

export function notInTransaction(what: string): TsSqlProcessingError {
  return new TsSqlProcessingError({ reason: 'NOT_IN_TRANSACTION' }, `${what} needs an open transaction`)
}

export function nestedTransaction(): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'NESTED_TRANSACTION_NOT_SUPPORTED' },
    'a transaction is already open. Use savepoint(), or give the runner allowNestedTransactions. ' +
      'If concurrent requests share this connection, set strict or scopedTransactions on it',
  )
}

/** The transaction that a statement sent now belongs to. In a scope, that may be one that was rolled back. */
export function transactionOf(runner: object, own: Slot): Transaction | undefined {
  let scope = scopeOf(runner)
  while (scope && !scope.transaction) scope = scopeOf(runner, scope)
  return (scope ?? own).transaction
}
