import { describeValue, invalidArgument } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import { STATE } from '../core/InnermostRunner'
import type { Shape } from '../core/statementKinds'
import type { DatabaseType, QueryType as RunnerQueryType } from '../QueryRunner'
import { ANSWER, FakeRunner, type FakeRunnerConfig } from './FakeRunner'

/** What the mock is asked to do. It tracks transactions itself, so `isTransactionActive` is never asked. */
export type QueryType = RunnerQueryType | 'isTransactionActive'

/** Stands for the database: it returns a statement's result, or throws its error. `index` counts from 0. */
export type MockQueryExecutor = (type: QueryType, query: string, params: any[], index: number) => any

/** @deprecated Use `MockQueryExecutor`. */
export type QueryExecutor = MockQueryExecutor

/** The options of a `MockQueryRunner`. */
export interface MockQueryRunnerConfig extends FakeRunnerConfig {
  /** Which errors from a transaction's callback count as the database's, and so are wrapped. None by default. */
  isSqlError?: ((error: unknown) => boolean) | undefined
}

interface Rule {
  readonly expected: string
  accepts(value: unknown): boolean
}

/** What may be returned besides nothing. A single value may be anything. */
const RULES: Partial<Record<Shape, Rule>> = {
  row: { expected: 'a plain object', accepts: isPlainObject },
  rows: { expected: 'an array of plain objects', accepts: (rows) => Array.isArray(rows) && rows.every(isPlainObject) },
  values: { expected: 'an array', accepts: Array.isArray },
  count: { expected: 'a number', accepts: (count) => typeof count === 'number' },
  nothing: { expected: 'nothing', accepts: () => false },
}

/** Hands each statement to a function, for tests that need no database. */
export class MockQueryRunner extends FakeRunner {
  /** The function that answers. */
  readonly queryExecutor: MockQueryExecutor
  #count = 0
  readonly #isSqlError: MockQueryRunnerConfig['isSqlError']

  constructor(queryExecutor: MockQueryExecutor, databaseOrConfig?: DatabaseType | MockQueryRunnerConfig) {
    super(databaseOrConfig, true)
    if (typeof queryExecutor !== 'function') throw invalidArgument('MockQueryRunner', 'needs a function')
    this.queryExecutor = queryExecutor
    this.#isSqlError = typeof databaseOrConfig === 'object' ? databaseOrConfig?.isSqlError : undefined
  }

  /** @internal */
  override [ANSWER](type: RunnerQueryType, query: string, params: unknown[], shape: Shape): unknown {
    const index = this.#count++
    const value = this.queryExecutor(type, query, params, index)
    const rule = RULES[shape]
    if (!rule) return value
    if (value == null) return type === 'insert' ? 1 : super[ANSWER](type, query, params, shape)
    if (rule.accepts(value)) return value
    throw new TsSqlProcessingError(
      { reason: 'INVALID_MOCKED_VALUE', value, queryType: type, index },
      `the mock must return ${rule.expected} for ${type} at index ${index}, but returned ${describeValue(value)}`,
    )
  }

  /** Counts from 0 again, and forgets a transaction that was left open. */
  reset(): void {
    this.#count = 0
    this[STATE].transaction = undefined
  }

  override isMocked(): boolean {
    return true
  }

  override isSqlError(error: unknown): boolean {
    return this.#isSqlError?.(error) ?? false
  }
}

/** Test runners have several realms, so there is more than one `Object.prototype`. */
function isPlainObject(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return !prototype || !Object.getPrototypeOf(prototype)
}
