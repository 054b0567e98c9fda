import { ConfiguredConnection, configurationOf } from './ConfiguredConnection'
import type { TransactionIsolationLevel, TransactionOptions } from './transactions/isolation'
import { Transactions } from './transactions/Transactions'

const TRANSACTIONS: unique symbol = Symbol('transactions')

/** The part of a connection that runs transactions. */
export abstract class TransactionalConnection<DB> extends ConfiguredConnection<DB> {
  [TRANSACTIONS]: Transactions | undefined = undefined

  /** @deprecated Await `Promise.all` inside the function. */
  transaction<PROMISES extends readonly [PromiseLike<unknown>, ...PromiseLike<unknown>[]] | PromiseLike<unknown>[]>(
    work: () => PROMISES,
    isolation?: TransactionIsolationLevel,
    options?: TransactionOptions,
  ): Promise<{ -readonly [I in keyof PROMISES]: Awaited<PROMISES[I]> }>
  /**
   * Runs a function in a transaction: it commits when the function succeeds, and rolls back when it fails.
   * With `retries`, the function runs again after a deadlock or a serialization failure.
   */
  transaction<RESULT>(
    work: () => RESULT | PromiseLike<NoInfer<RESULT>>,
    isolation?: TransactionIsolationLevel,
    options?: TransactionOptions,
  ): Promise<Awaited<RESULT>>
  transaction(
    work: () => unknown,
    isolation?: TransactionIsolationLevel,
    options?: TransactionOptions,
  ): Promise<unknown> {
    return transactionsOf(this).transaction(work, isolation, options)
  }

  /** Inside a transaction, runs a function whose failure undoes only its own work, and drops the hooks that it added. */
  savepoint<RESULT>(work: () => RESULT): Promise<Awaited<RESULT>> {
    return transactionsOf(this).savepoint(work) as Promise<Awaited<RESULT>>
  }

  /** Begins a transaction by hand. With `scopedTransactions` it throws: use `transaction`. */
  beginTransaction(isolation?: TransactionIsolationLevel): Promise<void> {
    return transactionsOf(this).begin(isolation)
  }

  /** Commits the transaction that `beginTransaction` began. */
  commit(): Promise<void> {
    return transactionsOf(this).commit()
  }

  /** Rolls back the transaction that `beginTransaction` began. */
  rollback(): Promise<void> {
    return transactionsOf(this).rollback()
  }

  /** Whether a query made here and now would be in a transaction. */
  isTransactionActive(): boolean {
    return transactionsOf(this).isActive()
  }

  /** Runs a function just before the current transaction commits. If it fails, the transaction rolls back. */
  executeBeforeNextCommit(hook: () => void | Promise<void>): void {
    transactionsOf(this).beforeNextCommit(hook)
  }

  /** Runs a function once the current transaction has committed. */
  executeAfterNextCommit(hook: () => void | Promise<void>): void {
    transactionsOf(this).afterNextCommit(hook)
  }

  /** Runs a function once the current transaction has rolled back. */
  executeAfterNextRollback(hook: () => void | Promise<void>): void {
    transactionsOf(this).afterNextRollback(hook)
  }

  /** A map for the program's own use, which lasts as long as the current transaction. */
  getTransactionMetadata(): Map<unknown, unknown> {
    return transactionsOf(this).metadata()
  }
}

/** A connection's transactions. Most connections never need them, so they are made on first use. */
export function transactionsOf<DB>(connection: TransactionalConnection<DB>): Transactions {
  return (connection[TRANSACTIONS] ??= new Transactions(connection.queryRunner, configurationOf(connection)))
}
