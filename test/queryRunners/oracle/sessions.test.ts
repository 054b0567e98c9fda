import { collect, reasonOf, typed } from '../sqlServer/executions'
import { DRIVERS, open } from './OracleDouble'

const FIVE = { columns: { N: 'NUMBER' }, rows: [['1'], ['2'], ['3'], ['4'], ['5']] }

describe.each(DRIVERS)('%s', (driver) => {
  test('a statement commits by itself outside a transaction only', async () => {
    const { runner, server } = open(driver)
    server.reply(/before/, { rowsAffected: 3 })
    expect(await runner.executeUpdate('before')).toBe(3)
    await runner.executeBeginTransaction(['serializable'])
    await runner.executeSavepoint('savepoint', 's')
    await runner.executeUpdate('inside')
    await runner.executeSavepoint('rollbackToSavepoint', 's')
    await runner.executeCommit()
    await runner.executeUpdate('after')
    expect(server.log).toEqual([
      'before (commit)',
      'set transaction isolation level serializable',
      'savepoint s',
      'inside',
      'rollback to savepoint s',
      '(commit)',
      'after (commit)',
    ])
    expect([server.borrowed, server.dropped]).toEqual([0, 0])
  })

  test('a failed statement rolls back, and the connection is kept', async () => {
    const { runner, server } = open(driver)
    server.reply(/one/, { error: 'ORA-00060: deadlock detected while waiting for resource' })
    const pending = runner.executeInTransaction(() => runner.executeUpdate('one'), runner)
    expect(await reasonOf(runner, pending)).toMatchObject({ transactionErrorType: 'deadlock' })
    expect([server.log, server.borrowed, server.dropped]).toEqual([['one', '(rollback)'], 0, 0])
  })

  test('a killed session is dropped', async () => {
    const { runner, server } = open(driver)
    server.reply(/one/, { error: 'ORA-00028: your session has been killed' })
    expect(await reasonOf(runner, runner.executeUpdate('one'))).toMatchObject({ reason: 'SQL_CONNECTION_ERROR' })
    await new Promise(setImmediate)
    expect([server.borrowed, server.dropped]).toEqual([0, 1])
  })

  test('a commit that gets no answer has an unknown outcome', async () => {
    const { runner, server } = open(driver)
    server.reply(/^\(commit/, { error: 'ORA-03113: end-of-file on communication channel' })
    const pending = runner.executeInTransaction(() => runner.executeUpdate('one'), runner)
    expect(await reasonOf(runner, pending)).toMatchObject({ transactionErrorType: 'outcome unknown' })
  })

  test('a timeout breaks the statement', async () => {
    const { runner, server } = open(driver)
    server.reply(/slow/, { hang: true })
    const pending = runner.executeUpdate(...typed('slow', [], {}, { options: { timeout: 200 } }))
    expect(await reasonOf(runner, pending)).toMatchObject({ reason: 'SQL_TIMEOUT', timeoutType: 'statement' })
    expect([server.log, server.borrowed, server.dropped]).toEqual([['slow (commit)', '(break)'], 0, 0])
  })

  test('streams in batches', async () => {
    const { runner, server } = open(driver)
    server.reply(/select/, FIVE)
    const batches = await collect(runner.executeSelectStream(...typed('select', [], { n: 'double' }), 2))
    expect(batches).toEqual([[{ n: 1 }, { n: 2 }], [{ n: 3 }, { n: 4 }], [{ n: 5 }]])
    expect([server.log, server.borrowed]).toEqual([['select', '(close cursor)'], 0])
  })

  test('leaving a stream closes its cursor, and ends the locks that it took', async () => {
    const { runner, server } = open(driver)
    server.reply(/select/, FIVE)
    for await (const _batch of runner.executeSelectStream('select for update', [], 2)) break
    expect([server.log, server.borrowed]).toEqual([['select for update', '(close cursor)', '(commit)'], 0])
  })

  test('reads a plan from the plan table, and leaves none there', async () => {
    const { runner, server } = open(driver)
    server.reply(/dbms_xplan/, { columns: { PLAN_TABLE_OUTPUT: 'VARCHAR' }, rows: [['TABLE ACCESS FULL']] })
    expect(await runner.executeSelectManyRows('explain plan for select a from t where a = :0', [1])).toEqual([
      { plan: 'TABLE ACCESS FULL' },
    ])
    expect(server.log.map((sql) => sql.split(' ', 3).join(' '))).toEqual([
      'explain plan for',
      'select plan_table_output from',
      'delete from plan_table',
    ])
  })
})

test('a pool with no free connection times out', async () => {
  const { runner, server } = open('pool promise')
  server.pool.getConnection = () =>
    Promise.reject(Object.assign(new Error('NJS-040: connection request timeout'), { code: 'NJS-040' }))
  expect(await reasonOf(runner, runner.executeUpdate('one'))).toMatchObject({
    reason: 'SQL_TIMEOUT',
    timeoutType: 'connection',
  })
})
