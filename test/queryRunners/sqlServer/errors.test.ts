import { ConnectionError, RequestError } from 'tedious'
import { sqlServerReason } from '../../../src/queryRunners/sqlServer/errors'

const violated = (constraintType, names) => ({ reason: 'SQL_CONSTRAINT_VIOLATED', constraintType, ...names })

test.each([
  [
    2627,
    "Violation of UNIQUE KEY constraint 'uq_isbn'. Cannot insert duplicate key in object 'dbo.book'. The duplicate key value is (object 'x').",
    violated('unique', { constraintName: 'uq_isbn', tableName: 'book' }),
  ],
  [
    2601,
    "Cannot insert duplicate key row in object 'dbo.book' with unique index 'ix_isbn'. The duplicate key value is (1).",
    violated('unique', { constraintName: 'ix_isbn', tableName: 'book' }),
  ],
  [
    515,
    "Cannot insert the value NULL into column 'title', table 'shop.dbo.book'; column does not allow nulls. INSERT fails.",
    violated('not null', { tableName: 'book', columnName: 'title' }),
  ],
  [
    547,
    `The INSERT statement conflicted with the FOREIGN KEY constraint "fk_author". The conflict occurred in database "shop", table "dbo.author", column 'id'.`,
    violated('foreign key', { constraintName: 'fk_author' }),
  ],
  [
    547,
    `The DELETE statement conflicted with the REFERENCE constraint "fk_author". The conflict occurred in database "shop", table "dbo.book", column 'author_id'.`,
    violated('foreign key', { constraintName: 'fk_author', tableName: 'book', columnName: 'author_id' }),
  ],
  [
    547,
    `The UPDATE statement conflicted with the CHECK constraint "CK_REFERENCE". The conflict occurred in database "shop", table "dbo.book".`,
    violated('check', { constraintName: 'CK_REFERENCE', tableName: 'book' }),
  ],
  [
    2628,
    "String or binary data would be truncated in table 'shop.dbo.book', column 'title'. Truncated value: 'a'.",
    { reason: 'SQL_INVALID_VALUE', errorType: 'too long', tableName: 'book', columnName: 'title' },
  ],
  [
    208,
    "Invalid object name 'dbo.nope'.",
    { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'table or view', objectName: 'nope', tableName: 'nope' },
  ],
  [
    207,
    "Invalid column name 'nope'.",
    { reason: 'SQL_OBJECT_NOT_FOUND', objectType: 'column', objectName: 'nope', columnName: 'nope' },
  ],
  [209, "Ambiguous column name 'id'.", { reason: 'SQL_AMBIGUOUS_IDENTIFIER', identifier: 'id' }],
  [
    3960,
    'Snapshot isolation transaction aborted due to update conflict.',
    { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' },
  ],
  [1222, 'Lock request time out period exceeded.', { reason: 'SQL_TIMEOUT', timeoutType: 'lock' }],
  [50001, 'Out of stock', { reason: 'SQL_ROUTINE_ERROR' }],
  [49999, 'Something new', { reason: 'SQL_UNKNOWN' }],
])('error %i: %s', (number, message, reason) => {
  expect(sqlServerReason(Object.assign(new RequestError(message, 'EREQUEST'), { number, class: 16 }))).toEqual({
    ...reason,
    databaseErrorCode: 'EREQUEST',
    databaseErrorNumber: number,
    databaseErrorMessage: message,
  })
})

test.each([
  ['ETIMEOUT', 'Failed to connect to db:1433 in 15000ms', { reason: 'SQL_TIMEOUT', timeoutType: 'connection' }],
  ['ETIMEOUT', 'Failed to cancel request in 5000ms', { reason: 'SQL_CONNECTION_ERROR' }],
  ['ESOCKET', 'Failed to connect to db:1433 - Could not connect (sequence)', { errorType: 'unreachable' }],
  ['ELOGIN', "Login failed for user 'sa'.", { reason: 'SQL_AUTHENTICATION_ERROR' }],
  [
    'EINVALIDSTATE',
    'Requests can only be made in the LoggedIn state, not the Final state',
    { errorType: 'connection lost' },
  ],
  [
    'EINVALIDSTATE',
    'Requests can only be made in the LoggedIn state, not the SentClientRequest state',
    { reason: 'FORBIDDEN_CONCURRENT_USAGE' },
  ],
])('%s: %s', (code, message, reason) => {
  expect(sqlServerReason(new ConnectionError(message, code))).toMatchObject(reason)
})

test('a fatal error outranks the errors before it', () => {
  const errors = [16, 20].map((severity) =>
    Object.assign(new RequestError('', 'EREQUEST'), { number: 49999, class: severity }),
  )
  expect(sqlServerReason(new AggregateError(errors))).toMatchObject({ reason: 'SQL_CONNECTION_ERROR' })
})

test.each([new Error('mine'), { code: 'ENOENT' }, { number: 2627 }, new AggregateError([]), null, 'text'])(
  '%p is not the driver’s',
  (error) => {
    expect(sqlServerReason(error)).toBeUndefined()
  },
)
