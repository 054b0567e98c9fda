import type { Compound, CompoundOperator, Query } from '../../../tree/statements'
import type { Renderer } from '../Renderer'
import type { Placement } from './Placement'
import { isPaged } from './shapes'

/** The arms of a compound, each with its columns in the first one's order. */
export function compoundSql(r: Renderer, compound: Compound, place: Placement): string {
  const { operator } = compound
  const { role, cell, needsWhere, aliases = compound.projection.aliases } = place
  const arm = (query: Query, isGrouped: boolean, isLast: boolean): string => {
    const sql = (): string =>
      r.query(query, { role, hostsViews: false, aliases, cell, needsWhere: needsWhere && isLast })
    if (!isGrouped && !isPaged(query) && !(query.kind === 'select' && query.lock)) return sql()
    return r.syntax.groupedArm(r, sql, query) + (needsWhere && isLast ? ' where true' : '')
  }

  const left = r.read(compound.left)
  const right = r.read(compound.right)
  const wouldSplit = r.syntax.intersectBindsTighter && isIntersection(operator) && !usesOnly(r, left, isIntersection)
  const regroupsFreely = !operator.startsWith('except') && usesOnly(r, right, (other) => other === operator)
  const leftSql = arm(left, wouldSplit, false)
  return `${leftSql} ${r.syntax.compoundOperator(r, operator)} ${arm(right, right.kind === 'compound' && !regroupsFreely, true)}`
}

function isIntersection(operator: CompoundOperator): boolean {
  return operator.startsWith('intersect')
}

function usesOnly(r: Renderer, query: Query, accepts: (operator: CompoundOperator) => boolean): boolean {
  if (query.kind === 'select') return true
  return (
    accepts(query.operator) && usesOnly(r, r.read(query.left), accepts) && usesOnly(r, r.read(query.right), accepts)
  )
}
