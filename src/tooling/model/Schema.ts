import type { DatabaseName } from '../options/types'

/** A database's structure. The readers fill it; `generate`, `check` and `docs` know nothing else about the database. */
export interface Schema {
  readonly name: string
  /** Unknown for a tbls file that names no driver of ours. */
  readonly database: DatabaseName | undefined
  /** As major·1e6 + minor·1e3 + patch. */
  readonly version: number | undefined
  readonly comment: string | undefined
  /** Where a table's name is looked for when it names no schema. The first is the default schema. */
  readonly searchPath: readonly string[]
  /** Set on a MySQL or MariaDB server that ignores the case of tables' names. */
  readonly ignoresTableCase: boolean
  /** Set if the source cannot tell an identity column from a plain one. */
  readonly hidesIdentity: boolean
  /** In the order of their qualified names. */
  readonly tables: readonly SchemaTable[]
  readonly warnings: readonly string[]
}

export type TableKind = 'table' | 'view' | 'materialized view'

export interface SchemaTable {
  readonly schema: string | undefined
  readonly name: string
  readonly kind: TableKind
  readonly comment: string | undefined
  readonly columns: SchemaColumn[]
  /** The primary key, the unique keys and the other indexes. */
  readonly indexes: SchemaIndex[]
  readonly foreignKeys: ForeignKey[]
}

export interface SchemaColumn {
  readonly name: string
  /** As it was declared. */
  readonly type: string
  /** The type that holds the values: what a domain or an alias stands for. */
  readonly baseType: string
  /** The labels, if the base type is an enum or an array of one. */
  readonly labels: readonly string[] | undefined
  readonly nullable: boolean
  readonly default: string | undefined
  /** An insert may give a value to an `identity` column, and may not to the other two. */
  readonly generated: 'identity' | 'identity always' | 'computed' | undefined
  /** A sequence that the default reads, and that is not the column's own. */
  readonly sequence: string | undefined
  readonly comment: string | undefined
}

export interface SchemaIndex {
  readonly name: string
  /** A unique index with a condition or an expression is a plain `index`: its columns' values can repeat. */
  readonly kind: 'primary key' | 'unique' | 'index'
  readonly columns: string[]
}

export interface ForeignKey {
  readonly table: SchemaTable
  readonly columns: readonly SchemaColumn[]
  readonly target: SchemaTable
  readonly targetColumns: readonly SchemaColumn[]
  /** False for a relation that only a tbls file declares, or that the database has not checked. */
  readonly enforced: boolean
}

/** `schema.table`, or the bare name if there is no schema. */
export function qualifiedName({ schema, name }: SchemaTable): string {
  return schema ? `${schema}.${name}` : name
}

export function isInDefaultSchema(table: SchemaTable, { searchPath }: Schema): boolean {
  return !table.schema || table.schema === searchPath[0]
}

/** What people call a table: it is qualified only outside the default schema. */
export function displayName(table: SchemaTable, schema: Schema): string {
  return isInDefaultSchema(table, schema) ? table.name : qualifiedName(table)
}

export function primaryKeyOf(table: SchemaTable): readonly string[] {
  return table.indexes.find(({ kind }) => kind === 'primary key')?.columns ?? []
}

/** Whether no two rows of the table can agree in all of these columns. */
export function areUnique(table: SchemaTable, columns: readonly SchemaColumn[]): boolean {
  const isGiven = (name: string): boolean => columns.some((column) => column.name === name)
  return table.indexes.some((index) => index.kind !== 'index' && index.columns.every(isGiven))
}

/** Whether the database gives a column a value other than null when an insert leaves it out. */
export function fillsItself(column: SchemaColumn): boolean {
  return column.default !== undefined || column.generated !== undefined
}

/** Whether the database refuses a value for the column. */
export function isReadOnly({ generated }: SchemaColumn): boolean {
  return generated === 'computed' || generated === 'identity always'
}

/** The foreign keys that point to each table. */
export function incomingKeys(tables: readonly SchemaTable[]): Map<SchemaTable, ForeignKey[]> {
  const incoming = new Map(tables.map((table): [SchemaTable, ForeignKey[]] => [table, []]))
  for (const table of tables) for (const key of table.foreignKeys) incoming.get(key.target)?.push(key)
  return incoming
}

/** Orders text by code unit, so that the output does not depend on a locale or a collation. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}
