import type { AggregateNode, Node } from '../../../tree/nodes'
import type { Renderer } from '../Renderer'
import type { Sql } from '../Syntax'
import { clauseSql } from './conditions'
import { alone, asText, bind } from './parameters'

export function isInteger({ type }: Node): boolean {
  return type.family === 'int' || type.family === 'bigint'
}

/** An aggregate. An engine without `filter` gets nulls for the other rows, which every aggregate skips. */
export function aggregateSql(r: Renderer, node: AggregateNode): string {
  const { syntax } = r
  const { name, filter } = node
  const isNative = syntax.hasAggregateFilter(r.settings)
  const operand: Sql = () => {
    const when = isNative ? '' : clauseSql(r, 'case when ', filter)
    const sql = operandSql(r, node) ?? (when ? '1' : '*')
    return when ? `${when} then ${sql} end` : sql
  }
  const call =
    name === 'stringConcat'
      ? syntax.stringConcat(r, node, operand)
      : `${name === 'countAll' ? 'count' : name === 'average' ? 'avg' : name}(${distinctOf(node)}${operand()})`
  const filtered = isNative && clauseSql(r, ' filter (where ', filter)
  return filtered ? `${call}${filtered})` : call
}

function operandSql(r: Renderer, { name, operand }: AggregateNode): string | undefined {
  if (!operand) return undefined
  const sql = r.value(name === 'stringConcat' ? asText(r, operand) : alone(operand))
  const keys = operand.type.family === 'decimal' && r.syntax.order.sortKeys?.(() => sql, operand, false)
  if (keys && (name === 'min' || name === 'max')) return keys[0]()
  return name === 'average' && isInteger(operand) ? r.syntax.asDouble(r, sql) : sql
}

export function distinctOf({ distinct }: { readonly distinct: boolean }): string {
  return distinct ? 'distinct ' : ''
}

/** A separator as a parameter. An empty one would be converted to null. */
export function separatorSql(r: Renderer, { separator, type }: AggregateNode): string {
  return separator === undefined ? "','" : separator === '' ? "''" : bind(r, separator, { ...type, adapter: undefined })
}
