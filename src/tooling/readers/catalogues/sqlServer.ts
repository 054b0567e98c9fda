import { selectAll, type Catalogue, type CatalogueQueries, type CatalogueRow, type Select } from './Catalogue'

const OBJECTS = `(
  select o.object_id, o.type, schema_name(o.schema_id) as table_schema, o.name as table_name
  from sys.objects o
  where o.type in ('U', 'V') and o.is_ms_shipped = 0 and o.name <> 'sysdiagrams')`

const description = (minorId: string): string => `(
  select cast(p.value as nvarchar(max)) from sys.extended_properties p
  where p.class = 1 and p.major_id = t.object_id and p.minor_id = ${minorId} and p.name = 'MS_Description')`

const QUERIES: CatalogueQueries = {
  server: `
    select db_name() as database_name, cast(serverproperty('ProductVersion') as nvarchar(128)) as version,
      s.name as search_schema
    from sys.schemas s
    where s.name in (schema_name(), 'dbo')
    order by case when s.name = schema_name() then 0 else 1 end`,

  tables: `
    select t.table_schema, t.table_name, case t.type when 'V' then 'view' else 'table' end as kind,
      ${description('0')} as remark
    from ${OBJECTS} t`,

  // An identity column refuses a value, and so do a rowversion (type 189) and a period's start and end.
  // Spatial types and hierarchyid share the system type 240.
  columns: `
    select t.table_schema, t.table_name, c.name as column_name, type_name(c.user_type_id) as user_type,
      type_name(case c.system_type_id when 240 then c.user_type_id else c.system_type_id end) as system_type,
      c.max_length as byte_length, c.[precision] as type_precision, c.scale as type_scale,
      cast(c.is_nullable as int) as is_nullable, object_definition(c.default_object_id) as default_value,
      case when c.is_identity = 1 then 'identity always'
        when c.is_computed = 1 or c.system_type_id = 189 or c.generated_always_type <> 0 then 'computed'
      end as generation,
      ${description('c.column_id')} as remark
    from ${OBJECTS} t
    join sys.columns c on c.object_id = t.object_id
    order by c.column_id`,

  indexes: `
    select t.table_schema, t.table_name, i.name as index_name, col_name(t.object_id, c.column_id) as column_name,
      case when i.is_primary_key = 1 then 'primary key'
        when i.is_unique = 1 and i.has_filter = 0 and i.is_disabled = 0 then 'unique' else 'index' end as kind
    from ${OBJECTS} t
    join sys.indexes i on i.object_id = t.object_id and i.is_hypothetical = 0
    join sys.index_columns c on c.object_id = i.object_id and c.index_id = i.index_id and c.key_ordinal > 0
    order by c.key_ordinal`,

  foreignKeys: `
    select t.table_schema, t.table_name, f.name as key_name, col_name(t.object_id, c.parent_column_id) as column_name,
      object_schema_name(f.referenced_object_id) as target_schema, object_name(f.referenced_object_id) as target_name,
      col_name(f.referenced_object_id, c.referenced_column_id) as target_column,
      case when f.is_disabled = 0 and f.is_not_trusted = 0 then 1 else 0 end as is_enforced
    from ${OBJECTS} t
    join sys.foreign_keys f on f.parent_object_id = t.object_id
    join sys.foreign_key_columns c on c.constraint_object_id = f.object_id
    order by c.constraint_column_id`,
}

/** Reads every schema of the database. It needs SQL Server 2016. */
export async function readSqlServer(select: Select): Promise<Catalogue> {
  const catalogue = await selectAll(select, QUERIES)
  for (const column of catalogue.columns) {
    // From 2025, json and vector columns are known only by their user type.
    const name = /^(json|vector)$/.test(column.user_type ?? '') ? column.user_type! : column.system_type!
    column.base_type = name + size(name, column)
    column.declared_type = (column.user_type ?? name) === name ? column.base_type : column.user_type
    if (column.default_value === '(NULL)') column.default_value = undefined
    const sequence = /^\(NEXT VALUE FOR ((?:\[\w+\]\.)?\[\w+\])\)$/i.exec(column.default_value ?? '')?.[1]
    column.sequence_name = sequence?.replace(/[[\]]/g, '')
  }
  return catalogue
}

function size(name: string, { byte_length, type_precision, type_scale }: CatalogueRow): string {
  if (name === 'decimal' || name === 'numeric') return `(${type_precision},${type_scale})`
  if (!/^(n?(var)?char|(var)?binary)$/.test(name)) return ''
  return byte_length === '-1' ? '(max)' : `(${Number(byte_length) / (name.startsWith('n') ? 2 : 1)})`
}
