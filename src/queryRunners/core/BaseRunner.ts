import type { Execution } from '../execution'
import { executionOf } from '../metadata'
import type { QueryRunner, StatementMethods } from '../QueryRunner'
import { type Awaitable, isThenable } from './awaitable'
import type { Sessions } from './Sessions'
import { isOverridden, KINDS, RUN, type StatementKind } from './statementKinds'

/** Gives the sessions that a statement would end up on, unless this runner must see it first. */
export const DIRECT = Symbol()
/** The method behind `executeSelectStream`. */
export const STREAM = Symbol()
/** The runner that a wrapper passes transactions to. */
export const WRAPPED = Symbol()

// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging -- the loop below defines the methods
export interface BaseRunner extends StatementMethods {}

/** Turns the two dozen `execute*` methods into one. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export abstract class BaseRunner {
  /** @internal */
  [RUN](_kind: StatementKind, _query: string, _params: unknown[]): Promise<any> {
    throw new TypeError('This runner runs no statements')
  }

  /** @internal */
  [DIRECT](_kind: StatementKind, _execution: Execution): Sessions | undefined {
    return undefined
  }

  /** @internal */
  async *[STREAM](kind: StatementKind, query: string, params: unknown[], _batchSize: number): AsyncIterable<any[]> {
    yield await this[kind.method](query, params)
  }

  /** @internal */
  [WRAPPED](): QueryRunner | undefined {
    return undefined
  }

  /** Gives a select's rows in batches. */
  executeSelectStream(query: string, params: any[], batchSize: number): AsyncIterable<any[]> {
    return this[STREAM](KINDS[executionOf(query, params)?.type ?? 'selectManyRows'], query, params, batchSize)
  }
}

for (const { method, standard } of Object.values(KINDS)) {
  Object.defineProperty(BaseRunner.prototype, method, { value: standard, writable: true, configurable: true })
}

/** The way past the public methods, if nothing on it overrides or observes them. */
export function directSessions(runner: QueryRunner, kind: StatementKind, execution: Execution): Sessions | undefined {
  if (isOverridden(runner, kind) || runner.executeSelectStream !== BaseRunner.prototype.executeSelectStream) return
  return (runner as unknown as BaseRunner)[DIRECT](kind, execution)
}

/** The runner inside all the wrappers. */
export function innermost(runner: QueryRunner): QueryRunner {
  const wrapped = runner instanceof BaseRunner && runner[WRAPPED]()
  return wrapped ? innermost(wrapped) : runner
}

/** Streams through a runner. One that overrides only the many-rows method must not be bypassed, so it gives one batch. */
export function streamThrough(
  runner: QueryRunner,
  kind: StatementKind,
  query: string,
  params: unknown[],
  batchSize: number,
): AsyncIterable<any[]> {
  const inherited = runner.executeSelectStream === BaseRunner.prototype.executeSelectStream
  return runner.executeSelectStream && !(inherited && isOverridden(runner, kind))
    ? runner.executeSelectStream(query, params, batchSize)
    : BaseRunner.prototype[STREAM].call(runner, kind, query, params, batchSize)
}

export function rejected(runner: QueryRunner, error: unknown): Promise<never> {
  if (runner.createRejectedPromise) return runner.createRejectedPromise<never>(error)
  return runner.createResolvedPromise(undefined).then(() => {
    throw error
  })
}

/** The outcome of `work`, as a promise of the runner's kind. */
export function promised<T>(runner: QueryRunner, work: () => Awaitable<T>): Promise<T> {
  try {
    const result = work()
    return isThenable(result) ? (result as Promise<T>) : runner.createResolvedPromise(result)
  } catch (error) {
    return rejected(runner, error)
  }
}
