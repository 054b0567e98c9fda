/** The driver's own code for an error, such as `'23505'` or `'ER_DUP_ENTRY'`. */
export type TsSqlDatabaseErrorCode = string | number

/** The engine's number for an error, such as 1062. */
export type TsSqlDatabaseErrorNumber = string | number

/** The usual values, for completion; engines have more. */
type OneOf<USUAL extends string> = USUAL | (string & {})

interface DatabaseObject {
  objectType?: OneOf<'table or view' | 'column' | 'routine' | 'sequence' | 'index' | 'schema' | 'database'>
  schemaName?: string
  tableName?: string
  columnName?: string
  objectName?: string
}

/** A failure that the database or its driver reported. */
export type SqlErrorReason =
  | {
      reason: 'SQL_CONSTRAINT_VIOLATED'
      constraintType?: 'unique' | 'not null' | 'foreign key' | 'check' | 'exclusion' | 'restrict'
      constraintName?: string
      tableName?: string
      columnName?: string
    }
  | {
      reason: 'SQL_INVALID_VALUE'
      errorType?: OneOf<'out of range' | 'too long' | 'invalid format'>
      tableName?: string
      columnName?: string
      typeName?: string
    }
  | ({ reason: 'SQL_OBJECT_NOT_FOUND' | 'SQL_OBJECT_ALREADY_EXISTS' } & DatabaseObject)
  | ({ reason: 'SQL_OBJECT_STATE_ERROR'; objectStateErrorType?: string } & DatabaseObject)
  | {
      reason: 'SQL_INVALID_PARAMETER'
      parameterErrorType?: string
      parameterName?: string
      parameterIndex?: number
      expectedParameterCount?: number
      actualParameterCount?: number
    }
  | { reason: 'SQL_AMBIGUOUS_IDENTIFIER'; identifier?: string; identifierType?: string; identifierErrorType?: string }
  | { reason: 'SQL_INVALID_SQL_STATEMENT'; statementErrorType?: string }
  | {
      reason: 'SQL_TIMEOUT'
      timeoutType?: OneOf<'connection' | 'lock' | 'statement' | 'cancelled' | 'database file busy'>
    }
  | { reason: 'SQL_CONNECTION_ERROR' | 'SQL_INTERNAL_ERROR'; errorType?: string }
  | { reason: 'SQL_IO_ERROR'; ioErrorType?: string }
  | { reason: 'SQL_CONFIGURATION_ERROR'; configurationErrorType?: string }
  | { reason: 'SQL_RESOURCE_LIMIT_REACHED'; resourceType?: string }
  | { reason: 'SQL_DATABASE_CORRUPTED'; corruptionType?: string }
  | { reason: 'SQL_SYNTAX_ERROR' | 'SQL_DIVISION_BY_ZERO' | 'SQL_CARDINALITY_VIOLATION' }
  | { reason: 'SQL_PERMISSION_DENIED' | 'SQL_READ_ONLY_VIOLATION' | 'SQL_ROUTINE_ERROR' }
  | { reason: 'SQL_AUTHENTICATION_ERROR' | 'SQL_AUTHORIZATION_ERROR' }
  | { reason: 'SQL_EXTERNAL_DATA_SOURCE_ERROR' | 'SQL_FEATURE_NOT_SUPPORTED' | 'SQL_UNKNOWN' }
