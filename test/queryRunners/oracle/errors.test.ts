import { oracleReason } from '../../../src/queryRunners/oracle/errors'
import { serverError } from './OracleDouble'

const { transformErr } = require('oracledb/lib/errors')

const violated = (constraintType, names) => ({ reason: 'SQL_CONSTRAINT_VIOLATED', constraintType, ...names })
const missing = (objectType, names = {}) => ({ reason: 'SQL_OBJECT_NOT_FOUND', objectType, ...names })

test.each([
  ['ORA-00001: unique constraint (SHOP.UQ_ISBN) violated', violated('unique', { constraintName: 'UQ_ISBN' })],
  [
    'ORA-00001: unique constraint (SHOP.UQ_ISBN) violated on table SHOP.BOOK columns (ISBN)\nORA-03301: (ORA-00001 details) row with column values (ISBN:1) already exists',
    violated('unique', { constraintName: 'UQ_ISBN', tableName: 'BOOK', columnName: 'ISBN' }),
  ],
  [
    'ORA-00001: unique constraint (SHOP.PK) violated on table SHOP.BOOK columns (A, B)',
    violated('unique', { constraintName: 'PK', tableName: 'BOOK' }),
  ],
  [
    'ORA-01400: cannot insert NULL into ("SHOP"."BOOK"."TITLE")',
    violated('not null', { tableName: 'BOOK', columnName: 'TITLE' }),
  ],
  [
    'ORA-02292: integrity constraint (SHOP.FK_AUTHOR) violated - child record found',
    violated('foreign key', { constraintName: 'FK_AUTHOR' }),
  ],
  [
    'ORA-02091: transaction rolled back\nORA-02290: check constraint (SHOP.CK_PRICE) violated',
    violated('check', { constraintName: 'CK_PRICE' }),
  ],
  [
    'ORA-12899: value too large for column "SHOP"."BOOK"."TITLE" (actual: 9, maximum: 5)',
    { reason: 'SQL_INVALID_VALUE', errorType: 'too long', tableName: 'BOOK', columnName: 'TITLE' },
  ],
  ['ORA-00942: table or view does not exist', missing('table or view')],
  [
    'ORA-06550: line 1, column 19:\nPL/SQL: ORA-00942: table or view "SHOP"."NOPE" does not exist',
    missing('table or view', { objectName: 'NOPE', tableName: 'NOPE' }),
  ],
  ['ORA-00904: "BOOK"."NOPE": invalid identifier', missing('column', { objectName: 'NOPE', columnName: 'NOPE' })],
  [
    "ORA-06550: line 1, column 7:\nPLS-00201: identifier 'NOPE' must be declared",
    missing('routine', { objectName: 'NOPE' }),
  ],
  ['ORA-06550: line 1, column 7:\nPLS-00103: Encountered the symbol ";"', { reason: 'SQL_SYNTAX_ERROR' }],
  [
    "ORA-08177: can't serialize access for this transaction",
    { reason: 'TRANSACTION_ERROR', transactionErrorType: 'serialization failure' },
  ],
  ['ORA-00054: resource busy and acquire with NOWAIT specified', { reason: 'SQL_TIMEOUT', timeoutType: 'lock' }],
  [
    'ORA-00603: ORACLE server session terminated by fatal error',
    { reason: 'SQL_CONNECTION_ERROR', errorType: 'connection lost' },
  ],
  ['ORA-20001: out of stock', { reason: 'SQL_ROUTINE_ERROR' }],
  ['ORA-99999: something new', { reason: 'SQL_UNKNOWN' }],
])('%s', (message, reason) => {
  const error = transformErr(serverError(message))
  expect(oracleReason(error)).toEqual({
    ...reason,
    databaseErrorCode: error.code,
    databaseErrorNumber: error.errorNum,
    databaseErrorMessage: expect.stringContaining(message),
  })
})

test.each([new Error('ORA-00001: mine'), { code: 'ENOENT' }, null, 'text'])('%p is not the driver’s', (error) => {
  expect(oracleReason(error)).toBeUndefined()
})
