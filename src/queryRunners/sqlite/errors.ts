import type { TsSqlErrorReason } from '../../errors/reasons'

/** Each driver reports SQLite's result code in its own way: by name in `code`, or by number. */
interface SqliteError {
  code?: unknown
  errno?: unknown
  errcode?: unknown
  resultCode?: unknown
  message?: string
}

/** The primary result codes: their numbers, their names after `SQLITE_`, and what they mean. */
const BY_CODE: [number, string, TsSqlErrorReason][] = [
  [1, 'ERROR', { reason: 'SQL_INVALID_SQL_STATEMENT' }],
  [2, 'INTERNAL', { reason: 'SQL_INTERNAL_ERROR' }],
  [3, 'PERM', { reason: 'SQL_PERMISSION_DENIED' }],
  [4, 'ABORT', { reason: 'TRANSACTION_ERROR', transactionErrorType: 'aborted' }],
  [5, 'BUSY', { reason: 'SQL_TIMEOUT', timeoutType: 'database file busy' }],
  [6, 'LOCKED', { reason: 'SQL_TIMEOUT', timeoutType: 'lock' }],
  [7, 'NOMEM', { reason: 'SQL_RESOURCE_LIMIT_REACHED', resourceType: 'memory' }],
  [8, 'READONLY', { reason: 'SQL_READ_ONLY_VIOLATION' }],
  [9, 'INTERRUPT', { reason: 'SQL_TIMEOUT', timeoutType: 'cancelled' }],
  [10, 'IOERR', { reason: 'SQL_IO_ERROR' }],
  [11, 'CORRUPT', { reason: 'SQL_DATABASE_CORRUPTED' }],
  [13, 'FULL', { reason: 'SQL_RESOURCE_LIMIT_REACHED', resourceType: 'disk' }],
  [14, 'CANTOPEN', { reason: 'SQL_IO_ERROR' }],
  [18, 'TOOBIG', { reason: 'SQL_INVALID_VALUE', errorType: 'too long' }],
  [19, 'CONSTRAINT', { reason: 'SQL_ROUTINE_ERROR' }], // What no message below explains is a trigger's raise().
  [20, 'MISMATCH', { reason: 'SQL_INVALID_VALUE', errorType: 'invalid format' }],
  [21, 'MISUSE', { reason: 'SQL_INTERNAL_ERROR' }],
  [23, 'AUTH', { reason: 'SQL_AUTHORIZATION_ERROR' }],
  [25, 'RANGE', { reason: 'SQL_INVALID_PARAMETER' }],
  [26, 'NOTADB', { reason: 'SQL_DATABASE_CORRUPTED' }],
]

const BUSY_SNAPSHOT = 517

/** Only the message tells these apart on every driver. The groups are the names that it gives. */
// prettier-ignore
const BY_MESSAGE: [RegExp, TsSqlErrorReason][] = [
  [/^UNIQUE constraint failed: (?:index '(?<constraintName>.+)'|(?<tableName>[^.]+)\.(?:(?<columnName>[^,]+)$)?)/,
    { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' }],
  [/^NOT NULL constraint failed: (?<tableName>[^.]+)\.(?<columnName>.+)/, { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'not null' }],
  [/^FOREIGN KEY constraint failed/, { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' }],
  [/^CHECK constraint failed(?:: (?<constraintName>\w+)$)?/, { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' }],
  [/^cannot store \w+ value in \w+ column (?<tableName>[^.]+)\.(?<columnName>.+)|^malformed JSON/,
    { reason: 'SQL_INVALID_VALUE', errorType: 'invalid format' }],
  [/^integer overflow/, { reason: 'SQL_INVALID_VALUE', errorType: 'out of range' }],
  [/^no such (?:table|view): (?:.*\.)?(?<objectName>(?<tableName>.+))/, { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'table or view' }],
  [/^(?:no such column:|table .+ has no column named) "?(?:[^"]*\.)?(?<objectName>(?<columnName>[^"]+))/,
    { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'column' }],
  [/^no such function: (?<objectName>.+)/, { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'routine' }],
  [/^no such [\w ]+: (?<objectName>.+)/, { reason: 'SQL_OBJECT_NOT_FOUND' }],
  [/^(?:table|view) "?(?<objectName>(?<tableName>.+?))"? already exists/, { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'table or view' }],
  [/^index (?<objectName>.+) already exists/, { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'index' }],
  [/^duplicate column name: (?<objectName>(?<columnName>.+))/, { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'column' }],
  [/^ambiguous column name: (?<identifier>.+)/, { reason: 'SQL_AMBIGUOUS_IDENTIFIER' }],
  [/: syntax error$|^incomplete input|^unrecognized token/, { reason: 'SQL_SYNTAX_ERROR' }],
  [/^too many |^Expression tree is too large|^parser stack overflow/, { reason: 'SQL_RESOURCE_LIMIT_REACHED' }],
  [/^cannot (?:start a transaction|commit|rollback)/, { reason: 'TRANSACTION_ERROR' }],
]

/** What the drivers refuse by themselves, with no result code. */
const BY_DRIVER_MESSAGE: [RegExp, TsSqlErrorReason][] = [
  [
    /^(?:The database connection is not open|database is not open|Database (?:is|has) closed|Cannot use a closed database|DB has been closed|[Ss]tatement has (?:been )?finalized|Stmt has been closed)/,
    { reason: 'SQL_CONNECTION_ERROR', errorType: 'connection lost' },
  ],
  [
    /^Too (?:few|many) parameter values|^SQLite query expected \d+ values|^Bind index|no bindable param/,
    { reason: 'SQL_INVALID_PARAMETER' },
  ],
  [/^The supplied SQL string contains/, { reason: 'SQL_SYNTAX_ERROR' }],
  [/^This database connection is busy executing/, { reason: 'FORBIDDEN_CONCURRENT_USAGE' }],
]

/** What an error of a SQLite driver means, or undefined if it is not one. */
export function sqliteReason(thrown: unknown): TsSqlErrorReason | undefined {
  const error = (thrown ?? {}) as SqliteError
  const message = String(error.message).replace(/^SQLITE_\w+: (?:sqlite3 result code \d+: )?/, '')
  const code = typeof error.code === 'string' && error.code.startsWith('SQLITE_') ? error.code : undefined
  const isNumbered = code || (thrown as Error | undefined)?.name === 'SQLiteError'
  const number = error.errcode ?? error.resultCode ?? (isNumbered ? error.errno : undefined)

  let reason = byMessage(BY_DRIVER_MESSAGE, message)
  if (code === 'SQLITE_BUSY_SNAPSHOT' || number === BUSY_SNAPSHOT) {
    reason = { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' }
  } else if (code || typeof number === 'number') {
    const primary = BY_CODE.find(([low, name]) => low === (number as number) % 256 || name === code?.split('_')[1])
    reason ??= byMessage(BY_MESSAGE, message) ?? primary?.[2] ?? { reason: 'SQL_UNKNOWN' }
  }
  const details = { databaseErrorCode: code, databaseErrorNumber: number, databaseErrorMessage: message }
  return reason && { ...reason, ...present(details) }
}

function byMessage(rules: [RegExp, TsSqlErrorReason][], message: string): TsSqlErrorReason | undefined {
  const rule = rules.find(([pattern]) => pattern.test(message))
  return rule && { ...rule[1], ...present(rule[0].exec(message)?.groups ?? {}) }
}

function present(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined))
}
