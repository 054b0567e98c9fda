import { TsSqlProcessingError } from '../../../errors/TsSqlError'
import type { ColumnNode } from '../../../tree/nodes'
import type { Projection } from '../../../tree/projection'
import type { Assignments, Delete, Insert, Update } from '../../../tree/statements'
import { storedSql } from '../expressions/customBooleans'
import { hookSql } from '../expressions/fragments'
import type { Renderer } from '../Renderer'
import { Scope } from '../Scope'
import { columnsSql, deliveredSql } from '../select/columns'
import type { Placement } from '../select/Placement'
import { openHost, withSql } from '../select/views'

export type Write = Insert | Update | Delete

/** Where a write's `with` list goes. With `none`, each subquery has its own. */
export type ViewsPlace = 'first' | 'in the body' | 'none'

/** What every write has around its body: its scope, its `with` list and its hooks. */
export function writeSql(
  r: Renderer,
  write: Write,
  place: Placement,
  views: ViewsPlace,
  body: (scope: Scope) => string,
): string {
  const hosts = place.hostsViews && views !== 'none'
  const outerHost = hosts ? openHost(r, write) : r.host
  const isJoined = write.kind !== 'insert' && write.from.length > 0
  const scope = new Scope(
    r,
    write,
    isJoined ? [write.table, ...write.from] : [write.table],
    write.kind === 'insert' ? [] : write.joins,
  )
  const hooks = write.customization
  let sql = hookSql(r, hooks?.beforeQuery, '', ' ')
  if (hosts && views === 'first') sql += withSql(r)
  sql += body(scope) + hookSql(r, hooks?.afterQuery, ' ', '')
  scope.close(r)
  r.host = outerHost
  return sql
}

/** `insert `, `update ` or `delete `. */
export function verbSql(r: Renderer, { kind, customization }: Write): string {
  return `${kind} ${hookSql(r, customization?.afterKeyword, '', ' ')}`
}

/** `a = 1, b = 2`. `target` writes a column's name. */
export function setsSql(r: Renderer, { columns, rows }: Assignments, target?: (column: ColumnNode) => string): string {
  let sql = ''
  for (let i = 0; i < columns.length; i++) {
    const column = columns[i]
    sql += `${i > 0 ? ', ' : ''}${target ? target(column) : r.names.column(column.name)} = ${storedSql(r, column, rows[0][i])}`
  }
  return sql
}

/** The `where` of an update or a delete, which has to be there unless the program said otherwise. */
export function whereSql(r: Renderer, write: Update | Delete): string {
  const own = write.where ? r.condition(write.where) : ''
  if (!own && !write.allowsNoWhere) throw missingWhere(write)
  if (!write.from.some(({ step }) => step)) return own && ` where ${own}`
  const terms = own ? [r.enclose(own, 'and')] : []
  for (const { step } of write.from) if (step) terms.push(r.condition(step.on))
  return ` where ${terms.join(' and ')}`
}

function missingWhere({ kind, table }: Update | Delete): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'MISSING_WHERE' },
    `the ${kind} has no where, or only conditions that got no value, so it would change all of ${table.name}. ` +
      `If that is meant, start it with ${kind}AllowingNoWhere${kind === 'delete' ? 'From' : ''}()`,
  )
}

/** What a write gives back, if anything. */
export function returnedOf(write: Write): Pick<Projection, 'aliases' | 'nodes'> | undefined {
  const id = write.kind === 'insert' && write.lastInsertedId
  return id ? { aliases: ['result'], nodes: [id] } : write.returning
}

/** The columns that a write gives back, after `keyword`, or nothing. */
export function returningSql(r: Renderer, write: Write, place: Placement, keyword = ' returning '): string {
  const id = write.kind === 'insert' && write.lastInsertedId
  if (id) return keyword + deliveredSql(r, r.value(id), id.type)
  return write.returning ? keyword + columnsSql(r, write.returning, place) : ''
}

/** Refuses a join that hangs on the written table, which only MySQL and MariaDB take. */
export function requireFrom(r: Renderer, { from, joins, kind }: Update | Delete): void {
  if (from.length === 0 && joins.length > 0)
    r.lacks(`join on the table of an ${kind}. List the other in from() or using()`)
}
