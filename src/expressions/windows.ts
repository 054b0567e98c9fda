import type { FrameBound } from '../tree/nodes'
import type { optionality, source } from './brands'
import type { AnyValueSource, Condition, Optionality, Retyped, SourceOf } from './operands'
import type { OrderByMode } from './orderings'
import type { AggregateMark, WindowMark } from './scope'

/** The rows that a window function sees. */
export interface WindowDefinition {
  /** Each distinct combination of these has a window of its own. */
  readonly partitionBy?: readonly AnyValueSource[]
  /** The order within the window: values, or pairs of a value and its mode. */
  readonly orderBy?: readonly (AnyValueSource | readonly [AnyValueSource, OrderByMode])[]
  /** The first and last row, counted from the current one: `[-2, 0]` is this row and the two before it. */
  readonly rows?: readonly [start: FrameBound, end: FrameBound]
  /** As `rows`, but counted in the values of the one ordering. */
  readonly range?: readonly [start: FrameBound, end: FrameBound]
}

/** The tables that a window's definition reads. */
export type WindowSources<WINDOW extends WindowDefinition> =
  | (WINDOW extends { readonly partitionBy: readonly (infer VALUE)[] } ? SourceOf<VALUE> : never)
  | (WINDOW extends { readonly orderBy: readonly (infer ITEM)[] }
      ? SourceOf<ITEM extends readonly [infer VALUE, unknown] ? VALUE : ITEM>
      : never)

/** A function that has a value only once it has a window. */
export interface WindowFunctionCall<VALUE extends AnyValueSource> {
  /** Computes it for each row over a window; with no argument, over all the rows. */
  over<const WINDOW extends WindowDefinition = Record<never, never>>(
    window?: WINDOW,
  ): Retyped<VALUE, VALUE[typeof source] | WindowSources<WINDOW> | WindowMark, VALUE[typeof optionality]>
}

/** What an aggregate can do besides what its type can. */
export interface Windowable<
  VALUE extends AnyValueSource,
  OPTIONAL extends Optionality,
> extends WindowFunctionCall<VALUE> {
  /** Aggregates only the rows that meet a condition. */
  filterWhere<S>(condition: Condition<S>): Aggregated<VALUE, NoInfer<S>, OPTIONAL>
}

/** An aggregate with the type of `VALUE`, which also reads `SOURCE`. */
export type Aggregated<VALUE extends AnyValueSource, SOURCE, OPTIONAL extends Optionality> = Retyped<
  VALUE,
  VALUE[typeof source] | SOURCE | AggregateMark,
  OPTIONAL
> &
  Windowable<Retyped<VALUE, VALUE[typeof source] | SOURCE, OPTIONAL>, OPTIONAL>
