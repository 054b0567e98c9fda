import mssql from 'mssql'
import { DRIVERS, open, POOLS } from './drivers'
import { collect, reasonOf, typed } from './executions'
import { error, ROLLED_BACK, rows } from './TdsServer'

const DEADLOCK = [error(1205, 'Transaction (Process ID 52) was deadlocked on lock resources.', 13), ROLLED_BACK]
const numbers = (length) => Array.from({ length }, (_, n) => [n])
const many = rows({ n: 'Int' }, numbers(3000))

describe.each(DRIVERS)('%s', (driver) => {
  test('runs a transaction with savepoints, then restores the isolation level', async () => {
    const { runner, server, borrowed } = await open(driver)
    await runner.executeBeginTransaction(['snapshot'])
    await Promise.all([runner.executeUpdate('one'), runner.executeUpdate('two')])
    await runner.executeSavepoint('savepoint', 's')
    await runner.executeSavepoint('rollbackToSavepoint', 's')
    await runner.executeCommit()
    expect(server.received.map(({ sql, inTransaction }) => [sql, inTransaction])).toEqual([
      ['(begin snapshot)', false],
      ['one', true],
      ['two', true],
      ['save transaction s', true],
      ['rollback transaction s', true],
      ['(commit)', true],
      ['set transaction isolation level read committed', false],
    ])
    expect(borrowed()).toBe(0)
  })

  test('rolls back when the callback throws', async () => {
    const { runner, server, borrowed } = await open(driver)
    await expect(runner.executeInTransaction(() => Promise.reject(new Error('no')), runner)).rejects.toThrow('no')
    expect([server.log, borrowed()]).toEqual([['(begin read committed)', '(rollback)'], 0])
  })

  test('after a caught deadlock nothing is sent, and the commit fails', async () => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(/one/, DEADLOCK)
    await runner.executeBeginTransaction()
    expect(await reasonOf(runner, runner.executeUpdate('one'))).toMatchObject({ transactionErrorType: 'deadlock' })
    expect(await reasonOf(runner, runner.executeUpdate('two'))).toMatchObject({ transactionErrorType: 'aborted' })
    expect(await reasonOf(runner, runner.executeCommit())).toMatchObject({ transactionErrorType: 'aborted' })
    await runner.executeUpdate('three')
    expect([server.log, borrowed()]).toEqual([['(begin read committed)', 'one', 'three'], 0])
  })

  test('a deadlock in the unread part of a stream lets no later statement commit by itself', async () => {
    const { runner, server } = await open(driver)
    server.reply(/select/, [many, ...DEADLOCK])
    await runner.executeBeginTransaction()
    for await (const _batch of runner.executeSelectStream('select', [], 10)) break
    expect(await reasonOf(runner, runner.executeUpdate('two'))).toMatchObject({ transactionErrorType: 'aborted' })
    await runner.executeRollback()
    expect(server.log).toEqual(['(begin read committed)', 'select'])
  })

  test('a transaction goes on after an error that the server survives', async () => {
    const { runner, server } = await open(driver)
    server.reply(/one/, [error(8134, 'Divide by zero error encountered.')])
    await runner.executeInTransaction(
      () => runner.executeUpdate('one').catch(() => runner.executeUpdate('two')),
      runner,
    )
    expect(server.log).toEqual(['(begin read committed)', 'one', 'two', '(commit)'])
  })

  test('a commit that gets no answer has an unknown outcome', async () => {
    const { runner, server } = await open(driver)
    server.reply(/\(commit/, 'disconnect')
    const pending = runner.executeInTransaction(() => runner.executeUpdate('one'), runner)
    expect(await reasonOf(runner, pending)).toMatchObject({ transactionErrorType: 'outcome unknown' })
  })

  test('streams in batches', async () => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(/select/, [many])
    const batches = await collect(runner.executeSelectStream('select', [], 700))
    expect(batches.map((batch) => batch.length)).toEqual([700, 700, 700, 700, 200])
    expect(batches.flat()).toEqual(numbers(3000).map(([n]) => ({ n })))
    expect(borrowed()).toBe(0)
  })

  test('leaving a stream cancels it and frees the connection', async () => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(/select/, [many])
    for await (const _batch of runner.executeSelectStream('select', [], 10)) break
    await runner.executeUpdate('next')
    expect([server.log, borrowed()]).toEqual([['select', '(cancel)', 'next'], 0])
  })

  test('a stream that fails gives its rows, then the error', async () => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(/select/, [rows({ n: 'Int' }, numbers(3)), error(8134, 'Divide by zero error encountered.')])
    const seen: unknown[] = []
    const read = async () => {
      for await (const batch of runner.executeSelectStream('select', [], 2)) seen.push(...batch)
    }
    await expect(read()).rejects.toThrow('Divide by zero')
    expect([seen.length, borrowed()]).toEqual([3, 0])
  })

  test('a signal stops a stream that is waiting for rows', async () => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(/select/, 'hang')
    const stream = runner.executeSelectStream(
      ...typed('select', [], {}, { options: { signal: AbortSignal.timeout(300) } }),
      2,
    )
    expect(await reasonOf(runner, collect(stream))).toMatchObject({ timeoutType: 'cancelled' })
    expect([server.log, borrowed()]).toEqual([['select', '(cancel)'], 0])
  })

  test('a statement may run inside the loop over a stream in a transaction', async () => {
    const { runner, server } = await open(driver)
    server.reply(/select/, [many])
    let seen = 0
    await runner.executeInTransaction(async () => {
      for await (const batch of runner.executeSelectStream('select', [], 2000)) {
        seen += batch.length
        await runner.executeUpdate('write')
      }
    }, runner)
    expect([seen, server.log.slice(1)]).toEqual([3000, ['select', 'write', 'write', '(commit)']])
  })
})

describe.each(POOLS)('%s', (driver) => {
  test.each([/\(begin/, /one/])('a connection cut at %p is replaced', async (moment) => {
    const { runner, server, borrowed } = await open(driver)
    server.reply(moment, 'disconnect')
    const pending = runner.executeInTransaction(() => runner.executeUpdate('one'), runner)
    expect(await reasonOf(runner, pending)).toMatchObject({ reason: 'SQL_CONNECTION_ERROR' })
    await runner.executeUpdate('next')
    expect(server.received.at(-1)!.connection).not.toBe(server.received[0].connection)
    expect(borrowed()).toBe(0)
  })

  test('a connection that still only estimates is never lent again', async () => {
    const { runner, server } = await open(driver)
    server.reply(/showplan_text off/, [error(701, 'There is insufficient system memory.', 17)])
    await runner.executeSelectManyRows('set showplan_text on; select 2')
    await runner.executeUpdate('next')
    expect(server.received.at(-1)!.connection).not.toBe(server.received[0].connection)
  })
})

test("mssql's own pool and transaction are lent to the program", async () => {
  const { runner, server, borrowed } = await open('mssql')
  await Promise.all([1, 2, 3].map(() => runner.execute((pool) => pool.request().query('outside'))))
  await runner.executeInTransaction(async () => {
    expect(runner.getCurrentNativeTransaction()).toBeInstanceOf(mssql.Transaction)
    await runner.execute((_pool, transaction) => new mssql.Request(transaction).query('inside'))
  }, runner)
  const inTransaction = server.received.filter((request) => request.inTransaction).map((request) => request.sql)
  expect([inTransaction, borrowed()]).toEqual([['inside', '(commit)'], 0])
})

test("a tedious connection keeps the program's options", async () => {
  const { runner } = await open('tedious', { useColumnNames: true })
  await runner.executeUpdate('one')
  expect(runner.connection.config.options.useColumnNames).toBe(true)
})
