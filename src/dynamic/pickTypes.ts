import type { AnyValueSource } from '../expressions/operands'
import type { NullableRow, Projected, Row } from '../expressions/rows'
import type { TableOrView } from '../schema/types'
import type { DottedPaths, PathsInside } from './paths'

/** Value sources to pick from, by name. They may nest. */
export interface Pickable {
  readonly [field: string]: AnyValueSource | Pickable | undefined
}

/** What a pick takes its fields from. */
export type PickableFields = Pickable | TableOrView

/** The keys that some of `PATHS` end at, or go through. */
export type KeysOnPaths<FIELDS, PATHS> = {
  [K in keyof FIELDS]-?: K extends PATHS ? K : [PathsInside<PATHS, K>] extends [never] ? never : K
}[keyof FIELDS]

/** The paths that a caller may ask for. `MANDATORY` ones come unasked. */
export type DynamicPickPaths<FIELDS, MANDATORY extends string = never> = Exclude<
  DottedPaths<Projected<FIELDS>, AnyValueSource | undefined>,
  MANDATORY
> &
  string

/** The fields that a caller asks for, as `{ name: true, company: { id: true } }`. `MANDATORY` ones come unasked. */
export type DynamicPick<FIELDS, MANDATORY extends string = never> = {
  -readonly [K in keyof Projected<FIELDS> as Exclude<K, MANDATORY>]?: Projected<FIELDS>[K] extends
    AnyValueSource | undefined
    ? boolean
    : boolean | DynamicPick<NonNullable<Projected<FIELDS>[K]>, PathsInside<MANDATORY, K>>
}

/** The projection of a dynamic pick: only the `MANDATORY` fields are sure to be in it. */
export type MaybePicked<FIELDS, MANDATORY> = PickedWithKeys<
  FIELDS,
  MANDATORY,
  Record<KeysOnPaths<FIELDS, MANDATORY>, 0> & { [K in keyof FIELDS]?: 0 }
>

/** The fields under the keys, and modifiers, of `KEYS`. */
export type PickedWithKeys<FIELDS, MANDATORY, KEYS> = {
  -readonly [K in keyof KEYS]: K extends MANDATORY
    ? FIELDS[K & keyof FIELDS]
    : FIELDS[K & keyof FIELDS] extends AnyValueSource | undefined
      ? FIELDS[K & keyof FIELDS]
      : MaybePicked<NonNullable<FIELDS[K & keyof FIELDS]>, PathsInside<MANDATORY, K>>
} & {}

/** The projection of exactly the given paths. */
export type Picked<FIELDS, PATHS> = {
  [K in keyof FIELDS as K extends KeysOnPaths<FIELDS, PATHS> ? K : never]: K extends PATHS
    ? FIELDS[K]
    : Picked<NonNullable<FIELDS[K]>, PathsInside<PATHS, K>>
}

/** The row that picking the given paths gives. */
export type PickValuesPath<FIELDS, PICKED extends string> = Row<Picked<Projected<FIELDS>, PICKED>>

/** `PickValuesPath`, after `projectingOptionalValuesAsNullable`. */
export type PickValuesPathProjectedAsNullable<FIELDS, PICKED extends string> = NullableRow<
  Picked<Projected<FIELDS>, PICKED>
>

/** `PickValuesPath`, with the other fields as optional properties. */
export type PickValuesPathWitAllProperties<FIELDS, PICKED extends string> = Row<MaybePicked<Projected<FIELDS>, never>> &
  PickValuesPath<FIELDS, PICKED>

/** `PickValuesPathWitAllProperties`, after `projectingOptionalValuesAsNullable`. */
export type PickValuesPathWitAllPropertiesProjectedAsNullable<FIELDS, PICKED extends string> = NullableRow<
  MaybePicked<Projected<FIELDS>, never>
> &
  PickValuesPathProjectedAsNullable<FIELDS, PICKED>

/** A row, an array of rows or a page, whose rows are also `EXTRA`. */
export type Expanded<RESULT, EXTRA> = RESULT extends null | undefined
  ? RESULT
  : RESULT extends readonly (infer ROW)[]
    ? (ROW & EXTRA)[]
    : Required<RESULT> extends { data: (infer ROW)[] } & (
          { count: number } | { hasNext: boolean } | { nextCursor: string }
        )
      ? { [K in keyof RESULT]: K extends 'data' ? (ROW & EXTRA)[] : RESULT[K] }
      : RESULT & EXTRA

/** The properties that are picked whole. As a `Pick`, a generic function can return it for `Pick<Model, KEYS>`. */
export type Whole<ROW, PATHS> = Pick<ROW, PATHS & keyof ROW>
