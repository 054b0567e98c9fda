import type { RawFragment } from '../expressions/operands'
import type { ExecutionOptions } from '../queryRunners/execution'

export type { ExecutionOptions }

/** A complete statement. */
export interface Renderable {
  /** The SQL that executing it sends. */
  query(): string
  /** The parameters that go with `query()`. */
  params(): any[]
  /** Sets a signal or a timeout that stops it on the server, or keeps it off the replicas. */
  withOptions(options: ExecutionOptions): this
}

/** A write that the database can explain without running it. */
export interface Explainable extends Renderable {
  /** The database's plan, as text. */
  explain(): Promise<string>
}

/** What every statement's `customizeQuery` takes. */
export interface CustomizationOptions {
  /** SQL to put first. */
  beforeQuery?: RawFragment | undefined
  /** SQL to put last. */
  afterQuery?: RawFragment | undefined
  /** A name that logging runners can read with `getQueryExecutionName`. */
  queryExecutionName?: string | undefined
  /** Anything that logging runners should get from `getQueryExecutionMetadata`. */
  queryExecutionMetadata?: unknown
}
