import type { ColumnNode } from '../../../tree/nodes'
import { sourceKey, type Source } from '../../../tree/sources'
import { entryOf } from '../Findings'
import type { Renderer } from '../Renderer'
import { Scope } from '../Scope'
import { qualifier } from '../select/labels'

/** A column, bare or qualified. Writing it is what brings in its path or its optional join. */
export function columnSql(r: Renderer, column: ColumnNode): string {
  const { source } = column
  const { scope } = r
  if (scope && (scope.watches || source.step?.toOne)) {
    const owner = scope.ownerOf(source)
    if (!owner && source.step?.toOne && !joinPath(r, scope, source)) return pathSubselect(r, column)
    if (owner?.joinOf(source)?.optional) use(r, owner, source)
    const renamed = owner?.rename?.(column)
    if (renamed) return renamed
  }
  const name = r.names.column(column.name)
  const sole = scope?.sole
  const isBare = source === sole || (sole !== undefined && sourceKey(source) === sourceKey(sole))
  return isBare ? name : `${qualifier(r, source)}.${name}`
}

function use(r: Renderer, { record }: Scope, source: Source): void {
  if (r.findings?.joins.get(record!)?.has(sourceKey(source))) return
  const findings = r.find()
  findings.hasNewJoins = true
  entryOf(findings.joins, record!, () => new Map<unknown, Source>()).set(sourceKey(source), source)
}

/** The listed table that a to-one path starts from. */
export function startOf(source: Source): Source {
  return source.step?.toOne ? startOf(source.step.parent) : source
}

/** Has the select that lists a path's start join it, if it can. */
function joinPath(r: Renderer, scope: Scope, path: Source): boolean {
  const start = startOf(path)
  const owner = scope.ownerOf(start)
  if (owner?.record?.kind !== 'select' || (owner.joining && sourceKey(owner.joining) === sourceKey(start))) return false
  const steps: Source[] = []
  for (let step = path; step !== start; step = step.step!.parent) steps.unshift(step)
  if (owner.joinOf(start)?.optional) use(r, owner, start)
  for (const step of steps) use(r, owner, step)
  return true
}

/** A write has no joins that leave its rows alone, so there a path is a subselect. */
function pathSubselect(r: Renderer, column: ColumnNode): string {
  const { source } = column
  const scope = new Scope(r, undefined, [source], [])
  const sql = `(select ${columnSql(r, column)} from ${r.syntax.table(r, source)} where ${r.condition(source.step!.on)})`
  scope.close(r)
  return sql
}
