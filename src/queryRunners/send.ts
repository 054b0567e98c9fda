import { QueryExecutionSource, TsSqlError, TsSqlQueryExecutionError } from '../errors/TsSqlError'
import { isThenable } from './core/awaitable'
import { type BaseRunner, directSessions, promised, rejected, streamThrough, WRAPPED } from './core/BaseRunner'
import { InnermostRunner } from './core/InnermostRunner'
import { shapeResult } from './core/rows'
import { driverStatement } from './core/Sessions'
import { KINDS } from './core/statementKinds'
import { streamRows } from './core/streams'
import type { Execution } from './execution'
import { attachExecution } from './metadata'
import type { QueryRunner } from './QueryRunner'

/** Takes the caller's stack. */
export function newSource(): QueryExecutionSource {
  return new QueryExecutionSource('Query executed at')
}

/** The rejection for a failure. Without a `source`, the caller must still be on the stack. */
export function executionError(
  runner: QueryRunner,
  source: QueryExecutionSource | undefined,
  error: unknown,
): TsSqlQueryExecutionError {
  if (error instanceof TsSqlQueryExecutionError) return error
  source ??= newSource()
  if (error instanceof TsSqlError) {
    const { errorReason, message, cause } = error
    return new TsSqlQueryExecutionError(source, errorReason, message.slice(errorReason.reason.length + 2), cause)
  }
  return new TsSqlQueryExecutionError(source, runner.getErrorReason?.(error) ?? { reason: 'UNKNOWN' }, error, error)
}

/**
 * Runs a statement, and resolves to what `finish` makes of its result. That is what the runner's method for
 * `execution.type` gives, except that rows are arrays when `positional`.
 */
export function send<T>(
  runner: QueryRunner,
  sql: string,
  params: unknown[],
  execution: Execution,
  finish: (result: any, positional: boolean) => T,
): Promise<T> {
  const kind = KINDS[execution.type]
  try {
    const sessions = directSessions(runner, kind, execution)
    if (!sessions) {
      execution.source ??= new QueryExecutionSource('Query executed at')
      const pending = runner[kind.method](sql, attachExecution(sql, params, execution))
      return finishLater(runner, execution, pending, (result) => finish(result, false))
    }
    const statement = driverStatement(kind, sql, params, execution)
    const positional = !!execution.columns
    const result = sessions.run(statement)
    if (!isThenable(result)) {
      return runner.createResolvedPromise(finish(shapeResult(kind.shape, result, statement, positional), positional))
    }
    execution.source ??= new QueryExecutionSource('Query executed at')
    return finishLater(runner, execution, result, (rows) =>
      finish(shapeResult(kind.shape, rows, statement, positional), positional),
    )
  } catch (error) {
    return rejected(runner, executionError(runner, execution.source, error))
  }
}

function finishLater<R, T>(
  runner: QueryRunner,
  { source }: Execution,
  pending: PromiseLike<R>,
  finish: (result: R) => T,
): Promise<T> {
  const fail = (error: unknown): never => {
    throw executionError(runner, source, error)
  }
  return pending.then((result) => {
    try {
      return finish(result)
    } catch (error) {
      return fail(error)
    }
  }, fail) as Promise<T>
}

/** Settles as `send` does, for a statement that need not run. */
export function settle<T>(runner: QueryRunner, finish: () => T): Promise<T> {
  return promised(runner, () => {
    try {
      return finish()
    } catch (error) {
      throw executionError(runner, undefined, error)
    }
  })
}

/** A select's rows, in batches. Nothing runs until the first is asked for. */
export function sendStream(
  runner: QueryRunner,
  sql: string,
  params: unknown[],
  execution: Execution,
  batchSize: number,
): AsyncIterable<{ rows: unknown[]; positional: boolean }> {
  const kind = KINDS[execution.type]
  const source = (execution.source ??= newSource())
  return (async function* () {
    try {
      const sessions = directSessions(runner, kind, execution)
      const positional = !!(sessions && execution.columns)
      const batches = sessions
        ? streamRows(sessions, driverStatement(kind, sql, params, execution), batchSize, kind.shape, positional)
        : streamThrough(runner, kind, sql, attachExecution(sql, params, execution), batchSize)
      for await (const rows of batches) yield { rows, positional }
    } catch (error) {
      throw executionError(runner, source, error)
    }
  })()
}

/** Marks the wrappers' `addParam`, which only passes the call on. */
export const PASSES_PARAMS_ON = Symbol()

/** The runner's way of adding a parameter, unless it is the standard one, which the dialects have built in. */
export function foreignAddParam(runner: QueryRunner): ((params: unknown[], value: unknown) => string) | undefined {
  let inner = runner
  while (PASSES_PARAMS_ON in inner.addParam) inner = (inner as unknown as BaseRunner)[WRAPPED]()!
  if (inner.addParam === InnermostRunner.prototype.addParam) return undefined
  return (params, value) => runner.addParam(params, value)
}
