import type { Hierarchy, Query, Select } from '../../../tree/statements'
import { clauseSql } from '../expressions/conditions'
import { hookSql } from '../expressions/fragments'
import { repeatedIn } from '../expressions/repeated'
import type { Renderer } from '../Renderer'
import { Scope } from '../Scope'
import { columnsSql } from './columns'
import { compoundSql } from './compound'
import { tablesSql } from './from'
import { orderBySql, sortsOutside } from './orderBy'
import type { Placement } from './Placement'
import { openHost, withSql } from './views'

/** A select or a compound. */
export function querySql(r: Renderer, query: Query, place: Placement): string {
  const outerHost = place.hostsViews ? openHost(r, query) : r.host
  const scope = query.kind === 'select' ? new Scope(r, query, query.from, query.joins) : undefined
  const hooks = query.customization
  let sql = hookSql(r, hooks?.beforeQuery, '', ' ')
  if (place.hostsViews) sql += withSql(r)

  const isWrapped = !place.unpaged && query.orderBy.length > 0 && sortsOutside(r, query)
  const wrapper = isWrapped ? `o_${r.nextNumber()}_` : undefined
  const body = query.kind === 'select' ? selectSql(r, query, scope!, place) : compoundSql(r, query, place)
  sql += wrapper ? `select * from (${body})${r.syntax.aliasPrefix}${wrapper}` : body

  if (!place.unpaged) {
    const order = orderBySql(r, query, place, isWrapped)
    sql += order + r.syntax.paging(r, query, order !== '', place)
    if (query.kind === 'select' && query.lock) {
      r.readOnly = false
      sql += r.syntax.lock(r, query.lock, query)
    }
  }
  sql += hookSql(r, hooks?.afterQuery, ' ', '')
  scope?.close(r)
  r.host = outerHost
  return sql
}

function selectSql(r: Renderer, select: Select, scope: Scope, place: Placement): string {
  const { syntax } = r
  const { from, groupBy, distinctOn, customization: hooks } = select
  const repeated = (scope.repeated = repeatedIn(r, select))

  let sql = 'select '
  if (hooks) sql += hookSql(r, hooks.afterKeyword, '', ' ')
  if (distinctOn) sql += `distinct on (${syntax.hasDistinctOn ? r.values(distinctOn) : r.lacks('distinctOn')}) `
  else if (select.distinct && !place.columns) sql += 'distinct '
  if (hooks) sql += hookSql(r, hooks.beforeColumns, '', ' ')
  sql += place.columns ? place.columns() : columnsSql(r, select.projection, place)

  scope.repeated = undefined
  if (from.length > 0) sql += ` from ${tablesSql(r, scope, from, select.joins)}`
  const where = clauseSql(r, ' where ', select.where)
  if (from.length === 0) sql += syntax.noTable(r, where !== '')
  sql += where || (place.needsWhere && from.length > 0 ? ' where true' : '')
  if (select.hierarchy) sql += hierarchySql(r, select.hierarchy)

  scope.repeated = repeated
  if (groupBy.length > 0) sql += groupBySql(r, select, place)
  sql += clauseSql(r, ' having ', select.having)
  return hooks ? sql + hookSql(r, hooks.customWindow, ' window ', '') : sql
}

/** A key that folds to a constant parts no rows, and an engine would refuse it or take it for a position. */
function groupBySql(r: Renderer, select: Select, place: Placement): string {
  const { values, bits } = r.syntax.booleans
  const keys = select.groupBy.map((node) => r.syntax.groupingKey(r, node, select, place))
  return ` group by ${keys.filter((key) => !values.includes(key)).join(', ') || (bits ? '()' : '(select 0)')}`
}

function hierarchySql(r: Renderer, { startWith, connectBy, noCycle }: Hierarchy): string {
  if (!r.syntax.hasConnectBy) r.lacks('connectBy. Use recursiveUnionAll')
  return (
    clauseSql(r, ' start with ', startWith) + clauseSql(r, noCycle ? ' connect by nocycle ' : ' connect by ', connectBy)
  )
}
