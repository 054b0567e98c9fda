import type { QueryRunner, QueryType } from '../QueryRunner'
import { InterceptorQueryRunner } from './InterceptorQueryRunner'

export type { QueryType }

/** When a statement was sent, in nanoseconds of a monotonic clock. */
export interface QueryStart {
  startedAt: bigint
}

/** When a statement was sent and when it ended, in nanoseconds of a monotonic clock. */
export interface QueryTimes extends QueryStart {
  endedAt: bigint
}

/** The callbacks of a `LoggingQueryRunner`. */
export interface QueryLogger {
  /** Called before a statement is sent. */
  onQuery?(queryType: QueryType, query: string, params: any[], times: QueryStart): void
  /** Called after a success. A stream's rows are not kept, so its result is an empty array. */
  onQueryResult?(queryType: QueryType, query: string, params: any[], result: any, times: QueryTimes): void
  /** Called after a failure. */
  onQueryError?(queryType: QueryType, query: string, params: any[], error: any, times: QueryTimes): void
}

/** Reports every statement, stream and step of a transaction to a logger. */
export class LoggingQueryRunner<RUNNER extends QueryRunner = QueryRunner> extends InterceptorQueryRunner<
  QueryStart,
  RUNNER
> {
  /** The callbacks. */
  readonly logger: QueryLogger

  constructor(logger: QueryLogger, queryRunner: RUNNER) {
    super(queryRunner)
    this.logger = logger
  }

  onQuery(queryType: QueryType, query: string, params: any[]): QueryStart {
    const start = { startedAt: nanoseconds() }
    this.logger.onQuery?.(queryType, query, params, start)
    return start
  }

  onQueryResult(queryType: QueryType, query: string, params: any[], result: any, { startedAt }: QueryStart): void {
    this.logger.onQueryResult?.(queryType, query, params, result, { startedAt, endedAt: nanoseconds() })
  }

  onQueryError(queryType: QueryType, query: string, params: any[], error: any, { startedAt }: QueryStart): void {
    this.logger.onQueryError?.(queryType, query, params, error, { startedAt, endedAt: nanoseconds() })
  }
}

function nanoseconds(): bigint {
  return globalThis.process?.hrtime?.bigint?.() ?? BigInt(Math.round(performance.now() * 1e6))
}
