import type { ColumnsOf, WholeTable } from '../expressions/rows'
import type { DynamicFieldForModel, FilterEntries } from './filterTypes'

export type { ComparableFilter, EqualableFilter, NullableFilter, StringFilter } from './operatorTypes'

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
} & FilterEntries<DEFINITION extends WholeTable ? ColumnsOf<DEFINITION> : DEFINITION, EXTENSION>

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
