import type { Condition } from '../expressions/operands'
import type { InScope } from '../expressions/scope'
import type { DeleteExecution } from './delete/types'
import type { InsertExecution } from './insert/types'
import type { Extendable } from './joins'
import type { SelectExecution } from './select/results'
import type { UpdateExecution } from './update/types'

/** What each kind of statement can still do once its rows are reshaped. */
export interface Reshaped<SCOPE extends [source: unknown, outer: unknown], ROW> {
  select: ReshapedSelect<SCOPE, ROW>
  compound: SelectExecution<SCOPE[1], ROW> & Composable<'compound', SCOPE, ROW>
  insert: InsertExecution<ROW, false> & Composable<'insert', SCOPE, ROW>
  'insert or nothing': InsertExecution<ROW, true> & Composable<'insert or nothing', SCOPE, ROW>
  update: UpdateExecution<ROW> & Composable<'update', SCOPE, ROW>
  delete: DeleteExecution<ROW> & Composable<'delete', SCOPE, ROW>
}

/** A kind of statement that gives rows. */
export type RowStatement = keyof Reshaped<never, never>

/** A select whose rows are reshaped. It can still be filtered. */
export interface ReshapedSelect<SCOPE extends [source: unknown, outer: unknown], ROW>
  extends SelectExecution<SCOPE[1], ROW>, Composable<'select', SCOPE, ROW>, Extendable<InScope<SCOPE[0]>> {
  /** `where`. */
  where(condition: Condition<InScope<SCOPE[0]>>): this
  /** Starts an empty `where`, for `and` and `or` to extend. */
  dynamicWhere(): this
}

/** An intersection as one object. */
export type Merged<OBJECT> = { [K in keyof OBJECT]: OBJECT[K] } & {}

/** How to match rows with what another query finds for them. */
export interface Composition<EXTERNAL, INTERNAL, PROPERTY> {
  /** The property of these rows whose values the other query gets. */
  externalProperty: EXTERNAL
  /** The property of the other query's rows that holds those values. */
  internalProperty: INTERNAL
  /** Where to put what is found. */
  propertyName: PROPERTY
}

/** Finds the rows that belong to the given ids. */
export type Finder<ID, FOUND> = (ids: NonNullable<ID>[]) => Promise<FOUND[]>

/** A composition that awaits its query. `HIDDEN` is the property that the found rows lose. */
export interface ComposeExpression<
  STATEMENT extends RowStatement,
  SCOPE extends [unknown, unknown],
  ROW,
  ID,
  INTERNAL extends string,
  PROPERTY extends string,
  HIDDEN extends string = never,
> {
  /** Attaches the row found, if there is one. */
  withNoneOrOne<FOUND extends { [K in INTERNAL]?: ID | null }>(
    find: Finder<ID, FOUND>,
  ): Reshaped<SCOPE, Merged<ROW & { [K in PROPERTY]?: Without<FOUND, HIDDEN> }>>[STATEMENT]
  /** Attaches the row found, which has to exist. */
  withOne<FOUND extends { [K in INTERNAL]?: ID | null }>(
    find: Finder<ID, FOUND>,
  ): Reshaped<SCOPE, Merged<ROW & { [K in PROPERTY]: Without<FOUND, HIDDEN> }>>[STATEMENT]
  /** Attaches the rows found, or `[]`. */
  withMany<FOUND extends { [K in INTERNAL]?: ID | null }>(
    find: Finder<ID, FOUND>,
  ): Reshaped<SCOPE, Merged<ROW & { [K in PROPERTY]: Without<FOUND, HIDDEN>[] }>>[STATEMENT]
  /** Attaches the rows found, if there are any. */
  withOptionalMany<FOUND extends { [K in INTERNAL]?: ID | null }>(
    find: Finder<ID, FOUND>,
  ): Reshaped<SCOPE, Merged<ROW & { [K in PROPERTY]?: Without<FOUND, HIDDEN>[] }>>[STATEMENT]
}

/** `OBJECT` without `KEY`, as one object. */
export type Without<OBJECT, KEY extends PropertyKey> = [KEY] extends [never] ? OBJECT : Merged<Omit<OBJECT, KEY>>

/** A key of a row, which a guided split may mark as required (`!`) or optional (`?`). */
export type GuidedKey<ROW> = `${keyof ROW & string}${'' | '!' | '?'}`

/** A guided key without its mark. */
export type Unmarked<KEY> = KEY extends `${infer NAME}${'!' | '?'}` ? NAME : KEY

/** Whether the property that `KEY` fills is sure to be there. */
export type IsSure<ROW, KEY> = KEY extends `${string}!`
  ? true
  : KEY extends keyof ROW
    ? undefined extends ROW[KEY]
      ? false
      : true
    : false

/** The object that a split makes. */
export type SplitObject<ROW, MAPPING> = Merged<
  {
    -readonly [K in keyof MAPPING as IsSure<ROW, MAPPING[K]> extends true ? K : never]: MAPPING[K] extends `${string}!`
      ? NonNullable<ROW[Unmarked<MAPPING[K]> & keyof ROW]>
      : ROW[MAPPING[K] & keyof ROW]
  } & {
    -readonly [K in keyof MAPPING as IsSure<ROW, MAPPING[K]> extends true ? never : K]?: Exclude<
      ROW[Unmarked<MAPPING[K]> & keyof ROW],
      undefined
    >
  }
>

/** A row after a split. */
export type SplitRow<ROW, PROPERTY extends string, MAPPING, REQUIRED> = Merged<
  Omit<ROW, Unmarked<MAPPING[keyof MAPPING]> & string> &
    (true extends REQUIRED
      ? { [K in PROPERTY]: SplitObject<ROW, MAPPING> }
      : { [K in PROPERTY]?: SplitObject<ROW, MAPPING> })
>

/** Moves some of a row's properties into an inner object. */
export type Split<STATEMENT extends RowStatement, SCOPE extends [unknown, unknown], ROW, KEY, REQUIRED> = <
  PROPERTY extends string,
  const MAPPING extends Record<string, KEY>,
>(
  propertyName: PROPERTY,
  mapping: MAPPING,
) => Reshaped<
  SCOPE,
  SplitRow<ROW, PROPERTY, MAPPING, REQUIRED extends boolean ? REQUIRED : IsSure<ROW, MAPPING[keyof MAPPING]>>
>[STATEMENT]

/** Reshaping rows after they are read. Nested projections and aggregated arrays do the same in the query. */
export interface Composable<STATEMENT extends RowStatement, SCOPE extends [unknown, unknown], ROW> {
  /** @deprecated Use an aggregated array or a nested projection. */
  compose<EXTERNAL extends keyof ROW, INTERNAL extends string, PROPERTY extends string>(
    config: Composition<EXTERNAL, INTERNAL, PROPERTY>,
  ): ComposeExpression<STATEMENT, SCOPE, ROW, ROW[EXTERNAL], INTERNAL, PROPERTY>
  /** @deprecated Use an aggregated array or a nested projection. */
  composeDeletingInternalProperty<EXTERNAL extends keyof ROW, INTERNAL extends string, PROPERTY extends string>(
    config: Composition<EXTERNAL, INTERNAL, PROPERTY>,
  ): ComposeExpression<STATEMENT, SCOPE, ROW, ROW[EXTERNAL], INTERNAL, PROPERTY, INTERNAL>
  /** @deprecated Use an aggregated array or a nested projection. */
  composeDeletingExternalProperty<EXTERNAL extends keyof ROW, INTERNAL extends string, PROPERTY extends string>(
    config: Composition<EXTERNAL, INTERNAL, PROPERTY>,
  ): ComposeExpression<STATEMENT, SCOPE, Omit<ROW, EXTERNAL>, ROW[EXTERNAL], INTERNAL, PROPERTY>
  /** @deprecated Use a nested projection. */
  split: Split<STATEMENT, SCOPE, ROW, keyof ROW, 'if any property is'>
  /** @deprecated Use a nested projection. */
  splitRequired: Split<STATEMENT, SCOPE, ROW, keyof ROW, true>
  /** @deprecated Use a nested projection. */
  splitOptional: Split<STATEMENT, SCOPE, ROW, keyof ROW, false>
  /** @deprecated Use a nested projection. */
  guidedSplitRequired: Split<STATEMENT, SCOPE, ROW, GuidedKey<ROW>, true>
  /** @deprecated Use a nested projection. */
  guidedSplitOptional: Split<STATEMENT, SCOPE, ROW, GuidedKey<ROW>, false>
}
