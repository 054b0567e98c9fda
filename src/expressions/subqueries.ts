import { describeValue, invalidArgument } from '../errors/refusals'
import { RECORD, type QueryRef, type StatementRef } from '../tree/statements'

/** The argument, if it is a builder of any statement. */
export function statementOf(value: unknown): StatementRef | undefined {
  return typeof value === 'object' && value !== null && RECORD in value ? (value as StatementRef) : undefined
}

/** The argument, if it is the builder of a select. */
export function queryOf(value: unknown): QueryRef | undefined {
  const kind = statementOf(value)?.[RECORD].kind
  return kind === 'select' || kind === 'compound' ? (value as QueryRef) : undefined
}

/** An argument that has to be a select. */
export function requireQuery(value: unknown, functionName: string): QueryRef {
  const query = queryOf(value)
  if (query) return query
  throw invalidArgument(functionName, `takes a select, but got ${describeValue(value)}`)
}
