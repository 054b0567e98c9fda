import type { AnyValueSource, Condition, RawFragment, Subquery, ValueOfType } from '../../expressions/operands'
import type { OrderByMode } from '../../expressions/orderings'
import type { BareValue, ColumnPaths, Columns, NullableRow, Projected, Row } from '../../expressions/rows'
import type {
  AggregateMark,
  InScope,
  NotOn,
  OnlyOn,
  Selectable,
  SqloomTypeError,
  WindowMark,
} from '../../expressions/scope'
import type { NumberValueSource } from '../../expressions/values'
import type { LeftJoined, QueryView, TableOrView } from '../../schema/types'
import type { Composable } from '../compose'
import type { AfterJoin, JoinOn } from '../joins'
import type { CustomizationOptions } from '../types'
import type { MatchingColumns, SelectExecution, SelectResult } from './results'

export type { OrderByMode }
export type * from './results'

/** Joins a table, a to-many path or a lateral subselect. `LIMIT` is what its source has to be. */
export type SelectJoin<DB, SOURCE, OUTER, LIMIT = unknown> = <
  JOINED extends LIMIT,
  NEEDS extends InScope<SOURCE> = never,
>(
  table: TableOrView<DB, JOINED, NEEDS>,
) => AfterJoin<SOURCE | JOINED, NEEDS, SelectExpression<DB, SOURCE | JOINED, OUTER>>

/** A join in which the tables before it may be missing, so they all have to be `forUseInLeftJoin()`. */
export type PreservingJoin<DB, SOURCE, OUTER, LIMIT> = [SOURCE] extends [LeftJoined | OUTER]
  ? <JOINED extends LIMIT>(
      table: TableOrView<DB, JOINED, never>,
    ) => JoinOn<SOURCE | JOINED, SelectExpression<DB, SOURCE | JOINED, OUTER>>
  : SqloomTypeError<'The tables before a right or full join may be missing, so each has to be forUseInLeftJoin()'>

/** Oracle's `connect by`, whose argument gets `prior`. */
export type ConnectBy<DB, SOURCE, NEXT> = OnlyOn<
  DB,
  'oracle',
  'Only Oracle has connect by. Use recursiveUnionAll',
  (condition: (prior: <VALUE extends AnyValueSource>(value: VALUE) => VALUE) => Condition<InScope<SOURCE>>) => NEXT
>

/** A snapshot of a select that has no columns yet. */
export interface FrozenSelectExpression<DB, SOURCE, OUTER> {
  /** A select that starts from the snapshot. Its conditions are and-ed with the frozen `where` as a whole. */
  clone(): SelectExpression<DB, SOURCE, OUTER>
}

/** A select that has no columns yet. `EXTRA` is what `and` and `or` may read besides its tables. */
export interface SelectExpression<DB, SOURCE, OUTER, EXTRA = never> {
  // Not from `Extendable`: the checker pays for a base at each step of each query, and for a member only on use.
  /** `and`s a condition with the whole of the latest `on`, `where` or `having`. */
  and(condition: Condition<InScope<SOURCE> | EXTRA>): this
  /** `or`s a condition with the whole of the latest `on`, `where` or `having`. */
  or(condition: Condition<InScope<SOURCE> | EXTRA>): this
  /** Adds a table to `from`. */
  from<ADDED>(table: TableOrView<DB, ADDED, InScope<SOURCE>>): SelectExpression<DB, SOURCE | ADDED, OUTER>
  /** `join`. */
  join: SelectJoin<DB, SOURCE, OUTER>
  /** `inner join`. */
  innerJoin: SelectJoin<DB, SOURCE, OUTER>
  /** `left join` with a table's `forUseInLeftJoin()`. */
  leftJoin: SelectJoin<DB, SOURCE, OUTER, LeftJoined>
  /** `left outer join` with a table's `forUseInLeftJoin()`. */
  leftOuterJoin: SelectJoin<DB, SOURCE, OUTER, LeftJoined>
  /** `join`, left out if the query does not use the table. */
  optionalJoin: SelectJoin<DB, SOURCE, OUTER>
  /** `inner join`, left out if the query does not use the table. */
  optionalInnerJoin: SelectJoin<DB, SOURCE, OUTER>
  /** `left join`, left out if the query does not use the table. */
  optionalLeftJoin: SelectJoin<DB, SOURCE, OUTER, LeftJoined>
  /** `left outer join`, left out if the query does not use the table. */
  optionalLeftOuterJoin: SelectJoin<DB, SOURCE, OUTER, LeftJoined>
  /** `cross join`: each row with every row of the table. */
  crossJoin<JOINED>(table: TableOrView<DB, JOINED, never>): SelectExpression<DB, SOURCE | JOINED, OUTER>
  /** `right join`. The tables before it have to be `forUseInLeftJoin()`. */
  rightJoin: PreservingJoin<DB, SOURCE, OUTER, unknown>
  /** `full join`. Both sides have to be `forUseInLeftJoin()`. */
  fullJoin: NotOn<
    DB,
    'mySql' | 'mariaDB',
    'MySQL and MariaDB have no full join',
    PreservingJoin<DB, SOURCE, OUTER, LeftJoined>
  >

  /** `where`. A neutral condition filters nothing. */
  where(condition: Condition<InScope<SOURCE>>): SelectExpression<DB, SOURCE, OUTER>
  /** Starts an empty `where`, for `and` and `or` to extend. */
  dynamicWhere(): SelectExpression<DB, SOURCE, OUTER>
  /** `group by`. */
  groupBy(...values: AnyValueSource<InScope<SOURCE>>[]): this
  /** `having`. */
  having(condition: Condition<InScope<SOURCE> | AggregateMark>): SelectExpression<DB, SOURCE, OUTER, AggregateMark>
  /** Starts an empty `having`, for `and` and `or` to extend. */
  dynamicHaving(): SelectExpression<DB, SOURCE, OUTER, AggregateMark>
  /** Keeps the first row, by the ordering, of each distinct combination of the values. */
  distinctOn: DistinctOn<DB, SOURCE, this>
  /** Oracle's `start with`. */
  startWith: OnlyOn<
    DB,
    'oracle',
    'Only Oracle has start with. Use recursiveUnionAll',
    (condition: Condition<InScope<SOURCE>>) => this
  >
  /** Oracle's `connect by`. */
  connectBy: ConnectBy<DB, SOURCE, this>
  /** Oracle's `connect by nocycle`. */
  connectByNoCycle: ConnectBy<DB, SOURCE, this>
  /** Locks the rows against other writers and lockers until the transaction ends. */
  forUpdate: ForUpdate<DB, this>
  /** Locks the rows against other writers until the transaction ends. */
  forShare: ForShare<DB, this>

  /** The columns of each row: an object of value sources, which may nest, or a whole table. */
  select<COLUMNS extends Columns<Selectable<SOURCE>> | TableOrView<DB, InScope<SOURCE>>>(
    columns: COLUMNS,
  ): SelectQuery<DB, SOURCE, OUTER, Projected<COLUMNS>, Row<Projected<COLUMNS>>, EXTRA>
  /** A single column, whose values come bare. To `orderBy` it is called `result`. */
  selectOneColumn<COLUMN extends AnyValueSource<Selectable<SOURCE>>>(
    column: COLUMN,
  ): SelectQuery<DB, SOURCE, OUTER, COLUMN, BareValue<COLUMN>, EXTRA>
  /** `count(*)` as the single column. */
  selectCountAll(): SelectQuery<
    DB,
    SOURCE,
    OUTER,
    NumberValueSource<AggregateMark, 'required', 'count of all'>,
    number,
    EXTRA
  >

  /** A snapshot that is safe to share. It cannot be changed: `clone` it to go on. */
  freeze(): FrozenSelectExpression<DB, SOURCE, OUTER>
  /** An independent select in the same state. */
  clone(): this
}

/** `distinctOn`. */
export type DistinctOn<DB, SOURCE, NEXT> = OnlyOn<
  DB,
  'postgreSql',
  'Only PostgreSQL has distinct on. Use rowNumber().over(…)',
  (first: AnyValueSource<InScope<SOURCE>>, ...others: AnyValueSource<InScope<SOURCE>>[]) => NEXT
>

/** What to do about rows that another transaction has locked. By default, wait. */
export interface LockOptions {
  /** Leave them out. */
  skipLocked?: boolean
  /** Fail at once. */
  noWait?: boolean
}

/** `forUpdate`. */
export type ForUpdate<DB, NEXT> = NotOn<DB, 'sqlite', 'SQLite has no row locks', (options?: LockOptions) => NEXT>

/** `forShare`. */
export type ForShare<DB, NEXT> = NotOn<
  DB,
  'sqlite' | 'oracle',
  'SQLite and Oracle have no shared row locks',
  (options?: LockOptions) => NEXT
>

/** Ordering and paging. Besides the selected names, it takes values that read `SOURCE` and `MARKS`. */
export interface Pageable<COLUMNS, SOURCE, MARKS> {
  /** Adds a term to `order by`: a selected column by its dotted name, or an expression. */
  orderBy(
    column: ColumnPaths<COLUMNS> | AnyValueSource<InScope<SOURCE> | MARKS> | RawFragment,
    mode?: OrderByMode,
  ): this
  /** Adds terms from text such as `'name insensitive, id desc'`. It is checked, so it can come from a request. */
  orderByFromString(orderBy: string): this
  /** `orderByFromString`, skipped when given no value. */
  orderByFromStringIfValue(orderBy: string | null | undefined): this
  /** As `orderByFromString`, with one term in each item. */
  orderByFromStringArray(orderBy: readonly string[]): this
  /** `orderByFromStringArray`, skipping what has no value. */
  orderByFromStringArrayIfValue(orderBy: readonly (string | null | undefined)[] | null | undefined): this
  /** The most rows to give. */
  limit(rows: number | ValueOfType<number, 'number', never>): this
  /** `limit`, skipped when given no value. */
  limitIfValue(rows: number | null | undefined): this
  /** The number of rows to skip. */
  offset(rows: number | ValueOfType<number, 'number', never>): this
  /** `offset`, skipped when given no value. */
  offsetIfValue(rows: number | null | undefined): this
}

/** What a compound select's `customizeQuery` takes. */
export interface CompoundCustomization extends CustomizationOptions {
  /** SQL to put before the parentheses, when the select is in a `with` list. */
  beforeWithQuery?: RawFragment | undefined
  /** SQL to put after the parentheses, when the select is in a `with` list. */
  afterWithQuery?: RawFragment | undefined
}

/** What a select's `customizeQuery` takes. */
export interface SelectCustomization extends CompoundCustomization {
  /** SQL to put after `select`, such as an optimizer hint. */
  afterSelectKeyword?: RawFragment | undefined
  /** SQL to put before the first column. */
  beforeColumns?: RawFragment | undefined
  /** The definitions of a `window` clause. */
  customWindow?: RawFragment | undefined
  /** Terms to put first in `order by`. */
  beforeOrderByItems?: RawFragment | undefined
  /** Terms to put last in `order by`. */
  afterOrderByItems?: RawFragment | undefined
}

/** A snapshot of a select. It executes and embeds, and cannot be changed. */
export interface FrozenQuery<DB, OUTER, COLUMNS, ROW, CLONE> extends SelectResult<DB, OUTER, COLUMNS, ROW> {
  /** A select that starts from the snapshot. Its conditions are and-ed with the frozen `where` as a whole. */
  clone(): CLONE
}

/** The rows found so far, as the step of a recursive select sees them. */
export type RecursiveView<DB, COLUMNS> = QueryView<DB, 'the recursive view', never, COLUMNS>

/** Repeats a select that reads the rows found so far, until it finds no more. */
export type RecursiveUnion<DB, OUTER, COLUMNS, ROW> = <OTHER>(
  step: (
    view: RecursiveView<DB, COLUMNS>,
  ) => Subquery<InScope<OUTER>, OTHER> & Subquery<unknown, NoInfer<MatchingColumns<COLUMNS, OTHER>>>,
) => CompoundQuery<DB, OUTER, COLUMNS, ROW, SelectCustomization>

/** Repeats this select, joined to the rows found so far by a condition in place of its `where`. */
export type RecursiveUnionOn<DB, SOURCE, OUTER, COLUMNS, ROW> = (
  on: (view: RecursiveView<DB, COLUMNS>) => Condition<InScope<SOURCE> | 'the recursive view'>,
) => CompoundQuery<DB, OUTER, COLUMNS, ROW, SelectCustomization>

/** A recursion that drops duplicates. */
export type WithoutDuplicates<DB, MEMBER> = NotOn<
  DB,
  'sqlServer' | 'oracle',
  'SQL Server and Oracle recurse only with union all',
  MEMBER
>

/** A select with its columns. */
export interface SelectQuery<DB, SOURCE, OUTER, COLUMNS, ROW, EXTRA = never>
  extends
    SelectResult<DB, OUTER, COLUMNS, ROW>,
    Pageable<COLUMNS, SOURCE, AggregateMark | WindowMark>,
    Composable<'select', [SOURCE, OUTER], ROW> {
  /** `and`s a condition with the whole of the latest `on`, `where` or `having`. */
  and(condition: Condition<InScope<SOURCE> | EXTRA>): this
  /** `or`s a condition with the whole of the latest `on`, `where` or `having`. */
  or(condition: Condition<InScope<SOURCE> | EXTRA>): this
  /** `where`. A neutral condition filters nothing. */
  where(condition: Condition<InScope<SOURCE>>): SelectQuery<DB, SOURCE, OUTER, COLUMNS, ROW>
  /** Starts an empty `where`, for `and` and `or` to extend. */
  dynamicWhere(): SelectQuery<DB, SOURCE, OUTER, COLUMNS, ROW>
  /** `group by` values, or selected columns by their dotted names. */
  groupBy(...values: (AnyValueSource<InScope<SOURCE>> | ColumnPaths<COLUMNS>)[]): this
  /** `having`. */
  having(
    condition: Condition<InScope<SOURCE> | AggregateMark>,
  ): SelectQuery<DB, SOURCE, OUTER, COLUMNS, ROW, AggregateMark>
  /** Starts an empty `having`, for `and` and `or` to extend. */
  dynamicHaving(): SelectQuery<DB, SOURCE, OUTER, COLUMNS, ROW, AggregateMark>
  /** Makes missing values `null` rather than absent, at every depth. */
  projectingOptionalValuesAsNullable(): SelectQuery<
    DB,
    SOURCE,
    OUTER,
    COLUMNS,
    COLUMNS extends AnyValueSource ? ROW : NullableRow<COLUMNS>,
    EXTRA
  >
  /** Keeps the first row, by the ordering, of each distinct combination of the values. */
  distinctOn: DistinctOn<DB, SOURCE, this>
  /** Oracle's `start with`. */
  startWith: OnlyOn<
    DB,
    'oracle',
    'Only Oracle has start with. Use recursiveUnionAll',
    (condition: Condition<InScope<SOURCE>>) => this
  >
  /** Oracle's `connect by`. */
  connectBy: ConnectBy<DB, SOURCE, this>
  /** Oracle's `connect by nocycle`. */
  connectByNoCycle: ConnectBy<DB, SOURCE, this>
  /** Oracle's `order siblings by`: the ordering applies within each level of the hierarchy. */
  orderingSiblingsOnly: OnlyOn<DB, 'oracle', 'Only Oracle has order siblings by', () => this>
  /** Locks the rows against other writers and lockers until the transaction ends. */
  forUpdate: ForUpdate<DB, this>
  /** Locks the rows against other writers until the transaction ends. */
  forShare: ForShare<DB, this>

  /** Adds the rows of a select that reads the rows found so far, until it finds no more. */
  recursiveUnionAll: RecursiveUnion<DB, OUTER, COLUMNS, ROW>
  /** `recursiveUnionAll`, without duplicates. */
  recursiveUnion: WithoutDuplicates<DB, RecursiveUnion<DB, OUTER, COLUMNS, ROW>>
  /** Adds the rows of this select's tables that meet a condition on the rows found so far, until there are no more. */
  recursiveUnionAllOn: RecursiveUnionOn<DB, SOURCE, OUTER, COLUMNS, ROW>
  /** `recursiveUnionAllOn`, without duplicates. */
  recursiveUnionOn: WithoutDuplicates<DB, RecursiveUnionOn<DB, SOURCE, OUTER, COLUMNS, ROW>>

  /** Adds SQL of the program's own at fixed places, or a name for logging. */
  customizeQuery(customization: SelectCustomization): this
  /** A snapshot that is safe to share. It executes and embeds; to change it, `clone` it. */
  freeze(): FrozenQuery<DB, OUTER, COLUMNS, ROW, SelectQuery<DB, SOURCE, OUTER, COLUMNS, ROW>>
  /** An independent select in the same state. */
  clone(): this
}

/** A compound or recursive select. Its tables are out of reach, so it is ordered by name. */
export interface CompoundQuery<DB, OUTER, COLUMNS, ROW, CUSTOMIZATION = CompoundCustomization>
  extends
    SelectResult<DB, OUTER, COLUMNS, ROW>,
    Pageable<COLUMNS, OUTER, never>,
    Composable<'compound', [never, OUTER], ROW> {
  /** Makes missing values `null` rather than absent, at every depth. */
  projectingOptionalValuesAsNullable(): CompoundQuery<
    DB,
    OUTER,
    COLUMNS,
    COLUMNS extends AnyValueSource ? ROW : NullableRow<COLUMNS>,
    CUSTOMIZATION
  >
  /** Adds SQL of the program's own at fixed places, or a name for logging. */
  customizeQuery(customization: CUSTOMIZATION): this
  /** A snapshot that is safe to share. It executes and embeds; to change it, `clone` it. */
  freeze(): FrozenQuery<DB, OUTER, COLUMNS, ROW, this>
  /** An independent select in the same state. */
  clone(): this
}

/** A subselect that has its outer tables, and awaits its own. */
export interface SubselectExpression<DB, OUTER> {
  /** The subselect's first table. */
  from<SOURCE>(table: TableOrView<DB, SOURCE, InScope<OUTER>>): SelectExpression<DB, SOURCE | OUTER, OUTER>
}

/** Any select that gives `ROW` and can be executed, as the type of a parameter. */
export type ExecutableSelect<_FROM, _REQUIRED, _COLUMNS, ROW, _FEATURES = never> = SelectExecution<never, ROW>
