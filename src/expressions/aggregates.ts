import { describeValue, invalidArgument } from '../errors/refusals'
import type { AggregateNode, Node } from '../tree/nodes'
import type { AggregateFunction } from '../tree/operators'
import { TYPES, type ValueType } from '../values/ValueType'
import { fractionalType } from './methods/numbers'
import { requireNode } from './nodes'

/** `count(*)`. A select of just this node always has a row. */
export const COUNT_ALL: AggregateNode = {
  kind: 'aggregate',
  type: TYPES.int,
  optionality: 'required',
  name: 'countAll',
  operand: undefined,
  distinct: false,
  separator: undefined,
  filter: undefined,
}

function resultType(name: AggregateFunction, { type }: Node): ValueType {
  return name === 'count' ? TYPES.int : name === 'average' ? fractionalType(type) : type
}

/** An aggregate of one value. All but the counts are null over no rows. */
export function aggregate(
  name: AggregateFunction,
  value: unknown,
  distinct = false,
  separator?: unknown,
): AggregateNode {
  const operand = requireNode(value, name)
  if (separator !== undefined && typeof separator !== 'string') {
    throw invalidArgument(name, `takes text as its separator, but got ${describeValue(separator)}`)
  }
  const optionality = name === 'count' ? 'required' : 'optional'
  return { ...COUNT_ALL, type: resultType(name, operand), optionality, name, operand, distinct, separator }
}
