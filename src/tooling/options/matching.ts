import { qualifiedName, type Schema, type SchemaTable } from '../model/Schema'
import type { NameMatcher, TableFilter } from './types'

/** Whether any of the names matches. `search` ignores a global pattern's last index, which `test` would not. */
export function matches(matcher: NameMatcher, ...names: string[]): boolean {
  return names.some((name) => (typeof matcher === 'string' ? name === matcher : name.search(matcher) >= 0))
}

export function matchesTable(matcher: NameMatcher, table: SchemaTable): boolean {
  return matches(matcher, table.name, qualifiedName(table))
}

export function chosenTables({ tables }: Schema, { include, exclude }: TableFilter = {}): SchemaTable[] {
  return tables.filter((table) => {
    const isListed = (matcher: NameMatcher): boolean => matchesTable(matcher, table)
    return (include?.some(isListed) ?? true) && !exclude?.some(isListed)
  })
}
