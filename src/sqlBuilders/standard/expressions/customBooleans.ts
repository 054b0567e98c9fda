import { nodeOf, type Cell, type ColumnNode, type Node } from '../../../tree/nodes'
import { CustomBooleanTypeAdapter } from '../../../values/TypeAdapter'
import type { Renderer } from '../Renderer'
import { columnSql } from './columns'
import { alone, cellNode, cellSql } from './parameters'

/** How a table's column stores its booleans, if not as booleans. A view's select has translated them already. */
export function storedBooleans(node: Node): CustomBooleanTypeAdapter | undefined {
  const { adapter } = node.type
  if (adapter === undefined || node.kind !== 'column' || node.source.definition || node.source.lateral) return undefined
  return adapter instanceof CustomBooleanTypeAdapter ? adapter : undefined
}

/** Whether both are columns that store booleans in the same way, so that neither needs translating. */
export function storeAlike(a: Node, b: Node): boolean {
  const first = storedBooleans(a)
  const second = first && storedBooleans(b)
  return second !== undefined && first!.trueValue === second.trueValue && first!.falseValue === second.falseValue
}

function literals(r: Renderer, column: Node): string[] {
  const { falseValue, trueValue } = storedBooleans(column)!
  return [falseValue, trueValue].map((value) => (typeof value === 'number' ? String(value) : r.syntax.text(value)))
}

/** Reads such a column. */
export function customBooleanSql(r: Renderer, node: Node, wanted: 'value' | 'condition'): string {
  const [no, yes] = literals(r, node)
  const column = columnSql(r, node as ColumnNode)
  const test = `${column} = ${yes}`
  const { bits } = r.syntax.booleans
  if (wanted === 'condition') return bits ? `(${test})` : r.unenclosed(test)
  if (!bits) return `(${test})`
  if (node.optionality === 'required') return bits.asValue(r, () => test, false)
  return bits.cast(`case ${column} when ${yes} then 1 when ${no} then 0 else null end`)
}

/** A value as a column is to store it. */
export function storedSql(r: Renderer, column: ColumnNode, cell: Cell): string {
  if (!storedBooleans(column)) return cellSql(r, cell, column.type)
  return storedNodeSql(r, column, nodeOf(cell) ?? cellNode(cell, column.type))
}

/** As `storedSql`, for an expression. */
export function storedNodeSql(r: Renderer, column: ColumnNode, node: Node): string {
  if (!storedBooleans(column) || node.kind === 'default') return r.value(node)
  if (storeAlike(column, node)) return columnSql(r, node as ColumnNode)
  const [no, yes] = literals(r, column)
  if (column.optionality === 'required') return `case when ${r.condition(alone(node))} then ${yes} else ${no} end`
  const [whenFalse, whenTrue] = r.syntax.booleans.values
  return `case ${r.value(alone(node))} when ${whenTrue} then ${yes} when ${whenFalse} then ${no} else null end`
}
