import { inlineLabels } from '../model/columnTypes'
import type { Schema, SchemaColumn, SchemaIndex, SchemaTable } from '../model/Schema'
import type { DatabaseName } from '../options/types'
import { assemble, versionNumber } from './assemble'
import { readTblsFile, type TblsColumn, type TblsFile, type TblsTable } from './tblsFile'

const DATABASES = new Map<string, DatabaseName>([
  ['postgres', 'postgreSql'],
  ['redshift', 'postgreSql'],
  ['mysql', 'mySql'],
  ['mariadb', 'mariaDB'],
  ['sqlite', 'sqlite'],
  ['sqlserver', 'sqlServer'],
  ['mssql', 'sqlServer'],
])

/** Reads a file that `tbls out` wrote. `stated` wins over the driver that the file names. */
export async function readTbls(path: string, stated: DatabaseName | undefined): Promise<Schema> {
  const file = await readTblsFile(path)
  const named = file.version?.includes('MariaDB') ? 'mariaDB' : DATABASES.get(file.driver)
  const database = stated ?? named
  const searchPath = file.searchPath.length ? file.searchPath : [database === 'sqlServer' ? 'dbo' : 'public']
  const hasSchemas = database !== 'mySql' && database !== 'mariaDB' && database !== 'sqlite'

  const tables = new Map<string, SchemaTable>()
  for (const table of file.tables) {
    const dot = hasSchemas ? table.name.indexOf('.') : -1
    const indexes = indexesOf(table, database)
    const rowId = database === 'sqlite' ? rowIdOf(table, indexes) : undefined
    tables.set(table.name, {
      schema: dot > 0 ? table.name.slice(0, dot) : database === 'sqlServer' ? searchPath[0] : undefined,
      name: dot > 0 ? table.name.slice(dot + 1) : table.name,
      kind: /materialized/i.test(table.type) ? 'materialized view' : /view/i.test(table.type) ? 'view' : 'table',
      comment: table.comment,
      columns: table.columns.map((column) => ({
        ...columnOf(column, file, searchPath),
        ...(column === rowId && { generated: 'identity' }),
        ...(!column.type && table.type === 'virtual table' && { baseType: 'text' }),
      })),
      indexes,
      foreignKeys: [],
    })
  }
  const foreignKeys = file.relations.map((relation) => ({
    table: tables.get(relation.table),
    columns: relation.columns,
    target: tables.get(relation.parentTable),
    targetColumns: relation.parentColumns,
    enforced: !relation.virtual,
  }))
  return {
    name: file.name,
    database,
    version: named && named === database ? versionNumber(file.version) : undefined,
    comment: file.comment,
    searchPath,
    ignoresTableCase: false,
    hidesIdentity: hasSchemas,
    tables: assemble([...tables.values()], foreignKeys),
    warnings: [],
  }
}

function columnOf(column: TblsColumn, { enums }: TblsFile, searchPath: readonly string[]): SchemaColumn {
  const { name, type, nullable, comment, extra } = column
  const element = type.replace(/(\[\])+$|"/g, '')
  const enumName = [element, ...searchPath.map((schema) => `${schema}.${element}`)].find((name) => enums.has(name))
  const isComputed = /generated always as (?!identity)|(virtual|stored) generated/i.test(extra)
  return {
    name,
    type,
    baseType: type,
    labels: enumName ? enums.get(enumName) : inlineLabels(type),
    nullable,
    default: /^\(?null\)?$/i.test(column.default ?? '') ? undefined : column.default,
    generated: isComputed
      ? 'computed'
      : /always as identity/i.test(extra)
        ? 'identity always'
        : /auto_increment|identity/i.test(extra)
          ? 'identity'
          : undefined,
    sequence: undefined,
    comment,
  }
}

/** tbls lists a key as a constraint, as an index, or as both; SQLite's primary key comes as one constraint a column. */
function indexesOf(table: TblsTable, database: DatabaseName | undefined): SchemaIndex[] {
  const indexes: SchemaIndex[] = []
  const constraints = table.constraints.filter(({ type }) => /^(primary key|unique)$/i.test(type))
  for (const { name, type, def, columns } of [...constraints, ...table.indexes]) {
    const isPrimary = /^primary key/i.test(type || def)
    const isUnique = /\bunique\b/i.test(type || def.split(/\(|\[| on /i)[0]) && !/\)\s+where\s/i.test(def)
    const isPlain = columns.every((listed) => table.columns.some((column) => column.name === listed))
    const kind = isPrimary ? 'primary key' : isUnique && isPlain && !/\([^)]*\(/.test(def) ? 'unique' : 'index'
    const primaryKey = indexes.find((index) => index.kind === 'primary key')
    if (isPrimary && primaryKey) {
      primaryKey.columns.push(...columns.filter((column) => !primaryKey.columns.includes(column)))
    } else if (columns.length && !indexes.some((index) => index.name === name && `${index.columns}` === `${columns}`)) {
      indexes.push({ name: isPrimary && database === 'sqlite' ? '' : name, kind, columns: [...columns] })
    }
  }
  return indexes
}

/** SQLite generates a primary key that is one INTEGER column. */
function rowIdOf(table: TblsTable, indexes: readonly SchemaIndex[]): TblsColumn | undefined {
  const key = indexes.find(({ kind }) => kind === 'primary key')?.columns
  if (key?.length !== 1 || /without\s+rowid[^)]*$/i.test(table.def)) return undefined
  return table.columns.find(({ name, type }) => name === key[0] && type.toLowerCase() === 'integer')
}
