import { invalidArgument } from '../../errors/refusals'
import { type QueryExecutionSource, TsSqlProcessingError, TsSqlQueryExecutionError } from '../../errors/TsSqlError'
import type { Steps } from '../../queryRunners/core/awaitable'

export type Hook = () => void | Promise<void>
export type Moment = 'before next commit' | 'after next commit' | 'after next rollback'

/** What a connection keeps for one transaction or savepoint. */
export class Hooks {
  private readonly waiting: [Moment, Hook][] = []
  private ownMetadata: Map<unknown, unknown> | undefined
  private committing = false
  /** Whether a savepoint is open directly inside. */
  hasSavepoint = false

  constructor(
    readonly parent: Hooks | undefined,
    readonly isSavepoint = false,
  ) {}

  get metadata(): Map<unknown, unknown> {
    return this.isSavepoint ? this.parent!.metadata : (this.ownMetadata ??= new Map())
  }

  add(moment: Moment, hook: Hook): void {
    if (typeof hook !== 'function') throw invalidArgument(`A hook for ${moment}`, 'must be a function')
    if (moment === 'before next commit' && this.isCommitting()) {
      throw new TsSqlProcessingError(
        { reason: 'NESTED_DEFERRING_IN_TRANSACTION_NOT_SUPPORTED' },
        'a before-commit hook cannot add another: call that function itself',
      )
    }
    this.waiting.push([moment, hook])
  }

  private isCommitting(): boolean {
    return this.committing || !!this.parent?.isCommitting()
  }

  /** Inner work is not committed until the outermost transaction is, so its hooks wait for that. */
  *beforeCommit(source: QueryExecutionSource): Steps<void> {
    if (this.parent || this.committing) return
    this.committing = true
    yield* this.run('before next commit', source)
  }

  *afterCommit(source: QueryExecutionSource): Steps<void> {
    if (this.parent) for (const entry of this.waiting) this.parent.waiting.push(entry)
    else yield* this.run('after next commit', source)
  }

  *afterRollback(source: QueryExecutionSource, transactionError?: unknown): Steps<void> {
    yield* this.run('after next rollback', source, transactionError)
  }

  /** Before a commit, the first failure stops the rest. Afterwards nothing can be undone, so they all run. */
  private *run(deferredType: Moment, source: QueryExecutionSource, transactionError?: unknown): Steps<void> {
    let failure: TsSqlQueryExecutionError | undefined
    for (const [index, [, fn]] of this.waiting.filter(([moment]) => moment === deferredType).entries()) {
      try {
        yield fn()
      } catch (error) {
        const reason = { reason: 'ERROR_EXECUTING_DEFERRED_IN_TRANSACTION', fn, index, deferredType } as const
        const message = `a hook for ${deferredType} failed: ${error instanceof Error ? error.message : String(error)}`
        failure = failure?.attachAdditionalError(error) ?? new TsSqlQueryExecutionError(source, reason, message, error)
        if (deferredType === 'before next commit') break
      }
    }
    if (failure) throw transactionError === undefined ? failure : failure.attachTransactionError(transactionError)
  }
}
