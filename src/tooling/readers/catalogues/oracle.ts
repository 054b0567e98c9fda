import { selectAll, type Catalogue, type CatalogueQueries, type CatalogueRow, type Select } from './Catalogue'

const OWNER = `sys_context('USERENV', 'CURRENT_SCHEMA')`

const QUERIES: CatalogueQueries = {
  server: `
    select ${OWNER} as database_name, ${OWNER} as search_schema,
      (select max(v.version) from product_component_version v where v.product like 'Oracle%') as version
    from dual`,

  // A materialized view is also listed as a table, and so are the stores behind indexes and nested tables.
  tables: `
    select t.owner as table_schema, t.table_name, coalesce(mc.comments, c.comments) as remark,
      case when m.mview_name is null then 'table' else 'materialized view' end as kind
    from all_tables t
    left join all_mviews m on m.owner = t.owner and m.mview_name = t.table_name
    left join all_mview_comments mc on mc.owner = t.owner and mc.mview_name = t.table_name
    left join all_tab_comments c on c.owner = t.owner and c.table_name = t.table_name
    where t.owner = ${OWNER} and t.nested = 'NO' and t.secondary = 'N' and t.dropped = 'NO'
      and (t.iot_type is null or t.iot_type = 'IOT')
    union all
    select v.owner, v.view_name, c.comments, 'view'
    from all_views v
    left join all_tab_comments c on c.owner = v.owner and c.table_name = v.view_name
    where v.owner = ${OWNER}`,

  // data_default is a LONG, which no function takes.
  columns: `
    select c.owner as table_schema, c.table_name, c.column_name, c.data_type, c.data_length, c.char_length,
      c.data_precision, c.data_scale, case c.nullable when 'Y' then 1 else 0 end as is_nullable, m.comments as remark,
      case when i.generation_type = 'ALWAYS' then 'identity always' when i.generation_type is not null then 'identity'
        when c.virtual_column = 'YES' and c.data_type_owner is null then 'computed' end as generation,
      c.data_default as default_value
    from all_tab_cols c
    left join all_tab_identity_cols i
      on i.owner = c.owner and i.table_name = c.table_name and i.column_name = c.column_name
    left join all_col_comments m on m.owner = c.owner and m.table_name = c.table_name and m.column_name = c.column_name
    where c.owner = ${OWNER} and c.user_generated = 'YES'
    order by c.column_id, c.internal_column_id`,

  // A key may rest on a wider index, or on one that is not unique, so keys come from the constraints.
  indexes: `
    select k.owner as table_schema, k.table_name, k.constraint_name as index_name, c.column_name,
      case k.constraint_type when 'P' then 'primary key' else 'unique' end as kind, c.position as column_position
    from all_constraints k
    join all_cons_columns c on c.owner = k.owner and c.constraint_name = k.constraint_name
    where k.owner = ${OWNER} and k.constraint_type in ('P', 'U')
    union all
    select i.table_owner, i.table_name, i.index_name, c.column_name,
      case when i.uniqueness = 'UNIQUE' and i.index_type = 'NORMAL' then 'unique' else 'index' end, c.column_position
    from all_indexes i
    join all_ind_columns c on c.index_owner = i.owner and c.index_name = i.index_name
    where i.table_owner = ${OWNER} and not exists (
      select 1 from all_constraints k
      where k.owner = i.table_owner and k.table_name = i.table_name and k.index_name = i.index_name)
    order by 6`,

  foreignKeys: `
    select k.owner as table_schema, k.table_name, k.constraint_name as key_name, c.column_name,
      t.owner as target_schema, t.table_name as target_name, t.column_name as target_column,
      case when k.status = 'ENABLED' and k.validated = 'VALIDATED' then 1 else 0 end as is_enforced
    from all_constraints k
    join all_cons_columns c on c.owner = k.owner and c.constraint_name = k.constraint_name
    join all_cons_columns t on t.owner = k.r_owner and t.constraint_name = k.r_constraint_name and t.position = c.position
    where k.owner = ${OWNER} and k.constraint_type = 'R'
    order by c.position`,
}

/** Reads the session's current schema. It needs Oracle 12c. */
export async function readOracle(select: Select): Promise<Catalogue> {
  const catalogue = await selectAll(select, QUERIES)
  for (const column of catalogue.columns) {
    column.declared_type = column.data_type + size(column)
    // A default keeps the white space that followed it, and one that was removed stays as NULL.
    column.default_value = column.default_value?.trim().replace(/^null$/i, '') || undefined
    const own = column.default_value?.replace(`"${column.table_schema}".`, '')
    column.sequence_name = /^"([A-Z]\w*)"\."NEXTVAL"$/.exec(own ?? '')?.[1]
  }
  return catalogue
}

function size({ data_type, data_length, char_length, data_precision, data_scale }: CatalogueRow): string {
  // INTEGER is stored as a NUMBER with a scale and no precision.
  if (data_type === 'NUMBER' && data_scale !== undefined) return `(${data_precision ?? 38},${data_scale})`
  if (data_type === 'RAW') return `(${data_length})`
  return /CHAR2?$/.test(data_type!) ? `(${char_length})` : ''
}
