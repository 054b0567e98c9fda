import { unsupportedQuery } from '../../../errors/refusals'
import { TsSqlProcessingError } from '../../../errors/TsSqlError'
import { operation } from '../../../expressions/nodes'
import type { ColumnNode, Node } from '../../../tree/nodes'
import { isPrimaryKey, sourceKey, type Source } from '../../../tree/sources'
import type { Join, Ordering, Select } from '../../../tree/statements'
import { addChildren, sourcesOf } from '../../../tree/walk'
import type { Executor } from '../../Executor'

/** One term of an ordering that leaves no ties. */
export interface Key {
  readonly node: Node
  /** What to order by: the alias if the value is selected, which a distinct select insists on. */
  readonly by: string | Node
  readonly descending: boolean
  /** Absent if the value cannot be null. */
  readonly nulls: 'first' | 'last' | undefined
}

/** The select's own ordering, followed by whatever it takes to make each row's place unique. */
export function uniqueKeys(select: Select, executor: Executor): Key[] {
  const keys = select.orderBy.map((ordering) => keyOf(ordering, select, executor))
  // Following the last direction lets one index serve the whole ordering.
  const direction = keys.at(-1)?.descending ? 'desc' : 'asc'
  for (const node of identifyingValues(select, executor)) {
    if (keys.some((key) => isSameValue(key.node, node))) continue
    keys.push(keyOf({ by: node, direction, nulls: undefined, insensitive: false }, select, executor))
  }
  return keys
}

function keyOf({ by, direction, nulls, insensitive }: Ordering, { projection }: Select, executor: Executor): Key {
  const selected = typeof by === 'string' ? projection.nodes[projection.aliases.indexOf(by)] : by
  if (
    (selected.kind === 'fragment' && selected.raw) ||
    ['json', 'array', 'aggregated'].includes(selected.type.family)
  ) {
    throw unsupportedQuery('a keyset page cannot be ordered by a raw fragment, JSON or an array')
  }
  let node = insensitive && selected.type.family === 'string' ? withoutCase(selected, executor) : selected
  // MySQL sorts an enum by its place in the declaration, but compares it as text.
  if (node.type.kind === 'enum') node = operation('comparable', node.type, [node])
  const descending = direction === 'desc'
  const usualNulls = executor.sortsNullsLast === descending ? 'first' : 'last'
  return {
    node,
    by: projection.aliases[projection.nodes.indexOf(node)] ?? node,
    descending,
    nulls: node.optionality === 'required' ? undefined : (nulls ?? usualNulls),
  }
}

function withoutCase(text: Node, { settings }: Executor): Node {
  const collation = settings.insensitiveCollation
  if (collation === undefined) return operation('toLowerCase', text.type, [text])
  return collation
    ? { kind: 'collate', type: text.type, optionality: text.optionality, operand: text, collation }
    : text
}

function isSameValue(a: Node, b: Node): boolean {
  if (a.kind !== 'column' || b.kind !== 'column') return a === b
  return a.name === b.name && sourceKey(a.source) === sourceKey(b.source)
}

/** Values that no two rows of the result share. */
function identifyingValues(select: Select, executor: Executor): readonly Node[] {
  if (select.distinct) return select.projection.nodes
  if (select.groupBy.length > 0) return select.groupBy
  const multiplying = select.joins.filter((join) => !matchesOneRow(join))
  // Ordering by the key of an optional join that the select does not use would bring it in, with its rows.
  const joined = multiplying.some((join) => join.optional) ? executor.compile(select).rendered.joined : undefined
  const written = multiplying.filter(({ optional, source }) => !optional || joined?.has(sourceKey(source)))
  return [...select.from, ...written.map((join) => join.source)].flatMap(primaryKeyOf)
}

function primaryKeyOf(source: Source): ColumnNode[] {
  const columns = source.columns.filter(isPrimaryKey)
  if (columns.length > 0) return columns
  throw new TsSqlProcessingError(
    { reason: 'NO_PRIMARY_KEY_FOUND' },
    `a keyset page needs a unique ordering, but ${source.alias ?? source.name} has no primary key to complete it with. ` +
      'Declare one with primaryKey(), or select distinct rows',
  )
}

/** Whether a join's condition fixes the whole primary key of its table, so that it adds no rows. */
function matchesOneRow({ kind, source, on }: Join): boolean {
  if (!on || kind === 'right join' || kind === 'full join') return false
  const isElsewhere = (node: Node): boolean => sourcesOf(node).every((other) => sourceKey(other) !== sourceKey(source))
  const fixed: Node[] = []
  const pending = [on]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'and') addChildren(node, pending)
    if (node.kind !== 'operation' || node.operator !== 'equals') continue
    const [left, right] = node.operands
    if (isElsewhere(right)) fixed.push(left)
    if (isElsewhere(left)) fixed.push(right)
  }
  const primaryKey = source.columns.filter(isPrimaryKey)
  return primaryKey.length > 0 && primaryKey.every((column) => fixed.some((node) => isSameValue(node, column)))
}
