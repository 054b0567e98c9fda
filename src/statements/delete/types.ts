import type { database, source } from '../../expressions/brands'
import type { Condition, RawFragment } from '../../expressions/operands'
import type { InScope, NotOn, SqloomTypeError } from '../../expressions/scope'
import type { TableOrView } from '../../schema/types'
import type { Extendable } from '../joins'
import type { CustomizationOptions, Explainable } from '../types'
import type { Returnable, WriteJoins } from '../write/types'

/** What a delete's `customizeQuery` takes. */
export interface DeleteCustomization extends CustomizationOptions {
  /** SQL to put after `delete`. */
  afterDeleteKeyword?: RawFragment | undefined
}

/** The ways to run a delete with `returning`. */
export interface DeleteExecution<ROW> extends Explainable {
  /** The one deleted row. Rejects if there is none, or more than one. */
  executeDeleteOne(): Promise<ROW>
  /** The one deleted row, or `null`. Rejects if there is more than one. */
  executeDeleteNoneOrOne(): Promise<ROW | null>
  /** The deleted rows. Rejects, without undoing the delete, if there are fewer than `min` or more than `max`. */
  executeDeleteMany(min?: number, max?: number): Promise<ROW[]>
}

/** A delete that gives a count. */
export interface ExecutableDelete<_TABLE = unknown> extends Explainable {
  /** The number of deleted rows. Rejects, without undoing the delete, if it is below `min` or above `max`. */
  executeDelete(min?: number, max?: number): Promise<number>
}

/** A delete that has all it needs. */
export interface DeleteEnding<DB, SOURCE> extends ExecutableDelete, Returnable<'delete', DB, SOURCE> {}

/** A delete with its `where`. */
export interface FilteredDelete<DB, SOURCE> extends DeleteEnding<DB, SOURCE>, Extendable<InScope<SOURCE>> {}

/** A delete that has only its tables. */
export interface DeleteTables<TABLE extends TableOrView, SOURCE, FLAGS>
  extends WriteJoins<'delete', TABLE, SOURCE, FLAGS>, Extendable<InScope<SOURCE>> {
  /** Adds a table that the `where` may read. Nothing is deleted from it. */
  using: NotOn<
    TABLE[typeof database],
    'sqlite',
    'SQLite has no delete using. Filter with a subquery',
    <ADDED>(
      table: TableOrView<TABLE[typeof database], ADDED, InScope<SOURCE>>,
    ) => DeleteExpression<TABLE, SOURCE | ADDED, FLAGS | 'from'>
  >
  /** `where`. If it turns out neutral the delete is refused, unless it came from `deleteAllowingNoWhereFrom`. */
  where(condition: Condition<InScope<SOURCE>>): FilteredDelete<TABLE[typeof database], SOURCE>
  /** Starts an empty `where`, for `and` and `or` to extend. */
  dynamicWhere(): FilteredDelete<TABLE[typeof database], SOURCE>
}

/** A delete before its `where`. It can run only if it is allowed to have none. */
export type DeleteExpression<TABLE extends TableOrView, SOURCE = TABLE[typeof source], FLAGS = never> = DeleteTables<
  TABLE,
  SOURCE,
  FLAGS
> &
  ('no where' extends FLAGS
    ? DeleteEnding<TABLE[typeof database], SOURCE>
    : {
        executeDelete: SqloomTypeError<'This delete has no where. To delete every row, use deleteAllowingNoWhereFrom'>
      })
