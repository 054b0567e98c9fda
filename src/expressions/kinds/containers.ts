import type { Optionality, ValueOfType, Weakest } from '../operands'
import type { SqloomTypeError } from '../scope'
import type { BooleanValueSource } from './booleans'
import type { EqualableValueSource, NullableValueSource, ValueSource } from './common'
import type { NumberValueSource } from './numbers'
import type { StringValueSource } from './strings'

/** The keys or indexes that lead into a JSON value. */
export type JsonKey<TYPE> = unknown extends TYPE
  ? string | number
  : TYPE extends readonly unknown[]
    ? number
    : TYPE extends object
      ? keyof TYPE & string
      : never

/** What a JSON value holds at a key or an index. */
export type JsonAt<TYPE, KEY> = unknown extends TYPE
  ? unknown
  : TYPE extends unknown
    ? KEY extends keyof TYPE
      ? Exclude<TYPE[KEY], null | undefined>
      : never
    : never

/** Reads a JSON scalar as SQL, if `TYPE` can be that scalar. */
export type JsonScalar<TYPE, SCALAR, NAME extends string, RESULT> = [TYPE & SCALAR] extends [never]
  ? SqloomTypeError<`The JSON at this path is not a ${NAME}`>
  : () => RESULT

/** A `json`. */
export interface JsonValueSource<
  out SOURCE,
  in out TYPE,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends NullableValueSource<SOURCE, TYPE, 'json', OPTIONAL, ROLE, 'json'> {
  /** The JSON at a path of keys and array indexes. Call it again to go deeper than four. */
  at<A extends JsonKey<TYPE>>(a: A): JsonValueSource<SOURCE, JsonAt<TYPE, A>, 'optional'>
  at<A extends JsonKey<TYPE>, B extends JsonKey<JsonAt<TYPE, A>>>(
    a: A,
    b: B,
  ): JsonValueSource<SOURCE, JsonAt<JsonAt<TYPE, A>, B>, 'optional'>
  at<A extends JsonKey<TYPE>, B extends JsonKey<JsonAt<TYPE, A>>, C extends JsonKey<JsonAt<JsonAt<TYPE, A>, B>>>(
    a: A,
    b: B,
    c: C,
  ): JsonValueSource<SOURCE, JsonAt<JsonAt<JsonAt<TYPE, A>, B>, C>, 'optional'>
  at<
    A extends JsonKey<TYPE>,
    B extends JsonKey<JsonAt<TYPE, A>>,
    C extends JsonKey<JsonAt<JsonAt<TYPE, A>, B>>,
    D extends JsonKey<JsonAt<JsonAt<JsonAt<TYPE, A>, B>, C>>,
  >(
    a: A,
    b: B,
    c: C,
    d: D,
  ): JsonValueSource<SOURCE, JsonAt<JsonAt<JsonAt<JsonAt<TYPE, A>, B>, C>, D>, 'optional'>
  /** A JSON string as a `string`. */
  asString: JsonScalar<TYPE, string, 'string', StringValueSource<SOURCE, 'optional'>>
  /** A whole JSON number as an `int`. */
  asInt: JsonScalar<TYPE, number, 'number', NumberValueSource<SOURCE, 'optional'>>
  /** A JSON number as a `double`. */
  asDouble: JsonScalar<TYPE, number, 'number', NumberValueSource<SOURCE, 'optional'>>
  /** A JSON boolean as a `boolean`. */
  asBoolean: JsonScalar<TYPE, boolean, 'boolean', BooleanValueSource<SOURCE, 'optional'>>
}

/** A test of a PostgreSQL array against another, or against one element. */
export type ArrayTest<TYPE, NAME, SOURCE, OPTIONAL extends Optionality> = <
  S = never,
  O extends Optionality = 'required',
>(
  values: Readonly<TYPE> | TYPE[number & keyof TYPE] | ValueOfType<TYPE, NAME, S, O>,
) => BooleanValueSource<SOURCE | NoInfer<S>, Weakest[OPTIONAL][O]>

/** A PostgreSQL array, such as `int[]`. */
export interface ArrayValueSource<
  out SOURCE,
  in out TYPE,
  in out NAME,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends EqualableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, 'array'> {
  /** Whether it has all the given elements. */
  contains: ArrayTest<TYPE, NAME, SOURCE, OPTIONAL>
  /** Whether it has any of the given elements. */
  overlaps: ArrayTest<TYPE, NAME, SOURCE, OPTIONAL>
  /** The number of elements. */
  length(): NumberValueSource<SOURCE, OPTIONAL>
}

/** Rows gathered into one value. `TYPE` is the array's type. */
export interface AggregatedArrayValueSource<
  out SOURCE,
  out TYPE,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends ValueSource<SOURCE, TYPE, 'aggregatedArray', OPTIONAL, ROLE, 'aggregatedArray'> {
  /** With no rows, gives `[]`. That is the default. */
  useEmptyArrayForNoValue(): AggregatedArrayValueSource<SOURCE, TYPE, 'required'>
  /** With no rows, the property is absent. */
  asOptionalNonEmptyArray(): AggregatedArrayValueSource<SOURCE, TYPE, 'optional'>
  /** With no rows, the inner object that holds it is dropped. */
  asRequiredInOptionalObject(): AggregatedArrayValueSource<SOURCE, TYPE, 'requiredInOptionalObject'>
  /** This array if `when` is true; otherwise null. */
  onlyWhenOrNull(when: boolean): AggregatedArrayValueSource<SOURCE, TYPE, 'optional'>
  /** Null if `when` is true; otherwise this array. */
  ignoreWhenAsNull(when: boolean): AggregatedArrayValueSource<SOURCE, TYPE, 'optional'>
}

/** An aggregated array whose elements have yet to choose between absent properties and nulls. */
export interface AggregatedArrayValueSourceProjectableAsNullable<
  out SOURCE,
  out TYPE,
  out NULLABLE_TYPE,
> extends AggregatedArrayValueSource<SOURCE, TYPE, 'required'> {
  /** Makes the elements' missing values `null` rather than absent. */
  projectingOptionalValuesAsNullable(): AggregatedArrayValueSource<SOURCE, NULLABLE_TYPE, 'required'>
}

/** The row of a subselect, as one value. */
export interface InlineObjectValueSource<
  out SOURCE,
  out TYPE,
  out OPTIONAL extends Optionality,
  out ROLE = unknown,
> extends ValueSource<SOURCE, TYPE, 'inlineObject', OPTIONAL, ROLE, 'inlineObject'> {
  /** This object if `when` is true; otherwise null. */
  onlyWhenOrNull(when: boolean): InlineObjectValueSource<SOURCE, TYPE, 'optional'>
  /** Null if `when` is true; otherwise this object. */
  ignoreWhenAsNull(when: boolean): InlineObjectValueSource<SOURCE, TYPE, 'optional'>
}
