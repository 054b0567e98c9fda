import type { optionality, role, typeName, valueType } from '../../expressions/brands'
import type { AnyValueSource, Optionality, Retyped, Subquery, ValueOfType } from '../../expressions/operands'
import type { NotOn, SqloomTypeError } from '../../expressions/scope'
import type { AggregatedArrayValueSource, InlineObjectValueSource } from '../../expressions/values'
import type { QueryView } from '../../schema/types'
import type { Renderable } from '../types'
import type { KeysetPage, KeysetPageRequest } from './keyset/page'
import type { CompoundQuery } from './types'

export type { KeysetPage, KeysetPageRequest }

/** `MEMBER`, unless the select reads tables of an enclosing statement. */
export type Standalone<OUTER, MEMBER> = [OUTER] extends [never]
  ? MEMBER
  : SqloomTypeError<'This subselect reads tables of an outer statement, so it cannot be executed by itself'>

/** `executeSelectPage`. */
export interface PageExecutor<ROW> {
  /** Adds `extras` to the page. If it has `data` or `count`, that query is skipped. */
  <EXTRAS extends { data?: ROW[] | null | undefined; count?: number | null | undefined } & object>(
    extras: EXTRAS & object,
  ): Promise<
    { data: ROW[]; count: number } & Omit<EXTRAS, 'data' | 'count'> extends infer PAGE
      ? { [K in keyof PAGE]: PAGE[K] }
      : never
  >
  (): Promise<{ data: ROW[]; count: number }>
}

/** The ways to run a select. */
export interface SelectExecution<OUTER, ROW> extends Renderable {
  /** Its one row. Rejects if there is none, or more than one. */
  executeSelectOne: Standalone<OUTER, () => Promise<ROW>>
  /** Its one row, or `null`. Rejects if there is more than one. */
  executeSelectNoneOrOne: Standalone<OUTER, () => Promise<ROW | null>>
  /** All its rows. */
  executeSelectMany: Standalone<OUTER, () => Promise<ROW[]>>
  /** Its rows, and from a second query how many there would be without the limit and the offset. */
  executeSelectPage: Standalone<OUTER, PageExecutor<ROW>>
  /** Its rows, and whether any follow the limit. It counts nothing. */
  executeSelectSlice: Standalone<OUTER, () => Promise<{ data: ROW[]; hasNext: boolean }>>
  /** The page next to a cursor. Unlike an offset, it costs the same however far in it is. */
  executeSelectKeysetPage: Standalone<OUTER, (request: KeysetPageRequest) => Promise<KeysetPage<ROW>>>
  /** Its rows one by one, in constant memory. Leaving the loop frees the connection. */
  executeSelectStream: Standalone<OUTER, (options?: { batchSize?: number }) => AsyncIterable<ROW>>
  /** The database's plan, as text. With `analyze`, the select is run and measured. */
  explain: Standalone<OUTER, (options?: { analyze?: boolean }) => Promise<string>>
}

/** The columns that the other side of a compound select has to have. */
export type MatchingColumns<COLUMNS, OTHER = unknown> = COLUMNS extends AnyValueSource
  ? ValueOfType<
      COLUMNS[typeof valueType],
      COLUMNS[typeof typeName],
      unknown,
      COLUMNS[typeof optionality] extends 'required' ? 'required' : Optionality
    >
  : COLUMNS extends object
    ? { [K in keyof COLUMNS]: MatchingColumns<COLUMNS[K], OTHER[K & keyof OTHER]> } & {
        [K in Exclude<keyof OTHER, keyof COLUMNS>]: SqloomTypeError<'The first select has no such column'>
      }
    : COLUMNS

/** Combines a select with another that has the same columns. */
export type Combination<DB, OUTER, COLUMNS, ROW> = <OTHER_OUTER, OTHER>(
  select: Subquery<OTHER_OUTER, OTHER> & Subquery<unknown, NoInfer<MatchingColumns<COLUMNS, OTHER>>>,
) => CompoundQuery<DB, OUTER | NoInfer<OTHER_OUTER>, COLUMNS, ROW>

/** As `Combination`, for the operators that keep duplicates. */
export type CombinationOfAll<DB, OUTER, COLUMNS, ROW> = NotOn<
  DB,
  'sqlite' | 'sqlServer',
  'SQLite and SQL Server have no intersect all or except all',
  Combination<DB, OUTER, COLUMNS, ROW>
>

/** A finished select: it can be executed, or be part of another statement. */
export interface SelectResult<DB, OUTER, COLUMNS, ROW> extends Subquery<OUTER, COLUMNS>, SelectExecution<OUTER, ROW> {
  /** The rows of both, without duplicates. */
  union: Combination<DB, OUTER, COLUMNS, ROW>
  /** The rows of both. */
  unionAll: Combination<DB, OUTER, COLUMNS, ROW>
  /** The rows that both have, without duplicates. */
  intersect: Combination<DB, OUTER, COLUMNS, ROW>
  /** The rows that both have. */
  intersectAll: CombinationOfAll<DB, OUTER, COLUMNS, ROW>
  /** The rows that the other lacks, without duplicates. */
  except: Combination<DB, OUTER, COLUMNS, ROW>
  /** The rows that the other lacks. */
  exceptAll: CombinationOfAll<DB, OUTER, COLUMNS, ROW>
  /** Another name for `except`. */
  minus: Combination<DB, OUTER, COLUMNS, ROW>
  /** Another name for `exceptAll`. */
  minusAll: CombinationOfAll<DB, OUTER, COLUMNS, ROW>

  /** A view of this select, which goes in the `with` list of any statement that uses it. */
  forUseInQueryAs: [OUTER] extends [never]
    ? ViewMaker<DB, 'with', OUTER, COLUMNS>
    : NotOn<
        DB,
        'mariaDB' | 'sqlServer' | 'oracle',
        'On MariaDB, SQL Server and Oracle a with view cannot read outer tables',
        ViewMaker<DB, 'with', never, COLUMNS>
      >
  /** A view of this subselect for `join` or `leftJoin`, which is worked out again for each row before it. */
  forUseAsLateral: NotOn<
    DB,
    'mariaDB' | 'sqlite',
    'MariaDB and SQLite have no lateral joins',
    ViewMaker<DB, 'lateral', OUTER, COLUMNS>
  >
  /** Its one column as a value, which is null if there is no row. */
  forUseAsInlineQueryValue: [COLUMNS] extends [AnyValueSource]
    ? () => InlineValue<COLUMNS, OUTER>
    : SqloomTypeError<'An inline value has one column. Use selectOneColumn'>
  /** Its rows as an array value. */
  forUseAsInlineAggregatedArrayValue(): AggregatedArrayValueSource<OUTER, NonNullable<ROW>[], 'required'>
  /** Its row, of which there may be at most one, as an optional object. */
  forUseAsInlineObjectValue: [COLUMNS] extends [AnyValueSource]
    ? SqloomTypeError<'For one column, use forUseAsInlineQueryValue'>
    : () => InlineObjectValueSource<OUTER, ROW, 'optional'>
}

/** Names a select, so that it can stand where a view can. */
export type ViewMaker<DB, KIND extends string, OUTER, COLUMNS> = <NAME extends string>(
  name: NAME,
) => QueryView<DB, `${KIND} ${NAME}`, OUTER, COLUMNS>

/** A one-column select as a value. Only a count is sure to have a row. */
export type InlineValue<COLUMN, OUTER> = COLUMN extends AnyValueSource
  ? Retyped<COLUMN, OUTER, COLUMN[typeof role] extends 'count of all' ? 'required' : 'optional'>
  : never
