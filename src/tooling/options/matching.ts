import { bareTypeName } from '../model/columnTypes'
import { qualifiedName, type Schema, type SchemaColumn, type SchemaTable } from '../model/Schema'
import type { FieldMapping, GeneratorOptions, NameMatcher, TableFilter } from './types'

/** Whether any of the names matches. `search` ignores a global pattern's last index, which `test` would not. */
export function matches(matcher: NameMatcher, ...names: string[]): boolean {
  return names.some((name) => (typeof matcher === 'string' ? name === matcher : name.search(matcher) >= 0))
}

export function matchesTable(matcher: NameMatcher, table: SchemaTable): boolean {
  return matches(matcher, table.name, qualifiedName(table))
}

export function matchesColumn({ columnName, columnType }: FieldMapping, { name, type }: SchemaColumn): boolean {
  if (columnName !== undefined && !matches(columnName, name)) return false
  // tbls shortens this one type's name, and a mapping should work with either source.
  const short = type.replace(/^character varying/, 'varchar')
  return columnType === undefined || matches(columnType, type, short, bareTypeName(type), bareTypeName(short))
}

/** A warning for each option that names a table or a column that is not there: it is misspelt, or out of date. */
export function unmatchedOptions({ tables }: Schema, options: GeneratorOptions): string[] {
  const tablesOf = (matcher: NameMatcher = /^/): SchemaTable[] => tables.filter((table) => matchesTable(matcher, table))
  const includes = (options.tables?.include ?? []).flatMap((matcher) =>
    tablesOf(matcher).length ? [] : `tables.include lists ${matcher}, which matches no table.`,
  )
  const mappings = (options.fieldMappings ?? []).flatMap((mapping, i) => {
    // A rule for a type or a pattern may be there for columns to come.
    if (typeof mapping.tableName !== 'string' && typeof mapping.columnName !== 'string') return []
    const isUsed = tablesOf(mapping.tableName).some(({ columns }) => columns.some((one) => matchesColumn(mapping, one)))
    return isUsed ? [] : `fieldMappings[${i}] matches no column.`
  })
  return [...includes, ...mappings]
}

export function chosenTables({ tables }: Schema, { include, exclude }: TableFilter = {}): SchemaTable[] {
  return tables.filter((table) => {
    const isListed = (matcher: NameMatcher): boolean => matchesTable(matcher, table)
    return (include?.some(isListed) ?? true) && !exclude?.some(isListed)
  })
}
