import type { QueryRunner } from '../queryRunners/QueryRunner'
import { oracleDialect } from '../sqlBuilders/oracle/dialect'
import { oracleMarshaller } from '../values/marshallers/oracle'
import { AbstractConnection } from './AbstractConnection'
import type { DatabaseProfile } from './ConfiguredConnection'
import { defineDefaults } from './defaults'
import { isolationLevel, type TransactionIsolationLevel } from './transactions/isolation'
import type { AccessMode, IsolationLevelName, StandardIsolationLevel } from './isolationNames'

const PROFILE: DatabaseProfile = { dialect: oracleDialect, marshaller: oracleMarshaller, sortsNullsLast: true }

/**
 * Extend it once for each Oracle database. `NAME` tells the type checker which tables are this database's.
 * @example
 * class DB extends OracleConnection<'DB'> {
 *   protected override strict = true
 * }
 */
export abstract class OracleConnection<NAME extends string> extends AbstractConnection<`oracle:${NAME}`> {
  /** How uuids are stored: as raw bytes through Oracle's functions, which is the default, or the program's, or as text. */
  declare protected uuidStrategy: 'built-in' | 'custom-functions' | 'string'
  /** Whether `concat` reads null as `''`, as Oracle does, rather than give null. */
  declare protected ignoreNullInConcat: boolean
  /** A function of the program's own that `concat` calls. */
  declare protected concatFunction: string | undefined
  /** The collation under which `replaceAll` searches. With `''`, the column's own. */
  declare protected replaceCollation: string
  /** The collation under which `replaceAllInsensitive` searches. */
  declare protected replaceInsensitiveCollation: string

  constructor(queryRunner: QueryRunner) {
    super(queryRunner, PROFILE)
  }

  /** An isolation level or an access mode, for `transaction` and `beginTransaction`. */
  isolationLevel(levelOrMode: StandardIsolationLevel | AccessMode): TransactionIsolationLevel
  isolationLevel(levelOrMode: IsolationLevelName | AccessMode, accessMode?: AccessMode): TransactionIsolationLevel {
    return isolationLevel(levelOrMode, accessMode)
  }
}

defineDefaults(OracleConnection, {
  uuidStrategy: 'built-in',
  ignoreNullInConcat: false,
  replaceCollation: 'BINARY',
  replaceInsensitiveCollation: 'BINARY_CI',
})
