// A mapper writes a name plain, and the database may fold its case; or in double quotes, and then it is exact.
import { exactName } from '../../sqlBuilders/standard/Names'
import type { DatabaseName } from '../options/types'

/** What the database makes of a name that is not quoted. */
export function folded(name: string, database: DatabaseName | undefined): string {
  if (database === 'oracle') return name.toUpperCase()
  return database === 'postgreSql' ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : name
}

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** How a mapper has to write a column's name. */
export function writtenColumnName(name: string, database: DatabaseName | undefined): string {
  const wouldFold = /^[\p{L}\p{N}_$#]+$/u.test(name) && folded(name, database) !== name
  return wouldFold || exactName(name) ? quoted(name) : name
}

/** How a mapper has to write a table's name, from its parts. */
export function writtenTableName(parts: readonly string[], database: DatabaseName | undefined): string {
  return parts.map((part) => (/[."`[\]]/.test(part) ? quoted(part) : writtenColumnName(part, database))).join('.')
}
