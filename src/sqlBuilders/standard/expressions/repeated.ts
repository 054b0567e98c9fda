import type { Node } from '../../../tree/nodes'
import { sourceKey, type Source } from '../../../tree/sources'
import type { Select } from '../../../tree/statements'
import { contains } from '../../../tree/walk'
import type { Renderer } from '../Renderer'
import type { Repeated } from '../Scope'
import { isParameter } from './parameters'

/** Whether an expression has parameters. Subqueries are taken to. */
export function bindsParameters(node: Node): boolean {
  return contains([node], (part) => isParameter(part) || part.kind === 'inList' || 'query' in part)
}

/** An engine matches a grouped expression with its other uses by their text, so they have to share placeholders. */
export function repeatedIn(r: Renderer, select: Select): Repeated[] | undefined {
  const { groupBy, distinctOn, distinct, orderBy } = select
  if (groupBy.length === 0 && !distinctOn && !distinct) return undefined
  if (!r.syntax.numbersPlaceholders || r.environment.addParam) return undefined
  const sorted = distinct ? orderBy.flatMap(({ by }) => (typeof by === 'string' ? [] : by)) : []
  const nodes = [...groupBy, ...(distinctOn ?? []), ...sorted].filter(
    (node) => !isParameter(node) && bindsParameters(node),
  )
  return nodes.length > 0 ? nodes.map((node) => ({ node })) : undefined
}

/** The SQL that an expression had the first time, if it is one of `repeated`. */
export function repeatedSql(
  r: Renderer,
  repeated: readonly Repeated[],
  node: Node,
  spell: (r: Renderer, node: Node) => string,
): string {
  const entry = repeated.find((candidate) => isSame(candidate.node, node))
  if (!entry) return spell(r, node)
  if (entry.sql === undefined) {
    entry.sql = spell(r, node)
    entry.binding = r.bindingOf(entry.sql)
  }
  return entry.binding ? r.unenclosed(entry.sql, entry.binding) : entry.sql
}

/** Whether two parts of a tree mean the same. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, i) => isSame(item, b[i]))
  // Builders and the program's own objects are the same only if they are one.
  if (Object.getPrototypeOf(a) !== Object.prototype) return a instanceof Date && b instanceof Date && +a === +b
  return Object.keys({ ...a, ...b }).every((key) => {
    const [left, right] = [Reflect.get(a, key), Reflect.get(b, key)]
    if (key === 'source' && 'role' in a) return right && sourceKey(left as Source) === sourceKey(right as Source)
    return (key === 'optionality' && 'kind' in a) || isSame(left, right)
  })
}
