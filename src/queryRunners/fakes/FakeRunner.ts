import type { Steps } from '../core/awaitable'
import { promised } from '../core/BaseRunner'
import { Deadline } from '../core/Deadline'
import { BEGIN, END, InnermostRunner, STATE } from '../core/InnermostRunner'
import { RUN, type Shape, type StatementKind } from '../core/statementKinds'
import { type Transaction, transactionOf } from '../core/Transaction'
import { savepointSql } from '../core/transactionSql'
import { executionOf } from '../metadata'
import type { PromiseProvider } from '../PromiseProvider'
import type { DatabaseType, QueryType, SavepointStep } from '../QueryRunner'

/** The options of a runner that has no database. */
export interface FakeRunnerConfig {
  /** The dialect of its placeholders, until a connection sets its own. */
  database?: DatabaseType | undefined
  /** `SynchronousPromise`, for synchronous mode. */
  promise?: PromiseProvider | undefined
}

/** What a fake does in place of running a statement. */
export const ANSWER = Symbol()

/** The value of `BIND_OUT` in the oracledb driver. */
const BIND_OUT = 3003

/** A runner without a database. It keeps the rules of transactions, and never makes a caller wait. */
export abstract class FakeRunner extends InnermostRunner {
  constructor(config: DatabaseType | FakeRunnerConfig | undefined, nests: boolean | undefined) {
    const { database = 'noopDB', promise } = typeof config === 'string' ? { database: config } : (config ?? {})
    super(database, promise, nests)
  }

  /** @internal */
  [ANSWER](_type: QueryType, _query: string, _params: unknown[], shape: Shape): unknown {
    return shape === 'rows' || shape === 'values' ? [] : shape === 'count' ? 0 : undefined
  }

  /** @internal */
  override [RUN](kind: StatementKind, query: string, params: unknown[]): Promise<any> {
    return promised(this, () => {
      const deadline = Deadline.of(executionOf(query, params)?.options)
      deadline?.dispose()
      deadline?.check()
      transactionOf(this, this[STATE])?.assertUsable()
      return this[ANSWER](kind.type, query, params, kind.shape)
    })
  }

  /** @internal */
  override *[BEGIN](transaction: Transaction, step: 'beginTransaction' | 'savepoint'): Steps<void> {
    try {
      const query = step === 'savepoint' ? savepointSql(this.database, step, transaction.name) : 'begin transaction'
      yield this[ANSWER](step, query, transaction.opts, 'nothing')
    } catch (error) {
      close(transaction, false)
      throw error
    }
  }

  /** @internal */
  override *[END](transaction: Transaction, step: 'commit' | 'rollback' | SavepointStep): Steps<void> {
    const keep = step === 'commit' || step === 'releaseSavepoint'
    const query = step === 'commit' || step === 'rollback' ? step : savepointSql(this.database, step, transaction.name)
    // A commit that fails leaves the transaction open, so that a test sees the rollback that follows.
    if (!keep) close(transaction, false)
    yield this[ANSWER](step, query, [], 'nothing')
    if (keep) close(transaction, true)
  }

  getNativeRunner(): unknown {
    return null
  }

  getCurrentNativeTransaction(): unknown {
    return undefined
  }

  execute<RESULT>(fn: (connection: unknown, transaction?: unknown) => Promise<RESULT>): Promise<RESULT> {
    return promised(this, () => fn(null))
  }

  override addOutParam(params: any[], name: string): string {
    return `:${params.push(name ? { dir: BIND_OUT, as: name } : { dir: BIND_OUT }) - 1}`
  }
}

function close(transaction: Transaction, committed: boolean): void {
  transaction.state = committed ? 'committed' : 'rolled back'
  transaction.leaveSlot()
}
