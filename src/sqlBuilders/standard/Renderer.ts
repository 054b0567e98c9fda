import { unsupportedQuery } from '../../errors/refusals'
import type { Node } from '../../tree/nodes'
import type { WithDefinition } from '../../tree/sources'
import { RECORD, type Query, type Statement, type StatementRef } from '../../tree/statements'
import type { ValueType } from '../../values/ValueType'
import type { ParameterSlot, RenderEnvironment, SqlSettings } from '../Dialect'
import { conditionSql, valueSql } from './expressions/expression'
import { Findings } from './Findings'
import type { Names } from './Names'
import type { Scope } from './Scope'
import type { Placement } from './select/Placement'
import { querySql } from './select/query'
import type { Host } from './select/views'
import { statementSql } from './statement'
import type { Syntax } from './Syntax'

/**
 * The outermost operator of some SQL, which decides where it needs parentheses. A `test` is one such as `like` or
 * `is null`, which needs none after `not`. A `fragment` may hold anything.
 */
export type Binding = 'test' | 'operator' | '+' | '-' | '*' | '||' | 'and' | 'or' | 'fragment'

/** One pass over a statement. SQL is written from left to right, so parameters are bound in their order. */
export class Renderer {
  readonly settings: SqlSettings
  readonly params: unknown[] = []
  readonly parameterTypes: ValueType[] = []
  slots: ParameterSlot[] | undefined = undefined
  embedded: Map<StatementRef, Statement> | undefined = undefined
  readOnly = true
  /** Whether this pass found something that it needed earlier. */
  isStale = false
  hasLists = false
  scope: Scope | undefined = undefined
  host: Host | undefined = undefined
  /** The names of the recursive views. */
  viewNames: Map<WithDefinition, string> | undefined = undefined
  /** The views whose definitions are being written. */
  defining: readonly WithDefinition[] | undefined = undefined
  private generatedNames = 0
  private lastUnenclosed: string | undefined = undefined
  private lastBinding: Binding = 'operator'

  constructor(
    readonly syntax: Syntax,
    readonly environment: RenderEnvironment,
    readonly names: Names,
    public findings: Findings | undefined,
  ) {
    this.settings = environment.settings
  }

  value(node: Node): string {
    return valueSql(this, node)
  }

  values(nodes: readonly Node[]): string {
    return nodes.map((node) => valueSql(this, node)).join(', ')
  }

  /** A neutral condition gives `''`. */
  condition(node: Node): string {
    return conditionSql(this, node)
  }

  /** A value beside an operator. */
  operand(node: Node, chained?: Binding): string {
    return this.enclose(valueSql(this, node), chained)
  }

  query(query: Query, place: Placement): string {
    return querySql(this, query, place)
  }

  statement(statement: Statement, place: Placement): string {
    return statementSql(this, statement, place)
  }

  /** Marks SQL whose operator stands outside any parentheses. */
  unenclosed(sql: string, binding: Binding = 'operator'): string {
    this.lastUnenclosed = sql
    this.lastBinding = binding
    return sql
  }

  /** The binding of the SQL that was written last. Whatever wraps marked SQL makes other SQL, which has none. */
  bindingOf(sql: string): Binding | undefined {
    return sql === this.lastUnenclosed ? this.lastBinding : undefined
  }

  /** The SQL that was written last, in parentheses unless it has no operator or continues a chain. */
  enclose(sql: string, chained?: Binding): string {
    const binding = this.bindingOf(sql)
    return binding === undefined || binding === chained ? sql : `(${sql})`
  }

  /** An embedded builder's record, noted so that a later change to it is seen. */
  read<RECORD_TYPE extends Statement>(builder: StatementRef<RECORD_TYPE>): RECORD_TYPE {
    const record = builder[RECORD]
    ;(this.embedded ??= new Map()).set(builder, record)
    return record
  }

  /** The findings, to add one. The pass will be repeated. */
  find(): Findings {
    this.isStale = true
    return (this.findings ??= new Findings())
  }

  /** The number for a generated name. */
  nextNumber(): number {
    return ++this.generatedNames
  }

  /** Whether the connection's `compatibilityVersion` reaches a version. */
  since(version: number): boolean {
    return this.settings.compatibilityVersion >= version
  }

  /** Refuses what this database cannot do. */
  lacks(feature: string): never {
    throw unsupportedQuery(`${this.syntax.title} has no ${feature}`)
  }
}
