import { AggregateFactory } from '../expressions/AggregateFactory'
import type { QueryRunner } from '../queryRunners/QueryRunner'
import { foreignAddParam } from '../queryRunners/send'
import type { Dialect, Naming, RenderEnvironment, SqlSettings } from '../sqlBuilders/Dialect'
import { createConversions } from '../values/Conversions'
import type { Marshaller, MarshallingSettings } from '../values/Marshaller'
import type { DefaultTypeAdapter } from '../values/TypeAdapter'
import { defineDefaults } from './defaults'

/** What sets one database apart. Each connection class has one. */
export interface DatabaseProfile {
  readonly dialect: Dialect
  readonly marshaller: Marshaller
  /** Whether nulls sort after every value unless told otherwise. */
  readonly sortsNullsLast: boolean
}

/** The connection as the layers below see it. They read its protected members, which the program may override. */
export type Configuration = SqlSettings &
  MarshallingSettings &
  DefaultTypeAdapter &
  Naming & { readonly strictDynamicConditions: boolean; readonly scopedTransactions: boolean }

// Programs add their own members to their connection class, so ours are under symbols.
export const PROFILE: unique symbol = Symbol('profile')

/** The part of a connection that programs configure: its settings, its conversions and its naming. */
export abstract class ConfiguredConnection<DB> extends AggregateFactory<DB> {
  /** The runner that this connection sends its SQL to. */
  readonly queryRunner: QueryRunner
  readonly [PROFILE]: DatabaseProfile

  /** Turns on `allowEmptyString`, `strictDynamicConditions` and `scopedTransactions`. New programs should. */
  declare protected strict: boolean
  /** Whether a filter skips only its `IfValue` operators, so that `in: []` matches nothing. Default: `strict`. */
  declare protected strictDynamicConditions: boolean
  /** Whether a transaction belongs to its function's async context, so that one connection can be shared. Default: `strict`. */
  declare protected scopedTransactions: boolean
  /** The oldest server to write SQL for: major × 1,000,000 + minor × 1,000 + patch. Default: the newest. */
  declare protected compatibilityVersion: number
  /** The collation behind the `Insensitive` methods, in place of `lower()`. With `''`, the column's own is trusted. */
  declare protected insensitiveCollation: string | undefined
  /** @deprecated Use `insensitiveCollation`. */
  declare protected insesitiveCollation: string | undefined
  /** The schema of every table and view whose name has none. */
  declare protected defaultSchema: string | undefined

  constructor(queryRunner: QueryRunner, profile: DatabaseProfile) {
    super()
    this.queryRunner = queryRunner
    this[PROFILE] = profile
    queryRunner.useDatabase(profile.dialect.database)
  }

  /** The conversions that a type adapter gets as `next`. */
  get defaultTypeAdapter(): DefaultTypeAdapter {
    return configurationOf(this)
  }

  /** Converts what the driver delivered. Override it for custom types, and call `super` for the others. */
  protected transformValueFromDB(value: unknown, type: string): unknown {
    return this[PROFILE].marshaller.fromDatabase(value, type, configurationOf(this))
  }

  /** Converts a value into a parameter. Override it for custom types, and call `super` for the others. */
  protected transformValueToDB(value: unknown, type: string): unknown {
    return this[PROFILE].marshaller.toDatabase(value, type, configurationOf(this))
  }

  /** The SQL for a parameter. Override it to add a cast. */
  protected transformPlaceholder(
    placeholder: string,
    type: string,
    forceTypeCast: boolean,
    valueSentToDB: unknown,
  ): string {
    return this[PROFILE].dialect.transformPlaceholder(placeholder, type, forceTypeCast, valueSentToDB)
  }

  /** Whether a name has to be quoted because the database reserves it. */
  protected isReservedKeyword(word: string): boolean {
    return this[PROFILE].dialect.isReservedKeyword(word)
  }

  /** A name in quotes. */
  protected forceAsIdentifier(identifier: string): string {
    return this[PROFILE].dialect.forceAsIdentifier(identifier)
  }

  /** A name, quoted if it has to be. `strict` is false for table names, which may hold a schema. */
  protected escape(identifier: string, strict: boolean): string {
    return this[PROFILE].dialect.escape(identifier, strict, configurationOf(this))
  }
}

type Legacy = { readonly strict: boolean; readonly insesitiveCollation: string | undefined }

defineDefaults<Legacy>(ConfiguredConnection, {
  strict: false,
  allowEmptyString: ({ strict }) => strict,
  strictDynamicConditions: ({ strict }) => strict,
  scopedTransactions: ({ strict }) => strict,
  compatibilityVersion: Infinity,
  insensitiveCollation: ({ insesitiveCollation }) => insesitiveCollation,
})

/** A connection with its protected members in view. */
export function configurationOf(connection: object): Configuration {
  return connection as Configuration
}

/** What a dialect needs from a connection. Make it after construction, when the program's own fields are set. */
export function environmentOf(connection: { [PROFILE]: DatabaseProfile; queryRunner: QueryRunner }): RenderEnvironment {
  const own = configurationOf(connection)
  const standard = configurationOf(ConfiguredConnection.prototype)
  const { queryRunner } = connection
  const renames =
    own.escape !== standard.escape ||
    own.forceAsIdentifier !== standard.forceAsIdentifier ||
    own.isReservedKeyword !== standard.isReservedKeyword
  return {
    settings: own,
    conversions: createConversions(own, connection[PROFILE].marshaller, {
      fromDatabase: own.transformValueFromDB !== standard.transformValueFromDB,
      toDatabase: own.transformValueToDB !== standard.transformValueToDB,
      placeholder: own.transformPlaceholder !== standard.transformPlaceholder,
    }),
    naming: renames ? own : undefined,
    addParam: foreignAddParam(queryRunner),
    addOutParam: (params, name) => queryRunner.addOutParam(params, name),
  }
}
