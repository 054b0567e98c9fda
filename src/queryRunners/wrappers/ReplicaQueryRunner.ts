import { invalidArgument } from '../../errors/refusals'
import type { TsSqlErrorReason } from '../../errors/TsSqlError'
import { DIRECT, directSessions, STREAM, streamThrough } from '../core/BaseRunner'
import { transactionBehind } from '../core/InnermostRunner'
import type { Sessions } from '../core/Sessions'
import { RUN, type StatementKind } from '../core/statementKinds'
import type { Execution } from '../execution'
import { executionOf } from '../metadata'
import type { DatabaseType, QueryRunner } from '../QueryRunner'
import { ChainedQueryRunner } from './ChainedQueryRunner'

/**
 * Sends selects to the replicas in turn. Writes, locks, transactions, `withOptions({ primary: true })` and anything
 * not known to only read go to the primary, which is this wrapper's `queryRunner`.
 */
export class ReplicaQueryRunner<RUNNER extends QueryRunner = QueryRunner> extends ChainedQueryRunner<RUNNER> {
  /** The runners that selects go to. With none, the primary takes them. */
  readonly replicas: readonly QueryRunner[]
  #turn: number

  constructor(primary: RUNNER, replicas: readonly QueryRunner[]) {
    super(primary)
    if (!Array.isArray(replicas) || replicas.some((replica) => typeof replica?.useDatabase !== 'function')) {
      throw invalidArgument('ReplicaQueryRunner', 'needs an array of query runners as its replicas')
    }
    this.replicas = [...replicas]
    // Programs that make a runner for each request would otherwise all start at the first replica.
    this.#turn = Math.floor(Math.random() * replicas.length)
  }

  /** @internal */
  override [DIRECT](kind: StatementKind, execution: Execution): Sessions | undefined {
    const turn = this.#turn
    const sessions = directSessions(this.#choose(execution), kind, execution)
    // The statement will come again, through a public method.
    if (!sessions) this.#turn = turn
    return sessions
  }

  /** @internal */
  override [RUN](kind: StatementKind, query: string, params: unknown[]): Promise<any> {
    return this.#choose(executionOf(query, params))[kind.method](query, params)
  }

  /** @internal */
  override [STREAM](kind: StatementKind, query: string, params: unknown[], batchSize: number): AsyncIterable<any[]> {
    return streamThrough(this.#choose(executionOf(query, params)), kind, query, params, batchSize)
  }

  override useDatabase(database: DatabaseType): void {
    super.useDatabase(database)
    for (const replica of this.replicas) replica.useDatabase(database)
  }

  override getErrorReason(error: unknown): TsSqlErrorReason {
    const replica = super.isSqlError(error) ? undefined : this.replicas.find((runner) => runner.isSqlError?.(error))
    return replica?.getErrorReason?.(error) ?? super.getErrorReason(error)
  }

  override isSqlError(error: unknown): boolean {
    return super.isSqlError(error) || this.replicas.some((replica) => replica.isSqlError?.(error))
  }

  #choose(execution: Execution | undefined): QueryRunner {
    const { queryRunner: primary, replicas } = this
    if (!replicas.length || !execution?.readOnly || execution.options?.primary) return primary
    // The primary also has to refuse the stragglers of a transaction that was rolled back.
    if (primary.isTransactionActive() || transactionBehind(primary)) return primary
    this.#turn = (this.#turn + 1) % replicas.length
    return replicas[this.#turn]
  }
}
