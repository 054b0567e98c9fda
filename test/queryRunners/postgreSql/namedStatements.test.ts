import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { describeIf, describeTargets, targetNamed, targets, useDatabase } from '../../support'
import { reasonOf } from '../sqlServer/executions'

const LIMIT = 200

describeTargets(['pg', 'pg-pool'], (database) => {
  beforeEach(() => database.script('drop table if exists item; create table item as select 1 as id, 2 as size'))

  async function open(runnerOptions: object = { namedStatements: true }) {
    const opened = await database.open({ poolSize: 1, runnerOptions })
    const onServer = async () =>
      (await opened.sql('select statement from pg_prepared_statements')).map((row) => row.statement)
    return { ...opened, onServer }
  }
  const SIZE = 'select size from item where id = $1'
  const size = (runner: QueryRunner) => runner.executeSelectOneColumnOneRow(SIZE, [1])

  test('nothing is named unless asked for', async () => {
    const { runner, onServer } = await open({})
    await size(runner)
    expect(await onServer()).toEqual([])
  })

  test('a statement is prepared once on a connection, for all runners over it', async () => {
    const { runner, driver, sql } = await open()
    const second = database.runnerOver(driver, { namedStatements: true })
    expect([await size(runner), await size(second), await size(runner)]).toEqual([2, 2, 2])
    const runs = await sql('select statement, (generic_plans + custom_plans)::int as runs from pg_prepared_statements')
    expect(runs).toEqual([{ statement: SIZE, runs: 3 }])
  })

  test('the server and the driver hold only the latest statements, and those in use', async () => {
    const { runner, driver, sql, onServer } = await open()
    await size(runner)
    const nameOfSize = () => sql('select name from pg_prepared_statements where statement = $1', [SIZE])
    const firstName = await nameOfSize()
    for (let n = 0; n < 3 * LIMIT; n++) {
      expect(await runner.executeSelectOneColumnOneRow(`select ${n}`)).toBe(n)
      if (n % 50 === 0) await size(runner)
    }
    const kept = await onServer()
    expect(kept).toHaveLength(LIMIT)
    expect(kept).toContain(`select ${3 * LIMIT - 1}`)
    expect(await nameOfSize()).toEqual(firstName)
    const inDriver = await runner.execute(async (client: any) => Object.keys(client.connection.parsedStatements))
    expect([inDriver.length, driver.totalCount ?? 1]).toEqual([LIMIT, 1])
    expect(await runner.executeSelectOneColumnOneRow('select 0')).toBe(0)
  })

  test('a very long statement is not kept', async () => {
    const { runner, onServer } = await open()
    expect(await runner.executeSelectOneColumnOneRow(`select length('${'x'.repeat(20_000)}')`)).toBe(20_000)
    expect(await onServer()).toEqual([])
  })

  test('after a schema change the stale statement is closed and prepared again', async () => {
    const { runner, onServer } = await open()
    await size(runner)
    await database.script('alter table item alter size type text')
    expect(await size(runner)).toBe('2')
    expect(await onServer()).toEqual([SIZE])
  })

  test('inside a transaction a stale statement fails once, and is not run again unasked', async () => {
    const { runner } = await open()
    await size(runner)
    await database.script('alter table item alter size type text')
    const inTransaction = () => runner.executeInTransaction(() => size(runner), runner)
    expect(await reasonOf(runner, inTransaction())).toMatchObject({ databaseErrorCode: '0A000' })
    expect(await inTransaction()).toBe('2')
  })

  test('a statement that the server has forgotten is prepared again', async () => {
    const { runner, script } = await open()
    await size(runner)
    await script('discard all')
    expect(await size(runner)).toBe(2)
  })

  test('a statement that fails leaves nothing on the server, and reports its own error', async () => {
    const { runner, onServer } = await open()
    const divide = (by: number) => runner.executeSelectOneColumnOneRow('select 6 / $1', [by])
    expect(await divide(2)).toBe(3)
    expect(await reasonOf(runner, divide(0))).toMatchObject({ reason: 'SQL_DIVISION_BY_ZERO' })
    expect(await reasonOf(runner, runner.executeSelectManyRows('select from where'))).toMatchObject({
      reason: 'SQL_SYNTAX_ERROR',
    })
    expect(await onServer()).toEqual([])
    expect(await divide(3)).toBe(2)
  })
})

const bouncer = process.env.SQLOOM_PGBOUNCER_URL
const behindBouncer = process.env.SQLOOM_POSTGRES_PRIMARY_URL

for (const target of ['pg-pool', 'postgres', 'postgres-3'].map(targetNamed)) {
  describeIf(bouncer && behindBouncer && targets.includes(target))(`${target.name} behind PgBouncer`, () => {
    const database = useDatabase(target, behindBouncer)

    test('by default, statements run wherever the pooler sends them', async () => {
      const url = Object.assign(new URL(bouncer!), { pathname: new URL(database.url).pathname }).href
      const runners = [(await database.open({ url })).runner, (await database.open({ url })).runner]
      // Two at once make the pooler open two connections, which it then hands out in turn.
      await Promise.all(runners.map((runner) => runner.executeSelectManyRows('select pg_sleep(0.3)')))
      const numbers = Array.from({ length: 20 }, (_, n) => n)
      const rows: any[] = []
      for (const n of numbers)
        rows.push(await runners[0].executeSelectOneRow('select $1::int as n, pg_backend_pid() as backend', [n]))
      expect(rows.map((row) => row.n)).toEqual(numbers)
      expect(new Set(rows.map((row) => row.backend)).size).toBeGreaterThan(1)
    })
  })
}
