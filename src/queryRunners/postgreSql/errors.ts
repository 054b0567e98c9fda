import type { TsSqlErrorReason } from '../../errors/reasons'

/** The fields of the errors of pg, postgres and PGlite. The postgres driver adds `_name` to some. */
interface PostgreSqlError {
  code?: unknown
  message?: string
  severity?: string
  detail?: string
  routine?: string
  constraint?: string
  constraint_name?: string
  table?: string
  table_name?: string
  column?: string
  column_name?: string
}

const LOST: TsSqlErrorReason = { reason: 'SQL_CONNECTION_ERROR', errorType: 'connection lost' }
const CONNECT_TIMEOUT: TsSqlErrorReason = { reason: 'SQL_TIMEOUT', timeoutType: 'connection' }

/** By SQLSTATE, or failing that by its class: the first two characters. */
const BY_STATE: Record<string, TsSqlErrorReason> = {
  '08': LOST,
  '08P01': { reason: 'SQL_INVALID_PARAMETER' },
  '0A': { reason: 'SQL_FEATURE_NOT_SUPPORTED' },
  '21': { reason: 'SQL_CARDINALITY_VIOLATION' },
  '22': { reason: 'SQL_INVALID_VALUE', errorType: 'invalid format' },
  '22001': { reason: 'SQL_INVALID_VALUE', errorType: 'too long' },
  '22003': { reason: 'SQL_INVALID_VALUE', errorType: 'out of range' },
  '22012': { reason: 'SQL_DIVISION_BY_ZERO' },
  '23': { reason: 'SQL_CONSTRAINT_VIOLATED' },
  '23001': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' },
  '23502': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'not null' },
  '23503': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' },
  '23505': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' },
  '23514': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' },
  '23P01': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'exclusion' },
  '25': { reason: 'TRANSACTION_ERROR' },
  '25006': { reason: 'SQL_READ_ONLY_VIOLATION' },
  '25P02': { reason: 'TRANSACTION_ERROR', transactionErrorType: 'aborted' },
  '25P03': { reason: 'SQL_TIMEOUT', timeoutType: 'idle transaction' },
  '25P04': { reason: 'SQL_TIMEOUT', timeoutType: 'transaction' },
  '26': { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'prepared statement' },
  '28': { reason: 'SQL_AUTHENTICATION_ERROR' },
  '2B': { reason: 'SQL_OBJECT_STATE_ERROR' },
  '2F': { reason: 'SQL_ROUTINE_ERROR' },
  '38': { reason: 'SQL_ROUTINE_ERROR' },
  '39': { reason: 'SQL_ROUTINE_ERROR' },
  '3B': { reason: 'TRANSACTION_ERROR' },
  '3D': { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'database' },
  '3F': { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'schema' },
  '40': { reason: 'TRANSACTION_ERROR' },
  '40001': { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' },
  '40003': { reason: 'TRANSACTION_ERROR', transactionErrorType: 'outcome unknown' },
  '40P01': { reason: 'TRANSACTION_ERROR', transactionErrorType: 'deadlock' },
  '42': { reason: 'SQL_INVALID_SQL_STATEMENT' },
  '42501': { reason: 'SQL_PERMISSION_DENIED' },
  '42601': { reason: 'SQL_SYNTAX_ERROR' },
  '42701': { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'column' },
  '42702': { reason: 'SQL_AMBIGUOUS_IDENTIFIER' },
  '42703': { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'column' },
  '42704': { reason: 'SQL_OBJECT_NOT_FOUND' },
  '42710': { reason: 'SQL_OBJECT_ALREADY_EXISTS' },
  '42723': { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'routine' },
  '42883': { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'routine' },
  '42P01': { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'table or view' },
  '42P02': { reason: 'SQL_INVALID_PARAMETER' },
  '42P04': { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'database' },
  '42P06': { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'schema' },
  '42P07': { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'table or view' },
  '42P18': { reason: 'SQL_INVALID_PARAMETER' },
  '44': { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' },
  '53': { reason: 'SQL_RESOURCE_LIMIT_REACHED' },
  '53300': { reason: 'SQL_RESOURCE_LIMIT_REACHED', resourceType: 'connections' },
  '54': { reason: 'SQL_RESOURCE_LIMIT_REACHED' },
  '55': { reason: 'SQL_OBJECT_STATE_ERROR' },
  '55P03': { reason: 'SQL_TIMEOUT', timeoutType: 'lock' },
  '57': LOST,
  '57014': { reason: 'SQL_TIMEOUT', timeoutType: 'cancelled' },
  '58': { reason: 'SQL_IO_ERROR' },
  F0: { reason: 'SQL_CONFIGURATION_ERROR' },
  HV: { reason: 'SQL_EXTERNAL_DATA_SOURCE_ERROR' },
  P0: { reason: 'SQL_ROUTINE_ERROR' },
  XX: { reason: 'SQL_INTERNAL_ERROR' },
  XX001: { reason: 'SQL_DATABASE_CORRUPTED' },
  XX002: { reason: 'SQL_DATABASE_CORRUPTED' },
}

/** Failures of the client and the network, by their code or, since pg's have none, their message. */
const BY_TEXT: [RegExp, TsSqlErrorReason][] = [
  [/^(CONNECT_TIMEOUT|QUEUE_TIMEOUT|timeout e|Connection terminated due to connection timeout)/, CONNECT_TIMEOUT],
  [/^(QUERY_TIMEOUT|Query read timeout)/, { reason: 'SQL_TIMEOUT', timeoutType: 'statement' }],
  [/^SASL[:_]/, { reason: 'SQL_AUTHENTICATION_ERROR' }],
  [/^(MAX_PARAMETERS_EXCEEDED|UNDEFINED_VALUE)$/, { reason: 'SQL_INVALID_PARAMETER' }],
  [
    /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/,
    { reason: 'SQL_CONNECTION_ERROR', errorType: 'unreachable' },
  ],
  [
    /^(ECONN|EPIPE$|ETIMEDOUT$|CONNECTION_|Connection terminated|Cannot use a pool|PGlite is clos)|not queryable$/,
    LOST,
  ],
]

/** What an error of a PostgreSQL driver means, or undefined if it is not one. */
export function postgreSqlReason(thrown: unknown): TsSqlErrorReason | undefined {
  const error = (thrown ?? {}) as PostgreSqlError
  const message = String(error.message)
  const code = typeof error.code === 'string' ? error.code : undefined
  const reason =
    code && (error.severity || code === '57014')
      ? serverReason(error, code, message)
      : BY_TEXT.find(([pattern]) => pattern.test(code ?? message))?.[1]
  return reason && { ...reason, ...(code && { databaseErrorCode: code }), databaseErrorMessage: message }
}

function serverReason(error: PostgreSqlError, code: string, message: string): TsSqlErrorReason {
  // PgBouncer reports its own failures with the code of a protocol violation.
  if (code === '08P01' && error.severity === 'FATAL') return LOST
  // The session lives on: it was a foreign server that could not be reached.
  if (/^080/.test(code) && error.severity === 'ERROR') return { reason: 'SQL_EXTERNAL_DATA_SOURCE_ERROR' }
  if (code === '57014' && message.includes('statement timeout'))
    return { reason: 'SQL_TIMEOUT', timeoutType: 'statement' }
  // The code of a syntax error also goes to lists of the wrong length, which are found after parsing.
  if (code === '42601' && !error.routine?.includes('yy')) return BY_STATE[42]
  const reason = BY_STATE[code] ?? BY_STATE[code.slice(0, 2)] ?? { reason: 'SQL_UNKNOWN' }
  const names = Object.entries(namesIn(error, reason, message)).filter(([, name]) => name)
  return { ...reason, ...Object.fromEntries(names) }
}

function namesIn(error: PostgreSqlError, reason: TsSqlErrorReason, message: string): object {
  const name = /^(?:column(?! reference ")|function|procedure) ([^\s"(]+)[ (]|"(.+?)"/.exec(message)?.slice(1).join('')
  if (reason.reason === 'SQL_AMBIGUOUS_IDENTIFIER') return { identifier: name }
  if ('objectType' in reason) {
    const objectName = name?.split('.').pop()
    const key = reason.objectType === 'column' ? 'columnName' : reason.objectType === 'table or view' && 'tableName'
    return { objectName, ...(key && { [key]: objectName }) }
  }
  // When a parent row is deleted, the key in the detail is the parent's and the table is the child.
  const key = /^Key \((?:(\w+)|"([^"]+)")\)=\(.*\) (?:already exists|is not present)/s.exec(error.detail ?? '')
  return {
    constraintName: error.constraint ?? error.constraint_name,
    tableName: error.table ?? error.table_name,
    columnName: error.column ?? error.column_name ?? key?.slice(1).join(''),
  }
}
