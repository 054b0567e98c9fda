import { invalidArgument } from '../../../errors/refusals'
import type { Projection } from '../../../tree/projection'
import type { ValueType } from '../../../values/ValueType'
import { alone, decodeUuid } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import type { Placement } from './Placement'

/** A value that leaves the database. */
export function deliveredSql(r: Renderer, sql: string, type: ValueType): string {
  return type.family === 'uuid' ? decodeUuid(r, sql) : r.syntax.delivered(sql, type)
}

/** A column's alias. Inside `with`, the engine may fold its case, as it does where the column is read. */
export function aliasSql(r: Renderer, alias: string, { role }: Placement): string {
  return role === 'derived' ? r.names.column(alias) : r.names.result(alias)
}

/** The list of a select or a `returning`. */
export function columnsSql(r: Renderer, projection: Projection, place: Placement): string {
  const aliases = place.aliases ?? projection.aliases
  if (aliases.length === 0) throw invalidArgument('A select', 'needs at least one column. Give it with select()')
  let sql = ''
  for (let index = 0; index < aliases.length; index++) {
    const alias = aliases[index]
    const node = projection.nodes[aliases === projection.aliases ? index : projection.aliases.indexOf(alias)]
    const value = place.cell ? place.cell(node, index) : r.value(alone(node))
    if (index > 0) sql += ', '
    sql += `${place.role === 'outermost' ? deliveredSql(r, value, node.type) : value} as ${aliasSql(r, alias, place)}`
  }
  return place.extraColumns ? sql + place.extraColumns : sql
}
