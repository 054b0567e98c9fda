import type { TsSqlErrorReason } from '../../errors/reasons'

/** The fields of the errors of mysql2 and mariadb. */
interface MySqlError {
  code?: unknown
  errno?: unknown
  sqlState?: string
  sqlMessage?: string
  message?: string
  fatal?: boolean
}

/** Error numbers, client codes or the messages of errors that have none; what they mean, and a pattern whose groups are the names in the message. */
type Rule = [keys: (number | string)[], reason: TsSqlErrorReason, names?: RegExp]

const COLUMN =
  /(?:for column|Column|Field) (?:'(?<columnName>[^']+)'|`[^`]*`\.`(?<tableName>[^`]*)`\.`(?<quoted>[^`]+)`)(?: at row \d+| cannot be null| doesn't have a default value)$/
const TABLE = /'(?:[^'.]*\.)?(?<objectName>(?<tableName>[^']+))'/
const NAMED_COLUMN = /'(?:[^']*\.)?(?<objectName>(?<columnName>[^'.]+))'/
const OBJECT = /['`](?<objectName>[^'`]+)['`]/
const ROUTINE = /^\w+ (?:\S*\.)?(?<objectName>\S+) /
const LOST: TsSqlErrorReason = { reason: 'SQL_CONNECTION_ERROR', errorType: 'connection lost' }

// prettier-ignore
const RULES: Rule[] = [
  [[1022, 1062, 1169, 1586, 1859], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' },
    /for key '(?:(?<tableName>[^'.]+)\.)?(?<constraintName>[^']+)'$/],
  [[1048, 1263, 1364], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'not null' }, COLUMN],
  [[1216, 1217, 1451, 1452], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' },
    /`(?<tableName>[^`]+)`, CONSTRAINT `(?<constraintName>[^`]+)` FOREIGN KEY \((?:`(?<columnName>[^`]+)`\))?/],
  [[1369, 3819, 4025], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' },
    /^(?:Check constraint|CONSTRAINT) ['`](?<constraintName>[^'`]+)['`](?: failed for `[^`]*`\.`(?<tableName>[^`]+)`)?/],
  [[1406], { reason: 'SQL_INVALID_VALUE', errorType: 'too long' }, COLUMN],
  [[167, 1264, 1690], { reason: 'SQL_INVALID_VALUE', errorType: 'out of range' }, COLUMN],
  [[1265, 1292, 1300, 1366, 1367, 1411, 1525, 3140, 3141], { reason: 'SQL_INVALID_VALUE', errorType: 'invalid format' }, COLUMN],
  [[1365], { reason: 'SQL_DIVISION_BY_ZERO' }],
  [[1172, 1242], { reason: 'SQL_CARDINALITY_VIOLATION' }],
  [[1064, 1065, 1149], { reason: 'SQL_SYNTAX_ERROR' }],
  [[1051, 1109, 1146, 1932, 4092], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'table or view' }, TABLE],
  [[1054, 1072], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'column' }, NAMED_COLUMN],
  [[1305, 1630], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'routine' }, ROUTINE],
  [[1008, 1049], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'database' }, OBJECT],
  [[4091], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'sequence' }, OBJECT],
  [[1091, 1176, 1193, 1273, 1360], { reason: 'SQL_OBJECT_NOT_FOUND' }, OBJECT],
  [[1050], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'table or view' }, TABLE],
  [[1060], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'column' }, NAMED_COLUMN],
  [[1061], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'index' }, OBJECT],
  [[1304], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'routine' }, ROUTINE],
  [[1007], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'database' }, OBJECT],
  [[1359, 1826], { reason: 'SQL_OBJECT_ALREADY_EXISTS' }],
  [[1356, 1412, 1553, 1615, 1701, 3730, 4084], { reason: 'SQL_OBJECT_STATE_ERROR' }],
  [[1052], { reason: 'SQL_AMBIGUOUS_IDENTIFIER' }, /'(?<identifier>[^']+)'/],
  [[1210, 1390, 45016, 45017, 45043, 'Too many bind parameters'], { reason: 'SQL_INVALID_PARAMETER' }],
  [[1093, 1111, 1136, 1222, 1241, 1267, 1271, 1288, 3105], { reason: 'SQL_INVALID_SQL_STATEMENT' }],
  [[1213], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'deadlock' }],
  [[1020], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' }],
  [[1179, 1180, 1181, 1568], { reason: 'TRANSACTION_ERROR' }],
  [[1205, 3572], { reason: 'SQL_TIMEOUT', timeoutType: 'lock' }],
  [[1969, 3024, 'PROTOCOL_SEQUENCE_TIMEOUT'], { reason: 'SQL_TIMEOUT', timeoutType: 'statement' }],
  [[1317], { reason: 'SQL_TIMEOUT', timeoutType: 'cancelled' }],
  [[45012, 45028], { reason: 'SQL_TIMEOUT', timeoutType: 'connection' }],
  [[1036, 1290, 1792, 1836], { reason: 'SQL_READ_ONLY_VIOLATION' }],
  [[1142, 1143, 1227, 1370], { reason: 'SQL_PERMISSION_DENIED' }],
  [[1045, 1251, 1698, 1820, 1862], { reason: 'SQL_AUTHENTICATION_ERROR' }],
  [[1044, 1129, 1130], { reason: 'SQL_AUTHORIZATION_ERROR' }],
  [[1318, 1329, 1442, 1644], { reason: 'SQL_ROUTINE_ERROR' }],
  [[1178, 1235, 1295], { reason: 'SQL_FEATURE_NOT_SUPPORTED' }],
  [[1040, 1203, 1226, 'POOL_CONNLIMIT', 'POOL_ENQUEUELIMIT'], { reason: 'SQL_RESOURCE_LIMIT_REACHED', resourceType: 'connections' }],
  [[1021, 1037, 1038, 1041, 1114, 1116, 1117, 1118, 1153, 1206, 1436, 1461, 1473, 3636, 45046], { reason: 'SQL_RESOURCE_LIMIT_REACHED' }],
  [[1004, 1016, 1024, 1026], { reason: 'SQL_IO_ERROR' }],
  [[1034, 1194, 1195, 1712], { reason: 'SQL_DATABASE_CORRUPTED' }],
  [[1030, 1815], { reason: 'SQL_INTERNAL_ERROR' }],
  [[1046, 1298], { reason: 'SQL_CONFIGURATION_ERROR' }],
  [[1296, 1429, 1430], { reason: 'SQL_EXTERNAL_DATA_SOURCE_ERROR' }],
  [['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH'], { reason: 'SQL_CONNECTION_ERROR', errorType: 'unreachable' }],
  [[1053, 1927, 4031, 45027, 45035, 45037, 'ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'Pool is closed.'], LOST],
]

/** For the numbers that have no rule, by the first two characters of the SQLSTATE. */
const BY_CLASS: Record<string, TsSqlErrorReason> = {
  '08': LOST,
  '0A': { reason: 'SQL_FEATURE_NOT_SUPPORTED' },
  '22': { reason: 'SQL_INVALID_VALUE' },
  '23': { reason: 'SQL_CONSTRAINT_VIOLATED' },
  '25': { reason: 'TRANSACTION_ERROR' },
  '42': { reason: 'SQL_INVALID_SQL_STATEMENT' },
}

/** What an error of a MySQL or MariaDB driver means, or undefined if it is not one. */
export function mySqlReason(thrown: unknown): TsSqlErrorReason | undefined {
  const error = (thrown ?? {}) as MySqlError
  const { errno, sqlState } = error
  const code = typeof error.code === 'string' ? error.code : undefined
  const message = String(error.sqlMessage ?? error.message)
  const rule = RULES.find(([keys]) => keys.includes(errno as number) || keys.includes(code ?? message.split(':')[0]))
  const isDrivers = rule || error.fatal === true || (typeof errno === 'number' && typeof sqlState === 'string')
  if (!isDrivers) return undefined

  const reason = rule?.[1] ?? (error.fatal ? LOST : BY_CLASS[sqlState!.slice(0, 2)]) ?? { reason: 'SQL_UNKNOWN' }
  const { quoted, ...names } = rule?.[2]?.exec(message)?.groups ?? {}
  const details = {
    ...names,
    columnName: names.columnName ?? quoted,
    databaseErrorCode: code,
    databaseErrorNumber: (errno as number) > 0 ? errno : undefined,
    databaseErrorMessage: message,
  }
  return { ...reason, ...Object.fromEntries(Object.entries(details).filter(([, value]) => value)) }
}
