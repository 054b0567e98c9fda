import type { valueKind, valueType } from '../expressions/brands'
import type { SqloomTypeError } from '../expressions/scope'
import type { AnyValueSource, ColumnType, Condition, ValueSourceOfType } from '../expressions/values'
import type { CustomKind } from '../values/ValueType'
import type { DynamicCondition, DynamicDefinitionForModel } from './condition'
import type {
  ArrayFilter,
  ComparableFilter,
  CustomUuidFilter,
  EqualableFilter,
  NullableFilter,
  StringFilter,
} from './operatorTypes'

/** A field of a filter: a value source, a type's name, or a pair such as `['enum', Color]`. */
export type DynamicField = AnyValueSource | ColumnType | 'json' | readonly [kind: CustomKind | 'json', type: unknown]

/** The operators of each kind of value source, or of custom type. */
export type FilterOfKind<KIND, TYPE> = KIND extends 'string' | 'uuid'
  ? StringFilter
  : KIND extends 'boolean' | 'binary' | 'equalable' | 'enum' | 'custom'
    ? EqualableFilter<TYPE>
    : KIND extends 'customUuid'
      ? CustomUuidFilter<TYPE>
      : KIND extends 'array'
        ? ArrayFilter<TYPE>
        : KIND extends 'json'
          ? NullableFilter
          : KIND extends 'aggregatedArray' | 'inlineObject'
            ? { 'this field has no built-in operator'?: never }
            : ComparableFilter<TYPE>

/** The built-in operators of one field. */
export type FilterOfField<FIELD> = FIELD extends AnyValueSource
  ? FilterOfKind<FIELD[typeof valueKind], FIELD[typeof valueType]>
  : FIELD extends ColumnType
    ? FilterOfField<ValueSourceOfType<never, 'required'>[FIELD]>
    : FIELD extends readonly [infer KIND, infer TYPE]
      ? FilterOfKind<KIND, TYPE>
      : NullableFilter

/** What a filter gives to a rule, or to a group of rules, of an extension. */
export type ExtensionFilter<EXTENSION> = EXTENSION extends (value: infer VALUE) => infer RESULT
  ? [RESULT] extends [Condition]
    ? VALUE
    : SqloomTypeError<'A rule of an extension has to give a condition'>
  : { [K in keyof EXTENSION]?: ExtensionFilter<EXTENSION[K]> }

/** What a filter holds under one key. A rule of the extension hides a field of the same name. */
export type FilterEntry<FIELD, EXTENSION> = [EXTENSION] extends [never]
  ? [FIELD] extends [DynamicField]
    ? FilterOfField<FIELD>
    : DynamicCondition<FIELD>
  : EXTENSION extends (value: never) => unknown
    ? ExtensionFilter<EXTENSION>
    : [FIELD] extends [never]
      ? DynamicCondition<object, EXTENSION>
      : [FIELD] extends [DynamicField]
        ? Omit<FilterOfField<FIELD>, keyof EXTENSION> & ExtensionFilter<EXTENSION>
        : DynamicCondition<FIELD, EXTENSION>

/** The entries of a filter, but for `and`, `or` and `not`. */
export type FilterEntries<FIELDS, EXTENSION> = {
  [K in (keyof FIELDS | ([EXTENSION] extends [never] ? never : keyof EXTENSION)) & string]?: FilterEntry<
    NonNullable<FIELDS[K & keyof FIELDS]>,
    NonNullable<EXTENSION[K & keyof EXTENSION]>
  >
}

/** The field that stands for a property of a model. */
export type DynamicFieldForModel<TYPE> = [TYPE] extends [boolean]
  ? 'boolean'
  : [TYPE] extends [bigint]
    ? 'bigint'
    : [TYPE] extends [Date]
      ? 'localDateTime'
      : [TYPE] extends [Uint8Array]
        ? 'binary'
        : [TYPE] extends [string | number]
          ? string extends TYPE
            ? 'string'
            : number extends TYPE
              ? 'double'
              : ['enum', TYPE]
          : DynamicDefinitionForModel<TYPE>
