import { unsupportedQuery } from '../../errors/refusals'
import type { Compiled, Executor } from '../../statements/Executor'
import type { Insert, UpdateEach } from '../../tree/statements'

/** How much one statement may hold. */
export interface Limits {
  readonly parameters: number
  readonly rows: number
}

function rowsOf({ statement }: Compiled): Insert | UpdateEach | undefined {
  return (statement.kind === 'insert' && !statement.query) || statement.kind === 'updateEach' ? statement : undefined
}

/** The number of rows that a statement lists. */
export function listedRows(compiled: Compiled): number | undefined {
  return rowsOf(compiled)?.values.rows.length
}

/** Whether the database would take the statement. */
export function fits(compiled: Compiled, limits: Limits): boolean {
  return compiled.rendered.params.length <= limits.parameters && (listedRows(compiled) ?? 0) <= limits.rows
}

/** A statement that lists too many rows as several that fit, in the order of the rows. */
export function splitIntoBatches(compiled: Compiled, limits: Limits, executor: Executor): Compiled[] {
  if (fits(compiled, limits)) return [compiled]
  const statement = rowsOf(compiled)
  const parameters = compiled.rendered.params.length
  if (!statement || statement.values.rows.length < 2 || compiled.rendered.slots) {
    throw unsupportedQuery(
      `the statement has ${parameters} parameters, and this database takes ${limits.parameters}. ` +
        'Send fewer values at a time. Only the rows of an unprepared insert are split, ' +
        'and in lists are packed only where the database can read them from an array or JSON',
    )
  }
  const { columns, rows } = statement.values
  const share = Math.floor((rows.length * limits.parameters) / Math.max(parameters, 1))
  // Rows with expressions need more parameters than the average, so a batch is split again if it has to be.
  const size = Math.max(1, Math.min(share, limits.rows, Math.ceil(rows.length / 2)))
  const batches: Compiled[] = []
  for (let start = 0; start < rows.length; start += size) {
    const batch = executor.compile({ ...statement, values: { columns, rows: rows.slice(start, start + size) } })
    for (const part of splitIntoBatches(batch, limits, executor)) batches.push(part)
  }
  return batches
}
