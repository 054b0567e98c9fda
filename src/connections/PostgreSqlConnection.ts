import type { QueryRunner } from '../queryRunners/QueryRunner'
import { postgreSqlDialect } from '../sqlBuilders/postgreSql/dialect'
import { standardMarshaller } from '../values/marshallers/standard'
import { AbstractConnection } from './AbstractConnection'
import type { DatabaseProfile } from './ConfiguredConnection'
import { defineDefaults } from './defaults'
import { isolationLevel, type TransactionIsolationLevel } from './transactions/isolation'
import type { AccessMode, IsolationLevelName, StandardIsolationLevel } from './isolationNames'

const PROFILE: DatabaseProfile = { dialect: postgreSqlDialect, marshaller: standardMarshaller, sortsNullsLast: true }

/**
 * Extend it once for each PostgreSQL database. `NAME` tells the type checker which tables are this database's.
 * @example
 * class DB extends PostgreSqlConnection<'DB'> {
 *   protected override strict = true
 * }
 */
export abstract class PostgreSqlConnection<NAME extends string> extends AbstractConnection<`postgreSql:${NAME}`> {
  /** Whether `round` leaves halves to the database, rather than sending them away from zero. */
  declare protected usePlatformDependentRound: boolean
  /** Whether `minValue` and `maxValue` skip a null operand, as the database does, rather than give null. */
  declare protected ignoreNullInMinAndMaxValue: boolean
  /** A function of the program's own that `minValue` calls. */
  declare protected minValueFunction: string | undefined
  /** A function of the program's own that `maxValue` calls. */
  declare protected maxValueFunction: string | undefined

  constructor(queryRunner: QueryRunner) {
    super(queryRunner, PROFILE)
  }

  /** An isolation level, an access mode or both, for `transaction` and `beginTransaction`. */
  isolationLevel(level: StandardIsolationLevel, accessMode?: AccessMode): TransactionIsolationLevel
  isolationLevel(accessMode: AccessMode): TransactionIsolationLevel
  isolationLevel(levelOrMode: IsolationLevelName | AccessMode, accessMode?: AccessMode): TransactionIsolationLevel {
    return isolationLevel(levelOrMode, accessMode)
  }
}

defineDefaults(PostgreSqlConnection, { usePlatformDependentRound: false, ignoreNullInMinAndMaxValue: false })
