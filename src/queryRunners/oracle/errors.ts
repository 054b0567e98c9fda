import type { TsSqlErrorReason } from '../../errors/reasons'

/** The fields of the errors of oracledb. */
interface OracleError {
  code?: unknown
  errorNum?: number
  message?: string
}

/** ORA numbers or driver codes, what they mean, and a pattern whose groups are the names in the message. */
type Rule = [keys: (number | string)[], reason: TsSqlErrorReason, names?: RegExp]

// From version 23 a message also names the table and the columns.
const CONSTRAINT =
  /\((?:[^.)]+\.)?(?<constraintName>[^)]+)\)(?: violated on table (?:[^.\s]+\.)?(?<tableName>\S+) columns \((?:(?<columnName>[^,)]+)\))?)?/
const COLUMN = /"[^"]+"\."(?<tableName>[^"]+)"\."(?<columnName>[^"]+)"/
const LAST_NAME = /(?:"[^"]+"\.)*"(?<objectName>[^"]+)"/
const LOST: TsSqlErrorReason = { reason: 'SQL_CONNECTION_ERROR', errorType: 'connection lost' }

// prettier-ignore
const RULES: Rule[] = [
  [[1], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'unique' }, CONSTRAINT],
  [[1400, 1407], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'not null' }, COLUMN],
  [[2291, 2292, 2298], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' }, CONSTRAINT],
  [[1402, 2290, 2293], { reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'check' }, CONSTRAINT],
  [[1401, 1461, 1489, 1704, 12899, 22835, 40478, 'NJS-016'], { reason: 'SQL_INVALID_VALUE', errorType: 'too long' }, COLUMN],
  [[1426, 1428, 1438, 1455, 1841, 'NJS-115'], { reason: 'SQL_INVALID_VALUE', errorType: 'out of range' }],
  [[1465, 1722, 1830, 1839, 1840, 1843, 1847, 1858, 1861, 6502, 40441, 61800, 62432, 'NJS-105'], { reason: 'SQL_INVALID_VALUE', errorType: 'invalid format' }],
  [[1476], { reason: 'SQL_DIVISION_BY_ZERO' }],
  [[1422, 1427, 30926], { reason: 'SQL_CARDINALITY_VIOLATION' }],
  [[900, 903, 905, 906, 907, 908, 911, 917, 920, 921, 923, 924, 925, 926, 927, 928, 933, 936, 971, 972, 1740, 1747, 1756, 3048, 3049], { reason: 'SQL_SYNTAX_ERROR' }],
  [[942], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'table or view' }, /(?:"[^"]+"\.)*"(?<objectName>(?<tableName>[^"]+))"/],
  [[904], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'column' }, /(?:"[^"]+"\.)*"(?<objectName>(?<columnName>[^"]+))"/],
  [['PLS-00201'], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'routine' }, /'(?:[^']*\.)?(?<objectName>[^'.]+)'/],
  [[2289], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'sequence' }, LAST_NAME],
  [[1418], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'index' }],
  [[1435, 1918], { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'schema' }],
  [[2443, 4043, 4080], { reason: 'SQL_OBJECT_NOT_FOUND' }],
  [[955, 1408, 2260, 2261, 2264], { reason: 'SQL_OBJECT_ALREADY_EXISTS' }],
  [[957, 1430], { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'column' }],
  [[1502, 2266, 2449, 4063, 4068, 4091, 4098, 8002, 8004], { reason: 'SQL_OBJECT_STATE_ERROR' }],
  [[918, 960], { reason: 'SQL_AMBIGUOUS_IDENTIFIER' }, /^ORA-\d+: (?<identifier>[^\s:]+):/],
  [[1006, 1008, 1036, 1745, 'NJS-011', 'NJS-012', 'NJS-044', 'NJS-097', 'NJS-098', 'NJS-137'], { reason: 'SQL_INVALID_PARAMETER' }],
  [[909, 913, 932, 934, 937, 947, 979, 1779, 1786, 1789, 1790, 1791, 2014, 2287, 32795, 38104, 54013], { reason: 'SQL_INVALID_SQL_STATEMENT' }],
  [[60, 4020], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'deadlock' }],
  [[8177], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' }],
  [[2091, 25402], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'aborted' }],
  [[25405], { reason: 'TRANSACTION_ERROR', transactionErrorType: 'outcome unknown' }],
  [[1086, 1453, 1555], { reason: 'TRANSACTION_ERROR' }],
  [['NJS-017', 'NJS-081'], { reason: 'FORBIDDEN_CONCURRENT_USAGE' }],
  [[54, 2049, 4021, 30006], { reason: 'SQL_TIMEOUT', timeoutType: 'lock' }],
  [[1013], { reason: 'SQL_TIMEOUT', timeoutType: 'cancelled' }],
  [[40, 3156, 'NJS-123', 'DPI-1067'], { reason: 'SQL_TIMEOUT', timeoutType: 'statement' }],
  [[12170, 'NJS-040', 'NJS-510'], { reason: 'SQL_TIMEOUT', timeoutType: 'connection' }],
  [[372, 1456, 16000], { reason: 'SQL_READ_ONLY_VIOLATION' }],
  [[1031, 1950, 41900], { reason: 'SQL_PERMISSION_DENIED' }],
  [[1005, 1017, 28000, 28001], { reason: 'SQL_AUTHENTICATION_ERROR' }],
  [[1035, 1045], { reason: 'SQL_AUTHORIZATION_ERROR' }],
  [[1403, 4088, 6503, 6510, 6550], { reason: 'SQL_ROUTINE_ERROR' }],
  [[439, 3001, 22816, 'NJS-089'], { reason: 'SQL_FEATURE_NOT_SUPPORTED' }],
  [[18, 20, 2391, 12516, 12519, 12520, 'NJS-076'], { reason: 'SQL_RESOURCE_LIMIT_REACHED', resourceType: 'connections' }],
  [[1000, 1536, 1652, 1653, 1654, 1795, 4030, 4031, 4036, 30036], { reason: 'SQL_RESOURCE_LIMIT_REACHED' }],
  [[1114, 1115, 1116], { reason: 'SQL_IO_ERROR' }],
  [[1578], { reason: 'SQL_DATABASE_CORRUPTED' }],
  [[7445], { reason: 'SQL_INTERNAL_ERROR' }],
  [[2019, 2068, 28500, 29913], { reason: 'SQL_EXTERNAL_DATA_SOURCE_ERROR' }],
  [[12154, 'DPI-1047', 'NJS-512', 'NJS-514', 'NJS-515', 'NJS-516', 'NJS-517', 'NJS-520'], { reason: 'SQL_CONFIGURATION_ERROR' }],
  [[1033, 1034, 12505, 12514, 12541, 'NJS-503', 'NJS-511', 'NJS-518', 'NJS-519', 'NJS-530'], { reason: 'SQL_CONNECTION_ERROR', errorType: 'unreachable' }],
  [[28, 1012, 1089, 2396, 3113, 3114, 3135, 12537, 12547, 'DPI-1010', 'DPI-1080', 'NJS-002', 'NJS-003', 'NJS-064', 'NJS-065'], LOST],
]

/** What an error of oracledb means, or undefined if it is not one. */
export function oracleReason(thrown: unknown): TsSqlErrorReason | undefined {
  const { code, errorNum, message = '' } = (thrown ?? {}) as OracleError
  if (typeof code !== 'string' || !/^(ORA|NJS|DPI)-\d+$/.test(code)) return undefined
  // The driver's code comes first: it gives NJS-500 to every server error that ends the session.
  const key = code.startsWith('ORA') ? Number(code.slice(4)) : code
  const [reason, names] = causeOf(key, message) ?? ruleFor(key, message) ?? [fallback(key)]
  const details = { ...names, databaseErrorCode: code, databaseErrorNumber: errorNum, databaseErrorMessage: message }
  return { ...reason, ...Object.fromEntries(Object.entries(details).filter(([, value]) => value)) }
}

type Meaning = [reason: TsSqlErrorReason, names?: object | undefined]

function ruleFor(key: number | string, message: string): Meaning | undefined {
  const rule = RULES.find(([keys]) => keys.includes(key))
  // Later lines may quote the row's values.
  return rule && [rule[1], rule[2]?.exec(message.split('\n', 1)[0]!)?.groups]
}

/** A commit that a deferred constraint refused, and a block that did not compile, give the cause on the next line. */
function causeOf(key: number | string, message: string): Meaning | undefined {
  const cause = (key === 2091 || key === 6550) && /\n(?:PL\/SQL: )?((?:ORA-(\d+)|(PLS-\d+)).*)/.exec(message)
  if (!cause) return undefined
  return cause[3] === 'PLS-00103' ? [{ reason: 'SQL_SYNTAX_ERROR' }] : ruleFor(cause[3] ?? Number(cause[2]), cause[1]!)
}

function fallback(key: number | string): TsSqlErrorReason {
  if (typeof key === 'string') return key.startsWith('NJS-5') ? LOST : { reason: 'SQL_UNKNOWN' }
  // These are the numbers of raise_application_error.
  return { reason: key >= 20_000 && key <= 20_999 ? 'SQL_ROUTINE_ERROR' : 'SQL_UNKNOWN' }
}
