import { invalidArgument } from '../errors/refusals'
import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { RowStep } from '../statements/Executor'
import { isDate } from '../values/dateText'
import { getProperty, setProperty, type Properties } from '../values/properties'

type Composition = Extract<RowStep, { kind: 'compose' }>

/** Refuses to overwrite what a row already has. */
export function requireFreeProperty(row: Properties, propertyName: string, functionName: string): void {
  if (!Object.hasOwn(row, propertyName)) return
  throw invalidArgument(functionName, `cannot add ${propertyName}, since the rows have it. Choose another name`)
}

/** Two queries give different objects for one date, and may give one integer as a number, a bigint or text. */
function matchKey(id: unknown): unknown {
  return isDate(id) ? id.toISOString() : typeof id === 'number' || typeof id === 'bigint' ? String(id) : id
}

/** Attaches to each row what the program's function finds for it. Without rows, it gives them back at once. */
export function composeRows(rows: unknown[], composition: Composition): unknown[] | Promise<unknown[]> {
  if (rows.length === 0) return rows
  for (const row of rows) requireFreeProperty(row as Properties, composition.propertyName, 'compose')
  const ids = rows.map((row) => getProperty(row, composition.externalProperty))
  // Only the function's own promise is chained, so that synchronous mode stays synchronous.
  return composition.find(ids.filter((id) => id !== undefined && id !== null)).then((found) => {
    attach(rows as Properties[], ids, found as Properties[], composition)
    return rows
  })
}

function attach(rows: Properties[], ids: unknown[], found: Properties[], composition: Composition): void {
  const { externalProperty, internalProperty, propertyName, deleting, cardinality } = composition
  const groups = new Map<unknown, Properties[]>(ids.map((id) => [matchKey(id), []]))
  for (const item of found) {
    const id = getProperty(item, internalProperty)
    const group = id === undefined || id === null ? undefined : groups.get(matchKey(id))
    if (!group) {
      throw invalidArgument('compose', `found a result whose ${internalProperty} is no row's ${externalProperty}`)
    }
    group.push(item)
  }
  if (deleting === 'internal') for (const item of found) delete item[internalProperty]

  const single = cardinality === 'one' || cardinality === 'noneOrOne'
  rows.forEach((row, index) => {
    const group = groups.get(matchKey(ids[index])) ?? []
    if (single && group.length > 1) {
      const message = `compose found ${group.length} results for the ${propertyName} of row ${index}. Use withMany`
      throw new TsSqlProcessingError({ reason: 'MORE_THAN_ONE_ROW', count: group.length }, message)
    }
    if (cardinality === 'one' && group.length === 0) {
      const message = `compose found no result for the ${propertyName} of row ${index}. Use withNoneOrOne`
      throw new TsSqlProcessingError({ reason: 'NO_RESULT' }, message)
    }
    if (deleting === 'external') delete row[externalProperty]
    if (group.length > 0 || cardinality === 'many') setProperty(row, propertyName, single ? group[0] : group.slice())
  })
}
