import type { QueryRunner } from '../queryRunners/QueryRunner'
import { mySqlDialect } from '../sqlBuilders/mySql/dialect'
import { mySqlMarshaller } from '../values/marshallers/mySql'
import { AbstractConnection } from './AbstractConnection'
import type { DatabaseProfile } from './ConfiguredConnection'
import { defineDefaults } from './defaults'
import { isolationLevel, type TransactionIsolationLevel } from './transactions/isolation'
import type { AccessMode, IsolationLevelName, StandardIsolationLevel } from './isolationNames'

const PROFILE: DatabaseProfile = { dialect: mySqlDialect, marshaller: mySqlMarshaller, sortsNullsLast: false }

/**
 * Extend it once for each MySQL database. `NAME` tells the type checker which tables are this database's.
 * @example
 * class DB extends MySqlConnection<'DB'> {
 *   protected override strict = true
 * }
 */
export abstract class MySqlConnection<NAME extends string> extends AbstractConnection<`mySql:${NAME}`> {
  /** Whether `round` leaves halves to the database, rather than sending them away from zero. */
  declare protected usePlatformDependentRound: boolean
  /** How uuids are stored: as 16 bytes, which is the default, or as text. */
  declare protected uuidStrategy: 'binary' | 'string'
  /** @deprecated Set `compatibilityVersion = 5_007_000`. */
  declare protected compatibilityMode: boolean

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

defineDefaults<{ compatibilityMode: boolean }>(MySqlConnection, {
  usePlatformDependentRound: false,
  uuidStrategy: 'binary',
  compatibilityMode: false,
  compatibilityVersion: ({ compatibilityMode }) => (compatibilityMode ? 5_007_000 : Infinity),
})
