import type { QueryRunner } from '../queryRunners/QueryRunner'
import { sqliteDialect } from '../sqlBuilders/sqlite/dialect'
import { sqliteMarshaller } from '../values/marshallers/sqlite'
import { AbstractConnection } from './AbstractConnection'
import type { DatabaseProfile } from './ConfiguredConnection'
import { defineDefaults } from './defaults'
import type { SqliteDateTimeFormat, SqliteDateTimeFormatType } from './SqliteConfiguration'

const PROFILE: DatabaseProfile = { dialect: sqliteDialect, marshaller: sqliteMarshaller, sortsNullsLast: false }

/**
 * Extend it once for each SQLite database. `NAME` tells the type checker which tables are this database's.
 * @example
 * class DB extends SqliteConnection<'DB'> {
 *   protected override strict = true
 * }
 */
export abstract class SqliteConnection<NAME extends string> extends AbstractConnection<`sqlite:${NAME}`> {
  /** How uuids are stored: as blobs through `uuid_blob` and `uuid_str`, which is the default, or as text. */
  declare protected uuidStrategy: 'uuid-extension' | 'string'
  /** A function of the program's own that `replaceAllInsensitive` calls. */
  declare protected replaceAllInsensitiveFunction: string | undefined
  /** Under a text format, whether an integer is read as a Julian day rather than as Unix time. */
  declare protected treatUnexpectedIntegerDateTimeAsJulian: boolean
  /** Under a numeric format, whether text with no zone is read as UTC rather than as local time. */
  declare protected treatUnexpectedStringDateTimeAsUTC: boolean
  /** Under a text format, whether Unix time is read as milliseconds rather than as seconds. */
  declare protected unexpectedUnixDateTimeAreMilliseconds: boolean
  /** @deprecated Set `compatibilityVersion = 3_029_000`. */
  declare protected compatibilityMode: boolean

  constructor(queryRunner: QueryRunner) {
    super(queryRunner, PROFILE)
  }

  /** How dates, times and date-times are stored. SQLite has no type for them. */
  protected getDateTimeFormat(_type: SqliteDateTimeFormatType): SqliteDateTimeFormat {
    return 'localdate as text'
  }
}

defineDefaults<{ compatibilityMode: boolean }>(SqliteConnection, {
  uuidStrategy: 'uuid-extension',
  treatUnexpectedIntegerDateTimeAsJulian: false,
  treatUnexpectedStringDateTimeAsUTC: false,
  unexpectedUnixDateTimeAreMilliseconds: false,
  compatibilityMode: false,
  compatibilityVersion: ({ compatibilityMode }) => (compatibilityMode ? 3_029_000 : Infinity),
})
