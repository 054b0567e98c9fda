import type { Source, WithDefinition } from '../../../tree/sources'
import { RECORD, type Statement } from '../../../tree/statements'
import { outerSources } from '../../../tree/walk'
import { hookSql } from '../expressions/fragments'
import { alone, cellNode } from '../expressions/parameters'
import { entryOf } from '../Findings'
import type { Renderer } from '../Renderer'
import type { Scope } from '../Scope'
import type { Sql } from '../Syntax'
import { aliasClause, qualifier, viewName } from './labels'
import { DERIVED } from './Placement'
import { isPaged } from './shapes'

/** A statement that can start with a `with` list. */
export interface Host {
  readonly record: object
  /** The scope around it, which is all that its views can read. */
  readonly scope: Scope | undefined
  readonly parent: Host | undefined
}

/** Makes a statement the host of the views that are found in it. It gives the host to go back to. */
export function openHost(r: Renderer, record: object): Host | undefined {
  const parent = r.host
  r.host = { record, scope: r.scope, parent }
  return parent
}

/** The present host's `with` list and a space, or nothing. `last` is one more member. */
export function withSql(r: Renderer, last?: Sql): string {
  const host = r.host!
  const views = r.findings?.views.get(host.record)
  if (!views && !last) return ''
  const members = views?.map((view) => memberSql(r, view, host)) ?? []
  if (last) members.push(last())
  return `with ${views?.some(recursionOf) ? r.syntax.recursiveKeyword : ''}${members.join(', ')} `
}

/** A view, as `from` lists it. Where no `with` list can hold it, its definition stands in its place. */
export function viewSql(r: Renderer, source: Source, definition: WithDefinition): string {
  const { syntax } = r
  if (!syntax.hasWith(r.settings)) {
    if (definition.kind !== 'query' || recursionOf(definition))
      r.lacks('recursive selects or values views at this compatibilityVersion')
    return `(${r.statement(r.read(definition.query), DERIVED)})${syntax.aliasPrefix}${qualifier(r, source)}`
  }
  if (r.host) {
    declare(r, definition, r.host)
    return source.customization ? r.value(source.customization) : viewName(r, definition) + aliasClause(r, source)
  }
  openHost(r, definition)
  declare(r, definition, r.host!)
  const sql = `(${withSql(r)}select * from ${viewName(r, definition)})${syntax.aliasPrefix}${qualifier(r, source)}`
  r.host = undefined
  return sql
}

/** Puts a view in the outermost list, or in the innermost if it reads outer tables. */
function declare(r: Renderer, definition: WithDefinition, innermost: Host): void {
  if (r.defining?.includes(definition)) return
  let outermost = innermost
  for (let host: Host | undefined = innermost; host; host = host.parent) {
    if (r.findings?.views.get(host.record)?.includes(definition)) return
    outermost = host
  }
  const host = definition.kind !== 'values' && outerSources(definition.query).length > 0 ? innermost : outermost
  // This pass is lost anyway. Writing the view now declares those that it reads ahead of it.
  memberSql(r, definition, host)
  entryOf(r.find().views, host.record, (): WithDefinition[] => []).push(definition)
}

/** The recursion that a view is: its own, or that of a select that does nothing but read one. */
function recursionOf(definition: WithDefinition): (WithDefinition & { kind: 'recursive' }) | undefined {
  if (definition.kind !== 'query') return definition.kind === 'recursive' ? definition : undefined
  const query = definition.query[RECORD]
  if (query.kind !== 'select' || query.from.length !== 1 || query.joins.length > 0) return undefined
  const inner = query.from[0].definition
  return inner?.kind === 'recursive' && !query.where && !isPaged(query) ? inner : undefined
}

function memberSql(r: Renderer, definition: WithDefinition, host: Host): string {
  const { scope, defining, host: inner } = r
  r.scope = host.scope
  r.host = host
  r.defining = [...(defining ?? []), definition]
  const name = viewName(r, definition)
  const sql = definition.kind === 'values' ? valuesSql(r, name, definition) : statementMemberSql(r, name, definition)
  r.scope = scope
  r.host = inner
  r.defining = defining
  return sql
}

function valuesSql(r: Renderer, name: string, { columns, rows }: WithDefinition & { kind: 'values' }): string {
  const cells = rows.map((row) => row.map((cell, index) => alone(cellNode(cell, columns[index].type))))
  return r.syntax.valuesView(r, name, columns.map((column) => r.names.column(column.name)).join(', '), cells)
}

function statementMemberSql(
  r: Renderer,
  name: string,
  definition: WithDefinition & { kind: 'query' | 'recursive' },
): string {
  const statement: Statement = r.read(definition.query)
  if ('table' in statement && !r.syntax.hasWritesInWith) r.lacks('writes inside with')
  const hooks = 'customization' in statement ? statement.customization : undefined
  const recursion = recursionOf(definition)
  // A view that does nothing but read a recursion lends it its name.
  const borrower = recursion === definition ? undefined : recursion
  const ownName = borrower && r.viewNames!.get(borrower)
  if (borrower) {
    r.viewNames!.set(borrower, name)
    r.defining = [...r.defining!, borrower]
  }
  const body = recursion ? r.read(recursion.query) : statement
  const lists = r.syntax.listsViewColumns && body.kind === 'compound'
  const columns = lists ? `(${body.projection.aliases.map((alias) => r.names.column(alias)).join(', ')})` : ''
  const before = hookSql(r, hooks?.beforeWithQuery, '', ' ')
  const sql = `${name}${columns} as ${before}(${r.statement(body, DERIVED)})${hookSql(r, hooks?.afterWithQuery, ' ', '')}`
  if (ownName) r.viewNames!.set(borrower, ownName)
  else if (borrower) r.viewNames!.delete(borrower)
  return sql
}
