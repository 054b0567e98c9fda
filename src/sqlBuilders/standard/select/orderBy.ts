import type { Node } from '../../../tree/nodes'
import type { Projection } from '../../../tree/projection'
import type { Ordering, Query } from '../../../tree/statements'
import { hookSql } from '../expressions/fragments'
import { bindsParameters, isSame } from '../expressions/repeated'
import type { Renderer } from '../Renderer'
import type { Sql } from '../Syntax'
import { aliasSql } from './columns'
import { isTooLong } from './labels'
import type { Placement } from './Placement'
import { isSummary } from './shapes'

/** What an ordering sorts by. */
interface Sorted {
  readonly node: Node
  /** As a whole term. */
  readonly bare: Sql
  /** As part of an expression. */
  readonly inner: Sql
  /** Whether `inner` is the value in the form that the driver gets. */
  readonly isDelivered: boolean
}

function nodeOf({ by }: Ordering, projection: Projection | undefined): Node {
  return typeof by === 'string' ? projection!.nodes[projection!.aliases.indexOf(by)] : by
}

function foldsCase(r: Renderer, { insensitive }: Ordering, node: Node): boolean {
  return insensitive && node.type.family === 'string' && r.settings.insensitiveCollation !== ''
}

/** Whether nulls have to be moved by a key of their own. */
function movesNulls(r: Renderer, { direction, nulls }: Ordering): boolean {
  return nulls === (direction === 'desc' ? 'first' : 'last') && r.syntax.order.nullsKey(r.settings) !== undefined
}

/** Whether the ordering computes with the query's columns where the engine allows only their names. */
export function sortsOutside(r: Renderer, query: Query): boolean {
  const { compoundTerms, computesWithAliases, sortKeys } = r.syntax.order
  if (query.kind === 'select') {
    if (!query.distinct || computesWithAliases || query.orderBy.some(({ by }) => typeof by !== 'string')) return false
  } else if (compoundTerms === 'expressions') return false

  const collates = compoundTerms === 'collated names' && r.settings.insensitiveCollation !== undefined
  return query.orderBy.some((ordering) => {
    const node = nodeOf(ordering, query.projection)
    if (typeof ordering.by !== 'string') return node.kind !== 'fragment' || node.parts.length > 0
    return (foldsCase(r, ordering, node) && !collates) || movesNulls(r, ordering) || sortKeys?.(() => '', node, true)
  })
}

/** ` order by …`, or nothing. `isWrapped` is true if a select has been put around the query for it. */
export function orderBySql(r: Renderer, query: Query, place: Placement, isWrapped: boolean): string {
  const { orderBy, customization: hooks } = query
  if (orderBy.length === 0 && !hooks) return ''
  const write = (): string => {
    const terms = [
      hookSql(r, hooks?.beforeOrderByItems, '', ''),
      ...orderBy.map((ordering) => termSql(r, ordering, sortedIn(r, ordering, query, place, isWrapped))),
      hookSql(r, hooks?.afterOrderByItems, '', ''),
    ]
    return terms.filter(Boolean).join(', ')
  }
  // A bare column could be taken for an alias.
  const terms = r.scope && !place.columns ? r.scope.withSole(undefined, write) : write()
  return (
    terms && (query.kind === 'select' && query.hierarchy?.orderSiblings ? ' order siblings by ' : ' order by ') + terms
  )
}

/** The terms of an ordering that cannot use aliases, such as a window's. */
export function orderTerms(r: Renderer, orderBy: readonly Ordering[], projection?: Projection): string {
  return orderBy.map((ordering) => termSql(r, ordering, expression(r, nodeOf(ordering, projection)))).join(', ')
}

function expression(r: Renderer, node: Node): Sorted {
  const sql: Sql = () => sortedValue(r, node)
  return { node, bare: sql, inner: sql, isDelivered: false }
}

/** A condition may fold to a constant, as `in([])` does. An engine would refuse that, or take it for a position. */
function sortedValue(r: Renderer, node: Node): string {
  const sql = r.value(node)
  return r.syntax.booleans.values.includes(sql) ? `(select ${sql}${r.syntax.noTable(r, false)})` : sql
}

function sortedIn(r: Renderer, ordering: Ordering, query: Query, place: Placement, isWrapped: boolean): Sorted {
  const node = nodeOf(ordering, query.projection)
  const by = (r.syntax.order.sortsGroupsByAlias && aliasOfGrouped(node, query)) || ordering.by
  if (typeof by !== 'string' || place.columns) return expression(r, node)
  const { computesWithAliases, compoundTerms } = r.syntax.order
  const alias: Sql = () => aliasSql(r, by, place)
  const isDelivered = place.role === 'outermost'
  const takesPositions = query.kind === 'compound' && compoundTerms === 'positions' && !isWrapped
  const position: Sql = () => String((place.aliases ?? query.projection.aliases).indexOf(by) + 1)
  const bare = takesPositions || isTooLong(by) ? position : alias
  if (query.kind === 'compound' || isWrapped) return { node, bare, inner: alias, isDelivered }
  const inner: Sql = () => (computesWithAliases && isSafeAlias(r, by, node) ? alias() : sortedValue(r, node))
  return { node, bare, inner, isDelivered: false }
}

function aliasOfGrouped(node: Node, query: Query): string | undefined {
  if (query.kind !== 'select' || query.groupBy.length === 0 || !bindsParameters(node)) return undefined
  return query.projection.aliases[query.projection.nodes.findIndex((selected) => isSame(selected, node))]
}

/** Inside an expression, a table's column wins over an alias of its name, and MySQL refuses an aggregate's alias. */
function isSafeAlias(r: Renderer, alias: string, node: Node): boolean {
  const namesakes = r.scope!.columnsNamed(alias)
  const isItself = namesakes.length === 1 && node.kind === 'column' && node.name === namesakes[0].name
  return (namesakes.length === 0 || isItself) && !isSummary(node)
}

function termSql(r: Renderer, ordering: Ordering, { node, bare, inner, isDelivered }: Sorted): string {
  const { syntax, settings } = r
  const { direction, nulls } = ordering
  const nullsKey = syntax.order.nullsKey(settings)
  const suffix = (direction ? ` ${direction}` : '') + (nulls && !nullsKey ? ` nulls ${nulls}` : '')

  let sql = ''
  if (movesNulls(r, ordering)) sql = `${nullsKey!(`${r.enclose(inner())} is ${nulls === 'first' ? 'not ' : ''}null`)}, `
  if (foldsCase(r, ordering, node)) {
    const collation = settings.insensitiveCollation
    return sql + (collation ? syntax.collate(r, r.enclose(inner()), collation) : `lower(${inner()})`) + suffix
  }
  const keys = syntax.order.sortKeys?.(inner, node, isDelivered) ?? [bare]
  return sql + keys.map((key) => key() + suffix).join(', ')
}
