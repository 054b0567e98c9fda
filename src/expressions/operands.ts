import type { Optionality } from '../tree/nodes'
import type {
  condition,
  exactTypeName,
  marker,
  optionality,
  outer,
  projected,
  role,
  source,
  typeName,
  valueKind,
  valueType,
} from './brands'
import type { ValueKind, ValueSourceOf } from './values'

export type { Optionality }

/** `Weakest[A][B]` is the optionality of an operation on both. */
export interface Weakest {
  required: { [O in Optionality]: O }
  requiredInOptionalObject: { [O in Optionality]: O extends 'required' ? 'requiredInOptionalObject' : O }
  originallyRequired: { [O in Optionality]: O extends 'optional' ? O : 'originallyRequired' }
  optional: { [O in Optionality]: 'optional' }
}

/** Any value source that reads only `SOURCE`. */
export interface AnyValueSource<out SOURCE = unknown> {
  readonly [source]: SOURCE
  readonly [valueType]: unknown
  readonly [typeName]: unknown
  readonly [optionality]: Optionality
  readonly [valueKind]: ValueKind
  readonly [role]: unknown
}

/** A value source of one SQL type. It has only brands, so checking an argument against it is cheap. */
export interface ValueOfType<
  out TYPE,
  in out NAME,
  out SOURCE = unknown,
  out OPTIONAL extends Optionality = Optionality,
> {
  // The checker reports the first member that differs, and a wrong type is the likeliest mistake.
  readonly [valueType]: TYPE
  readonly [typeName]: NAME
  readonly [exactTypeName]: (name: NAME) => void
  readonly [source]: SOURCE
  readonly [optionality]: OPTIONAL
}

/** A boolean that reads only `SOURCE`, or a condition that may turn out neutral. */
export interface Condition<out SOURCE = unknown, out OPTIONAL extends Optionality = Optionality> {
  readonly [source]: SOURCE
  readonly [optionality]: OPTIONAL
  readonly [condition]: true
}

/** A select that projects `COLUMNS`, and needs no outer table but `OUTER`. */
export interface Subquery<out OUTER = unknown, out COLUMNS = unknown> {
  readonly [outer]: OUTER
  readonly [projected]: COLUMNS
}

/** SQL of the program's own that has no type, for `customizeQuery` and the like. */
export interface RawFragment {
  readonly [marker]: 'raw fragment'
}

/** A column's default value, from the connection's `default()`. */
export interface Default {
  readonly [marker]: 'default'
}

/** `VALUE` with other tables and optionality. */
export type Retyped<VALUE extends AnyValueSource, SOURCE, OPTIONAL extends Optionality, ROLE = unknown> = ValueSourceOf<
  SOURCE,
  OPTIONAL,
  VALUE[typeof valueType],
  VALUE[typeof typeName],
  ROLE
>[VALUE[typeof valueKind]]

/** The tables that any of `VALUES` reads. Plain values read none. */
export type SourceOf<VALUES> = VALUES extends { readonly [source]: infer SOURCE } ? SOURCE : never

/** A method that takes a plain value or a value source of one type, and gives a value of `KIND`. */
export interface Operation<TYPE, NAME, SOURCE, OPTIONAL extends Optionality, KIND extends ValueKind> {
  <S = never, O extends Optionality = 'required'>(
    value: TYPE | ValueOfType<TYPE, NAME, S, O>,
  ): ValueSourceOf<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O], TYPE, NAME>[KIND]
}

/** As `Operation`, with two arguments. */
export interface PairOperation<TYPE, NAME, SOURCE, OPTIONAL extends Optionality, KIND extends ValueKind> {
  <S1 = never, O1 extends Optionality = 'required', S2 = never, O2 extends Optionality = 'required'>(
    first: TYPE | ValueOfType<TYPE, NAME, S1, O1>,
    second: TYPE | ValueOfType<TYPE, NAME, S2, O2>,
  ): ValueSourceOf<SOURCE | NoInfer<S1 | S2>, Weakest[Weakest[OPTIONAL][O1]][O2], TYPE, NAME>[KIND]
}
