import { selectAll, type Catalogue, type CatalogueQueries, type Select } from './Catalogue'

// Partitions are reached through their parent, and an extension's tables are its own business.
const RELATIONS = `relations as (
  select c.oid, c.relkind, n.nspname::text as table_schema, c.relname::text as table_name
  from pg_catalog.pg_class c
  join pg_catalog.pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p', 'f', 'v', 'm') and not c.relispartition
    and n.nspname <> 'information_schema' and n.nspname !~ '^pg_'
    and not exists (
      select from pg_catalog.pg_depend d
      where d.classid = 'pg_catalog.pg_class'::regclass and d.objid = c.oid and d.deptype = 'e'))`

const QUERIES: CatalogueQueries = {
  server: `
    select current_database()::text as database_name, current_setting('server_version') as version,
      path.name::text as search_schema
    from (select) server
    left join unnest(current_schemas(false)) with ordinality path(name, position) on true
    order by path.position`,

  tables: `
    with ${RELATIONS}
    select table_schema, table_name, obj_description(oid, 'pg_class') as remark,
      case relkind when 'v' then 'view' when 'm' then 'materialized view' else 'table' end as kind
    from relations`,

  // A type is unwrapped through domains and arrays, in any order and to any depth.
  columns: `
    with recursive ${RELATIONS},
    unwrapped(type, inner_type, modifier, is_array, not_null, default_value) as (
      select distinct a.atttypid, a.atttypid, -1, false, false, null::text collate "C"
      from relations r join pg_catalog.pg_attribute a on a.attrelid = r.oid and a.attnum > 0
      union all
      select u.type, case t.typtype when 'd' then t.typbasetype else t.typelem end, greatest(u.modifier, t.typtypmod),
        u.is_array or t.typtype <> 'd', u.not_null or (t.typnotnull and not u.is_array),
        case when u.is_array then u.default_value else coalesce(u.default_value, t.typdefault) end
      from unwrapped u join pg_catalog.pg_type t on t.oid = u.inner_type
      where t.typtype = 'd' or t.typinput = 'pg_catalog.array_in'::regproc),
    types as materialized (
      select u.*, case t.typtype when 'e' then (
          select coalesce(json_agg(e.enumlabel order by e.enumsortorder), '[]')::text
          from pg_catalog.pg_enum e where e.enumtypid = t.oid) end as labels
      from unwrapped u join pg_catalog.pg_type t on t.oid = u.inner_type
      where t.typtype <> 'd' and t.typinput <> 'pg_catalog.array_in'::regproc)
    select r.table_schema, r.table_name, a.attname::text as column_name, t.labels,
      format_type(a.atttypid, a.atttypmod) as declared_type,
      format_type(t.inner_type, greatest(a.atttypmod, t.modifier)) || case when t.is_array then '[]' else '' end as base_type,
      (not (a.attnotnull or (t.not_null and r.relkind not in ('v', 'm'))))::int as is_nullable,
      coalesce(pg_get_expr(d.adbin, d.adrelid), t.default_value) as default_value,
      case when a.attgenerated <> '' then 'computed' when a.attidentity = 'a' then 'identity always'
        when a.attidentity = 'd' then 'identity' end as generation,
      case when d.oid is not null and pg_get_expr(d.adbin, d.adrelid) like 'nextval(%' and not exists (
          select from pg_catalog.pg_depend owned
          where owned.classid = 'pg_catalog.pg_class'::regclass and owned.refclassid = owned.classid
            and owned.refobjid = r.oid and owned.refobjsubid = a.attnum
            and (select relkind from pg_catalog.pg_class where oid = owned.objid) = 'S')
        then substring(pg_get_expr(d.adbin, d.adrelid) from '^nextval[(]''([a-z0-9_.]+)''::regclass[)]$')
      end as sequence_name,
      col_description(r.oid, a.attnum) as remark
    from relations r
    join pg_catalog.pg_attribute a on a.attrelid = r.oid and a.attnum > 0 and not a.attisdropped
    join types t on t.type = a.atttypid
    left join pg_catalog.pg_attrdef d on d.adrelid = r.oid and d.adnum = a.attnum
    order by a.attnum`,

  indexes: `
    with ${RELATIONS}
    select r.table_schema, r.table_name, c.relname::text as index_name,
      coalesce(a.attname::text, pg_get_indexdef(i.indexrelid, k.position::int, true)) as column_name,
      case when i.indisprimary then 'primary key'
        when i.indisunique and i.indisvalid and i.indpred is null and i.indexprs is null then 'unique'
        else 'index' end as kind
    from relations r
    join pg_catalog.pg_index i on i.indrelid = r.oid
    join pg_catalog.pg_class c on c.oid = i.indexrelid
    join unnest(i.indkey) with ordinality k(number, position) on k.position <= i.indnkeyatts
    left join pg_catalog.pg_attribute a on a.attrelid = r.oid and a.attnum = k.number
    order by k.position`,

  foreignKeys: `
    with ${RELATIONS}
    select r.table_schema, r.table_name, f.conname::text as key_name, a.attname::text as column_name,
      target.table_schema as target_schema, target.table_name as target_name, ta.attname::text as target_column,
      f.convalidated::int as is_enforced
    from relations r
    join pg_catalog.pg_constraint f on f.conrelid = r.oid and f.contype = 'f'
    join relations target on target.oid = f.confrelid
    cross join unnest(f.conkey, f.confkey) with ordinality k(number, target_number, position)
    join pg_catalog.pg_attribute a on a.attrelid = r.oid and a.attnum = k.number
    join pg_catalog.pg_attribute ta on ta.attrelid = target.oid and ta.attnum = k.target_number
    order by k.position`,
}

/** Reads every schema of the database. It needs PostgreSQL 12. */
export function readPostgreSql(select: Select): Promise<Catalogue> {
  return selectAll(select, QUERIES)
}
