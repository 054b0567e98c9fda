import { DIRECT, promised, STREAM } from '../core/BaseRunner'
import { RUN, type StatementKind } from '../core/statementKinds'
import { savepointSql } from '../core/transactionSql'
import type { BeginTransactionOpts, CommitOpts, QueryRunner, QueryType } from '../QueryRunner'
import type { RollbackOpts, SavepointStep } from '../QueryRunner'
import { ChainedQueryRunner } from './ChainedQueryRunner'

export type { QueryType }

/** Calls three methods of a subclass around every statement, stream and step of a transaction. */
export abstract class InterceptorQueryRunner<
  PAYLOAD,
  RUNNER extends QueryRunner = QueryRunner,
> extends ChainedQueryRunner<RUNNER> {
  /** Called first. What it returns is given to the other two, and if it throws, the statement is not sent. */
  abstract onQuery(queryType: QueryType, query: string, params: any[]): PAYLOAD
  /** Called after a success. A stream's rows are not kept, so its result is an empty array. */
  abstract onQueryResult(queryType: QueryType, query: string, params: any[], result: any, payload: PAYLOAD): void
  /** Called after a failure, with the wrapped runner's error. */
  abstract onQueryError(queryType: QueryType, query: string, params: any[], error: any, payload: PAYLOAD): void

  /** @internal */
  override [DIRECT](): undefined {
    return undefined
  }

  /** @internal */
  override [RUN](kind: StatementKind, query: string, params: unknown[]): Promise<any> {
    return intercept(this, kind.type, query, params, () => super[RUN](kind, query, params))
  }

  /** @internal */
  override async *[STREAM](kind: StatementKind, query: string, params: unknown[], size: number): AsyncIterable<any[]> {
    const payload = this.onQuery(kind.type, query, params)
    let failed = false
    try {
      yield* super[STREAM](kind, query, params, size)
    } catch (error) {
      failed = true
      this.onQueryError(kind.type, query, params, error, payload)
      throw error
    } finally {
      if (!failed) this.onQueryResult(kind.type, query, params, [], payload)
    }
  }

  override executeBeginTransaction(opts?: BeginTransactionOpts): Promise<void> {
    return intercept(this, 'beginTransaction', '', opts ?? [], () => super.executeBeginTransaction(opts))
  }

  override executeCommit(opts?: CommitOpts): Promise<void> {
    return intercept(this, 'commit', '', [], () => super.executeCommit(opts))
  }

  override executeRollback(opts?: RollbackOpts): Promise<void> {
    return intercept(this, 'rollback', '', [], () => super.executeRollback(opts))
  }

  override executeSavepoint(step: SavepointStep, name: string): Promise<void> {
    return intercept(this, step, savepointSql(this.database, step, name), [], () => super.executeSavepoint(step, name))
  }

  override executeInTransaction<T>(
    fn: () => Promise<T>,
    outermostRunner: QueryRunner,
    opts?: BeginTransactionOpts,
  ): Promise<T> {
    if (this.lowLevelTransactionManagementSupported()) return super.executeInTransaction(fn, outermostRunner, opts)
    // Such a runner begins and ends the transaction out of our sight, so the steps are reported around it.
    const report = (type: QueryType): Promise<unknown> =>
      intercept(this, type, '', [], () => this.createResolvedPromise(undefined))
    return report('beginTransaction')
      .then(() => super.executeInTransaction(fn, outermostRunner, opts))
      .then(
        (result) => report('commit').then(() => result),
        (error) => report('rollback').then(() => this.createRejectedPromise(error)),
      )
  }
}

function intercept<T>(
  runner: InterceptorQueryRunner<unknown>,
  type: QueryType,
  query: string,
  params: unknown[],
  run: () => Promise<T>,
): Promise<T> {
  return promised(runner, () => {
    const payload = runner.onQuery(type, query, params)
    return promised(runner, run).then(
      (result) => {
        runner.onQueryResult(type, query, params, result, payload)
        return result
      },
      (error) => {
        runner.onQueryError(type, query, params, error, payload)
        throw error
      },
    )
  })
}
