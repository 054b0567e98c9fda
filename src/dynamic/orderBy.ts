import type { OrderByMode } from '../expressions/orderings'

export type { OrderByMode }

/** The dotted paths of a model's values that can be ordered by: neither its objects nor its arrays. */
export type OrderablePaths<MODEL> = {
  [K in keyof MODEL & string]: NonNullable<MODEL[K]> extends string | number | bigint | boolean | Date | Uint8Array
    ? K
    : NonNullable<MODEL[K]> extends readonly unknown[]
      ? never
      : `${K}.${OrderablePaths<NonNullable<MODEL[K]>> & string}`
}[keyof MODEL & string]

/** One clause for `orderByFromStringArray`, such as `'company.name desc'`, over a model of the program's own. */
export type OrderByForModel<MODEL> = OrderablePaths<MODEL> | `${OrderablePaths<MODEL> & string} ${OrderByMode}`
