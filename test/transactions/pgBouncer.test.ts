import { describeIf, targetNamed, targets, testIf, useDatabase } from '../support'
import { collect, failureOf, range, reasonOf, tAccount, useBank } from './support/bank'

const url = process.env.SQLOOM_PGBOUNCER_URL

for (const target of ['pg', 'pg-pool', 'postgres', 'postgres-3'].map(targetNamed)) {
  describeIf(url && targets.includes(target))(`${target.name} through PgBouncer in transaction mode`, () => {
    const database = useDatabase(target, url)
    const { connect, stored, balances } = useBank(database)
    // More clients than PgBouncer has server connections.
    const connectMany = () => connect(undefined, { poolSize: 8 })

    test('repeated queries work, though they move between server sessions', async () => {
      const { db, balance, runner } = await connectMany()
      await Promise.all(
        [await connect(), await connect()].map((other) => other.runner.executeSelectManyRows('select pg_sleep(0.2)')),
      )
      const sessions = new Set()
      for (const id of range(10, 1)) {
        expect(await balance(id)).toBe(1000)
        sessions.add(await runner.executeSelectOneColumnOneRow('select pg_backend_pid()'))
        expect(await db.selectFrom(tAccount).selectCountAll().executeSelectOne()).toBe(10)
      }
      expect(sessions.size).toBeGreaterThan(1)
    })

    test('concurrent transactions commit and roll back apart, with their savepoints', async () => {
      const { db, credit, enter } = await connectMany()
      const transfer = (id: number) =>
        db.transaction(async () => {
          await credit(1, -1)
          await failureOf(db.savepoint(() => enter(id).then(() => enter(id))))
          await Promise.all([credit(2, 1), enter(id)])
          if (id % 3 === 0) throw new Error('refused by the program')
        })
      await Promise.allSettled(range(30).flatMap((id) => [transfer(id), enter(100 + id)]))
      expect(await stored()).toEqual([...range(30).filter((id) => id % 3), ...range(30, 100)])
      expect((await balances()).slice(0, 2)).toEqual([980, 1020])
    })

    test('streams keep their session until they end', async () => {
      const { db } = await connectMany()
      const ids = db.selectFrom(tAccount).selectOneColumn(tAccount.id).orderBy('result')
      const streams = await Promise.all(range(6).map(() => collect(ids.executeSelectStream({ batchSize: 2 }))))
      expect(streams).toEqual(range(6).map(() => range(10, 1)))
    })

    // The postgres driver, in version 4, half-closes the socket of its cancel request, and that crashes PgBouncer 1.18.
    testIf(target.runner !== 'PostgresQueryRunner')('a timeout reaches the server', async () => {
      const { db, balance } = await connectMany()
      const sleeping = db.rawQuery({ done: 'int' }).sql`select 1 as done from pg_sleep(600)`
      expect((await reasonOf(sleeping.withOptions({ timeout: 200 }).executeSelectOne())).reason).toBe('SQL_TIMEOUT')
      const active = "select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'"
      expect(await database.sql(active)).toEqual([])
      expect(await balance(1)).toBe(1000)
    })
  })
}
