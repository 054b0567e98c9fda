import type { QueryExecutionSource } from '../errors/TsSqlError'
import type { ValueType } from '../values/ValueType'
import type { StatementType } from './QueryRunner'

/** A column of a statement's result. */
export interface ResultColumns {
  /** The keys of an object row, in the order of the columns. */
  readonly aliases: readonly string[]
  /** Each column's declared type, which the runner must deliver without loss. */
  readonly nodes: readonly { readonly type: ValueType }[]
}

/** How a program wants one statement run. */
export interface ExecutionOptions {
  /** Stops the statement on the server when it aborts. */
  readonly signal?: AbortSignal | undefined
  /** Stops the statement on the server after this many milliseconds. */
  readonly timeout?: number | undefined
  /** Keeps a select off the replicas. */
  readonly primary?: boolean | undefined
}

/** Everything known about one execution, beyond its SQL and parameters. */
export interface Execution {
  readonly type: StatementType
  readonly parameterTypes: readonly ValueType[] | undefined
  readonly columns: ResultColumns | undefined
  /** Whether the columns must be found by name, because the SQL is the program's own or it added columns. */
  readonly byName: boolean
  /** Whether the program converts this type itself, and so expects the driver's usual value for it. */
  readonly conversions: { isCustomized(type: ValueType): boolean }
  readonly readOnly: boolean
  /** The number of rows that an insert lists, for drivers that give no count. */
  readonly insertedRows: number | undefined
  readonly options: ExecutionOptions | undefined
  readonly name: string | undefined
  readonly metadata: unknown
  readonly isPageCount: boolean
  /** The caller's stack. It is costly, so `send` takes it only when a failure could come after the caller is gone. */
  source: QueryExecutionSource | undefined
}
