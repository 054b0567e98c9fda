import type { QueryRunner } from '../queryRunners/QueryRunner'
import { mariaDBDialect } from '../sqlBuilders/mariaDB/dialect'
import { mySqlMarshaller } from '../values/marshallers/mySql'
import { AbstractConnection } from './AbstractConnection'
import type { DatabaseProfile } from './ConfiguredConnection'
import { defineDefaults } from './defaults'
import { isolationLevel, type TransactionIsolationLevel } from './transactions/isolation'
import type { AccessMode, IsolationLevelName, StandardIsolationLevel } from './isolationNames'

const PROFILE: DatabaseProfile = { dialect: mariaDBDialect, marshaller: mySqlMarshaller, sortsNullsLast: false }

/**
 * Extend it once for each MariaDB database. `NAME` tells the type checker which tables are this database's.
 * @example
 * class DB extends MariaDBConnection<'DB'> {
 *   protected override strict = true
 * }
 */
export abstract class MariaDBConnection<NAME extends string> extends AbstractConnection<`mariaDB:${NAME}`> {
  /** Whether `round` leaves halves to the database, rather than sending them away from zero. */
  declare protected usePlatformDependentRound: boolean
  /** How uuids are stored: in the `uuid` type, which is the default, or as text. */
  declare protected uuidStrategy: 'uuid' | 'string'
  /** @deprecated In place of `false`, set `compatibilityVersion = 10_004_000`. */
  declare protected alwaysUseReturningClauseWhenInsert: boolean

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

defineDefaults<{ alwaysUseReturningClauseWhenInsert: boolean }>(MariaDBConnection, {
  usePlatformDependentRound: false,
  uuidStrategy: 'uuid',
  alwaysUseReturningClauseWhenInsert: true,
  compatibilityVersion: ({ alwaysUseReturningClauseWhenInsert }) =>
    alwaysUseReturningClauseWhenInsert ? Infinity : 10_004_000,
})
