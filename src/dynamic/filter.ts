import type { source, valueKind } from '../expressions/brands'
import { valueSource } from '../expressions/Expression'
import type { Projected } from '../expressions/rows'
import type { AnyValueSource, BooleanValueSource, Condition } from '../expressions/values'
import type { DynamicCondition } from './condition'
import { fieldsOf } from './fields'
import { FilterReader, type FilterSettings } from './FilterReader'

/** The tables that a filter may read through its fields. Aggregated arrays have no operator, so theirs do not count. */
export type FilterSources<FIELDS> = FIELDS extends AnyValueSource
  ? FIELDS[typeof valueKind] extends 'aggregatedArray' | 'inlineObject'
    ? never
    : FIELDS[typeof source]
  : FIELDS extends object
    ? { [K in keyof Projected<FIELDS>]-?: FilterSources<Projected<FIELDS>[K]> }[keyof Projected<FIELDS>]
    : never

/** The tables that the rules of an extension read. A rule that gives no condition counts as one that is out of scope. */
export type ExtensionSources<EXTENSION> = EXTENSION extends (value: never) => infer RESULT
  ? RESULT extends Condition<infer SOURCE>
    ? SOURCE
    : '<a rule of the extension that gives no condition>'
  : EXTENSION extends object
    ? { [K in keyof EXTENSION]-?: ExtensionSources<EXTENSION[K]> }[keyof EXTENSION]
    : never

/** Makes conditions on some fields from filters. */
export interface DynamicConditionExpression<FIELDS, EXTENSION = never> {
  /** The condition that a filter describes. The filter may come straight from a request: a mistake in it throws. */
  withValues(
    filter: DynamicCondition<FIELDS, EXTENSION>,
  ): BooleanValueSource<FilterSources<FIELDS> | ExtensionSources<EXTENSION>, 'optional'>
}

/** What stands behind the connection's method of this name. */
export function dynamicConditionFor<FIELDS, EXTENSION = never>(
  fields: FIELDS,
  extension: EXTENSION | undefined,
  settings: FilterSettings,
): DynamicConditionExpression<FIELDS, EXTENSION> {
  const members = fieldsOf(fields, 'dynamicConditionFor')
  return { withValues: (filter) => valueSource(new FilterReader(settings).filter(filter, members, extension, '', 0)) }
}
