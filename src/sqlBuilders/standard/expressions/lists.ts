import { nodeOf, type InListNode } from '../../../tree/nodes'
import { dateText, dateTimeText, timeText, validDate } from '../../../values/dateText'
import type { ValueType } from '../../../values/ValueType'
import type { Renderer } from '../Renderer'
import { alone, cellSql } from './parameters'

/** Shorter lists are left as they are, even in a statement that has too many parameters. */
const SHORTEST_PACKED = 10

/** `in` or `not in`, as one parameter if the statement would otherwise have too many. */
export function inListSql(r: Renderer, node: InListNode): string {
  const { cells, operand } = node
  if (cells.length === 0) return r.syntax.booleans.conditions[node.negated ? 1 : 0]
  r.hasLists = true
  if (r.findings?.packsLists && cells.length >= SHORTEST_PACKED && !cells.some(nodeOf)) {
    const sent = cells.map((cell) => r.environment.conversions.toDatabase(cell, operand.type))
    const packed = r.syntax.packedList(r, node, sent)
    if (packed) return r.unenclosed(packed)
  }
  return r.syntax.inList(r, node)
}

/** The list with a parameter for each value. */
export function listedValues(r: Renderer, { operand, negated, cells }: InListNode): string {
  let sql = `${r.operand(operand.type.family === 'string' ? operand : alone(operand))}${negated ? ' not' : ''} in (`
  for (let i = 0; i < cells.length; i++) sql += (i > 0 ? ', ' : '') + cellSql(r, cells[i], operand.type)
  return r.unenclosed(`${sql})`, 'test')
}

/** A converted value as the text that the engine reads it from. Bytes become hex. */
export function sentAsText(sent: unknown, { family }: ValueType): string {
  if (typeof sent !== 'object') return String(sent)
  if (ArrayBuffer.isView(sent)) {
    return Array.from(sent as Uint8Array, (byte) => byte.toString(16).padStart(2, '0')).join('')
  }
  const date = validDate(sent)
  if (!date) return JSON.stringify(sent)
  if (family === 'instant') return date.toISOString()
  return family === 'localDate' ? dateText(date) : family === 'localTime' ? timeText(date) : dateTimeText(date)
}
