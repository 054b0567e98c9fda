import type {
  AggregatedArrayValueSource,
  ArrayValueSource,
  InlineObjectValueSource,
  JsonValueSource,
} from './kinds/containers'
import type { ComparableValueSource, EqualableValueSource } from './kinds/common'
import type { BooleanValueSource } from './kinds/booleans'
import type {
  CustomLocalDateTimeValueSource,
  CustomLocalDateValueSource,
  CustomLocalTimeValueSource,
  InstantValueSource,
  LocalDateTimeValueSource,
  LocalDateValueSource,
  LocalTimeValueSource,
} from './kinds/dates'
import type {
  BigintValueSource,
  CustomDoubleValueSource,
  CustomIntValueSource,
  DecimalValueSource,
  NumberValueSource,
  StringNumberValueSource,
} from './kinds/numbers'
import type { CustomUuidValueSource, StringValueSource, UuidValueSource } from './kinds/strings'
import type { Optionality } from './operands'

export type * from './kinds/booleans'
export type * from './kinds/common'
export type * from './kinds/containers'
export type * from './kinds/dates'
export type * from './kinds/numbers'
export type * from './kinds/strings'
export type * from './operands'

/** The value source of each kind. Kinds with a fixed type ignore `TYPE` and `NAME`. */
export interface ValueSourceOf<SOURCE, OPTIONAL extends Optionality, TYPE = never, NAME = never, ROLE = unknown> {
  boolean: BooleanValueSource<SOURCE, OPTIONAL, ROLE>
  number: NumberValueSource<SOURCE, OPTIONAL, ROLE>
  stringNumber: StringNumberValueSource<SOURCE, OPTIONAL, ROLE>
  bigint: BigintValueSource<SOURCE, OPTIONAL, ROLE>
  decimal: DecimalValueSource<SOURCE, OPTIONAL, ROLE>
  string: StringValueSource<SOURCE, OPTIONAL, ROLE>
  uuid: UuidValueSource<SOURCE, OPTIONAL, ROLE>
  localDate: LocalDateValueSource<SOURCE, OPTIONAL, ROLE>
  localTime: LocalTimeValueSource<SOURCE, OPTIONAL, ROLE>
  localDateTime: LocalDateTimeValueSource<SOURCE, OPTIONAL, ROLE>
  instant: InstantValueSource<SOURCE, OPTIONAL, ROLE>
  binary: EqualableValueSource<SOURCE, Uint8Array, 'binary', OPTIONAL, ROLE, 'binary'>
  json: JsonValueSource<SOURCE, TYPE, OPTIONAL, ROLE>
  array: ArrayValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  equalable: EqualableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, 'equalable'>
  comparable: ComparableValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE, 'comparable'>
  customInt: CustomIntValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  customDouble: CustomDoubleValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  customUuid: CustomUuidValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  customLocalDate: CustomLocalDateValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  customLocalTime: CustomLocalTimeValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  customLocalDateTime: CustomLocalDateTimeValueSource<SOURCE, TYPE, NAME, OPTIONAL, ROLE>
  aggregatedArray: AggregatedArrayValueSource<SOURCE, TYPE, OPTIONAL, ROLE>
  inlineObject: InlineObjectValueSource<SOURCE, TYPE, OPTIONAL, ROLE>
}

/** A set of methods. `int` and `double` share one, for instance. */
export type ValueKind = keyof ValueSourceOf<never, never>

/** The value source of each built-in column type but `json`, which takes a type argument. */
export interface ValueSourceOfType<SOURCE, OPTIONAL extends Optionality, ROLE = unknown> {
  boolean: BooleanValueSource<SOURCE, OPTIONAL, ROLE>
  int: NumberValueSource<SOURCE, OPTIONAL, ROLE>
  double: NumberValueSource<SOURCE, OPTIONAL, ROLE>
  stringInt: StringNumberValueSource<SOURCE, OPTIONAL, ROLE>
  stringDouble: StringNumberValueSource<SOURCE, OPTIONAL, ROLE>
  bigint: BigintValueSource<SOURCE, OPTIONAL, ROLE>
  decimal: DecimalValueSource<SOURCE, OPTIONAL, ROLE>
  string: StringValueSource<SOURCE, OPTIONAL, ROLE>
  uuid: UuidValueSource<SOURCE, OPTIONAL, ROLE>
  localDate: LocalDateValueSource<SOURCE, OPTIONAL, ROLE>
  localTime: LocalTimeValueSource<SOURCE, OPTIONAL, ROLE>
  localDateTime: LocalDateTimeValueSource<SOURCE, OPTIONAL, ROLE>
  instant: InstantValueSource<SOURCE, OPTIONAL, ROLE>
  binary: EqualableValueSource<SOURCE, Uint8Array, 'binary', OPTIONAL, ROLE, 'binary'>
  'boolean[]': ArrayValueSource<SOURCE, boolean[], 'boolean[]', OPTIONAL, ROLE>
  'int[]': ArrayValueSource<SOURCE, number[], 'int[]', OPTIONAL, ROLE>
  'double[]': ArrayValueSource<SOURCE, number[], 'double[]', OPTIONAL, ROLE>
  'bigint[]': ArrayValueSource<SOURCE, bigint[], 'bigint[]', OPTIONAL, ROLE>
  'decimal[]': ArrayValueSource<SOURCE, string[], 'decimal[]', OPTIONAL, ROLE>
  'string[]': ArrayValueSource<SOURCE, string[], 'string[]', OPTIONAL, ROLE>
  'uuid[]': ArrayValueSource<SOURCE, string[], 'uuid[]', OPTIONAL, ROLE>
  'localDate[]': ArrayValueSource<SOURCE, Date[], 'localDate[]', OPTIONAL, ROLE>
  'localTime[]': ArrayValueSource<SOURCE, Date[], 'localTime[]', OPTIONAL, ROLE>
  'localDateTime[]': ArrayValueSource<SOURCE, Date[], 'localDateTime[]', OPTIONAL, ROLE>
  'instant[]': ArrayValueSource<SOURCE, Date[], 'instant[]', OPTIONAL, ROLE>
}

/** The name of a built-in column type, `json` aside. */
export type ColumnType = keyof ValueSourceOfType<never, never>

/** The built-in column types that every database has. Only PostgreSQL has arrays. */
export type ColumnTypeWithoutArrays = Exclude<ColumnType, `${string}[]`>

/** The built-in column types of a database. */
export type ColumnTypeOn<DB> = DB extends `postgreSql:${string}` ? ColumnType : ColumnTypeWithoutArrays
