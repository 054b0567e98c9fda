import { aggregatedArrays } from './select/aggregatedArrays'
import { clauses, grouping } from './select/clauses'
import { composing, splitting } from './select/composing'
import { compounds } from './select/compounds'
import { customizing } from './select/customizing'
import { executing, pages } from './select/executing'
import { inlineArrays } from './select/inlineArrays'
import { innerObjects } from './select/innerObjects'
import { joins, optionalJoins } from './select/joins'
import { mappers } from './select/mappers'
import { mutability } from './select/mutability'
import { limiting, ordering } from './select/ordering'
import { recursion } from './select/recursion'
import { routines, sequences } from './select/routines'
import { subqueries } from './select/subqueries'
import { valuesViews, withViews } from './select/views'
import { describeBookshop } from './support'

describeBookshop({
  clauses,
  grouping,
  joins,
  'optional joins': optionalJoins,
  ordering,
  'limit and offset': limiting,
  executing,
  pages,
  compounds,
  subqueries,
  with: withViews,
  'values views': valuesViews,
  recursion,
  'inner objects': innerObjects,
  'aggregated arrays': aggregatedArrays,
  'inline arrays': inlineArrays,
  customizing,
  mappers,
  'mutable builders': mutability,
  compose: composing,
  split: splitting,
  'procedures and functions': routines,
  sequences,
})
