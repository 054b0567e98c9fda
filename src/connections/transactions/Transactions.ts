import { invalidArgument } from '../../errors/refusals'
import { type QueryExecutionSource, TsSqlProcessingError, TsSqlQueryExecutionError } from '../../errors/TsSqlError'
import { drive, isThenable, quietly, type Steps } from '../../queryRunners/core/awaitable'
import { innermost, promised } from '../../queryRunners/core/BaseRunner'
import { InnermostRunner, nextSavepointName, transactionBehind } from '../../queryRunners/core/InnermostRunner'
import { closeScope, hasScopes, openScope, type Scope, scopeOf } from '../../queryRunners/core/scope'
import { nestedTransaction, notInTransaction, type Transaction } from '../../queryRunners/core/Transaction'
import { sendSavepoint } from '../../queryRunners/core/transactionSql'
import type { BeginTransactionOpts, QueryRunner } from '../../queryRunners/QueryRunner'
import { executionError, newSource } from '../../queryRunners/send'
import { type Hook, Hooks } from './Hooks'
import type { TransactionIsolationLevel, TransactionOptions } from './isolation'
import { backOff, isWorthRetrying, transactionErrorType } from './retries'

/** One run of a callback in a transaction or a savepoint. */
interface Attempt {
  readonly hooks: Hooks
  readonly source: QueryExecutionSource
  /** `internal` is a scope in which only our own code runs. */
  readonly context: 'none' | 'scope' | 'internal'
  /** The runner's record of it, if the runner is ours. */
  transaction?: Transaction | undefined
  /** What the callback threw. */
  thrown?: { error: unknown }
  /** Set when nothing was committed, and the after-rollback hooks ran without failing. */
  undone?: boolean
}

/** A connection's transactions: their callbacks, hooks, savepoints and retries. The runner does the SQL. */
export class Transactions {
  /** The hooks of the transaction that belongs to the connection rather than to an async context. */
  private unscoped: Hooks | undefined
  /** Programs answer a failed commit with a rollback, which must not hide the error. */
  private commitFailed = false
  private readonly inner: QueryRunner

  constructor(
    private readonly runner: QueryRunner,
    private readonly settings: { readonly scopedTransactions: boolean },
  ) {
    this.inner = innermost(runner)
  }

  isActive(): boolean {
    return this.runner.isTransactionActive()
  }

  transaction<T>(fn: () => unknown, isolation?: TransactionIsolationLevel, options?: TransactionOptions): Promise<T> {
    const retries = options?.retries ?? 0
    if (typeof fn !== 'function') throw invalidArgument('transaction', 'needs a function')
    if (!Number.isInteger(retries) || retries < 0) throw invalidArgument('transaction', 'needs retries of 0 or more')
    const scoped = this.settings.scopedTransactions
    if (scoped && !this.canScope()) throw cannotScope()
    const parent = this.parentOfNew()
    // Inside a savepoint's scope, the inner transaction needs a scope too.
    const context = scoped || scopeOf(this.inner) ? 'scope' : 'none'
    return this.start(this.withRetries(fn, optsOf(isolation), parent, context, parent ? 0 : retries, newSource()))
  }

  savepoint<T>(fn: () => unknown, context: Attempt['context'] = 'scope'): Promise<T> {
    if (typeof fn !== 'function') throw invalidArgument('savepoint', 'needs a function')
    this.current()?.assertUsable()
    const parent = this.hooks('savepoint')
    // Our runners queue savepoints. Without them, or without contexts, siblings would undo each other's work.
    if (hasScopes() ? parent.hasSavepoint && !this.canScope() : parent.isSavepoint) {
      throw new TsSqlProcessingError(
        { reason: 'FORBIDDEN_CONCURRENT_USAGE' },
        'another savepoint is open. Await it before you open the next',
      )
    }
    const attempt = { hooks: new Hooks(parent, true), source: newSource(), context: hasScopes() ? context : 'none' }
    return this.start(this.attempt(attempt as Attempt, () => drive(this.inSavepoint(attempt as Attempt, fn))))
  }

  /** All or nothing, for a write that runs as several statements. */
  atomically<T>(fn: () => unknown): Promise<T> {
    if (this.isActive()) return this.savepoint(fn, 'internal')
    return this.start(this.withRetries(fn, [], undefined, this.canScope() ? 'internal' : 'none', 0, newSource()))
  }

  begin(isolation?: TransactionIsolationLevel): Promise<void> {
    this.assertLowLevel('beginTransaction')
    return this.start(this.beginByHand(new Hooks(this.parentOfNew()), optsOf(isolation), newSource()))
  }

  commit(): Promise<void> {
    this.assertLowLevel('commit')
    return this.start(this.endByHand(this.hooks('commit'), true, newSource()))
  }

  rollback(): Promise<void> {
    this.assertLowLevel('rollback')
    const alreadyDone = this.commitFailed
    this.commitFailed = false
    if (alreadyDone) return this.runner.createResolvedPromise(undefined)
    return this.start(this.endByHand(this.hooks('rollback'), false, newSource()))
  }

  beforeNextCommit(fn: Hook): void {
    this.hooks('executeBeforeNextCommit').add('before next commit', fn)
  }

  afterNextCommit(fn: Hook): void {
    this.hooks('executeAfterNextCommit').add('after next commit', fn)
  }

  afterNextRollback(fn: Hook): void {
    this.hooks('executeAfterNextRollback').add('after next rollback', fn)
  }

  metadata(): Map<unknown, unknown> {
    return this.hooks('getTransactionMetadata').metadata
  }

  private start<T>(steps: Steps<T>): Promise<T> {
    return promised(this.runner, () => drive(steps))
  }

  private canScope(): boolean {
    return this.inner instanceof InnermostRunner && hasScopes()
  }

  private current(): Transaction | undefined {
    return transactionBehind(this.inner)
  }

  private hooks(what: string): Hooks {
    if (!this.isActive()) throw notInTransaction(what)
    let scope = scopeOf(this.inner)
    while (scope && !scope.hooks) scope = scopeOf(this.inner, scope)
    // The transaction may have been opened on the runner itself.
    return (scope?.hooks as Hooks | undefined) ?? (this.unscoped ??= new Hooks(undefined))
  }

  private parentOfNew(): Hooks | undefined {
    this.commitFailed = false
    if (!this.isActive()) return undefined
    if (!this.runner.nestedTransactionsSupported?.()) throw nestedTransaction()
    return this.hooks('transaction')
  }

  private assertLowLevel(method: string): void {
    const why = this.settings.scopedTransactions
      ? "would capture every caller's queries, since strict or scopedTransactions is set"
      : scopeOf(this.inner)?.hooks
        ? 'cannot be called inside a savepoint'
        : !this.runner.lowLevelTransactionManagementSupported() && 'is not supported by this query runner'
    if (!why) return
    throw new TsSqlProcessingError(
      { reason: 'LOW_LEVEL_TRANSACTION_NOT_SUPPORTED' },
      `${method}() ${why}. Use transaction(fn)`,
    )
  }

  private *withRetries(
    fn: () => unknown,
    opts: BeginTransactionOpts,
    parent: Hooks | undefined,
    context: Attempt['context'],
    retries: number,
    source: QueryExecutionSource,
  ): Steps<any> {
    const { runner } = this
    for (let count = 0; ; count++) {
      const attempt: Attempt = { hooks: new Hooks(parent), source, context }
      const body = (): Promise<unknown> => this.start(this.callBack(attempt, fn))
      try {
        return yield* this.attempt(attempt, () => runner.executeInTransaction(body, runner, opts))
      } catch (error) {
        if (count >= retries || !attempt.undone || !isWorthRetrying(runner, error)) throw error
      }
      yield backOff(runner, count)
    }
  }

  /** Runs `work` in the attempt's context, and then the hooks for its outcome outside that context. */
  private *attempt(attempt: Attempt, work: () => unknown): Steps<any> {
    const { hooks, source, context } = attempt
    const internal = context === 'internal'
    const scope: Scope | undefined =
      context === 'none' ? undefined : { runner: this.inner, internal, hooks, transaction: undefined, outer: undefined }
    let result, failure
    if (!scope) this.unscoped = hooks
    try {
      result = yield scope ? openScope(scope, work) : work()
    } catch (error) {
      const foreign = attempt.thrown && attempt.thrown.error === error && !this.runner.isSqlError?.(error)
      failure = { error: foreign ? error : executionError(this.runner, source, error) }
      if (failure.error instanceof TsSqlQueryExecutionError) failure.error.transactionSource ??= source
    }
    if (scope) closeScope(scope)
    else if (this.unscoped === hooks) this.unscoped = hooks.parent
    // A wrapper may throw after the commit went through.
    if (!failure || attempt.transaction?.state === 'committed') yield* hooks.afterCommit(source)
    else if (transactionErrorType(this.runner, failure.error) !== 'outcome unknown') {
      yield* hooks.afterRollback(source, failure.error)
      attempt.undone = true
    }
    if (failure) throw failure.error
    return result
  }

  private *callBack(attempt: Attempt, fn: () => unknown): Steps<unknown> {
    attempt.transaction = this.current()
    try {
      // A subclass may have replaced the begin that binds the transaction to its scope.
      if (this.settings.scopedTransactions && !attempt.transaction) throw cannotScope()
      let result = fn()
      result = Array.isArray(result) && result.some(isThenable) ? yield* awaitEach(result) : yield result
      yield* attempt.hooks.beforeCommit(attempt.source)
      return result
    } catch (error) {
      attempt.thrown = { error }
      throw error
    }
  }

  private *inSavepoint(attempt: Attempt, fn: () => unknown): Steps<unknown> {
    const { runner, inner } = this
    const parent = attempt.hooks.parent!
    const outer = this.current()
    const name = nextSavepointName(outer)
    let begun = false
    parent.hasSavepoint = true
    try {
      yield sendSavepoint(runner, 'savepoint', name)
      begun = true
      const result = yield* this.callBack(attempt, fn)
      yield sendSavepoint(runner, 'releaseSavepoint', name)
      return result
    } catch (error) {
      // A wrapper may throw on either side of a step, so the runner's own record decides what is left to undo.
      const isOpen = (): boolean => this.current() !== outer && this.current()?.state === 'open'
      try {
        if (outer ? isOpen() : begun) yield sendSavepoint(runner, 'rollbackToSavepoint', name)
      } catch (rollbackError) {
        if (error instanceof TsSqlQueryExecutionError) error.attachRollbackError(rollbackError)
      }
      if (outer && isOpen()) yield* quietly(() => sendSavepoint(inner, 'rollbackToSavepoint', name))
      throw error
    } finally {
      parent.hasSavepoint = false
    }
  }

  private *beginByHand(hooks: Hooks, opts: BeginTransactionOpts, source: QueryExecutionSource): Steps<void> {
    this.unscoped = hooks
    try {
      yield this.runner.executeBeginTransaction(opts)
    } catch (error) {
      this.unscoped = hooks.parent
      throw executionError(this.runner, source, error)
    }
  }

  private *endByHand(hooks: Hooks, keep: boolean, source: QueryExecutionSource): Steps<void> {
    const { runner } = this
    const transaction = this.current()
    if (keep) yield* hooks.beforeCommit(source)
    let failure
    try {
      yield keep ? runner.executeCommit([]) : runner.executeRollback([])
    } catch (error) {
      failure = executionError(runner, source, error)
      // What is still open is the program's to roll back.
      if (transaction ? transaction.state === 'open' : this.isActive()) throw failure
      this.commitFailed = keep
    }
    if (this.unscoped === hooks) this.unscoped = hooks.parent
    if (keep && (!failure || transaction?.state === 'committed')) yield* hooks.afterCommit(source)
    else if (transaction?.state !== 'unknown') yield* hooks.afterRollback(source, failure)
    if (failure) throw failure
  }
}

function optsOf(isolation: TransactionIsolationLevel | undefined): BeginTransactionOpts {
  if (isolation == null || Array.isArray(isolation)) return [...(isolation ?? [])] as BeginTransactionOpts
  throw invalidArgument(
    'A transaction',
    "takes its isolation from the connection's isolationLevel(), and options third",
  )
}

function cannotScope(): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'INVALID_CONFIGURATION', name: 'scopedTransactions', value: true },
    'scopedTransactions, which strict sets, needs AsyncLocalStorage and a query runner built on those of sqloom. ' +
      'Set it to false, and make a connection for each request',
  )
}

/** Like `Promise.all`, but none is still running when the first failure is thrown, and no native promise is made. */
function* awaitEach(promises: unknown[]): Steps<unknown[]> {
  for (const pending of promises.map((promise) => drive(quietly(() => promise)))) yield pending
  const results: unknown[] = []
  for (const promise of promises) results.push(yield promise)
  return results
}
