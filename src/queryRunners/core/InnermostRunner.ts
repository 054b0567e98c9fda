import {
  TsSqlError,
  type TsSqlErrorReason,
  TsSqlProcessingError,
  TsSqlQueryExecutionError,
} from '../../errors/TsSqlError'
import type { PromiseProvider } from '../PromiseProvider'
import type { BeginTransactionOpts, CommitOpts, DatabaseType, QueryRunner } from '../QueryRunner'
import type { RollbackOpts, SavepointStep } from '../QueryRunner'
import { drive, quietly, type Steps } from './awaitable'
import { BaseRunner, innermost, promised } from './BaseRunner'
import { scopeOf, type Slot } from './scope'
import { nestedTransaction, notInTransaction, Transaction, transactionOf } from './Transaction'
import { checkIsolation } from './transactionSql'

/** The runner's settings and its unscoped transaction. */
export const STATE = Symbol()
/** The two things that differ between a real transaction and a fake one. */
export const BEGIN = Symbol()
export const END = Symbol()

export interface RunnerState extends Slot {
  readonly promise: PromiseProvider
  readonly nests: boolean
}

let savepointCount = 0

/** A name that no other open savepoint has. */
export function nextSavepointName(parent: Transaction | undefined): string {
  let depth = 0
  for (let outer = parent; outer; outer = outer.parent) depth++
  // The same few names keep the drivers' statement caches small. A program's own runner does not tell its depth.
  return `sqloom_${depth || ++savepointCount}`
}

/** What the runners that wrap no other have in common: placeholders, promises and the order of a transaction's steps. */
export abstract class InnermostRunner extends BaseRunner implements QueryRunner {
  /** The dialect that this runner speaks. */
  readonly database: DatabaseType
  /** @internal */
  readonly [STATE]: RunnerState

  constructor(database: DatabaseType, promise: PromiseProvider = Promise, nests = false) {
    super()
    this.database = database
    this[STATE] = { promise, nests, transaction: undefined }
  }

  abstract getNativeRunner(): unknown
  abstract getCurrentNativeTransaction(): unknown
  abstract execute<RESULT>(fn: (connection: unknown, transaction?: unknown) => Promise<RESULT>): Promise<RESULT>

  /** @internal */
  *[BEGIN](_transaction: Transaction, _step: 'beginTransaction' | 'savepoint'): Steps<void> {}

  /** @internal */
  *[END](_transaction: Transaction, _step: 'commit' | 'rollback' | SavepointStep): Steps<void> {}

  useDatabase(database: DatabaseType): void {
    ;(this as { database: DatabaseType }).database = database
  }

  executeBeginTransaction(opts: BeginTransactionOpts = []): Promise<void> {
    return promised(this, () => {
      const parent = transactionOf(this, this[STATE])
      parent?.assertUsable()
      if (parent && !this.nestedTransactionsSupported()) throw nestedTransaction()
      checkIsolation(this.database, opts)
      return drive(this[BEGIN](open(this, parent, opts, nextSavepointName(parent)), 'beginTransaction'))
    })
  }

  executeCommit(_opts?: CommitOpts): Promise<void> {
    return promised(this, () => drive(this[END](current(this, 'commit'), 'commit')))
  }

  executeRollback(_opts?: RollbackOpts): Promise<void> {
    return promised(this, () => drive(this[END](current(this, 'rollback'), 'rollback')))
  }

  executeSavepoint(step: SavepointStep, name: string): Promise<void> {
    return promised(this, () => {
      const transaction = current(this, 'a savepoint')
      if (step === 'savepoint') return drive(this[BEGIN](open(this, transaction, [], name), step))
      if (transaction.parent && transaction.name === name) return drive(this[END](transaction, step))
      throw new TsSqlProcessingError({ reason: 'FORBIDDEN_CONCURRENT_USAGE' }, 'only the innermost savepoint can end')
    })
  }

  executeInTransaction<T>(fn: () => Promise<T>, outermostRunner: QueryRunner, opts?: BeginTransactionOpts): Promise<T> {
    return promised(this, () => drive(inTransaction(this, fn, outermostRunner, [...(opts ?? [])])))
  }

  isTransactionActive(): boolean {
    return transactionOf(this, this[STATE])?.state === 'open'
  }

  addParam(params: any[], value: any): string {
    const index = params.push(value) - 1
    const { database } = this
    if (database === 'postgreSql') return `$${index + 1}`
    if (database === 'noopDB') return `$${index}`
    return database === 'oracle' ? `:${index}` : database === 'sqlServer' ? `@${index}` : '?'
  }

  addOutParam(_params: any[], _name: string): string {
    throw new TsSqlProcessingError({ reason: 'OUT_PARAMS_NOT_SUPPORTED' }, 'this query runner has no out binds')
  }

  createResolvedPromise<RESULT>(result: RESULT): Promise<RESULT> {
    return this[STATE].promise.resolve(result) as Promise<RESULT>
  }

  createRejectedPromise<RESULT = any>(error: unknown): Promise<RESULT> {
    return this[STATE].promise.reject(error) as Promise<RESULT>
  }

  executeCombined<R1, R2>(fn1: () => Promise<R1>, fn2: () => Promise<R2>): Promise<[R1, R2]> {
    return fn1().then((first) => fn2().then((second): [R1, R2] => [first, second]))
  }

  isMocked(): boolean {
    return false
  }

  lowLevelTransactionManagementSupported(): boolean {
    return true
  }

  nestedTransactionsSupported(): boolean {
    return this[STATE].nests
  }

  getErrorReason(error: unknown): TsSqlErrorReason {
    return error instanceof TsSqlError ? error.errorReason : { reason: 'UNKNOWN' }
  }

  isSqlError(_error: unknown): boolean {
    return false
  }
}

/** The transaction that a statement sent now through these wrappers belongs to, if the runner inside is ours. */
export function transactionBehind(runner: QueryRunner): Transaction | undefined {
  const inner = innermost(runner)
  return inner instanceof InnermostRunner ? transactionOf(inner, inner[STATE]) : undefined
}

function open(
  runner: InnermostRunner,
  parent: Transaction | undefined,
  opts: BeginTransactionOpts,
  name: string,
): Transaction {
  return new Transaction(scopeOf(runner) ?? runner[STATE], parent, opts, name)
}

function current(runner: InnermostRunner, what: string): Transaction {
  const transaction = transactionOf(runner, runner[STATE])
  if (transaction?.state !== 'open') throw notInTransaction(what)
  return transaction
}

function* inTransaction<T>(
  runner: InnermostRunner,
  fn: () => Promise<T>,
  outermost: QueryRunner,
  opts: BeginTransactionOpts,
): Steps<T> {
  let transaction: Transaction | undefined
  let mustRollBack = false
  try {
    try {
      yield outermost.executeBeginTransaction(opts)
      mustRollBack = true
    } finally {
      // A wrapper may throw after the transaction has begun. Its options tell it from another caller's.
      const latest = transactionOf(runner, runner[STATE])
      if (mustRollBack || latest?.opts === opts) transaction = latest
    }
    const result = yield fn()
    mustRollBack = false
    // Inner transactions that were left open would take this commit for their own.
    if (transaction && transactionOf(runner, runner[STATE]) !== transaction) throw unbalanced()
    yield outermost.executeCommit([])
    return result
  } catch (error) {
    try {
      if (transaction ? transaction.state === 'open' : mustRollBack) yield outermost.executeRollback([])
    } catch (rollbackError) {
      if (error instanceof TsSqlQueryExecutionError) error.attachRollbackError(rollbackError)
    }
    // No wrapper's failure, and no inner transaction, may keep the session.
    while (transaction?.state === 'open' && (yield* quietly(() => runner.executeRollback([]))));
    throw error
  }
}

function unbalanced(): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'TRANSACTION_ERROR', transactionErrorType: 'invalid state' },
    "a transaction's callback must not end it, nor leave an inner transaction open",
  )
}
