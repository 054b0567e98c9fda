import { reasonOf } from '../../CodegenError'
import type { Catalogue, CatalogueRow, Select } from './Catalogue'

// This leaves out the shadow tables in which a virtual table keeps its data.
const TABLES = `(
  select name, type from pragma_table_list
  where schema = 'main' and type in ('table', 'view', 'virtual') and name not like 'sqlite!_%' escape '!')`

const SERVER = `select 'main' as search_schema, sqlite_version() as version`

const TABLE_LIST = `
  select 'main' as table_schema, t.name as table_name, case t.type when 'view' then 'view' else 'table' end as kind
  from ${TABLES} t`

// A primary key that has no index is the row id, which SQLite generates. A full-text column has no type, and holds text.
const columnsQuery = (condition: string): string => `
  select 'main' as table_schema, t.name as table_name, c.name as column_name, c.type as declared_type,
    case when t.type = 'virtual' and c.type = '' then 'text' else c.type end as base_type,
    not c."notnull" as is_nullable, nullif(c.dflt_value collate nocase, 'null') as default_value, c.pk as key_position,
    case when c.hidden in (2, 3) then 'computed'
      when c.pk > 0 and not exists (select 1 from pragma_index_list(t.name, 'main') where origin = 'pk') then 'identity'
    end as generation
  from ${TABLES} t, pragma_table_xinfo(t.name, 'main') c
  where c.hidden <> 1 and ${condition}
  order by c.cid`

const INDEXES = `
  select 'main' as table_schema, t.name as table_name, i.name as index_name, c.name as column_name,
    case when i."unique" and not i.partial then 'unique' else 'index' end as kind
  from ${TABLES} t, pragma_index_list(t.name, 'main') i, pragma_index_info(i.name, 'main') c
  where t.type = 'table' and i.origin <> 'pk'
  order by c.seqno`

const FOREIGN_KEYS = `
  select 'main' as table_schema, t.name as table_name, f.id as key_name, f."from" as column_name,
    'main' as target_schema, f."table" as target_name, f."to" as target_column, 1 as is_enforced
  from ${TABLES} t, pragma_foreign_key_list(t.name, 'main') f
  where t.type = 'table'
  order by f.seq`

/** Reads the main database. It needs SQLite 3.37. */
export async function readSqlite(select: Select): Promise<Catalogue> {
  const server = await select(SERVER)
  const tables = await select(TABLE_LIST)
  const read = await select(columnsQuery('1')).then(
    (columns) => ({ tables, columns }),
    () => readOneByOne(select, tables),
  )
  const primaryKeys = read.columns
    .filter((column) => column.key_position !== '0')
    .sort((a, b) => Number(a.key_position) - Number(b.key_position))
    .map((column) => ({ ...column, index_name: '', kind: 'primary key' }))
  return {
    server,
    ...read,
    indexes: [...primaryKeys, ...(await select(INDEXES))],
    foreignKeys: await select(FOREIGN_KEYS),
  }
}

/** A view over a dropped table, or a virtual table whose extension is not loaded, fails the query for all tables. */
async function readOneByOne(
  select: Select,
  allTables: CatalogueRow[],
): Promise<Pick<Catalogue, 'tables' | 'columns' | 'warnings'>> {
  const read = { tables: [] as CatalogueRow[], columns: [] as CatalogueRow[], warnings: [] as string[] }
  for (const table of allTables) {
    try {
      read.columns.push(...(await select(columnsQuery(`t.name = '${table.table_name!.replaceAll("'", "''")}'`))))
      read.tables.push(table)
    } catch (error) {
      // A lock or a damaged file is no reason to go on without the table.
      if (/locked|busy|malformed|I\/O/i.test(reasonOf(error))) throw error
      read.warnings.push(`${table.table_name} is left out, because SQLite cannot describe it: ${reasonOf(error)}`)
    }
  }
  return read
}
