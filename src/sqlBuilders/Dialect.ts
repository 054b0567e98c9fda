import type { DatabaseType } from '../queryRunners/QueryRunner'
import type { Source } from '../tree/sources'
import type { Statement, StatementRef } from '../tree/statements'
import type { Conversions } from '../values/Conversions'
import type { SqliteDateTimeFormat, SqliteDateTimeFormatType } from '../values/SqliteDateTimeFormat'
import type { ValueType } from '../values/ValueType'

/** The connection's settings that shape SQL. The object is the connection itself, so read them when rendering. */
export interface SqlSettings {
  readonly allowEmptyString: boolean
  readonly compatibilityVersion: number
  readonly insensitiveCollation?: string
  readonly defaultSchema?: string
  readonly uuidStrategy?: 'string' | 'uuid' | 'uuid-extension' | 'binary' | 'built-in' | 'custom-functions'
  readonly usePlatformDependentRound?: boolean
  readonly ignoreNullInMinAndMaxValue?: boolean
  readonly ignoreNullInConcat?: boolean
  readonly excludeTrailingBlanksInLength?: boolean
  readonly minValueFunction?: string
  readonly maxValueFunction?: string
  readonly concatFunction?: string
  readonly replaceAllInsensitiveFunction?: string
  readonly replaceCollation?: string
  readonly replaceInsensitiveCollation?: string
  getDateTimeFormat?(type: SqliteDateTimeFormatType): SqliteDateTimeFormat
}

/** How names are written. */
export interface Naming {
  isReservedKeyword(word: string): boolean
  /** The name in quotes. */
  forceAsIdentifier(identifier: string): string
  /** The name, in quotes if it needs them. `strict` is false for table names, which may hold a schema. */
  escape(identifier: string, strict: boolean): string
}

/** What a dialect needs from the connection that it renders for. There is one for each connection. */
export interface RenderEnvironment {
  readonly settings: SqlSettings
  readonly conversions: Conversions
  /** Set only if the program overrides a naming method. Its answers may differ by connection: do not cache them. */
  readonly naming: Naming | undefined
  /** Set only if the runner is the program's own and spells placeholders itself. It appends to `params`. */
  readonly addParam: ((params: unknown[], value: unknown) => string) | undefined
  /** Appends an out bind to `params`, and gives its placeholder. */
  addOutParam(params: unknown[], name: string): string
}

/** A parameter of a prepared statement. */
export interface ParameterSlot {
  readonly index: number
  readonly name: string
  /** The parameter to send for the program's value: converted, and escaped if it is a search term. */
  bind(value: unknown): unknown
}

/** A statement as SQL. */
export interface RenderedStatement {
  readonly sql: string
  readonly params: unknown[]
  /** The type of each parameter and out bind, for the databases whose drivers need it. */
  readonly parameterTypes: readonly ValueType[] | undefined
  readonly slots: readonly ParameterSlot[] | undefined
  /** Each embedded builder with the record that was read. The SQL holds for as long as they still match. */
  readonly embedded: ReadonlyMap<StatementRef, Statement> | undefined
  /** True for a select that takes no lock and holds no write or sequence: a replica can answer it. */
  readonly readOnly: boolean
  /** The optional joins and the paths that a select turned out to use, by `sourceKey`. */
  readonly joined: ReadonlyMap<unknown, Source> | undefined
}

/** One database's SQL. It has no state, so all connections share it. */
export interface Dialect {
  readonly database: DatabaseType
  /** The most parameters that one statement may have. Past it, `in` lists are packed into one parameter each. */
  maxParameters(settings: SqlSettings): number
  /** The most rows that one insert may list. */
  readonly maxInsertRows: number
  /** It does not refuse a statement for having too many parameters: the caller splits or refuses it. */
  render(statement: Statement, environment: RenderEnvironment): RenderedStatement
  /** The defaults behind the connection's naming methods. `self` is the connection, with its overrides. */
  isReservedKeyword(word: string): boolean
  forceAsIdentifier(identifier: string): string
  escape(identifier: string, strict: boolean, self: Naming): string
  /** The default behind the connection's `transformPlaceholder`. `type` is the type's name. */
  transformPlaceholder(placeholder: string, type: string, forceTypeCast: boolean, valueSent: unknown): string
}
