import { invalidArgument } from '../../../errors/refusals'
import type { Cell, ColumnNode } from '../../../tree/nodes'
import { UNSET, type Insert, type OnConflict } from '../../../tree/statements'
import { clauseSql } from '../expressions/conditions'
import { storedNodeSql, storedSql } from '../expressions/customBooleans'
import { hookSql } from '../expressions/expression'
import { alone } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import type { Scope } from '../Scope'
import { tableSql } from '../select/labels'
import { EMBEDDED, SUBQUERY, type Placement } from '../select/Placement'
import { returningSql, setsSql, verbSql, writeSql } from './write'

/** The keys that an insert leaves to their sequences. */
export function sequenceKeys({ table, values }: Insert): ColumnNode[] {
  return table.columns.filter((key) => key.sequence && !values.columns.some(({ name }) => name === key.name))
}

export function nextValueSql(r: Renderer, { sequence, type }: ColumnNode): string {
  return r.syntax.sequence(r, { kind: 'nextValue', sequence: sequence!, type, optionality: 'required' })
}

export function columnList(r: Renderer, columns: readonly ColumnNode[]): string {
  return `(${columns.map(({ name }) => r.names.column(name)).join(', ')})`
}

/** `into t (a, b)`. An insert of nothing but defaults lists no columns. */
export function intoSql(r: Renderer, insert: Insert, keepsAlias = false): string {
  const keys = sequenceKeys(insert)
  const { columns } = insert.values
  const listed = insert.query ? [...columns, ...keys] : [...keys, ...columns]
  const table = tableSql(r, keepsAlias ? insert.table : { ...insert.table, alias: undefined })
  const hook = hookSql(r, insert.customization?.beforeColumns, ' ', '')
  return `into ${table}${hook}${listed.length > 0 ? ` ${columnList(r, listed)}` : ''}`
}

/** A row's values, after those of its `keys`. */
export function rowSql(
  r: Renderer,
  keys: readonly ColumnNode[],
  columns: readonly ColumnNode[],
  cells: readonly Cell[],
): string {
  let sql = keys.length > 0 ? keys.map((key) => nextValueSql(r, key)).join(', ') : ''
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i]
    const value = cells[i] === UNSET && column.sequence ? nextValueSql(r, column) : storedSql(r, column, cells[i])
    sql += sql === '' ? value : `, ${value}`
  }
  return sql
}

/** `values (…), (…)`, `default values`, or the select. */
export function insertedSql(r: Renderer, insert: Insert, needsWhere = false): string {
  const keys = sequenceKeys(insert)
  if (insert.query) return selectedSql(r, insert, keys, needsWhere)
  const { columns, rows } = insert.values
  if (columns.length + keys.length === 0) {
    if (rows.length === 1) return 'default values'
    throw invalidArgument('values', 'got several rows that set no column. Insert each with defaultValues()')
  }
  let sql = 'values ('
  for (let i = 0; i < rows.length; i++) sql += (i > 0 ? '), (' : '') + rowSql(r, keys, columns, rows[i])
  return `${sql})`
}

/** The select of an insert, with the next value of each of `keys` as further columns. */
export function selectedSql(
  r: Renderer,
  insert: Insert,
  keys: readonly ColumnNode[],
  needsWhere = false,
  usual?: Placement,
): string {
  const query = r.read(insert.query!)
  const place: Placement = {
    ...(usual ?? (r.host ? EMBEDDED : SUBQUERY)),
    cell: (node, index) => storedNodeSql(r, insert.values.columns[index], alone(node)),
    needsWhere,
  }
  const extraColumns = keys.map((key) => `, ${nextValueSql(r, key)}`).join('')
  if (!extraColumns || (query.kind === 'select' && !query.distinct)) return r.query(query, { ...place, extraColumns })
  // A new key would make every row distinct.
  const name = `t_${r.nextNumber()}_`
  return `select ${name}.*${extraColumns} from (${r.query(query, place)})${r.syntax.aliasPrefix}${name}`
}

/** An insert with `on conflict` and `returning`. */
export function insertSql(
  r: Renderer,
  insert: Insert,
  place: Placement,
  { needsWhere = false, returns = true } = {},
): string {
  return writeSql(r, insert, place, 'first', (scope) => {
    const { onConflict } = insert
    scope.sole = insert.table
    let sql = `${verbSql(r, insert)}${intoSql(r, insert, true)} ${insertedSql(r, insert, needsWhere)}`
    if (onConflict) sql += ` on conflict${targetSql(r, onConflict)} ${actionSql(r, onConflict, scope)}`
    return returns ? sql + returningSql(r, insert, place) : sql
  })
}

function targetSql(r: Renderer, { columns, columnsWhere, constraint }: OnConflict): string {
  if (constraint)
    return ` on constraint ${typeof constraint === 'string' ? r.names.column(constraint) : r.value(constraint)}`
  return columns
    ? ` (${columns.map((column) => r.operand(column)).join(', ')})${clauseSql(r, ' where ', columnsWhere)}`
    : ''
}

function actionSql(r: Renderer, { update, updateWhere }: OnConflict, scope: Scope): string {
  if (update.columns.length === 0) return 'do nothing'
  scope.renameWith(({ source, name }) =>
    source.version === 'proposed' ? `excluded.${r.names.column(name)}` : undefined,
  )
  return scope.withSole(undefined, () => `do update set ${setsSql(r, update)}${clauseSql(r, ' where ', updateWhere)}`)
}
