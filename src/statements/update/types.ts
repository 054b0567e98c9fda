import type { database, source } from '../../expressions/brands'
import type { AnyValueSource, Condition, RawFragment } from '../../expressions/operands'
import type { InScope, SqloomTypeError } from '../../expressions/scope'
import type { OldValuesOf, TableOrView } from '../../schema/types'
import type { Sets, Shape, ShapedColumns } from '../../schema/writable'
import type { Extendable } from '../joins'
import type { CustomizationOptions, Explainable } from '../types'
import type { RowRules, ShapeRules, WriteState } from '../write/setTypes'
import type { Returnable, ReturnableSource, WriteJoins } from '../write/types'

/** Values for any of a table's writable columns. They may read the tables `USING`. */
export type UpdateSets<TABLE, USING = TABLE> = Sets<
  TABLE,
  USING extends TableOrView ? InScope<USING[typeof source]> : USING
>

/** What an update's `customizeQuery` takes. */
export interface UpdateCustomization extends CustomizationOptions {
  /** SQL to put after `update`. */
  afterUpdateKeyword?: RawFragment | undefined
}

/** The ways to run an update with `returning`. */
export interface UpdateExecution<ROW> extends Explainable {
  /** The one updated row. Rejects if there is none, or more than one. */
  executeUpdateOne(): Promise<ROW>
  /** The one updated row, or `null`. Rejects if there is more than one. */
  executeUpdateNoneOrOne(): Promise<ROW | null>
  /** The updated rows. Rejects, without undoing the update, if there are fewer than `min` or more than `max`. */
  executeUpdateMany(min?: number, max?: number): Promise<ROW[]>
}

/** An update that gives a count. */
export interface ExecutableUpdate<_TABLE = unknown> extends Explainable {
  /** The number of rows found. Rejects, without undoing the update, if it is below `min` or above `max`. */
  executeUpdate(min?: number, max?: number): Promise<number>
}

/** An update that has all it needs. */
export interface UpdateEnding<STATE extends WriteState>
  extends
    ExecutableUpdate,
    Returnable<
      'update',
      STATE['table'][typeof database],
      ReturnableSource<STATE['table'], STATE['source']> | OldValuesOf<STATE['table'][typeof source]>
    > {}

/** An update with its `where`. */
export interface FilteredUpdate<STATE extends WriteState> extends UpdateEnding<STATE>, Extendable<STATE['source']> {}

/** An update that is being given its values. */
export interface UpdateRules<STATE extends WriteState>
  extends RowRules<'update', STATE, never>, ShapeRules<'update', STATE, never> {
  /** `where`. If it turns out neutral the update is refused, unless it came from `updateAllowingNoWhere`. */
  where(condition: Condition<STATE['source']>): FilteredUpdate<STATE>
  /** Starts an empty `where`, for `and` and `or` to extend. */
  dynamicWhere(): FilteredUpdate<STATE>
}

/** An update that has to get a `where` first. */
export interface GuardedUpdate<STATE extends WriteState> extends UpdateRules<STATE> {
  executeUpdate: SqloomTypeError<'This update has no where. To update every row, use updateAllowingNoWhere'>
}

/** An update that may go without a `where`. */
export interface UnguardedUpdate<STATE extends WriteState> extends UpdateRules<STATE>, UpdateEnding<STATE> {}

/** An update with its values. Its state's `many` says whether it may change every row. */
export type UpdateWithSets<STATE extends WriteState> = STATE['many'] extends true
  ? UnguardedUpdate<STATE>
  : GuardedUpdate<STATE>

/** An update's state. */
export type UpdateState<TABLE extends TableOrView, COLUMNS, SOURCE, FLAGS> = WriteState<
  TABLE,
  COLUMNS,
  InScope<SOURCE>,
  'no where' extends FLAGS ? true : false
>

/** An update that awaits its first values. */
export interface UpdateValues<TABLE extends TableOrView, COLUMNS, SOURCE, FLAGS> {
  /** Sets the given columns. */
  set(columns: Sets<COLUMNS, InScope<SOURCE>>): UpdateWithSets<UpdateState<TABLE, COLUMNS, SOURCE, FLAGS>>
  /** `set`, skipping the properties that have no value. */
  setIfValue(
    columns: Sets<COLUMNS, InScope<SOURCE>, null | undefined>,
  ): UpdateWithSets<UpdateState<TABLE, COLUMNS, SOURCE, FLAGS>>
  /** Starts with these columns or none, for the set rules to go on from. */
  dynamicSet(columns?: Sets<COLUMNS, InScope<SOURCE>>): UpdateWithSets<UpdateState<TABLE, COLUMNS, SOURCE, FLAGS>>
}

/** An update whose properties are mapped to columns by a shape. */
export interface ShapedUpdate<TABLE extends TableOrView, COLUMNS, SOURCE, FLAGS> extends UpdateValues<
  TABLE,
  COLUMNS,
  SOURCE,
  FLAGS
> {
  /** Adds properties to the shape. */
  extendShape<const SHAPE extends Shape<TABLE, AnyValueSource<SOURCE>>>(
    shape: SHAPE,
  ): ShapedUpdate<TABLE, COLUMNS & ShapedColumns<TABLE, SHAPE>, SOURCE, FLAGS>
}

/** An update that has only its tables. */
export interface UpdateExpression<TABLE extends TableOrView, SOURCE = TABLE[typeof source], FLAGS = never>
  extends
    UpdateValues<TABLE, TABLE, SOURCE, FLAGS>,
    WriteJoins<'update', TABLE, SOURCE, FLAGS>,
    Extendable<InScope<SOURCE>> {
  /** Adds a table that the values and the `where` may read. */
  from<ADDED>(
    table: TableOrView<TABLE[typeof database], ADDED, InScope<SOURCE>>,
  ): UpdateExpression<TABLE, SOURCE | ADDED, FLAGS | 'from'>
  /** Maps the program's own property names to columns. On MySQL and MariaDB, those of a joined table will do too. */
  shapedAs<const SHAPE extends Shape<TABLE, AnyValueSource<SOURCE>>>(
    shape: SHAPE,
  ): ShapedUpdate<TABLE, ShapedColumns<TABLE, SHAPE>, SOURCE, FLAGS>
}
