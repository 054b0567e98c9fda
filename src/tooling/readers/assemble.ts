import { compareText, primaryKeyOf, qualifiedName } from '../model/Schema'
import type { ForeignKey, SchemaColumn, SchemaTable } from '../model/Schema'

/** A foreign key as a source spells it. */
export interface ForeignKeyNames {
  readonly table: SchemaTable | undefined
  readonly columns: readonly string[]
  readonly target: SchemaTable | undefined
  /** None stands for the target's primary key. */
  readonly targetColumns: readonly string[]
  readonly enforced: boolean
}

/** SQLite and MySQL keep a key's names in the case that they were typed in. */
export function findColumn({ columns }: SchemaTable, name: string): SchemaColumn | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => column.name.toLowerCase() === name.toLowerCase())
  )
}

function findColumns(table: SchemaTable, names: readonly string[]): SchemaColumn[] | undefined {
  const columns = names.map((name) => findColumn(table, name))
  return columns.every((column) => column !== undefined) ? columns : undefined
}

function describeKey({ columns, target, targetColumns }: ForeignKey): string {
  return JSON.stringify([columns.map(({ name }) => name), qualifiedName(target), targetColumns.map(({ name }) => name)])
}

/** Links the tables by their foreign keys, and puts everything in an order that no source can change. */
export function assemble(tables: readonly SchemaTable[], foreignKeys: Iterable<ForeignKeyNames>): SchemaTable[] {
  for (const { table, target, enforced, ...names } of foreignKeys) {
    // A key may point to a partition, to another database, or on SQLite to nothing.
    if (!table || !target) continue
    const columns = findColumns(table, names.columns)
    const targetColumns = findColumns(target, names.targetColumns.length ? names.targetColumns : primaryKeyOf(target))
    if (!columns?.length || columns.length !== targetColumns?.length) continue
    const key = { table, columns, target, targetColumns, enforced }
    if (table.foreignKeys.every((other) => describeKey(other) !== describeKey(key))) table.foreignKeys.push(key)
  }
  const indexOrder = ['primary key', 'unique', 'index']
  for (const table of tables) {
    const position = (key: ForeignKey): number => table.columns.indexOf(key.columns[0])
    table.foreignKeys.sort((a, b) => position(a) - position(b) || compareText(describeKey(a), describeKey(b)))
    table.indexes.sort((a, b) => indexOrder.indexOf(a.kind) - indexOrder.indexOf(b.kind) || compareText(a.name, b.name))
    const primaryKey = primaryKeyOf(table)
    table.columns.forEach((column) => primaryKey.includes(column.name) && Object.assign(column, { nullable: false }))
  }
  return tables.toSorted((a, b) => compareText(qualifiedName(a), qualifiedName(b)) || compareText(a.name, b.name))
}

/** The first dotted number of a server's description of itself, as major·1e6 + minor·1e3 + patch. */
export function versionNumber(description: string | undefined): number | undefined {
  const digits = /\d+(\.\d+)+|\d+(?=beta|rc|devel)/.exec(description ?? '')?.[0]
  if (!digits) return undefined
  const [major, minor = 0, patch = 0] = digits.split('.').map(Number)
  return major * 1e6 + minor * 1e3 + Math.min(patch, 999)
}
