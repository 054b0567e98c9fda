import { describeValue, invalidArgument } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import { ordering } from '../../expressions/orderings'
import type { Projection } from '../../tree/projection'
import type { Ordering } from '../../tree/statements'

/** Far more than any real ordering has, and fewer than an engine would refuse. */
const MAX_CLAUSES = 100

/** The error for a name that the projection lacks. The name may come from a request, so it is cut short. */
export function notSelected(clause: 'ORDER' | 'GROUP', column: string, projection: Projection): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: `${clause}_BY_COLUMN_NOT_IN_SELECT`, column },
    `cannot ${clause.toLowerCase()} by ${JSON.stringify(column.slice(0, 100))}, which is not selected. ` +
      `The selected columns are: ${projection.aliases.join(', ')}`,
  )
}

/** Reads clauses of the form `path [mode]`. Only an alias of the projection and fixed words come out of it. */
export function parseOrderings(clauses: readonly unknown[], projection: Projection, functionName: string): Ordering[] {
  if (clauses.length > MAX_CLAUSES) throw invalidArgument(functionName, `takes at most ${MAX_CLAUSES} clauses`)
  return clauses.map((clause) => {
    const [path, ...words] = requireText(clause, functionName).trim().split(/\s+/)
    const { aliases } = projection
    const lowerCased = path.toLowerCase()
    const alias = aliases.includes(path) ? path : aliases.find((candidate) => candidate.toLowerCase() === lowerCased)
    if (alias === undefined) throw notSelected('ORDER', path, projection)
    return ordering(alias, words.length > 0 ? words.join(' ').toLowerCase() : undefined)
  })
}

/** The clauses of a comma-separated string. */
export function splitClauses(text: unknown, functionName: string): string[] {
  return requireText(text, functionName).split(',', MAX_CLAUSES + 1)
}

function requireText(text: unknown, functionName: string): string {
  if (typeof text === 'string') return text
  throw invalidArgument(functionName, `takes text, but got ${describeValue(text)}`)
}
