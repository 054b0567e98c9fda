import oracledb from 'oracledb'
import { reasonOf, typed } from '../sqlServer/executions'
import { open } from './OracleDouble'

const moment = new Date('2024-03-01T23:30:15.123Z')
const out = (runner, kind: string, name: string): [string, unknown] => {
  const params = []
  runner.addOutParam(params, name)
  return [kind, params[0]]
}

test.each([
  ['boolean', true, 'NUMBER', 1],
  ['int', null, 'NUMBER', undefined],
  ['bigint', 17249138680355831n, 'NUMBER', 17249138680355831n],
  ['stringInt', '17249138680355831', 'NUMBER', 17249138680355831n],
  ['double', 1.5, 'NUMBER', 1.5],
  ['double', NaN, 'BINARY_DOUBLE', NaN],
  ['stringDouble', '1.5', 'NUMBER', 1.5],
  ['decimal', '-12345678901234567.89', 'VARCHAR', '-1234567890123456789e-2'],
  ['decimal', '1.5E3', 'VARCHAR', '15e2'],
  ['decimal', '12', 'VARCHAR', '12'],
  ['string', '1.5', 'VARCHAR', '1.5'],
  ['string', null, 'VARCHAR', undefined],
  ['binary', new Uint8Array([0, 1, 2]).subarray(1), 'RAW', Buffer.from([1, 2])],
  ['localDate', new Date(2024, 1, 29, 10, 30), 'DATE', new Date(2024, 1, 29)],
  ['localDateTime', moment, 'TIMESTAMP', moment],
  ['localDateTime', null, 'TIMESTAMP', undefined],
  ['instant', moment, 'TIMESTAMP_TZ', moment],
  ['custom', new Float32Array([1]), 'VECTOR', new Float32Array([1])],
])('binds the %s %p as %s', async (kind, given, type, value) => {
  const { runner, server } = open()
  await runner.executeUpdate(...typed('update t set c = :0', [[kind, given]]))
  expect(server.binds.map((bind) => [bind.type, bind.value])).toEqual([[type, value]])
})

test('binds long values as LOBs, counting bytes', async () => {
  const { runner, server } = open()
  await runner.executeProcedure('begin p(:0, :1, :2, :3); end;', [
    'ñ'.repeat(2000),
    'ñ'.repeat(2001),
    Buffer.alloc(2000),
    Buffer.alloc(2001),
  ])
  expect(server.binds.map((bind) => bind.type)).toEqual(['VARCHAR', 'CLOB', 'RAW', 'BLOB'])
})

test('refuses an object for a built-in type', async () => {
  const { runner, server } = open()
  const reason = await reasonOf(runner, runner.executeUpdate(...typed('update t set c = :0', [['string', { a: 1 }]])))
  expect([reason.reason, server.log, server.borrowed]).toEqual(['INVALID_VALUE_TO_SEND_TO_DATABASE', [], 0])
})

test("binds its own placeholders by number, and a program's by position", async () => {
  const { runner, server } = open()
  await runner.executeUpdate(
    ...typed('update t set a = :1, b = :0 where a <> :1', [
      ['int', 10],
      ['int', 11],
    ]),
  )
  expect(server.binds.map((bind) => bind.value)).toEqual([11, 10, 11])
  await runner.executeUpdate('update t set a = :b, b = :a', [10, 11])
  expect(server.binds.map((bind) => bind.value)).toEqual([10, 11])
})

test('turns the out binds of a statement into rows', async () => {
  const { runner, server } = open()
  const sql = 'update t set a = :0 returning id, price, name, at into :1, :2, :3, :4'
  const columns = { id: 'bigint', price: 'decimal', name: 'string', at: 'instant' }
  const outs = Object.entries(columns).map(([name, kind]) => out(runner, kind, name))
  const update = () => runner.executeUpdateReturningManyRows(...typed(sql, [['int', 1], ...outs], columns))
  server.reply(/update/, {
    rowsAffected: 2,
    out: [
      ['17249138680355831', '2'],
      ['-,5', '.25'],
      [',5', null],
      [moment, null],
    ],
  })
  expect(await update()).toEqual([
    { id: '17249138680355831', price: '-0.5', name: ',5', at: moment },
    { id: '2', price: '0.25', name: null, at: null },
  ])
  expect(server.binds.slice(1).map((bind) => bind.type)).toEqual(['VARCHAR', 'VARCHAR', 'VARCHAR', 'TIMESTAMP_TZ'])
  expect(server.binds[3].maxSize).toBe(32767)
  server.reply(/update/, { rowsAffected: 0, out: [[], [], [], []] })
  expect(await update()).toEqual([])
})

test('turns the out binds of a block into rows, and counts its inserts', async () => {
  const { runner, server } = open()
  const params: unknown[] = []
  const inserts = Array.from({ length: 6 }, () => {
    return `insert into t (a) values (1) returning id, a into ${runner.addOutParam(params, 'id')}, ${runner.addOutParam(params, 'a')};`
  })
  server.reply(/begin/, { rowsAffected: 1, out: [...'1a2b3c4d5e6f'] })
  const rows = await runner.executeInsertReturningManyRows(`begin ${inserts.join(' ')} end;`, params)
  expect(rows).toEqual([...'abcdef'].map((a, index) => ({ id: `${index + 1}`, a })))

  const block = 'begin insert into t (a) values (1); insert into t (a) values (2); end;'
  server.reply(/begin/, { rowsAffected: 1 })
  expect(await runner.executeInsert(...typed(block, [], {}, { insertedRows: 2 }))).toBe(2)
  expect(await runner.executeInsert(block)).toBe(2)
})

describe('reading', () => {
  const kinds = { id: 'bigint', ratio: 'double', own: 'customInt', text: 'string', bytes: 'binary', meta: 'json' }
  const columns = { ID: 'NUMBER', RATIO: 'NUMBER', OWN: 'NUMBER', TEXT: 'CLOB', BYTES: 'BLOB', META: 'JSON' }
  const row = ['17249138680355831', '0.5', '7', 'long', Buffer.from([1]), '"a"']
  const expected = { id: '17249138680355831', ratio: 0.5, own: 7, text: 'long', bytes: Buffer.from([1]), meta: '"a"' }
  const usual = { outFormat: oracledb.outFormat, maxRows: 0, fetchAsString: [] }
  afterEach(() => Object.assign(oracledb, usual))

  test.each([false, true])('keeps every digit and reads LOBs as values (by name: %p)', async (byName) => {
    const { runner, server } = open()
    server.reply(/select/, { columns, rows: [row] })
    expect(await runner.executeSelectManyRows(...typed('select', [], kinds, { byName }))).toEqual([expected])
    expect(server.fetchTypes).toEqual(['VARCHAR', 'NUMBER', 'NUMBER', 'LONG', 'LONG_RAW', 'VARCHAR'])
  })

  test("the driver's global settings reach only the program's own types", async () => {
    const { runner, server } = open()
    Object.assign(oracledb, { outFormat: oracledb.OUT_FORMAT_OBJECT, maxRows: 1, fetchAsString: [oracledb.DATE] })
    server.reply(/select/, {
      columns: { A: 'TIMESTAMP', B: 'TIMESTAMP' },
      rows: [
        [moment, moment],
        [null, null],
      ],
    })
    expect(await runner.executeSelectManyRows(...typed('select', [], { a: 'localDateTime', b: 'custom' }))).toEqual([
      { a: moment, b: moment.toString() },
      { a: null, b: null },
    ])
  })

  test('a column with an adapter gets the usual number', async () => {
    const { runner, server } = open()
    server.reply(/select/, { columns: { N: 'NUMBER' }, rows: [['7']] })
    const conversions = { isCustomized: () => true }
    expect(await runner.executeSelectOneColumnOneRow(...typed('select', [], { n: 'int' }, { conversions }))).toBe(7)
  })
})
