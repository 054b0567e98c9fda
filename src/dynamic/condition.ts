import type { valueKind, valueType } from '../expressions/brands'
import type { Projected } from '../expressions/rows'
import type { AnyValueSource, ColumnType, ValueSourceOfType } from '../expressions/values'
import type { CustomKind } from '../values/ValueType'
import type {
  ArrayFilter,
  ComparableFilter,
  CustomUuidFilter,
  EqualableFilter,
  NullableFilter,
  StringFilter,
} from './operatorTypes'

export type * from './operatorTypes'

/** A field of a filter: a value source, a type's name, or a pair such as `['enum', Color]`. */
export type DynamicField = AnyValueSource | ColumnType | 'json' | readonly [kind: CustomKind | 'json', type: unknown]

/** The fields of a filter, by name. They may nest. */
export interface DynamicDefinition {
  readonly [field: string]: DynamicField | DynamicDefinition | undefined
}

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

/** What a filter gives to the rules of an extension. */
export type ExtensionFilter<EXTENSION> = EXTENSION extends (value: infer VALUE) => unknown
  ? VALUE
  : { [K in keyof EXTENSION]?: ExtensionFilter<EXTENSION[K]> }

/** What a filter holds under one key. A rule of the extension hides a field of the same name. */
export type FilterEntry<FIELD, EXTENSION> = [EXTENSION] extends [never]
  ? [FIELD] extends [DynamicField]
    ? FilterOfField<FIELD>
    : DynamicCondition<FIELD>
  : EXTENSION extends (value: infer VALUE) => unknown
    ? VALUE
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

/**
 * A filter for `dynamicConditionFor(fields).withValues(filter)`. All its entries have to hold.
 * @example
 * type Filter = DynamicCondition<{ id: 'int'; name: 'string' }>
 * const filter: Filter = { or: [{ id: { in: [1, 2] } }, { name: { startsWith: 'A' } }] }
 */
export type DynamicCondition<DEFINITION, EXTENSION = never> = {
  not?: DynamicCondition<DEFINITION, EXTENSION>
  and?: readonly (DynamicCondition<DEFINITION, EXTENSION> | undefined)[]
  or?: readonly (DynamicCondition<DEFINITION, EXTENSION> | undefined)[]
} & FilterEntries<Projected<DEFINITION>, EXTENSION>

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

/** The fields of a filter over a model of the program's own. Its arrays cannot be filtered. */
export type DynamicDefinitionForModel<MODEL> = {
  -readonly [K in keyof MODEL as NonNullable<MODEL[K]> extends readonly unknown[] ? never : K]-?: DynamicFieldForModel<
    NonNullable<MODEL[K]>
  >
}

/** A filter over a model of the program's own, for layers that know no tables. */
export type DynamicConditionForModel<MODEL, EXTENSION = never> = DynamicCondition<
  DynamicDefinitionForModel<MODEL>,
  EXTENSION
>
