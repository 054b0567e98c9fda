import { runInNewContext } from 'node:vm'
import { DRIVERS, open } from './drivers'
import { reasonOf, typed } from './executions'
import { count, error, rows } from './TdsServer'

const UUID = '123e4567-e89b-42d3-a456-426614174000'
const moment = new Date('2024-03-01T23:30:15.123Z')

// The declared type, the value, its declaration, and what the server reads.
const PARAMETERS: [string, unknown, string, unknown][] = [
  ['boolean', true, 'bit', true],
  ['boolean', null, 'bit', null],
  ['int', -(2 ** 31), 'int', -2147483648],
  ['int', 2 ** 31, 'bigint', '2147483648'],
  ['int', null, 'int', null],
  ['bigint', 9007199254740993n, 'bigint', '9007199254740993'],
  ['bigint', 2n ** 63n, 'nvarchar(4000)', '9223372036854775808'],
  ['stringInt', '9007199254740993', 'bigint', '9007199254740993'],
  ['double', 2, 'float', 2],
  ['stringDouble', '1.5', 'float', 1.5],
  ['stringDouble', '12345678901234567.89', 'nvarchar(4000)', '12345678901234567.89'],
  ['decimal', '12345678901234567.89', 'nvarchar(4000)', '12345678901234567.89'],
  ['string', 'añ😀', 'nvarchar(4000)', 'añ😀'],
  ['string', 'x'.repeat(4001), 'nvarchar(max)', 'x'.repeat(4001)],
  ['string', null, 'nvarchar(4000)', null],
  ['uuid', UUID, 'uniqueidentifier', UUID.toUpperCase()],
  ['uuid', '123e', 'nvarchar(4000)', '123e'],
  ['binary', new Uint8Array([0, 1, 2, 3]).subarray(1, 3), 'varbinary(8000)', Buffer.from([1, 2])],
  ['binary', Buffer.alloc(8001, 7), 'varbinary(max)', Buffer.alloc(8001, 7)],
  ['binary', null, 'varbinary(8000)', null],
  ['localDate', new Date(2024, 1, 29, 0, 30), 'date', new Date('2024-02-29')],
  ['localDate', new Date(2024, 1, 29, 23, 30), 'date', new Date('2024-02-29')],
  ['localTime', moment, 'time(7)', new Date('1970-01-01T23:30:15.123Z')],
  ['localDateTime', runInNewContext(`new Date(${+moment})`), 'datetime2(7)', moment],
  ['localDateTime', null, 'datetime2(7)', null],
  ['custom', 1.5, 'float', 1.5],
  ['customInt', 'one', 'nvarchar(4000)', 'one'],
  ['instant', moment, 'datetimeoffset(7)', moment],
]

describe.each(DRIVERS)('%s', (driver) => {
  test('declares each parameter by its type, and sends it whole', async () => {
    const { runner, server } = await open(driver)
    await runner.executeUpdate(
      ...typed(
        'update t',
        PARAMETERS.map(([kind, value]) => [kind, value]),
      ),
    )
    const [{ declared, values, payload }] = server.received
    expect(declared!.split(', ')).toEqual(PARAMETERS.map(([, , type], index) => `@${index} ${type}`))
    expect(values).toEqual(PARAMETERS.map((parameter) => parameter[3]))
    const offsetOfInstant = payload.readInt16LE(payload.length - 2)
    expect(offsetOfInstant).toBe(0)
  })

  test('sends the local wall clock when useUTC is off', async () => {
    const { runner, server } = await open(driver, { useUTC: false })
    const evening = new Date(2024, 1, 29, 23, 30)
    await runner.executeUpdate(
      ...typed('update t', [
        ['localDate', evening],
        ['localDateTime', evening],
      ]),
    )
    expect(server.received[0].values).toEqual([new Date('2024-02-29'), new Date('2024-02-29T23:30Z')])
  })

  test('asciiAsVarChar leaves other text as nvarchar', async () => {
    const { runner, server } = await open(driver, {}, { asciiAsVarChar: true })
    await runner.executeUpdate('update t', ['plain', 'añ'])
    expect(server.received[0]).toMatchObject({
      declared: '@0 varchar(4000), @1 nvarchar(4000)',
      values: ['plain', 'añ'],
    })
  })

  test.each([NaN, Infinity, { secret: 1 }])('refuses %p before sending anything', async (value) => {
    const { runner, server, borrowed } = await open(driver)
    const reason = await reasonOf(runner, runner.executeUpdate('update t', [value]))
    expect([reason.reason, server.log, borrowed()]).toEqual(['INVALID_VALUE_TO_SEND_TO_DATABASE', [], 0])
  })

  test('reads big integers and calendar days exactly, whatever the options for rows', async () => {
    const { runner, server } = await open(driver, driver.startsWith('tedious') ? { useColumnNames: true } : {})
    server.reply(/select/, [
      rows({ id: 'BigInt', '': 'Date' }, [
        [9007199254740993n, new Date('2024-02-29')],
        [1n, null],
      ]),
    ])
    expect(await runner.executeSelectManyRows(...typed('select', [], { id: 'bigint', day: 'localDate' }))).toEqual([
      { id: '9007199254740993', day: '2024-02-29' },
      { id: '1', day: null },
    ])
  })

  test("gives a write's own count and rows, not its trigger's", async () => {
    const { runner, server } = await open(driver)
    server.reply(/update/, [count(7), count(2)])
    server.reply(/delete/, [count(7), count(0)])
    server.reply(/insert/, [rows({ audit: 'Int' }, [[99]]), count(1), rows({ id: 'Int' }, [[5]])])
    expect(await runner.executeUpdate('update t')).toBe(2)
    expect(await runner.executeDelete('delete t')).toBe(0)
    expect(await runner.executeInsertReturningLastInsertedId('insert t')).toBe(5)
  })

  test('sends a schema change as a batch, so that a temporary table outlives it', async () => {
    const { runner, server } = await open(driver)
    await runner.executeDatabaseSchemaModification('create table #t (n int)')
    expect(server.received.map(({ sql, declared }) => [sql, declared])).toEqual([
      ['create table #t (n int)', undefined],
    ])
  })

  test('runs concurrent statements without a clash', async () => {
    const { runner, server, borrowed } = await open(driver)
    const numbers = [1, 2, 3, 4, 5]
    for (const n of numbers) server.reply(new RegExp(`select ${n}`), [rows({ n: 'Int' }, [[n]])])
    expect(await Promise.all(numbers.map((n) => runner.executeSelectOneColumnOneRow(`select ${n}`)))).toEqual(numbers)
    expect(borrowed()).toBe(0)
  })

  test('reports the first of several errors, and keeps the connection', async () => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(/alter/, [
      error(2714, "There is already an object named 'pk' in the database."),
      error(1750, 'See previous errors.'),
    ])
    expect(await reasonOf(runner, runner.executeDatabaseSchemaModification('alter table t'))).toMatchObject({
      reason: 'SQL_OBJECT_ALREADY_EXISTS',
      objectName: 'pk',
      databaseErrorNumber: 2714,
    })
    await runner.executeUpdate('update t')
    expect([server.received[1].connection, borrowed()]).toEqual([server.received[0].connection, 0])
  })

  test("a statement's timeout replaces the driver's, and stops it on the server", async () => {
    const { runner, server, borrowed } = await open(driver, { requestTimeout: 400 })
    server.reply(/slow/, 'hang')
    const failure = runner.executeUpdate(...typed('slow', [], {}, { options: { timeout: 800 } }))
    await expect(failure).rejects.toThrow('did not end within 800 ms')
    server.reply(/slow/, 'hang')
    expect(await reasonOf(runner, runner.executeUpdate('slow'))).toMatchObject({
      reason: 'SQL_TIMEOUT',
      timeoutType: 'statement',
    })
    expect([server.log, borrowed()]).toEqual([['slow', '(cancel)', 'slow', '(cancel)'], 0])
  })

  test('estimates a plan on one connection, and turns the setting off after a failure too', async () => {
    const { runner, server } = await open(driver)
    const explain = () => runner.executeSelectManyRows('set showplan_text on; delete t where a = @0', ['x'])
    server.reply(/delete/, [
      rows({ StmtText: 'NVarChar' }, [['delete t']]),
      rows({ StmtText: 'NVarChar' }, [['|--Scan']]),
    ])
    expect(await explain()).toEqual([{ plan: 'delete t' }, { plan: '|--Scan' }])
    server.reply(/delete/, [error(208, "Invalid object name 't'.")])
    await expect(explain()).rejects.toThrow('Invalid object name')
    const steps = ['set showplan_text on', 'declare @0 nvarchar(4000); delete t where a = @0', 'set showplan_text off']
    expect(server.log).toEqual([...steps, ...steps])
    const how = server.received.slice(0, 3).map(({ connection, declared }) => [connection, declared])
    expect(how).toEqual(Array(3).fill([server.received[0].connection, undefined]))
  })

  test('measures a plan, leaving out the selected rows', async () => {
    const { runner, server } = await open(driver)
    const profile = rows({ Rows: 'BigInt', Executes: 'BigInt', StmtText: 'NVarChar' }, [[3n, 1n, '|--Scan']])
    server.reply(/select/, [rows({ n: 'Int' }, [[1]]), profile])
    expect(await runner.executeSelectManyRows('set statistics profile on; select n')).toEqual([
      { plan: '|--Scan (rows=3 executes=1)' },
    ])
  })
})
