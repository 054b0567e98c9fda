import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { DatabaseType, SavepointStep } from '../QueryRunner'
import type { DriverResult } from './Adapter'
import { type Awaitable, drive, quietly, type Steps } from './awaitable'
import type { Lease } from './Lease'
import { Lock } from './Lock'
import { driverStatement, type Sessions } from './Sessions'
import { KINDS } from './statementKinds'
import { rolledBack, type Transaction } from './Transaction'
import { beginSql, savepointSql } from './transactionSql'

// A transaction holds the lock around it (the driver's, or its parent's) from begin to end, and has a lock of its own
// for its statements. That keeps other callers out of a transaction, and a savepoint's siblings out of the savepoint.

function runSql({ adapter, session }: Lease, sql: string): Awaitable<DriverResult> {
  const statement = driverStatement(KINDS.executeConnectionConfiguration, sql, [], undefined)
  statement.inTransaction = true
  return adapter.run(session, statement)
}

function* savepointStep(database: DatabaseType, transaction: Transaction, step: SavepointStep): Steps<void> {
  const lease = transaction.root.lease!
  const sql = savepointSql(database, step, transaction.name)
  if (sql) yield* lease.call(() => runSql(lease, sql), transaction)
}

function sendRollback(lease: Lease): Awaitable<unknown> {
  return lease.adapter.rollback ? lease.adapter.rollback(lease.session) : runSql(lease, 'rollback')
}

/** Opens a transaction, or a savepoint if it has a parent. Statements sent meanwhile queue behind it. */
export function* begin(sessions: Sessions, database: DatabaseType, transaction: Transaction): Steps<void> {
  const { parent, opts } = transaction
  const lock = (transaction.lock = new Lock())
  lock.holder = sessions
  let entered = false
  try {
    if (parent) {
      yield* sessions.take(parent.lock, transaction, false)
      entered = true
      parent.assertUsable()
      yield* savepointStep(database, transaction, 'savepoint')
    } else {
      const lease = (transaction.lease = yield* sessions.acquire(transaction, false))
      entered = true
      if (lease.adapter.begin) yield* lease.call(() => lease.adapter.begin!(lease.session, opts))
      else for (const sql of beginSql(database, opts)) yield* lease.call(() => runSql(lease, sql))
    }
  } catch (error) {
    transaction.state = 'rolled back'
    transaction.leaveSlot()
    // No rollback on a single connection: the transaction that made begin fail would be someone else's.
    if (transaction.lease && sessions.adapter.pooled) transaction.lease.broken = true
    if (entered) yield* vacate(sessions, transaction)
    throw error
  } finally {
    lock.give()
  }
}

/** Commits or rolls back, after the statements that were sent before. Whatever happens, the transaction is over. */
export function* end(sessions: Sessions, database: DatabaseType, transaction: Transaction, keep: boolean): Steps<void> {
  const { lock } = transaction
  const pending = lock.take(sessions, sessions.patience === undefined ? undefined : Infinity)
  transaction.leaveSlot()
  yield pending
  try {
    if (transaction.state !== 'open') return keep ? transaction.assertUsable() : undefined
    transaction.state = 'rolled back'
    try {
      for (const stream of lock.streams) yield* stream.cutOff()
      if (transaction.parent) yield* endSavepoint(database, transaction, keep)
      else yield* keep ? commit(database, transaction) : rollback(transaction)
    } finally {
      yield* vacate(sessions, transaction)
    }
  } finally {
    lock.give()
  }
}

function* vacate(sessions: Sessions, transaction: Transaction): Steps<void> {
  yield transaction.lease?.release()
  transaction.lease = transaction.failure = undefined
  ;(transaction.parent ?? sessions).lock?.give()
}

function* rollback({ lease, aborted }: Transaction): Steps<void> {
  // The server rolls back the transaction of a session that is gone.
  if (lease!.broken || lease!.adapter.lostBy?.(lease!.session)) return
  try {
    yield sendRollback(lease!)
  } catch (error) {
    lease!.diagnose(error)
    const gone = lease!.broken
    // Some drivers refuse to roll back what the server has already ended. Their session is still sound.
    if (!aborted || lease!.adapter.pooled) lease!.broken = true
    if (!aborted && !gone) throw error
  }
}

function* commit(database: DatabaseType, transaction: Transaction): Steps<void> {
  const lease = transaction.lease!
  const { adapter, session } = lease
  const { failure } = transaction
  let sent = false
  try {
    if (transaction.aborted) throw rolledBack('the database ended the transaction after an error', failure)
    const lost = adapter.lostBy?.(session)
    if (lost) throw lost
    // PostgreSQL answers the commit of a failed transaction with a rollback, and not every driver tells.
    if (failure && database === 'postgreSql') yield* lease.call(() => runSql(lease, 'select 1'), transaction)
    sent = true
    const result = yield adapter.commit ? adapter.commit(session) : runSql(lease, 'commit')
    if (result?.command === 'ROLLBACK') throw rolledBack('an earlier statement of the transaction failed', failure)
    transaction.state = 'committed'
  } catch (error) {
    const reason = lease.diagnose(error)
    const gaveUp = reason?.reason === 'SQL_TIMEOUT' && !/lock|busy/.test(reason.timeoutType ?? '')
    const unknown = sent && (lease.broken || !reason || gaveUp)
    // A refused commit may leave the transaction open, as SQLite's does.
    yield* quietly(() => drive(rollback(transaction)))
    if (!unknown) throw error
    transaction.state = 'unknown'
    throw new TsSqlProcessingError(
      { ...reason, reason: 'TRANSACTION_ERROR', transactionErrorType: 'outcome unknown' },
      'the database did not answer the commit, so its outcome is unknown. Check the data before you repeat the work',
      error,
    )
  }
}

function* endSavepoint(database: DatabaseType, savepoint: Transaction, keep: boolean): Steps<void> {
  const { root } = savepoint
  if (root.aborted) return keep ? root.assertUsable() : undefined
  if (!keep) return yield* undoSavepoint(database, savepoint)
  try {
    yield* savepointStep(database, savepoint, 'releaseSavepoint')
    savepoint.state = 'committed'
  } catch (error) {
    if (!root.aborted) yield* quietly(() => drive(undoSavepoint(database, savepoint)))
    throw error
  }
}

function* undoSavepoint(database: DatabaseType, savepoint: Transaction): Steps<void> {
  const { root } = savepoint
  try {
    yield* savepointStep(database, savepoint, 'rollbackToSavepoint')
    root.failure = undefined
    yield* savepointStep(database, savepoint, 'releaseSavepoint')
  } catch (error) {
    // Work that could not be undone must never be committed.
    root.aborted = true
    throw error
  }
}
