import { sourceKey, type Source } from '../../../tree/sources'
import type { Join, JoinKind } from '../../../tree/statements'
import { outerSources, sourcesOf } from '../../../tree/walk'
import { startOf } from '../expressions/columns'
import { clauseSql } from '../expressions/conditions'
import type { Renderer } from '../Renderer'
import type { Scope } from '../Scope'
import type { Sql } from '../Syntax'
import { qualifier } from './labels'
import { DERIVED } from './Placement'
import { viewSql } from './views'

/** A table or a view, as `from` or a join lists it. */
export function sourceSql(r: Renderer, source: Source): string {
  return source.definition ? viewSql(r, source, source.definition) : r.syntax.table(r, source)
}

/** A lateral subselect in its parentheses, with its name. */
export function lateralSql(r: Renderer, source: Source): string {
  const sql = r.query(r.read(source.lateral!), { ...DERIVED, hostsViews: true })
  return `(${sql})${r.syntax.aliasPrefix}${qualifier(r, source)}`
}

/** A join. `on` gives ` on …`, or nothing. */
export function joinSql(r: Renderer, kind: JoinKind, source: Source, on: Sql): string {
  if (!source.lateral) return ` ${kind} ${sourceSql(r, source)}${on()}`
  return ` ${kind} lateral ${lateralSql(r, source)}${on() || (kind === 'cross join' ? '' : ' on true')}`
}

/** Tables and their joins. Each is followed by the paths that start from it. */
export function tablesSql(r: Renderer, scope: Scope, from: readonly Source[], joins: readonly Join[]): string {
  const separator = from.length > 1 && joins.some((join) => readsAny(join, from.slice(0, -1))) ? ' cross join ' : ', '
  let sql = ''
  for (const source of from) {
    sql += source.lateral ? r.syntax.join(r, 'cross join', source, () => '') : (sql && separator) + sourceSql(r, source)
    if (scope.used) sql += pathsSql(r, scope.used, source)
  }
  for (const { kind, source, on, optional } of joins) {
    if (optional && !scope.used?.has(sourceKey(source))) continue
    scope.joining = source
    sql += r.syntax.join(r, kind, source, () => clauseSql(r, ' on ', on))
    scope.joining = undefined
    if (scope.used) sql += pathsSql(r, scope.used, source)
  }
  return sql
}

/** A join binds tighter than a comma, and so cannot see the tables before the last one. */
function readsAny({ on, source }: Join, tables: readonly Source[]): boolean {
  const read = [...(on ? sourcesOf(on) : []), ...(source.lateral ? outerSources(source.lateral) : [])]
  return read.some((used) => tables.some((table) => sourceKey(table) === sourceKey(startOf(used))))
}

function pathsSql(r: Renderer, used: ReadonlyMap<unknown, Source>, start: Source): string {
  let sql = ''
  for (const path of used.values()) {
    if (!path.step?.toOne || sourceKey(startOf(path)) !== sourceKey(start)) continue
    sql += ` ${path.leftJoined ? 'left join' : 'join'} ${sourceSql(r, path)} on ${r.condition(path.step.on)}`
  }
  return sql
}
