import type { DatabaseType } from '../../queryRunners/QueryRunner'
import type * as nodes from '../../tree/nodes'
import type { Operator } from '../../tree/operators'
import type { Projection } from '../../tree/projection'
import type { Source } from '../../tree/sources'
import type * as statements from '../../tree/statements'
import type { ValueType } from '../../values/ValueType'
import type { Dialect, SqlSettings } from '../Dialect'
import type { Renderer } from './Renderer'
import type { Placement } from './select/Placement'

type Node = nodes.Node

/** SQL that is rendered where it is needed, and again each time, since its parameters are bound as it is written. */
export type Sql = () => string

/** How one operator is written. */
export type Spelling = (r: Renderer, operands: readonly Node[], node: nodes.OperationNode) => string

/** Renders one kind of node or statement. */
type Render<PART> = (r: Renderer, part: PART) => string

export interface NameSyntax {
  /** Separated by white space. */
  readonly keywords: string
  readonly quote: (name: string) => string
  /** A part of a table's name that needs no quotes. */
  readonly plainName: RegExp
  /** Whether the engine would change a result alias that has no quotes. */
  readonly foldsAlias: (alias: string) => boolean
  /** What stands between a table and its alias. */
  readonly aliasPrefix: string
}

export interface ValueSyntax extends Pick<Dialect, 'maxParameters' | 'maxInsertRows' | 'transformPlaceholder'> {
  /** `position` counts from 1. */
  readonly placeholder: (position: number) => string
  /** Whether a placeholder can be written twice. */
  readonly numbersPlaceholders: boolean
  /** Wraps a placeholder that the engine would misread. `alone` is true if nothing beside it shows its type. */
  readonly castParameter?: (placeholder: string, type: ValueType, sent: unknown, alone: boolean) => string
  /** A program's text as a literal, for the few places that take no parameter. */
  readonly text: (value: string) => string
  readonly nullValue: (r: Renderer, type: ValueType) => string
  /** The functions that store a uuid as bytes and read it back, if the connection uses any. */
  readonly uuidFunctions?: (settings: SqlSettings) => readonly [encode: string, decode: string] | undefined
  /** A column as the driver is to deliver it. */
  readonly delivered: (sql: string, type: ValueType) => string
}

export interface BooleanSyntax {
  /** False, then true. */
  readonly values: readonly [string, string]
  readonly conditions: readonly [string, string]
  /** For an engine that keeps conditions and values apart. */
  readonly bits?: {
    readonly asValue: (r: Renderer, condition: Sql, optional: boolean) => string
    readonly cast: (sql: string) => string
  }
}

export interface LikeSyntax {
  readonly insensitiveOperator?: 'ilike'
  /** Whether the search for a term in this text is left to ignore case by itself. */
  readonly needsNoLower?: (text: Node) => boolean
  readonly escapeClause: string
  /** Takes the meaning out of the wildcards in a value, or in an expression. */
  readonly escapeValue: (term: string) => string
  readonly escapeTerm: (sql: string) => string
  /** The term between its wildcards. `parts` has `undefined` in the term's place. */
  readonly pattern: (term: Sql, parts: readonly (string | undefined)[], lower: boolean, optional: boolean) => string
}

export interface JsonSyntax {
  /** A value in the form that the decoder reads from JSON. */
  readonly leaf: (r: Renderer, node: Node) => string
  readonly object: (r: Renderer, projection: Projection, distinct: boolean) => string
  readonly array: (r: Renderer, projection: Projection, distinct: boolean) => string
  /** The rows of a subselect, as an array or as one object. */
  readonly inline: Render<nodes.SubqueryNode>
  readonly path: Render<nodes.JsonPathNode>
}

export interface ExpressionSyntax {
  readonly operations: Readonly<Record<Operator, Spelling>>
  /** The operands of an operation, with any casts that the engine needs. */
  readonly castOperands: (node: nodes.OperationNode) => readonly Node[]
  /** A string where the engine would not convert it by itself. */
  readonly asText?: (node: Node) => Node
  readonly collate: (r: Renderer, sql: string, collation: string) => string
  readonly booleans: BooleanSyntax
  readonly like: LikeSyntax
  readonly json: JsonSyntax
  readonly asDouble: (r: Renderer, sql: string) => string
  /** The most terms in one `and` or `or`, for an engine that nests them. */
  readonly longestJunction?: number
  readonly inList: Render<nodes.InListNode>
  /** A test against values that are sent as one parameter, if the engine can unpack it. */
  readonly packedList: (r: Renderer, node: nodes.InListNode, sent: readonly unknown[]) => string | undefined
  readonly inQuery: (r: Renderer, query: statements.QueryRef) => string
  readonly hasAggregateFilter: (settings: SqlSettings) => boolean
  readonly stringConcat: (r: Renderer, node: nodes.AggregateNode, operand: Sql) => string
  readonly window: Render<nodes.WindowNode>
  readonly dateAdd: Render<nodes.DateAddNode>
  readonly dateTruncate: Render<nodes.DateTruncateNode>
  readonly sequence: Render<nodes.SequenceNode>
}

export interface OrderSyntax {
  /** Whether an alias may stand inside an expression of `order by`. */
  readonly computesWithAliases: boolean
  /** Whether a grouped expression with parameters matches its copies only through its alias. */
  readonly sortsGroupsByAlias?: true
  /** What may follow a compound's `order by` without a select around it. */
  readonly compoundTerms: 'names' | 'positions' | 'collated names' | 'expressions'
  /** For an engine without `nulls first`, which sorts nulls lowest: a key that is higher when the test holds. */
  readonly nullsKey: (settings: SqlSettings) => ((test: string) => string) | undefined
  /** What to sort by in place of a value that would not sort as its type should. */
  readonly sortKeys?: (value: Sql, node: Node, isDelivered: boolean) => readonly Sql[] | undefined
}

export interface SelectSyntax {
  readonly order: OrderSyntax
  readonly hasDistinctOn?: true
  readonly hasConnectBy?: true
  readonly hasWritesInWith?: true
  readonly noTable: (r: Renderer, isFiltered: boolean) => string
  /** A table's name and alias. */
  readonly table: Render<Source>
  readonly join: (r: Renderer, kind: statements.JoinKind, source: Source, on: Sql) => string
  readonly groupingKey: (r: Renderer, node: Node, select: statements.Select, place: Placement) => string
  readonly paging: (r: Renderer, query: statements.Query, isOrdered: boolean, place: Placement) => string
  readonly lock: (r: Renderer, lock: statements.RowLock, select: statements.Select) => string
  readonly compoundOperator: (r: Renderer, operator: statements.CompoundOperator) => string
  readonly intersectBindsTighter: boolean
  /** An arm of a compound that has to be kept together. */
  readonly groupedArm: (r: Renderer, arm: Sql, query: statements.Query) => string
  readonly hasWith: (settings: SqlSettings) => boolean
  readonly recursiveKeyword: string
  /** Whether a compound in `with` has to list its columns. */
  readonly listsViewColumns: boolean
  /** What follows a values view's name. */
  readonly valuesView: (r: Renderer, name: string, columns: string, rows: readonly (readonly Node[])[]) => string
}

export interface WriteSyntax {
  readonly lacksDefaultKeyword?: true
  /** Whether a select that is ordered, paged or grouped may not draw from a sequence. */
  readonly sequencesNeedPlainSelect?: true
  readonly insert: (r: Renderer, insert: statements.Insert, place: Placement) => string
  readonly update: (r: Renderer, update: statements.Update, place: Placement) => string
  readonly delete: (r: Renderer, remove: statements.Delete, place: Placement) => string
  readonly updateEach: Render<statements.UpdateEach>
  readonly procedure: (r: Renderer, name: string, operands: readonly Node[]) => string
  /** What goes before the statement. */
  readonly explain: (r: Renderer, analyze: boolean) => string
}

/** All in which databases differ. A dialect is the standard syntax with some of it replaced. */
export interface Syntax extends NameSyntax, ValueSyntax, ExpressionSyntax, SelectSyntax, WriteSyntax {
  readonly database: DatabaseType
  /** For messages. */
  readonly title: string
}
