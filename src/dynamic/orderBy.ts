import type { OrderByMode } from '../expressions/orderings'
import type { DottedPaths, ModelLeaf } from './paths'

export type { OrderByMode }

/** One clause for `orderByFromStringArray`, such as `'company.name desc'`, over a model of the program's own. */
export type OrderByForModel<MODEL> =
  `${DottedPaths<MODEL, ModelLeaf, Exclude<ModelLeaf, readonly unknown[]>>}${'' | ` ${OrderByMode}`}`
