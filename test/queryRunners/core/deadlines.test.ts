import { getEventListeners } from 'node:events'
import { describeTargets } from '../../support'
import { failureOf, gate, isKnown, isPostgreSql, isServer, pause, POOL_SIZE } from '../../transactions/support/bank'
import { range, reasonOf, tAccount, tEntry, until, useBank } from '../../transactions/support/bank'

const TIMED_OUT = { reason: 'SQL_TIMEOUT', timeoutType: 'statement' }
const CANCELLED = { reason: 'SQL_TIMEOUT', timeoutType: 'cancelled' }

describeTargets(isKnown, (database, target) => {
  const { connect, stored, balances } = useBank(database)
  const poolSize = target.pooled ? POOL_SIZE : 1

  test('with a signal that has aborted, nothing is sent', async () => {
    const { db } = await connect()
    const why = new Error('the client went away')
    const insert = db.insertInto(tEntry).values({ id: 1 })
    const error = await failureOf(insert.withOptions({ signal: AbortSignal.abort(why) }).executeInsert())
    expect(error).toMatchObject({ errorReason: CANCELLED, cause: why })
    expect(await stored()).toEqual([])
  })

  test('a statement that ends in time leaves no listener on its signal', async () => {
    const { db } = await connect()
    const { signal } = new AbortController()
    const ids = db.selectFrom(tAccount).selectOneColumn(tAccount.id).withOptions({ signal, timeout: 50_000 })
    expect(await ids.executeSelectMany()).toHaveLength(10)
    for await (const _ of ids.executeSelectStream()) break
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })

  test('the time spent waiting for a connection counts, and the statement is then never sent', async () => {
    const bank = await connect()
    const { db } = bank
    const done = gate()
    let begun = 0
    const holders = range(poolSize).map(() => db.transaction(() => (begun++, done.opened)))
    await until(() => begun === poolSize)
    const reason = await reasonOf(db.insertInto(tEntry).values({ id: 1 }).withOptions({ timeout: 20 }).executeInsert())
    done.open()
    await Promise.all(holders)
    await bank.fillPool(poolSize)
    expect(reason).toMatchObject(TIMED_OUT)
    expect(await stored()).toEqual([])
  })

  test("a stream's timeout covers all of it, and is checked between rows", async () => {
    const bank = await connect()
    let count = 0
    const read = async () => {
      for await (const _ of bank.million().withOptions({ timeout: 100 }).executeSelectStream())
        await pause(110 + count++)
    }
    expect(await reasonOf(read)).toMatchObject(TIMED_OUT)
    expect(count).toBeLessThanOrEqual(1)
    await bank.fillPool(poolSize)
  })

  if (!isServer(target)) return

  const sleeping = (db) =>
    isPostgreSql(target)
      ? db.rawQuery({ done: 'int' }).sql`select 1 as done from pg_sleep(600)`
      : db.rawQuery({ done: 'int' }).sql`select sleep(600) as done`
  const running = async (text: string) => {
    const found = isPostgreSql(target)
      ? `select 1 from pg_stat_activity where datname = current_database() and state = 'active' and query like '${text}%'`
      : `select 1 from information_schema.processlist where db = database() and info like '${text}%'`
    return (await database.sql(found)).length
  }
  const sleepers = () => running(isPostgreSql(target) ? 'select 1 as done' : 'select sleep')

  test('a timeout stops the statement on the server, and the connection is usable', async () => {
    const bank = await connect()
    await bank.fillPool(poolSize)
    expect(await reasonOf(sleeping(bank.db).withOptions({ timeout: 100 }).executeSelectOne())).toMatchObject(TIMED_OUT)
    expect(await sleepers()).toBe(0)
    await bank.fillPool(poolSize)
  })

  test('a signal stops statements that fill the whole pool', async () => {
    const bank = await connect()
    const stop = new AbortController()
    const reasons = range(poolSize).map(() =>
      reasonOf(sleeping(bank.db).withOptions({ signal: stop.signal }).executeSelectOne()),
    )
    await until(async () => (await sleepers()) === poolSize)
    stop.abort()
    expect(await Promise.all(reasons)).toMatchObject(reasons.map(() => CANCELLED))
    expect(await sleepers()).toBe(0)
    await bank.fillPool(poolSize)
  })

  test('a write that is stopped while it waits for a lock never happens', async () => {
    const [holder, waiter] = [await connect({}), await connect()]
    const stop = new AbortController()
    await holder.db.beginTransaction()
    await holder.credit(1, 1)
    const emptying = waiter.db.update(tAccount).set({ balance: 0 }).where(tAccount.id.equals(1))
    const reason = reasonOf(emptying.withOptions({ signal: stop.signal }).executeUpdate())
    await until(() => running('update %account'))
    stop.abort()
    expect(await reason).toMatchObject(CANCELLED)
    await holder.db.commit()
    await waiter.credit(1, 10)
    expect((await balances())[0]).toBe(1011)
  })

  test('a timeout fails its transaction, or only its savepoint', async () => {
    const { db, enter } = await connect()
    const slow = () => sleeping(db).withOptions({ timeout: 50 }).executeSelectOne()
    expect(await reasonOf(db.transaction(() => enter(1).then(slow)))).toMatchObject(TIMED_OUT)
    await db.transaction(async () => [await enter(2), await failureOf(db.savepoint(slow)), await enter(3)])
    expect(await stored()).toEqual([2, 3])
  })

  test('a cancel that comes as its statement ends does not hit the next one', async () => {
    const { db, runner } = await connect(undefined, { poolSize: 1 })
    const nap = isPostgreSql(target) ? 'select 0 as slept from pg_sleep(0.02)' : 'select sleep(0.02) as slept'
    for (const delay of range(10)) {
      const stop = new AbortController()
      const quick = db.selectFrom(tAccount).selectCountAll().withOptions({ signal: stop.signal }).executeSelectOne()
      for (let turn = 0; turn < delay; turn++) await new Promise(setImmediate)
      stop.abort()
      await quick.catch((error) => expect(error.errorReason).toMatchObject(CANCELLED))
      expect(Number(await runner.executeSelectOneColumnOneRow(nap))).toBe(0)
    }
  })

  test('a timeout stops a stream that is waiting for its first rows', async () => {
    const bank = await connect()
    const rows = sleeping(bank.db).withOptions({ timeout: 200 }).executeSelectStream()
    expect(await reasonOf(rows[Symbol.asyncIterator]().next())).toMatchObject(TIMED_OUT)
    await bank.fillPool(poolSize)
  })
})
