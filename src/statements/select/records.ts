import { invalidArgument } from '../../errors/refusals'
import { project } from '../../expressions/projections'
import { requireQuery } from '../../expressions/subqueries'
import { mapperSource, type Mapper } from '../../schema/mapper'
import { ProjectionView } from '../../schema/ProjectionView'
import type { Projection } from '../../tree/projection'
import type { Source } from '../../tree/sources'
import {
  RECORD,
  type Compound,
  type CompoundOperator,
  type Query,
  type QueryRef,
  type Select,
} from '../../tree/statements'
import { outerSources } from '../../tree/walk'

const NONE: readonly never[] = []

/** What a select projects before `select` is called. */
const NO_COLUMNS: Projection = { aliases: NONE, nodes: NONE, nesting: undefined, oneColumn: false, nullable: false }

/** A select from one table, or from none. A path brings its keys, and the table that it starts from. */
export function newSelect(source: Source | undefined, distinct: boolean, outer: readonly Source[] = NONE): Select {
  return {
    kind: 'select',
    outer: source?.step ? [...outer, source.step.parent] : outer,
    distinct,
    distinctOn: undefined,
    from: source ? [source] : NONE,
    joins: NONE,
    where: source?.step?.on,
    groupBy: NONE,
    having: undefined,
    hierarchy: undefined,
    lock: undefined,
    projection: NO_COLUMNS,
    orderBy: NONE,
    limit: undefined,
    offset: undefined,
    customization: undefined,
  }
}

/** Two selects combined. They have to select the same names. */
export function newCompound(operator: CompoundOperator, left: QueryRef, other: unknown): Compound {
  const right = requireQuery(other, operator)
  const { projection } = left[RECORD]
  const rightAliases = right[RECORD].projection.aliases
  const inOneOnly = [
    ...projection.aliases.filter((alias) => !rightAliases.includes(alias)),
    ...rightAliases.filter((alias) => !projection.aliases.includes(alias)),
  ]
  if (inOneOnly.length > 0) {
    throw invalidArgument(operator, `needs the same columns on both sides, but only one has: ${inOneOnly.join(', ')}`)
  }
  const unpaged = { orderBy: NONE, limit: undefined, offset: undefined, customization: undefined }
  return { kind: 'compound', operator, left, right, projection, ...unpaged }
}

/** A select of every row that `anchor` and its repeated `step` give. */
export function newRecursiveSelect(anchor: Query, operator: CompoundOperator, step: (view: Mapper) => unknown): Select {
  const start = { [RECORD]: anchor }
  // The union needs the view and the view needs the union, so the anchor holds the union's place for a moment.
  const union: { [RECORD]: Query } = { [RECORD]: anchor }
  const view = new ProjectionView({ name: '', definition: { kind: 'recursive', query: union } }, anchor.projection)
  union[RECORD] = newCompound(operator, start, step(view))
  const { oneColumn, nullable } = anchor.projection
  return {
    ...newSelect(mapperSource(view), false, outerSources(union)),
    projection: { ...project(view, operator), oneColumn, nullable },
  }
}
