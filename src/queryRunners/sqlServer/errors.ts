import type { TsSqlErrorReason } from '../../errors/reasons'

/** The fields of the errors of mssql and tedious. */
interface SqlServerError {
  code?: unknown
  number?: unknown
  /** The severity. */
  class?: unknown
  message?: string
  errors?: unknown
}

/** Error numbers or client codes, what they mean, and a pattern whose groups are the names in the message. */
type Rule = [keys: (number | string)[], reason: TsSqlErrorReason, names?: RegExp]

const TABLE = /'(?:[^']*\.)?(?<objectName>(?<tableName>[^'.]+))'/
const COLUMN = /['"](?:[^'"]*\.)?(?<objectName>(?<columnName>[^'".]+))['"]/
const OBJECT = /['"](?:[^'"]*\.)?(?<objectName>[^'".]+)['"]/
const CONFLICT =
  /constraint "(?<constraintName>[^"]+)"\..*? table "(?:[^"]*\.)?(?<tableName>[^".]+)"(?:, column '(?<columnName>[^']+)')?/
const LOST: TsSqlErrorReason = { reason: 'SQL_CONNECTION_ERROR', errorType: 'connection lost' }
const UNREACHABLE: TsSqlErrorReason = { reason: 'SQL_CONNECTION_ERROR', errorType: 'unreachable' }
const FOREIGN_KEY: TsSqlErrorReason = { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' }

/** From this severity on, the server closes the connection. */
const FATAL_SEVERITY = 20

// prettier-ignore
const RULES: Rule[] = [
  [[2627], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' },
    /constraint '(?<constraintName>[^']+)'\..*? object '(?:[^']*\.)?(?<tableName>[^'.]+)'/],
  [[2601], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' },
    /object '(?:[^']*\.)?(?<tableName>[^'.]+)' with unique index '(?<constraintName>[^']+)'/],
  [[1505], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' }],
  [[233, 515], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'not null' },
    /column '(?<columnName>[^']+)', table '(?:[^']*\.)?(?<tableName>[^'.]+)'/],
  [[550], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' }],
  [[2628, 8152], { reason: 'SQL_INVALID_VALUE', errorType: 'too long' },
    /table '(?:[^']*\.)?(?<tableName>[^'.]+)', column '(?<columnName>[^']+)'/],
  [[220, 232, 242, 244, 248, 517, 535, 3623, 8115], { reason: 'SQL_INVALID_VALUE', errorType: 'out of range' }],
  [[235, 241, 245, 295, 537, 8114, 8169, 13609], { reason: 'SQL_INVALID_VALUE', errorType: 'invalid format' }],
  [[8134], { reason: 'SQL_DIVISION_BY_ZERO' }],
  [[512, 8672], { reason: 'SQL_CARDINALITY_VIOLATION' }],
  [[102, 103, 105, 113, 153, 156, 319, 4145, 10713], { reason: 'SQL_SYNTAX_ERROR' }],
  [[208, 1088, 4902], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'table or view' }, TABLE],
  [[207, 1911, 4104], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'column' }, COLUMN],
  [[195, 2812], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'routine' }, OBJECT],
  [[4121], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'routine' }, /aggregate "(?:[^"]*\.)?(?<objectName>[^".]+)"/],
  [[911], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'database' }, OBJECT],
  [[2760], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'schema' }, OBJECT],
  [[243, 448, 2715, 3701], { reason: 'SQL_OBJECT_NOT_FOUND' }, OBJECT],
  [[2714], { reason: 'SQL_OBJECT_ALREADY_EXISTS' }, OBJECT],
  [[2705], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'column' }, COLUMN],
  [[1913], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'index' }, OBJECT],
  [[1801], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'database' }, OBJECT],
  [[3702, 3726, 3729, 4712, 4922, 5074, 11728], { reason: 'SQL_OBJECT_STATE_ERROR' }],
  [[209], { reason: 'SQL_AMBIGUOUS_IDENTIFIER' }, /'(?<identifier>[^']+)'/],
  [[137, 201, 8003, 8144, 8178, 'EPARAM', 'EARGS', 'EDUPEPARAM', 'EINJECT'], { reason: 'SQL_INVALID_PARAMETER' },
    /['"]@?(?<parameterName>\w+)['"]/],
  [[109, 110, 116, 130, 144, 145, 147, 205, 206, 213, 240, 257, 264, 271, 334, 402, 468, 544, 1008, 1033, 8102, 8117, 8120, 8127],
    { reason: 'SQL_INVALID_SQL_STATEMENT' }],
  [[1205], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'deadlock' }],
  [[3960, 3961, 41301, 41302, 41305, 41325], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' }],
  [[3609, 3930, 3931, 3971, 3998, 'EABORT'], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'aborted' }],
  [[266, 3951, 6401, 'EALREADYBEGUN'], { reason: 'TRANSACTION_ERROR' }],
  [[628, 3902, 3903, 'ENOTBEGUN'], { reason: 'NOT_IN_TRANSACTION' }],
  [[3952], { reason: 'TRANSACTION_LEVEL_NOT_SUPPORTED', transactionLevel: 'snapshot' }],
  [['EREQINPROG'], { reason: 'FORBIDDEN_CONCURRENT_USAGE' }],
  [[1222], { reason: 'SQL_TIMEOUT', timeoutType: 'lock' }],
  [['ECANCEL'], { reason: 'SQL_TIMEOUT', timeoutType: 'cancelled' }],
  [[652, 3906], { reason: 'SQL_READ_ONLY_VIOLATION' }],
  [[229, 230, 262, 297, 300, 15247], { reason: 'SQL_PERMISSION_DENIED' }],
  [[18452, 18456, 18486, 18487, 18488, 'ELOGIN', 'EFEDAUTH'], { reason: 'SQL_AUTHENTICATION_ERROR' }],
  [[916, 4060], { reason: 'SQL_AUTHORIZATION_ERROR' }],
  [[10928, 17809], { reason: 'SQL_RESOURCE_LIMIT_REACHED', resourceType: 'connections' }],
  [[191, 217, 511, 530, 701, 1101, 1105, 1204, 8623, 8632, 8645, 9002, 10738, 10929, 40501, 40544], { reason: 'SQL_RESOURCE_LIMIT_REACHED' }],
  [[823], { reason: 'SQL_IO_ERROR' }],
  [[605, 824], { reason: 'SQL_DATABASE_CORRUPTED' }],
  [[8624], { reason: 'SQL_INTERNAL_ERROR' }],
  [[7202, 7303, 7399], { reason: 'SQL_EXTERNAL_DATA_SOURCE_ERROR' }],
  [[40514, 40515, 40517], { reason: 'SQL_FEATURE_NOT_SUPPORTED' }],
  [['EENCRYPT', 'ETDS', 'EINTERFACENOTSUPP', 'EDRIVER'], { reason: 'SQL_CONFIGURATION_ERROR' }],
  [[40613, 'EINSTLOOKUP'], UNREACHABLE],
  [[596, 6005, 40197, 'ESOCKET', 'ECONNRESET', 'EPIPE', 'ECLOSE', 'ECONNCLOSED', 'ENOTOPEN', 'ENOCONN'], LOST],
]

/** The numbers and codes that stand for several things, which only the message tells apart. */
// prettier-ignore
const BY_TEXT: [key: number | string | undefined, text: RegExp, reason: TsSqlErrorReason, names?: RegExp][] = [
  // For a missing parent the message names the parent's table and column, not those that hold the key.
  [547, /^[^"]*FOREIGN KEY/, FOREIGN_KEY, /"(?<constraintName>[^"]+)"/],
  [547, /^[^"]*REFERENCE/, FOREIGN_KEY, CONFLICT],
  [547, /^/, { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' }, CONFLICT],
  ['ETIMEOUT', /^Failed to cancel/, LOST],
  ['ETIMEOUT', /^Failed to connect/, { reason: 'SQL_TIMEOUT', timeoutType: 'connection' }],
  ['ETIMEOUT', /^/, { reason: 'SQL_TIMEOUT', timeoutType: 'statement' }],
  ['ESOCKET', /^Failed to connect/, UNREACHABLE],
  ['EINVALIDSTATE', /Final state/, LOST],
  ['EINVALIDSTATE', /Sent(ClientRequest|Attention) state/, { reason: 'FORBIDDEN_CONCURRENT_USAGE' }],
  ['EINVALIDSTATE', /^/, { reason: 'SQL_CONFIGURATION_ERROR', configurationErrorType: 'not connected' }],
  [undefined, /^(Failed to acquire a connection|operation timed out for an unknown|Acquire Timeout)/, { reason: 'SQL_TIMEOUT', timeoutType: 'connection' }],
  [undefined, /^(socket hang up|unexpected end of (message )?stream)/, LOST],
]

/** What an error of mssql or tedious means, or undefined if it is not one. */
export function sqlServerReason(thrown: unknown): TsSqlErrorReason | undefined {
  const error = (thrown ?? {}) as SqlServerError
  if (Array.isArray(error.errors)) return sqlServerReason(mainError(error.errors))
  const message = String(error.message)
  const code = typeof error.code === 'string' ? error.code : undefined
  const number = code && typeof error.number === 'number' ? error.number : undefined
  const key = number ?? code
  const special = BY_TEXT.find(([wanted, text]) => wanted === key && text.test(message))
  const [, known, names] = special ? [key, special[2], special[3]] : (RULES.find(([keys]) => keys.includes(key!)) ?? [])
  if (!known && code !== 'EREQUEST') return undefined

  // Numbers from 50000 on are those of `throw` and `raiserror`.
  const other =
    (error.class as number) >= FATAL_SEVERITY
      ? LOST
      : { reason: number! >= 50_000 ? 'SQL_ROUTINE_ERROR' : 'SQL_UNKNOWN' }
  const details = {
    ...names?.exec(message)?.groups,
    databaseErrorCode: code,
    databaseErrorNumber: number,
    databaseErrorMessage: message,
  }
  return {
    ...(known ?? other),
    ...Object.fromEntries(Object.entries(details).filter(([, value]) => value)),
  } as TsSqlErrorReason
}

/** Of a request's errors the first is the cause and the rest its echoes, unless the connection was lost as well. */
export function mainError(errors: readonly unknown[]): unknown {
  return errors.find((error) => sqlServerReason(error)?.reason === 'SQL_CONNECTION_ERROR') ?? errors[0]
}
