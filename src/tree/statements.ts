import type { Cell, ColumnNode, FragmentNode, Node } from './nodes'
import type { Projection } from './projection'
import type { Source } from './sources'

/** Where a builder keeps its current record. */
export const RECORD: unique symbol = Symbol('record')

/** A builder, held by reference: its record is read when the statement that embeds it is rendered. */
export interface StatementRef<RECORD_TYPE extends Statement = Statement> {
  readonly [RECORD]: RECORD_TYPE
}

export type QueryRef = StatementRef<Query>

/** What `customizeQuery` adds. Each statement's types admit only the hooks that it has. */
export interface Customization {
  readonly beforeQuery?: FragmentNode
  /** After `select`, `insert`, `update` or `delete`. */
  readonly afterKeyword?: FragmentNode
  readonly beforeColumns?: FragmentNode
  readonly customWindow?: FragmentNode
  readonly beforeOrderByItems?: FragmentNode
  readonly afterOrderByItems?: FragmentNode
  readonly afterQuery?: FragmentNode
  /** Around the parentheses, when the select is a member of a `with` list. */
  readonly beforeWithQuery?: FragmentNode
  readonly afterWithQuery?: FragmentNode
}

export interface Ordering {
  /** An alias of the projection, or an expression. */
  readonly by: string | Node
  readonly direction: 'asc' | 'desc' | undefined
  readonly nulls: 'first' | 'last' | undefined
  /** It has no effect on what is not a string. */
  readonly insensitive: boolean
}

export type JoinKind =
  'join' | 'inner join' | 'left join' | 'left outer join' | 'right join' | 'full join' | 'cross join'

export interface Join {
  readonly kind: JoinKind
  readonly source: Source
  /** Absent for a cross join, and for a lateral one that needs no condition. */
  readonly on: Node | undefined
  /** An optional join is emitted only if the statement uses its table. */
  readonly optional: boolean
}

export interface RowLock {
  readonly strength: 'update' | 'share'
  readonly wait: 'wait' | 'noWait' | 'skipLocked'
}

/** Oracle's `start with … connect by`. */
export interface Hierarchy {
  readonly startWith?: Node
  readonly connectBy?: Node
  readonly noCycle?: boolean
  readonly orderSiblings?: boolean
}

interface QueryBase {
  readonly projection: Projection
  readonly orderBy: readonly Ordering[]
  /** Int parameters as a rule, but any expression without a table will do. */
  readonly limit: Node | undefined
  readonly offset: Node | undefined
  readonly customization: Customization | undefined
}

export interface Select extends QueryBase {
  readonly kind: 'select'
  /** The tables of enclosing statements that it says it reads. */
  readonly outer: readonly Source[]
  readonly distinct: boolean
  readonly distinctOn: readonly Node[] | undefined
  readonly from: readonly Source[]
  readonly joins: readonly Join[]
  readonly where: Node | undefined
  readonly groupBy: readonly Node[]
  readonly having: Node | undefined
  readonly hierarchy: Hierarchy | undefined
  readonly lock: RowLock | undefined
}

export type CompoundOperator = 'union' | 'union all' | 'intersect' | 'intersect all' | 'except' | 'except all'

/** Both arms have the projection's aliases, but maybe in another order: columns are matched by alias. */
export interface Compound extends QueryBase {
  readonly kind: 'compound'
  readonly operator: CompoundOperator
  readonly left: QueryRef
  readonly right: QueryRef
}

export type Query = Select | Compound

/** Marks the cell of a column that other rows of the insert set, and this one does not. It binds null. */
export const UNSET: unique symbol = Symbol('unset')

/** Columns and their values, in the order they were set. An update has exactly one row. */
export interface Assignments {
  readonly columns: readonly ColumnNode[]
  readonly rows: readonly (readonly Cell[])[]
}

export interface OnConflict {
  readonly columns: readonly Node[] | undefined
  /** The predicate of a partial index, after `columns`. */
  readonly columnsWhere: Node | undefined
  /** A name, which is escaped, or the program's own SQL. */
  readonly constraint: string | FragmentNode | undefined
  /** With no columns, the action is to do nothing. */
  readonly update: Assignments
  readonly updateWhere: Node | undefined
}

interface WriteBase {
  readonly table: Source
  readonly returning: Projection | undefined
  readonly customization: Customization | undefined
}

export interface Insert extends WriteBase {
  readonly kind: 'insert'
  /** One row with no columns inserts the default values. With `query`, the columns follow its projection. */
  readonly values: Assignments
  /** Whether the rows came as an array, even one of a single row. */
  readonly manyRows: boolean
  readonly query: QueryRef | undefined
  readonly onConflict: OnConflict | undefined
  /** The key to give back, for `returningLastInsertedId`. */
  readonly lastInsertedId: ColumnNode | undefined
}

interface FilteredWrite extends WriteBase {
  /** An update's `from`, a delete's `using`. Without any, the joins hang on `table` itself. */
  readonly from: readonly Source[]
  readonly joins: readonly Join[]
  readonly where: Node | undefined
  /** Otherwise a missing or neutral `where` is refused. */
  readonly allowsNoWhere: boolean
}

export interface Update extends FilteredWrite {
  readonly kind: 'update'
  /** On MySQL and MariaDB, a column may belong to another table of the statement. */
  readonly values: Assignments
}

export interface Delete extends FilteredWrite {
  readonly kind: 'delete'
}

/** Gives each row, found by its keys, its own values. An `UNSET` cell keeps the stored value. */
export interface UpdateEach {
  readonly kind: 'updateEach'
  readonly table: Source
  /** The first `keyCount` columns are the primary key. */
  readonly values: Assignments
  readonly keyCount: number
}

/** The number of rows that a query gives, whatever its order, limit and offset. */
export interface Count {
  readonly kind: 'count'
  readonly query: Query
}

export interface RoutineCall {
  readonly kind: 'procedure' | 'function'
  readonly name: string
  readonly operands: readonly Node[]
  /** A function's one column, for its type. */
  readonly projection: Projection | undefined
}

/** A whole statement in the program's own SQL. The projection's aliases name its columns. */
export interface RawStatement {
  readonly kind: 'raw'
  readonly fragment: FragmentNode
  readonly projection: Projection | undefined
}

export interface Explain {
  readonly kind: 'explain'
  readonly statement: Statement
  readonly analyze: boolean
}

export type Statement = Query | Insert | Update | Delete | UpdateEach | Count | RoutineCall | RawStatement | Explain
