import type { QueryExecutionSource } from '../errors/TsSqlError'
import type { Execution } from './execution'

/** The function that ran a query, as its stack frame names it. */
export interface FunctionExecutingQueryInformation {
  functionName?: string
  fileName?: string
  lineNumber?: string
  positionNumber?: string
}

class Passthrough {
  constructor(target: object) {
    return target
  }
}

/** Puts private fields on a params array, where no comparison, log or copy sees them. */
class Stamp extends Passthrough {
  #sql: string
  #execution: Execution

  constructor(params: unknown[], sql: string, execution: Execution) {
    super(params)
    this.#sql = sql
    this.#execution = execution
  }

  static read(sql: string, params: unknown[]): Execution | undefined {
    if (!(#execution in params)) return undefined
    // A wrapper that rewrites the SQL may have moved columns, or made a write of it.
    return sql === params.#sql ? params.#execution : { ...params.#execution, byName: true, readOnly: false }
  }
}

/** Lets the runners that are given `params` find the rest of the execution. */
export function attachExecution(sql: string, params: unknown[], execution: Execution): unknown[] {
  const unstamped = Stamp.read(sql, params) ? [...params] : params
  new Stamp(unstamped, sql, execution)
  return unstamped
}

export function executionOf(sql: string, params: unknown[] | undefined): Execution | undefined {
  return params && Stamp.read(sql, params)
}

/** The `queryExecutionName` given to `customizeQuery`. `params` must be the very array that the runner received. */
export function getQueryExecutionName(query: string, params: any[]): string | undefined {
  return executionOf(query, params)?.name
}

/** The `queryExecutionMetadata` given to `customizeQuery`. */
export function getQueryExecutionMetadata(query: string, params: any[]): unknown {
  return executionOf(query, params)?.metadata
}

/** An error whose stack shows where the program ran the query. */
export function getQueryExecutionSource(query: string, params: any[]): QueryExecutionSource | undefined {
  return executionOf(query, params)?.source
}

/** The stack of the place where the program ran the query. */
export function getQueryExecutionStack(query: string, params: any[]): string | undefined {
  return getQueryExecutionSource(query, params)?.stack
}

/** Whether this is the count of an `executeSelectPage`. */
export function isSelectPageCountQuery(query: string, params: any[]): boolean {
  return executionOf(query, params)?.isPageCount ?? false
}

/** The program's function that ran the query. */
export function getFunctionExecutingQuery(query: string, params: any[]): FunctionExecutingQueryInformation | undefined {
  const stack = getQueryExecutionStack(query, params) ?? ''
  const frames = [...stack.matchAll(/^\s*at (?:async )?(?:(.+?) \()?(.+):(\d+):(\d+)\)?$/gm)]
  // The first frame is ours. In a bundle its path says nothing, and only the method's name is left to go by.
  const library = /^(.*[\\/])(?:queryRunners|connections)[\\/]/.exec(frames[0]?.[2] ?? '')?.[1]
  const caller = library
    ? frames.find((frame) => !frame[2].startsWith(library))
    : frames[frames.findLastIndex((frame) => /\.execute(Select|Insert|Update|Delete|Proc|Func)/.test(frame[1])) + 1]
  return caller && { functionName: caller[1], fileName: caller[2], lineNumber: caller[3], positionNumber: caller[4] }
}
