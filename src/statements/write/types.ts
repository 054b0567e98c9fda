import type { database, source } from '../../expressions/brands'
import type { AnyValueSource } from '../../expressions/operands'
import type { BareValue, Columns, NullableRow, Projected, Row } from '../../expressions/rows'
import type { InScope, NotOn, OnlyOn } from '../../expressions/scope'
import type { LeftJoined, QueryView, TableOrView } from '../../schema/types'
import type { Reshaped, RowStatement } from '../compose'
import type { DeleteCustomization, DeleteExpression } from '../delete/types'
import type { InsertCustomization } from '../insert/types'
import type { AfterJoin } from '../joins'
import type { UpdateCustomization, UpdateExpression } from '../update/types'

/** A write that can give rows. */
export type WriteStatement = Exclude<RowStatement, 'select' | 'compound'>

/** What each write's `customizeQuery` takes. */
export interface WriteCustomizations {
  insert: InsertCustomization
  'insert or nothing': InsertCustomization
  update: UpdateCustomization
  delete: DeleteCustomization
}

/** What a write with `returning` can do besides being executed. */
export interface ReturningOptions<STATEMENT extends WriteStatement, DB, COLUMNS> {
  /** Makes missing values `null` rather than absent, at every depth. */
  projectingOptionalValuesAsNullable(): Returned<
    STATEMENT,
    DB,
    COLUMNS,
    COLUMNS extends AnyValueSource ? BareValue<COLUMNS> : NullableRow<COLUMNS>
  >
  /** Adds SQL of the program's own at fixed places, or a name for logging. */
  customizeQuery(customization: WriteCustomizations[STATEMENT]): this
  /** A view of the returned rows. The write goes in the `with` list of the statement that uses it. */
  forUseInQueryAs: OnlyOn<
    DB,
    'postgreSql',
    'Only PostgreSQL can write inside with',
    <NAME extends string>(name: NAME) => QueryView<DB, `with ${NAME}`, never, COLUMNS>
  >
}

/** A write with `returning`. */
export type Returned<STATEMENT extends WriteStatement, DB, COLUMNS, ROW> = Reshaped<[never, never], ROW>[STATEMENT] &
  ReturningOptions<STATEMENT, DB, COLUMNS>

/** Giving back the written rows. `SOURCE` is what they may read. */
export interface Returnable<STATEMENT extends WriteStatement, DB, SOURCE> {
  /** Gives back these columns of each written row. */
  returning: NotOn<
    DB,
    'mySql',
    'MySQL has no returning',
    <COLUMNS extends Columns<SOURCE> | TableOrView<DB, SOURCE>>(
      columns: COLUMNS,
    ) => Returned<STATEMENT, DB, Projected<COLUMNS>, Row<Projected<COLUMNS>>>
  >
  /** Gives back one bare value for each written row. */
  returningOneColumn: NotOn<
    DB,
    'mySql',
    'MySQL has no returning',
    <COLUMN extends AnyValueSource<SOURCE>>(column: COLUMN) => Returned<STATEMENT, DB, COLUMN, BareValue<COLUMN>>
  >
  /** Adds SQL of the program's own at fixed places, or a name for logging. */
  customizeQuery(customization: WriteCustomizations[STATEMENT]): this
}

/** An update or a delete with more tables. `FLAGS` holds `'from'` once it has a second list of them. */
export interface JoiningWrites<TABLE extends TableOrView, SOURCE, FLAGS> {
  update: UpdateExpression<TABLE, SOURCE, FLAGS>
  delete: DeleteExpression<TABLE, SOURCE, FLAGS>
}

/** Joins a table to an update or a delete. */
export type WriteJoin<
  STATEMENT extends 'update' | 'delete',
  TABLE extends TableOrView,
  SOURCE,
  FLAGS,
  LIMIT = unknown,
> = OnlyOn<
  'from' extends FLAGS ? `mySql:${string}` : TABLE[typeof database],
  'mySql' | 'mariaDB',
  'Only MySQL and MariaDB can join the written table itself. Add a table with from() or using() first',
  <JOINED extends LIMIT, NEEDS extends InScope<SOURCE> = never>(
    table: TableOrView<TABLE[typeof database], JOINED, NEEDS>,
  ) => AfterJoin<SOURCE | JOINED, NEEDS, JoiningWrites<TABLE, SOURCE | JOINED, FLAGS>[STATEMENT]>
>

/** The joins of an update or a delete. */
export interface WriteJoins<STATEMENT extends 'update' | 'delete', TABLE extends TableOrView, SOURCE, FLAGS> {
  /** `join`. */
  join: WriteJoin<STATEMENT, TABLE, SOURCE, FLAGS>
  /** `inner join`. */
  innerJoin: WriteJoin<STATEMENT, TABLE, SOURCE, FLAGS>
  /** `left join` with a table's `forUseInLeftJoin()`. */
  leftJoin: WriteJoin<STATEMENT, TABLE, SOURCE, FLAGS, LeftJoined>
  /** `left outer join` with a table's `forUseInLeftJoin()`. */
  leftOuterJoin: WriteJoin<STATEMENT, TABLE, SOURCE, FLAGS, LeftJoined>
}

/** The tables that `returning` can read. SQLite sees only the written one. */
export type ReturnableSource<TABLE extends TableOrView, SOURCE> = TABLE[typeof database] extends `sqlite:${string}`
  ? TABLE[typeof source]
  : SOURCE
