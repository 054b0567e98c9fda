import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { Ordering } from '../tree/statements'

/** How to sort by one value. What a database lacks is emulated. */
export type OrderByMode =
  'insensitive' | `${'asc' | 'desc'}${'' | ' nulls first' | ' nulls last'}${'' | ' insensitive'}`

const MODE = /^(?:(asc|desc)(?: nulls (first|last))?( insensitive)?|(insensitive))$/

/** An ordering from its mode, which may come straight from a request. */
export function ordering(by: Ordering['by'], mode: unknown): Ordering {
  if (mode === undefined || mode === null) return { by, direction: undefined, nulls: undefined, insensitive: false }
  const match = typeof mode === 'string' && MODE.exec(mode)
  if (!match) {
    const column = typeof by === 'string' ? by : 'an expression'
    throw new TsSqlProcessingError(
      { reason: 'INVALID_ORDER_BY_ORDERING', column, ordering: String(mode) },
      `the ordering of ${column} is not valid. Write asc or desc, then if needed nulls first or nulls last, then insensitive`,
    )
  }
  return {
    by,
    direction: match[1] as Ordering['direction'],
    nulls: match[2] as Ordering['nulls'],
    insensitive: Boolean(match[3] ?? match[4]),
  }
}
