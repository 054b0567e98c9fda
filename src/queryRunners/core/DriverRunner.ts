import { TsSqlError, type TsSqlErrorReason, TsSqlProcessingError } from '../../errors/TsSqlError'
import { executionOf } from '../metadata'
import type { PromiseProvider } from '../PromiseProvider'
import type { DatabaseType, SavepointStep } from '../QueryRunner'
import type { Adapter } from './Adapter'
import { after, drive, isSynchronous, type Steps } from './awaitable'
import { DIRECT, promised, STREAM } from './BaseRunner'
import { LONGEST_TIMER } from './Deadline'
import { BEGIN, END, InnermostRunner, STATE } from './InnermostRunner'
import type { Lease } from './Lease'
import { shapeResult } from './rows'
import { DEFAULT_PATIENCE, driverStatement, Sessions } from './Sessions'
import { RUN, type StatementKind } from './statementKinds'
import { streamRows } from './streams'
import { notInTransaction, type Transaction } from './Transaction'
import { begin, end } from './transactionSteps'

/** The options that every driver's runner takes. */
export interface RunnerConfig {
  /** Lets a transaction be opened inside another, as a savepoint. */
  allowNestedTransactions?: boolean | undefined
  /** How many milliseconds a query waits for another caller's transaction on a single connection. 5,000 by default. */
  transactionWaitTimeout?: number | undefined
}

const SESSIONS = Symbol()

/** Makes a query runner of a driver's adapter. */
export abstract class DriverRunner extends InnermostRunner {
  /** @internal */
  readonly [SESSIONS]: Sessions

  constructor(
    adapter: Adapter,
    config?: RunnerConfig & { database?: DatabaseType | undefined; promise?: PromiseProvider | undefined },
  ) {
    const { database, promise, allowNestedTransactions, transactionWaitTimeout: wait = DEFAULT_PATIENCE } = config ?? {}
    super(database ?? adapter.databases[0], promise, allowNestedTransactions)
    if (database) checkDatabase(adapter, database)
    if (typeof wait !== 'number' || !(wait >= 0)) {
      throw new TsSqlProcessingError(
        { reason: 'INVALID_CONFIGURATION', name: 'transactionWaitTimeout', value: wait },
        'transactionWaitTimeout must be a number of milliseconds, or Infinity',
      )
    }
    const patience = promise && isSynchronous(promise.resolve()) ? undefined : wait > LONGEST_TIMER ? Infinity : wait
    this[SESSIONS] = new Sessions(adapter, this, this[STATE], patience)
  }

  /** @internal */
  override [RUN](kind: StatementKind, query: string, params: unknown[]): Promise<any> {
    const sessions = this[SESSIONS]
    return promised(this, () => {
      if (kind.type === 'executeConnectionConfiguration' && sessions.adapter.pooled && !sessions.current()) {
        throw notInTransaction('configuring one connection of a pool')
      }
      const statement = driverStatement(kind, query, params, executionOf(query, params))
      return after(sessions.run(statement), (result) => shapeResult(kind.shape, result, statement, false))
    })
  }

  /** @internal */
  override [DIRECT](kind: StatementKind): Sessions | undefined {
    return kind.type === 'executeConnectionConfiguration' ? undefined : this[SESSIONS]
  }

  /** @internal */
  override [STREAM](kind: StatementKind, query: string, params: unknown[], batchSize: number): AsyncIterable<any[]> {
    const statement = driverStatement(kind, query, params, executionOf(query, params))
    return streamRows(this[SESSIONS], statement, batchSize, kind.shape, false)
  }

  /** @internal */
  override [BEGIN](transaction: Transaction): Steps<void> {
    return begin(this[SESSIONS], this.database, transaction)
  }

  /** @internal */
  override [END](transaction: Transaction, step: 'commit' | 'rollback' | SavepointStep): Steps<void> {
    return end(this[SESSIONS], this.database, transaction, step === 'commit' || step === 'releaseSavepoint')
  }

  override useDatabase(database: DatabaseType): void {
    checkDatabase(this[SESSIONS].adapter, database)
    super.useDatabase(database)
  }

  getNativeRunner(): unknown {
    return this[SESSIONS].adapter.native
  }

  getCurrentNativeTransaction(): unknown {
    const lease = this[SESSIONS].current()?.root.lease
    if (!lease) return undefined
    const [connection, transaction] = unwrap(lease)
    return transaction ?? (lease.adapter.pooled ? connection : undefined)
  }

  execute<RESULT>(fn: (connection: unknown, transaction?: unknown) => Promise<RESULT>): Promise<RESULT> {
    return promised(this, () => drive(lend(this[SESSIONS], fn)))
  }

  override getErrorReason(error: unknown): TsSqlErrorReason {
    return (!(error instanceof TsSqlError) && this[SESSIONS].adapter.errorReason(error)) || super.getErrorReason(error)
  }

  override isSqlError(error: unknown): boolean {
    return !(error instanceof TsSqlError) && !!this[SESSIONS].adapter.errorReason(error)
  }
}

function checkDatabase({ databases }: Adapter, database: DatabaseType): void {
  if (databases.includes(database)) return
  throw new TsSqlProcessingError(
    { reason: 'UNSUPPORTED_DATABASE', database },
    `this query runner serves ${databases.join(' and ')}, not ${database}`,
  )
}

function unwrap({ adapter, session }: Lease): [unknown, unknown?] {
  return adapter.unwrap?.(session) ?? [session]
}

function* lend<T>(sessions: Sessions, fn: (connection: unknown, transaction?: unknown) => Promise<T>): Steps<T> {
  const { lease, lock, transaction } = yield* sessions.enter(false)
  // `fn` may well run queries through the runner, which would wait for this lock.
  lock?.give()
  try {
    return yield fn(...unwrap(lease))
  } catch (error) {
    lease.diagnose(error)
    if (transaction) transaction.root.failure ??= error
    throw error
  } finally {
    if (!transaction) yield lease.release()
  }
}
