import { invalidArgument } from '../../errors/refusals'
import type { AggregateNode, FrameBound, Node, WindowNode } from '../../tree/nodes'
import type { Ordering } from '../../tree/statements'
import { junction, requireCondition, requireNode } from '../nodes'
import { ordering } from '../orderings'
import type { WindowDefinition } from '../windows'

function requireAggregate(self: Node, functionName: string): AggregateNode {
  if (self.kind === 'aggregate') return self
  throw invalidArgument(functionName, 'applies only directly to an aggregate, such as sum(…)')
}

function frameOf({ rows, range }: WindowDefinition): WindowNode['frame'] {
  const bounds = rows ?? range
  if (!bounds) return undefined
  const isBound = (bound: FrameBound): boolean => bound === 'unbounded' || Number.isSafeInteger(bound)
  const [start, end] = bounds
  if ((rows && range) || !isBound(start) || !isBound(end) || Number(start) > Number(end)) {
    throw invalidArgument('over', "takes rows or range as [start, end]: whole numbers in order, or 'unbounded'")
  }
  return { unit: rows ? 'rows' : 'range', start, end }
}

function orderingOf(item: unknown): Ordering {
  const [value, mode] = Array.isArray(item) ? item : [item]
  return ordering(requireNode(value, 'over'), mode)
}

/** A function or an aggregate, computed over a window. */
export function windowed(
  call: WindowNode['call'],
  { type, optionality }: Pick<Node, 'type' | 'optionality'>,
  window: WindowDefinition = {},
): WindowNode {
  return {
    kind: 'window',
    type,
    optionality,
    call,
    partitionBy: (window.partitionBy ?? []).map((value) => requireNode(value, 'over')),
    orderBy: (window.orderBy ?? []).map(orderingOf),
    frame: frameOf(window),
  }
}

/** The methods of aggregates. */
export const WINDOW_METHODS = {
  over: (self: Node, window?: WindowDefinition): Node => windowed(requireAggregate(self, 'over'), self, window),
  filterWhere(self: Node, condition: unknown): Node {
    const aggregate = requireAggregate(self, 'filterWhere')
    return { ...aggregate, filter: junction('and', aggregate.filter, requireCondition(condition, 'filterWhere')) }
  },
}
