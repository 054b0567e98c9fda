import type { QueryExecutionSource } from '../errors/TsSqlError'
import type { ExecutionOptions } from '../queryRunners/execution'
import type { Decoder } from '../results/decode'
import type { RenderedStatement, SqlSettings } from '../sqlBuilders/Dialect'
import type { Statement } from '../tree/statements'

/** A statement with its SQL, and all else that can be worked out once and used for each execution. */
export interface Compiled {
  readonly statement: Statement
  readonly rendered: RenderedStatement
  /** The `defaultSchema` that it was rendered for, which a program may change between requests. */
  readonly schema: string | undefined
  decoder: Decoder | undefined
  /** Statements made from this one, such as its page's count. */
  variants: Map<string, Compiled> | undefined
}

/** What the caller asked for. `plain` is a write's count or ids, or a procedure's nothing. */
export type Outcome = 'one' | 'noneOrOne' | 'many' | 'plain'

/** What a program says about a statement, besides its SQL. */
export interface Annotations {
  readonly name?: string | undefined
  readonly metadata?: unknown
  readonly options?: ExecutionOptions
}

/** One execution of a statement. */
export interface Call {
  readonly compiled: Compiled
  /** A fresh array, with a prepared statement's values in place. */
  readonly params: unknown[]
  readonly outcome: Outcome
  readonly annotations: Annotations | undefined
  /** The bounds on the number of rows. */
  readonly min: number | undefined
  readonly max: number | undefined
  /** The caller's stack, for a call that is sent after the caller has returned. */
  source: QueryExecutionSource | undefined
}

/** A change to rows after they are read. */
export type RowStep =
  | {
      readonly kind: 'compose'
      readonly externalProperty: string
      readonly internalProperty: string
      readonly propertyName: string
      readonly deleting: 'external' | 'internal' | undefined
      readonly cardinality: 'one' | 'noneOrOne' | 'many' | 'optionalMany'
      readonly find: (ids: unknown[]) => Promise<unknown[]>
    }
  | {
      readonly kind: 'split'
      readonly propertyName: string
      readonly mapping: Readonly<Record<string, string>>
      readonly required: boolean
      readonly guided: boolean
    }

/** Renders and runs statements. Builders are given one, and know no dialect and no runner. */
export interface Executor {
  readonly settings: SqlSettings
  /** Whether this database sorts nulls after every value unless told otherwise. */
  readonly sortsNullsLast: boolean
  compile(statement: Statement): Compiled
  execute(call: Call): Promise<unknown>
  /** Runs both, one after the other. */
  executeBoth(first: Call, second: Call): Promise<[unknown, unknown]>
  /** The rows, in batches. */
  stream(call: Call, batchSize: number): AsyncIterable<unknown[]>
  /** The rows after one step, or a promise of them. */
  reshape(rows: unknown[], step: RowStep): unknown
  /** A promise of the runner's own kind, which synchronous mode depends on. */
  settle<T>(result: () => T): Promise<T>
}
