import type { Schema, SchemaColumn, SchemaIndex, SchemaTable, TableKind } from '../model/Schema'
import type { DatabaseName } from '../options/types'
import { assemble, findColumn, versionNumber, type ForeignKeyNames } from './assemble'
import type { Catalogue, CatalogueRow, Select } from './catalogues/Catalogue'
import { readMySql } from './catalogues/mySql'
import { readOracle } from './catalogues/oracle'
import { readPostgreSql } from './catalogues/postgreSql'
import { readSqlite } from './catalogues/sqlite'
import { readSqlServer } from './catalogues/sqlServer'

const READERS: Record<DatabaseName, (select: Select) => Promise<Catalogue>> = {
  postgreSql: readPostgreSql,
  mySql: readMySql,
  mariaDB: readMySql,
  sqlite: readSqlite,
  sqlServer: readSqlServer,
  oracle: readOracle,
}

/** Runs a select through a driver, and gives its rows as objects. */
export type Query = (sql: string) => PromiseLike<readonly object[]> | readonly object[]

/** Reads a live database's catalogue. */
export async function readDatabase(database: DatabaseName, query: Query): Promise<Schema> {
  const catalogue = await READERS[database](async (sql) => Array.from(await query(sql), asText))
  const [{ database_name, version, ignores_case }] = catalogue.server
  const isMySqlFamily = READERS[database] === readMySql
  return {
    name: database_name ?? '',
    database: isMySqlFamily ? (version!.includes('MariaDB') ? 'mariaDB' : 'mySql') : database,
    version: versionNumber(version),
    comment: undefined,
    searchPath: catalogue.server.flatMap((row) => row.search_schema ?? []),
    ignoresTableCase: ignores_case === '1',
    hidesIdentity: false,
    tables: tablesOf(catalogue, database === 'sqlite' || ignores_case === '1'),
    warnings: catalogue.warnings ?? [],
  }
}

function asText(row: object): CatalogueRow {
  const text: CatalogueRow = {}
  for (const [name, value] of Object.entries(row)) {
    // Oracle gives the names in upper case, and MySQL some of the values as bytes.
    if (value != null)
      text[name.toLowerCase()] = String(ArrayBuffer.isView(value) ? Buffer.from(value as Buffer) : value)
  }
  return text
}

function tablesOf(catalogue: Catalogue, ignoresCase: boolean): SchemaTable[] {
  const keyOf = (schema = '', name = ''): string =>
    `${schema}\0${ignoresCase ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : name}`
  const tables = new Map(catalogue.tables.map((row) => [keyOf(row.table_schema, row.table_name), emptyTable(row)]))
  const tableOf = (row: CatalogueRow): SchemaTable | undefined => tables.get(keyOf(row.table_schema, row.table_name))

  for (const row of catalogue.columns) tableOf(row)?.columns.push(columnOf(row))
  for (const rows of groups(catalogue.indexes, 'index_name')) {
    const table = tableOf(rows[0])
    table?.indexes.push({
      name: rows[0].index_name!,
      kind: rows.every((row) => row.column_name) ? (rows[0].kind as SchemaIndex['kind']) : 'index',
      columns: rows.map(({ column_name: name = '(expression)' }) => findColumn(table, name)?.name ?? name),
    })
  }
  const foreignKeys = groups(catalogue.foreignKeys, 'key_name').map((rows): ForeignKeyNames => ({
    table: tableOf(rows[0]),
    columns: rows.map((row) => row.column_name!),
    target: tables.get(keyOf(rows[0].target_schema, rows[0].target_name)),
    targetColumns: rows.flatMap((row) => row.target_column ?? []),
    enforced: rows[0].is_enforced === '1',
  }))
  return assemble([...tables.values()], foreignKeys)
}

function emptyTable(row: CatalogueRow): SchemaTable {
  return {
    schema: row.table_schema,
    name: row.table_name!,
    kind: row.kind as TableKind,
    comment: row.remark || undefined,
    columns: [],
    indexes: [],
    foreignKeys: [],
  }
}

function columnOf(row: CatalogueRow): SchemaColumn {
  const type = row.declared_type ?? ''
  return {
    name: row.column_name!,
    type,
    baseType: row.base_type ?? type,
    labels: row.labels ? JSON.parse(row.labels) : undefined,
    nullable: row.is_nullable === '1',
    default: row.generation ? undefined : row.default_value,
    generated: row.generation as SchemaColumn['generated'],
    sequence: row.generation ? undefined : row.sequence_name,
    comment: row.remark || undefined,
  }
}

/** The rows of each index or key. */
function groups(rows: readonly CatalogueRow[], nameColumn: string): CatalogueRow[][] {
  const byName = new Map<string, CatalogueRow[]>()
  for (const row of rows) {
    const name = [row.table_schema, row.table_name, row[nameColumn]].join('\0')
    if (!byName.get(name)?.push(row)) byName.set(name, [row])
  }
  return [...byName.values()]
}
