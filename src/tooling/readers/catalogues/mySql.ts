import { CodegenError } from '../../CodegenError'
import { inlineLabels } from '../../model/columnTypes'
import { selectAll, type Catalogue, type CatalogueQueries, type CatalogueRow, type Select } from './Catalogue'

// Joins between these views are very slow before MySQL 8, so there are none.
const QUERIES: CatalogueQueries = {
  server: `
    select database() as database_name, database() as search_schema, version() as version,
      @@lower_case_table_names <> 0 as ignores_case`,

  tables: `
    select table_schema as table_schema, table_name as table_name,
      case table_type when 'VIEW' then 'view' else 'table' end as kind,
      case table_type when 'VIEW' then null else table_comment end as remark
    from information_schema.tables
    where table_schema = database() and table_type in ('BASE TABLE', 'SYSTEM VERSIONED', 'VIEW')`,

  columns: `
    select table_schema as table_schema, table_name as table_name, column_name as column_name,
      column_type as declared_type, is_nullable = 'YES' as is_nullable, column_default as default_value,
      column_comment as remark,
      case when extra like '%auto_increment%' then 'identity' when generation_expression <> '' then 'computed'
      end as generation
    from information_schema.columns
    where table_schema = database()
    order by ordinal_position`,

  indexes: `
    select table_schema as table_schema, table_name as table_name, index_name as index_name, column_name as column_name,
      case when index_name = 'PRIMARY' then 'primary key' when non_unique = 0 then 'unique' else 'index' end as kind
    from information_schema.statistics
    where table_schema = database()
    order by seq_in_index`,

  foreignKeys: `
    select table_schema as table_schema, table_name as table_name, constraint_name as key_name,
      column_name as column_name, referenced_table_schema as target_schema, referenced_table_name as target_name,
      referenced_column_name as target_column, 1 as is_enforced
    from information_schema.key_column_usage
    where table_schema = database() and referenced_table_name is not null
    order by ordinal_position`,
}

// MariaDB stores a JSON column as text with this check.
const JSON_CHECKS = `
  select table_name as table_name, check_clause as clause
  from information_schema.check_constraints
  where constraint_schema = database() and check_clause like 'json_valid(%'`

/** Reads the connection's database, on MySQL or MariaDB. */
export async function readMySql(select: Select): Promise<Catalogue> {
  const catalogue = await selectAll(select, QUERIES)
  const [{ database_name, version }] = catalogue.server
  if (!database_name) throw new CodegenError('The URL names no database. End it with /NAME.')
  for (const column of catalogue.columns) column.labels = JSON.stringify(inlineLabels(column.declared_type!))
  if (version!.includes('MariaDB')) refineForMariaDB(catalogue.columns, await select(JSON_CHECKS))
  return catalogue
}

function refineForMariaDB(columns: CatalogueRow[], checks: CatalogueRow[]): void {
  const jsonChecks = new Set(checks.map((check) => `${check.table_name}\0${check.clause}`))
  for (const column of columns) {
    const check = `json_valid(\`${column.column_name!.replaceAll('`', '``')}\`)`
    if (column.declared_type === 'longtext' && jsonChecks.has(`${column.table_name}\0${check}`)) {
      column.declared_type = 'json'
    }
    // Here a default is SQL text, so the word NULL means that there is none.
    if (column.default_value === 'NULL') column.default_value = undefined
    // The database's name differs from one copy of a schema to the next.
    column.default_value = column.default_value?.replace(`nextval(\`${column.table_schema}\`.`, 'nextval(')
    column.sequence_name = /^nextval\(`(\w+)`\)$/.exec(column.default_value ?? '')?.[1]
  }
}
