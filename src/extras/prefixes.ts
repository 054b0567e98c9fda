import { fieldsOf } from '../dynamic/fields'
import type { optionality, source } from '../expressions/brands'
import type { AnyValueSource, Retyped } from '../expressions/operands'
import type { Projected } from '../expressions/rows'
import { nodeOf } from '../tree/nodes'

/** The keys of an object, or of a table's columns. */
type FieldKeys<OBJECT> = keyof Projected<OBJECT> & string

/** The mark of a guided split: `!` if `REFERENCE` has a required value under `KEY`. */
type GuideMark<REFERENCE, KEY> = KEY extends keyof REFERENCE
  ? REFERENCE[KEY] extends { readonly [optionality]: 'required' }
    ? '!'
    : ''
  : ''

function capitalized(prefix: string, key: string): string {
  return prefix + key.charAt(0).toUpperCase() + key.slice(1)
}

function mapEntries(object: object, entry: (key: string, value: unknown) => [string, unknown]): never {
  const entries = Object.entries(fieldsOf(object, 'a prefix function'))
  return Object.fromEntries(entries.map(([key, value]) => entry(key, value))) as never
}

function mark(reference: object, key: string): string {
  return nodeOf(Reflect.get(reference, key))?.optionality === 'required' ? '!' : ''
}

/**
 * The same members, with `id` renamed to `prefixId`.
 * @deprecated Use a nested projection.
 */
export function prefixCapitalized<OBJECT extends object, PREFIX extends string>(
  object: OBJECT,
  prefix: PREFIX,
): { [K in keyof Projected<OBJECT> as `${PREFIX}${Capitalize<K & string>}`]: Projected<OBJECT>[K] } {
  return mapEntries(object, (key, value) => [capitalized(prefix, key), value])
}

/**
 * The same members, with `id` renamed to `prefix.id`.
 * @deprecated Use a nested projection.
 */
export function prefixDotted<OBJECT extends object, PREFIX extends string>(
  object: OBJECT,
  prefix: PREFIX,
): { [K in keyof Projected<OBJECT> as `${PREFIX}.${K & string}`]: Projected<OBJECT>[K] } {
  return mapEntries(object, (key, value) => [`${prefix}.${key}`, value])
}

/**
 * The mapping with which `split` undoes `prefixCapitalized`.
 * @deprecated Use a nested projection.
 */
export function prefixMapForSplitCapitalized<OBJECT extends object, PREFIX extends string>(
  object: OBJECT,
  prefix: PREFIX,
): { [K in FieldKeys<OBJECT>]: `${PREFIX}${Capitalize<K>}` } {
  return mapEntries(object, (key) => [key, capitalized(prefix, key)])
}

/**
 * The mapping with which `split` undoes `prefixDotted`.
 * @deprecated Use a nested projection.
 */
export function prefixMapForSplitDotted<OBJECT extends object, PREFIX extends string>(
  object: OBJECT,
  prefix: PREFIX,
): { [K in FieldKeys<OBJECT>]: `${PREFIX}.${K}` } {
  return mapEntries(object, (key) => [key, `${prefix}.${key}`])
}

/**
 * `prefixMapForSplitCapitalized` for a guided split: what is required in `reference` is marked so.
 * @deprecated Use a nested projection.
 */
export function prefixMapForGuidedSplitCapitalized<
  OBJECT extends object,
  REFERENCE extends object,
  PREFIX extends string,
>(
  object: OBJECT,
  reference: REFERENCE,
  prefix: PREFIX,
): { [K in FieldKeys<OBJECT>]: `${PREFIX}${Capitalize<K>}${GuideMark<REFERENCE, K>}` } {
  return mapEntries(object, (key) => [key, capitalized(prefix, key) + mark(reference, key)])
}

/**
 * `prefixMapForSplitDotted` for a guided split: what is required in `reference` is marked so.
 * @deprecated Use a nested projection.
 */
export function prefixMapForGuidedSplitDotted<OBJECT extends object, REFERENCE extends object, PREFIX extends string>(
  object: OBJECT,
  reference: REFERENCE,
  prefix: PREFIX,
): { [K in FieldKeys<OBJECT>]: `${PREFIX}.${K}${GuideMark<REFERENCE, K>}` } {
  return mapEntries(object, (key) => [key, `${prefix}.${key}${mark(reference, key)}`])
}

/**
 * The mapping for a guided split that keeps the keys: what is required in `reference` is marked so.
 * @deprecated Use a nested projection.
 */
export function mapForGuidedSplit<OBJECT extends object, REFERENCE extends object>(
  object: OBJECT,
  reference: REFERENCE,
): { [K in FieldKeys<OBJECT>]: `${K}${GuideMark<REFERENCE, K>}` } {
  return mapEntries(object, (key) => [key, key + mark(reference, key)])
}

/**
 * Gives a value source back, with a union of types merged into one, so that its methods can be called.
 * @deprecated Declare the variable with `dynamicBooleanExpressionUsing`.
 */
export function mergeType<VALUE extends AnyValueSource>(
  value: VALUE,
): Retyped<VALUE, VALUE[typeof source], VALUE[typeof optionality]>
export function mergeType<VALUE>(value: VALUE): VALUE
export function mergeType(value: unknown): unknown {
  return value
}
