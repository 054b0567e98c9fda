import type { Node } from '../../../tree/nodes'
import type { Query, Select } from '../../../tree/statements'
import { contains } from '../../../tree/walk'

/** Whether an expression is computed over several rows. */
export function isSummary(node: Node): boolean {
  return contains([node], ({ kind }) => kind === 'aggregate' || kind === 'arrayAggregate' || kind === 'window')
}

/** Whether a select groups its rows, or computes a column over several. */
export function summarizesRows({ groupBy, having, projection }: Select): boolean {
  return groupBy.length > 0 || (having !== undefined && having.kind !== 'neutral') || projection.nodes.some(isSummary)
}

/** Whether a query ends in clauses that would otherwise apply to a whole compound. */
export function isPaged(query: Query): boolean {
  const { customization } = query
  const hasOrderHooks = customization?.beforeOrderByItems ?? customization?.afterOrderByItems
  return query.orderBy.length > 0 || Boolean(query.limit ?? query.offset ?? hasOrderHooks)
}
