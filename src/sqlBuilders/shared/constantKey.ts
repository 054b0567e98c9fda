import type { Node } from '../../tree/nodes'
import { isParameter } from '../standard/expressions/parameters'
import type { Sql } from '../standard/Syntax'

/** The sort key for a bare parameter, on an engine that would take it for a column's position. */
export function constantKey(value: Sql, node: Node): readonly Sql[] | undefined {
  return isParameter(node) ? [() => `(select ${value()})`] : undefined
}
