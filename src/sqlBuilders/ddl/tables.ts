import { invalidArgument, unsupportedQuery } from '../../errors/refusals'
import type { ColumnNode, Node } from '../../tree/nodes'
import { isPrimaryKey, type Source } from '../../tree/sources'
import { CustomBooleanTypeAdapter } from '../../values/TypeAdapter'
import { TYPES } from '../../values/ValueType'
import type { Dialect, Naming, RenderEnvironment } from '../Dialect'
import { defaultColumnType } from './columnTypes'
import { literalOf } from './literals'
import { DDL_SPELLINGS, type DdlSpelling } from './spellings'

/** A column, with what the program adds to its mapping. */
export interface ColumnDefinition {
  readonly column: ColumnNode
  readonly sqlType: string | undefined
  readonly defaultValue: Node | undefined
  readonly generatedAs: Node | undefined
  readonly unique: boolean
}

export interface ForeignKey {
  readonly columns: readonly ColumnNode[]
  readonly target: Source
  readonly targetColumns: readonly ColumnNode[]
}

export interface TableDefinition {
  readonly table: Source
  readonly columns: readonly ColumnDefinition[]
  readonly foreignKeys: readonly ForeignKey[]
}

/** Oracle's codes for a name that is taken, and for a table that is not there. */
const ORACLE_NAME_IN_USE = -955
const ORACLE_NO_SUCH_TABLE = -942

/** Writes `create table` and `drop table`. No dialect imports it, so a program that has no DDL does not bundle it. */
export class TableDdl {
  private readonly spelling: DdlSpelling
  private readonly environment: RenderEnvironment

  constructor(
    private readonly dialect: Dialect,
    private readonly naming: Naming,
    environment: RenderEnvironment,
  ) {
    this.spelling = DDL_SPELLINGS[dialect.database as keyof typeof DDL_SPELLINGS]
    this.environment = { ...environment, addParam: (_, value) => literalOf(value, this.spelling) }
  }

  create({ table, columns, foreignKeys }: TableDefinition, ifNotExists: boolean): string {
    const name = this.tableName(table)
    const keyColumns = new Set(foreignKeys.flatMap((key) => key.columns))
    const items = columns.map((definition) => this.column(definition, keyColumns.has(definition.column)))
    const primaryKey = table.columns.filter(isPrimaryKey)
    // SQLite's generated key is declared as the primary key in its own definition.
    const isDeclared = this.dialect.database === 'sqlite' && columns.some(hasIdentity)
    if (isDeclared && primaryKey.length > 1)
      throw unsupportedQuery('on SQLite a generated key has to be the whole primary key')
    if (primaryKey.length > 0 && !isDeclared) items.push(`primary key (${this.names(primaryKey)})`)
    for (const { columns: own, target, targetColumns } of foreignKeys) {
      items.push(`foreign key (${this.names(own)}) references ${this.tableName(target)} (${this.names(targetColumns)})`)
    }

    const body = `${name} (${items.join(', ')})`
    if (!ifNotExists) return `create table ${body}`
    if (this.dialect.database === 'sqlServer')
      return `if object_id(${this.spelling.text(name)}, N'U') is null create table ${body}`
    return this.unlessOldOracle(`create table if not exists ${body}`, `create table ${body}`, ORACLE_NAME_IN_USE)
  }

  drop(table: Source, ifExists: boolean): string {
    const name = this.tableName(table)
    if (!ifExists) return `drop table ${name}`
    return this.unlessOldOracle(`drop table if exists ${name}`, `drop table ${name}`, ORACLE_NO_SUCH_TABLE)
  }

  /** Before release 23, Oracle has no `if exists`: the plain statement runs, and one error is ignored. */
  private unlessOldOracle(conditional: string, plain: string, ignoredCode: number): string {
    if (this.dialect.database !== 'oracle' || this.environment.settings.compatibilityVersion >= 23_000_000)
      return conditional
    return `begin execute immediate ${this.spelling.text(plain)}; exception when others then if sqlcode <> ${ignoredCode} then raise; end if; end;`
  }

  private column(definition: ColumnDefinition, isForeignKey: boolean): string {
    const { column, sqlType, defaultValue, generatedAs, unique } = definition
    if (column.type.element && this.dialect.database !== 'postgreSql')
      throw unsupportedQuery('only PostgreSQL has array columns')
    const bounded = isPrimaryKey(column) || isForeignKey || unique || defaultValue !== undefined
    const type = sqlType ?? defaultColumnType(column, bounded, this.spelling, this.environment.settings)
    const name = this.names([column])
    const uniqueness = unique ? ' unique' : ''

    if (column.role === 'computed') {
      if (!generatedAs) throw this.lacking(column, 'generatedAs')
      const [before, after] = this.spelling.generated(type)
      return `${name} ${before}${this.sqlOf(generatedAs)}${after}${uniqueness}`
    }
    if (hasIdentity(definition))
      return `${name} ${this.dialect.database === 'sqlite' ? 'integer' : type} ${this.spelling.identity}`
    const required = column.optionality === 'required'
    const needsDefault = column.role === 'columnWithDefault' || (column.role === 'autogeneratedKey' && !column.sequence)
    if (needsDefault && required && !defaultValue) throw this.lacking(column, 'default')
    return `${name} ${type}${defaultValue ? ` default ${this.defaultOf(defaultValue)}` : ''}${required ? ' not null' : ''}${uniqueness}`
  }

  private defaultOf(node: Node): string {
    if (node.kind === 'fragment') return this.sqlOf(node)
    if (node.kind !== 'parameter') return this.expressionDefault(node)
    const { adapter, family } = node.type
    const sent = this.environment.conversions.toDatabase(node.value, node.type)
    if (adapter instanceof CustomBooleanTypeAdapter && sent !== null) {
      return literalOf(sent ? adapter.trueValue : adapter.falseValue, this.spelling)
    }
    // A uuid may have to go through a function, and an instant has to keep its zone.
    if (family === 'uuid') return this.expressionDefault(node)
    const isZoned = family === 'instant' && typeof sent === 'object' && sent !== null
    return literalOf(isZoned ? (sent as Date).toISOString() : sent, this.spelling)
  }

  private expressionDefault(node: Node): string {
    const sql = this.sqlOf(node)
    // MySQL 5.7 takes no expression but the current time, in the column's own precision.
    const isMySql = this.dialect.database === 'mySql' || this.dialect.database === 'mariaDB'
    const isNow =
      node.kind === 'operation' && (node.operator === 'currentDateTime' || node.operator === 'currentTimestamp')
    if (isMySql && isNow) return 'current_timestamp(6)'
    return node.kind === 'true' || node.kind === 'false' ? sql : `(${sql})`
  }

  private lacking(column: ColumnNode, option: string): Error {
    return invalidArgument('createTable', `needs the ${option} of ${column.name}. Give it in columns`)
  }

  private names(columns: readonly ColumnNode[]): string {
    return columns.map(({ name }) => this.naming.escape(name, true)).join(', ')
  }

  private tableName(source: Source): string {
    return this.sqlOf({ kind: 'sourceName', type: TYPES.string, optionality: 'required', source })
  }

  private sqlOf(node: Node): string {
    const fragment = {
      kind: 'fragment',
      type: node.type,
      optionality: node.optionality,
      raw: true,
      texts: ['', ''],
      parts: [node],
    } as const
    return this.dialect.render({ kind: 'raw', fragment, projection: undefined }, this.environment).sql
  }
}

function hasIdentity({ column, defaultValue }: ColumnDefinition): boolean {
  const isInteger = column.type.family === 'int' || column.type.family === 'bigint'
  return column.role === 'autogeneratedKey' && isInteger && !column.sequence && !defaultValue
}
