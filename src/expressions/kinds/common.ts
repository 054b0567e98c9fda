import type { role, source, valueKind } from '../brands'
import type { Operation, Optionality, PairOperation, SourceOf, Subquery, ValueOfType } from '../operands'
import type { ColumnTypeWithoutArrays, ValueKind, ValueSourceOf, ValueSourceOfType } from '../values'
import type { BooleanValueSource, IfValueSource } from './booleans'

/** A test against a plain value or a value source of the same type. */
export type Comparison<TYPE, NAME, SOURCE, OPTIONAL extends Optionality> = Operation<
  TYPE,
  NAME,
  SOURCE,
  OPTIONAL,
  'boolean'
>

/** A test that is left out of the query when it gets no value: `null`, `undefined`, `[]`, or by default `''`. */
export type IfValueComparison<TYPE, SOURCE, OPTIONAL extends Optionality> = (
  value: TYPE | null | undefined,
) => IfValueSource<SOURCE, OPTIONAL>

/** A test in which null is a value like any other. */
export type NullSafeComparison<TYPE, NAME, SOURCE> = <S = never>(
  value: TYPE | null | undefined | ValueOfType<TYPE, NAME, S>,
) => BooleanValueSource<SOURCE | NoInfer<S>, 'required'>

/** A test against a list, or against the one column of a select. */
export type ListComparison<TYPE, NAME, SOURCE, OPTIONAL extends Optionality> = <S = never>(
  values: readonly (TYPE | ValueOfType<TYPE, NAME, S>)[] | Subquery<S, ValueOfType<TYPE, NAME>>,
) => BooleanValueSource<SOURCE | NoInfer<S>, OPTIONAL>

/** A test against the arguments. */
export type ArgumentsComparison<TYPE, NAME, SOURCE, OPTIONAL extends Optionality> = <
  VALUES extends (TYPE | ValueOfType<TYPE, NAME>)[],
>(
  ...values: VALUES
) => BooleanValueSource<SOURCE | SourceOf<VALUES[number]>, OPTIONAL>

/** A SQL expression. `SOURCE` is the union of the tables that it reads. */
export interface ValueSource<
  out SOURCE,
  out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
  out KIND extends ValueKind = ValueKind,
> extends ValueOfType<TYPE, NAME, SOURCE, OPTIONAL> {
  readonly [source]: SOURCE
  readonly [valueKind]: KIND
  readonly [role]: ROLE
  /** Whether this came from `const` or `optionalConst`. */
  isConstValue(): boolean
  /** The value given to `const`. Throws for any other expression. */
  getConstValue(): TYPE
  /** Makes any query that really uses this value throw `error`, unless `when` is true. */
  allowWhen(when: boolean, error: string | Error): this
  /** Makes any query that really uses this value throw `error` if `when` is true. */
  disallowWhen(when: boolean, error: string | Error): this
}

/** A value that can be tested for null. */
export interface NullableValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
  out KIND extends ValueKind = ValueKind,
> extends ValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, KIND> {
  /** `is null`. */
  isNull(): BooleanValueSource<SOURCE, 'required'>
  /** `is not null`. */
  isNotNull(): BooleanValueSource<SOURCE, 'required'>
  /** This value, or the fallback where it is null. */
  valueWhenNull: Operation<TYPE, NAME, SOURCE, 'required', KIND>
  /** Null where this equals the argument; otherwise this value. */
  nullIfValue: Operation<TYPE, NAME, SOURCE, 'optional', KIND>
  /** The same SQL, typed as optional. */
  asOptional(): ValueSourceOf<SOURCE, 'optional', TYPE, NAME>[KIND]
  /** Makes this value decide whether its inner object exists: where it is null, the object is dropped. */
  asRequiredInOptionalObject(): ValueSourceOf<SOURCE, 'requiredInOptionalObject', TYPE, NAME>[KIND]
  /** This value if `when` is true; otherwise null. */
  onlyWhenOrNull(when: boolean): ValueSourceOf<SOURCE, 'optional', TYPE, NAME>[KIND]
  /** Null if `when` is true; otherwise this value. */
  ignoreWhenAsNull(when: boolean): ValueSourceOf<SOURCE, 'optional', TYPE, NAME>[KIND]
  /** Has the database convert this value to another type. */
  castAs<TARGET extends CastTarget>(type: TARGET): ValueSourceOfType<SOURCE, OPTIONAL>[TARGET]
}

/** The types that `castAs` converts to. */
export type CastTarget = Exclude<ColumnTypeWithoutArrays, 'stringInt' | 'stringDouble' | 'binary'>

/** A value that can be tested for equality. */
export interface EqualableValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
  out KIND extends ValueKind = ValueKind,
> extends NullableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, KIND> {
  /** `=`. */
  equals: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `=`, left out when given no value. */
  equalsIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** `<>`. */
  notEquals: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `<>`, left out when given no value. */
  notEqualsIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** Equality in which null equals null. */
  is: NullSafeComparison<TYPE, NAME, SOURCE>
  /** `is`, left out when given no value. */
  isIfValue: IfValueComparison<TYPE, SOURCE, 'required'>
  /** Inequality in which null equals null. */
  isNot: NullSafeComparison<TYPE, NAME, SOURCE>
  /** `isNot`, left out when given no value. */
  isNotIfValue: IfValueComparison<TYPE, SOURCE, 'required'>
  /** `in` a list or a one-column select. An empty list matches nothing. */
  in: ListComparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `in`, left out when the list is missing or empty. */
  inIfValue: IfValueComparison<readonly TYPE[], SOURCE, OPTIONAL>
  /** `not in` a list or a one-column select. An empty list matches everything. */
  notIn: ListComparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `not in`, left out when the list is missing or empty. */
  notInIfValue: IfValueComparison<readonly TYPE[], SOURCE, OPTIONAL>
  /** `in` the arguments. */
  inN: ArgumentsComparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `not in` the arguments. */
  notInN: ArgumentsComparison<TYPE, NAME, SOURCE, OPTIONAL>
}

/** A value that has an order. */
export interface ComparableValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
  out KIND extends ValueKind = ValueKind,
> extends EqualableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, KIND> {
  /** `<`. */
  lessThan: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `<`, left out when given no value. */
  lessThanIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** `>`. */
  greaterThan: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `>`, left out when given no value. */
  greaterThanIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** `<=`. */
  lessOrEqual: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `<=`, left out when given no value. */
  lessOrEqualIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** `>=`. */
  greaterOrEqual: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** `>=`, left out when given no value. */
  greaterOrEqualIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** `between`, with both ends included. */
  between: PairOperation<TYPE, NAME, SOURCE, OPTIONAL, 'boolean'>
  /** `not between`. */
  notBetween: PairOperation<TYPE, NAME, SOURCE, OPTIONAL, 'boolean'>

  /** @deprecated Use `lessThan`. */
  smaller: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** @deprecated Use `lessThanIfValue`. */
  smallerIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** @deprecated Use `greaterThan`. */
  larger: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** @deprecated Use `greaterThanIfValue`. */
  largerIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** @deprecated Use `lessOrEqual`. */
  lessOrEquals: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** @deprecated Use `lessOrEqualIfValue`. */
  lessOrEqualsIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** @deprecated Use `lessOrEqual`. */
  smallAs: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** @deprecated Use `lessOrEqualIfValue`. */
  smallAsIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** @deprecated Use `greaterOrEqual`. */
  greaterOrEquals: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** @deprecated Use `greaterOrEqualIfValue`. */
  greaterOrEqualsIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
  /** @deprecated Use `greaterOrEqual`. */
  largeAs: Comparison<TYPE, NAME, SOURCE, OPTIONAL>
  /** @deprecated Use `greaterOrEqualIfValue`. */
  largeAsIfValue: IfValueComparison<TYPE, SOURCE, OPTIONAL>
}
