import type { Count } from '../../../tree/statements'
import type { Renderer } from '../Renderer'
import { DERIVED, OUTERMOST } from './Placement'
import { summarizesRows } from './shapes'
import { openHost, withSql } from './views'

/** The number of rows behind a page. */
export function countSql(r: Renderer, count: Count): string {
  const { query } = count
  // An optional join may drop or repeat rows, so the count needs all those that the page has.
  if (!r.findings && query.kind === 'select' && query.joins.some((join) => join.optional)) {
    r.query(query, OUTERMOST)
    r.find().hasNewJoins = true
  }
  if (
    query.kind === 'select' &&
    !query.distinct &&
    !query.distinctOn &&
    !query.customization &&
    !summarizesRows(query)
  ) {
    return r.query(query, { ...OUTERMOST, columns: () => 'count(*)', unpaged: true })
  }

  const rows = (): string => r.query(query, { ...DERIVED, unpaged: true })
  if (!r.syntax.hasWith(r.settings)) return `select count(*) from (${rows()}) as result_for_count`
  openHost(r, count)
  return `${withSql(r, () => `result_for_count as (${rows()})`)}select count(*) from result_for_count`
}
