import { invalidArgument } from '../../errors/refusals'
import { TsSqlError, type TsSqlErrorReason } from '../../errors/TsSqlError'
import { BaseRunner, DIRECT, directSessions, rejected, STREAM, streamThrough, WRAPPED } from '../core/BaseRunner'
import type { Sessions } from '../core/Sessions'
import { RUN, type StatementKind } from '../core/statementKinds'
import { sendSavepoint } from '../core/transactionSql'
import type { Execution } from '../execution'
import type { BeginTransactionOpts, CommitOpts, DatabaseType, QueryRunner } from '../QueryRunner'
import type { RollbackOpts, SavepointStep } from '../QueryRunner'
import { PASSES_PARAMS_ON } from '../send'

/** Passes every call on to another runner. Extend it, and override the methods that should differ. */
export class ChainedQueryRunner<RUNNER extends QueryRunner = QueryRunner> extends BaseRunner implements QueryRunner {
  /** The wrapped runner. */
  readonly queryRunner: RUNNER

  constructor(queryRunner: RUNNER) {
    super()
    if (typeof queryRunner?.useDatabase !== 'function') {
      throw invalidArgument(new.target.name, 'needs a query runner to wrap')
    }
    this.queryRunner = queryRunner
  }

  /** @internal */
  override [RUN](kind: StatementKind, query: string, params: unknown[]): Promise<any> {
    return this.queryRunner[kind.method](query, params)
  }

  /** @internal */
  override [DIRECT](kind: StatementKind, execution: Execution): Sessions | undefined {
    return directSessions(this.queryRunner, kind, execution)
  }

  /** @internal */
  override [STREAM](kind: StatementKind, query: string, params: unknown[], batchSize: number): AsyncIterable<any[]> {
    return streamThrough(this.queryRunner, kind, query, params, batchSize)
  }

  /** @internal */
  override [WRAPPED](): QueryRunner {
    return this.queryRunner
  }

  get database(): DatabaseType {
    return this.queryRunner.database
  }

  useDatabase(database: DatabaseType): void {
    this.queryRunner.useDatabase(database)
  }

  getNativeRunner(): unknown {
    return this.queryRunner.getNativeRunner()
  }

  getCurrentNativeTransaction(): unknown {
    return this.queryRunner.getCurrentNativeTransaction()
  }

  execute<RESULT>(fn: (connection: unknown, transaction?: unknown) => Promise<RESULT>): Promise<RESULT> {
    return this.queryRunner.execute(fn)
  }

  executeBeginTransaction(opts?: BeginTransactionOpts): Promise<void> {
    return this.queryRunner.executeBeginTransaction(opts)
  }

  executeCommit(opts?: CommitOpts): Promise<void> {
    return this.queryRunner.executeCommit(opts)
  }

  executeRollback(opts?: RollbackOpts): Promise<void> {
    return this.queryRunner.executeRollback(opts)
  }

  executeSavepoint(step: SavepointStep, name: string): Promise<void> {
    return sendSavepoint(this.queryRunner, step, name)
  }

  executeInTransaction<T>(fn: () => Promise<T>, outermostRunner: QueryRunner, opts?: BeginTransactionOpts): Promise<T> {
    return this.queryRunner.executeInTransaction(fn, outermostRunner, opts)
  }

  isTransactionActive(): boolean {
    return this.queryRunner.isTransactionActive()
  }

  addParam(params: any[], value: any): string {
    return this.queryRunner.addParam(params, value)
  }

  addOutParam(params: any[], name: string): string {
    return this.queryRunner.addOutParam(params, name)
  }

  createResolvedPromise<RESULT>(result: RESULT): Promise<RESULT> {
    return this.queryRunner.createResolvedPromise(result)
  }

  createRejectedPromise<RESULT = any>(error: unknown): Promise<RESULT> {
    return rejected(this.queryRunner, error)
  }

  executeCombined<R1, R2>(fn1: () => Promise<R1>, fn2: () => Promise<R2>): Promise<[R1, R2]> {
    return this.queryRunner.executeCombined(fn1, fn2)
  }

  isMocked(): boolean {
    return this.queryRunner.isMocked()
  }

  lowLevelTransactionManagementSupported(): boolean {
    return this.queryRunner.lowLevelTransactionManagementSupported()
  }

  nestedTransactionsSupported(): boolean {
    return this.queryRunner.nestedTransactionsSupported?.() ?? false
  }

  getErrorReason(error: unknown): TsSqlErrorReason {
    if (error instanceof TsSqlError) return error.errorReason
    return this.queryRunner.getErrorReason?.(error) ?? { reason: 'UNKNOWN' }
  }

  isSqlError(error: unknown): boolean {
    return this.queryRunner.isSqlError?.(error) ?? false
  }
}

Object.assign(ChainedQueryRunner.prototype.addParam, { [PASSES_PARAMS_ON]: true })
