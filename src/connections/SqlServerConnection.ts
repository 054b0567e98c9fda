import type { QueryRunner } from '../queryRunners/QueryRunner'
import { sqlServerDialect } from '../sqlBuilders/sqlServer/dialect'
import { sqlServerMarshaller } from '../values/marshallers/sqlServer'
import { AbstractConnection } from './AbstractConnection'
import type { DatabaseProfile } from './ConfiguredConnection'
import { defineDefaults } from './defaults'
import { isolationLevel, type TransactionIsolationLevel } from './transactions/isolation'
import type { AccessMode, IsolationLevelName } from './isolationNames'

const PROFILE: DatabaseProfile = { dialect: sqlServerDialect, marshaller: sqlServerMarshaller, sortsNullsLast: false }

/**
 * Extend it once for each SQL Server database. `NAME` tells the type checker which tables are this database's.
 * @example
 * class DB extends SqlServerConnection<'DB'> {
 *   protected override strict = true
 * }
 */
export abstract class SqlServerConnection<NAME extends string> extends AbstractConnection<`sqlServer:${NAME}`> {
  /** Whether `minValue` and `maxValue` skip a null operand, as the database does, rather than give null. */
  declare protected ignoreNullInMinAndMaxValue: boolean
  /** A function of the program's own that `minValue` calls. */
  declare protected minValueFunction: string | undefined
  /** A function of the program's own that `maxValue` calls. */
  declare protected maxValueFunction: string | undefined
  /** Whether `length` leaves out trailing spaces, as `len` does. */
  declare protected excludeTrailingBlanksInLength: boolean
  /** The collation under which `replaceAll` searches. With `''`, the column's own. */
  declare protected replaceCollation: string

  constructor(queryRunner: QueryRunner) {
    super(queryRunner, PROFILE)
  }

  /** An isolation level, for `transaction` and `beginTransaction`. */
  isolationLevel(level: IsolationLevelName): TransactionIsolationLevel
  isolationLevel(levelOrMode: IsolationLevelName | AccessMode, accessMode?: AccessMode): TransactionIsolationLevel {
    return isolationLevel(levelOrMode, accessMode)
  }
}

defineDefaults(SqlServerConnection, {
  ignoreNullInMinAndMaxValue: false,
  excludeTrailingBlanksInLength: false,
  replaceCollation: 'Latin1_General_BIN2',
})
