import { TsSqlProcessingError } from './TsSqlError'

/** The error for a call that the types forbid, reached past them. */
export function invalidArgument(functionName: string, problem: string): TsSqlProcessingError {
  return new TsSqlProcessingError({ reason: 'INVALID_ARGUMENT', functionName }, `${functionName} ${problem}`)
}

/** The error for a statement that this database, or any, cannot run. */
export function unsupportedQuery(message: string): TsSqlProcessingError {
  return new TsSqlProcessingError({ reason: 'UNSUPPORTED_QUERY' }, message)
}

/** Names what a value is without showing it, since values may be secret. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`
}
