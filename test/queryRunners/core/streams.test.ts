import { describeTargets, testIf } from '../../support'
import { collect, failureOf, isKnown, isPostgreSql, POOL_SIZE, range, reasonOf } from '../../transactions/support/bank'
import { hidesPoolSize, tAccount, tEntry, useBank, vMillion } from '../../transactions/support/bank'

describeTargets(isKnown, (database, target) => {
  const { connect, stored } = useBank(database)
  const poolSize = target.pooled ? POOL_SIZE : 1
  const refusal = new Error('refused by the program')
  let bank: Awaited<ReturnType<typeof connect>>
  const accounts = () => bank.db.selectFrom(tAccount).selectOneColumn(tAccount.id).orderBy('result')

  beforeEach(async () => void (bank = await connect()))

  /** No session was lost, was given to two callers, or is still in a transaction. */
  async function expectAllReleased(entries: number[] = []) {
    await bank.fillPool(poolSize)
    await Promise.all(range(POOL_SIZE, 100).map((id) => bank.enter(id)))
    expect(await stored()).toEqual([...entries, ...range(POOL_SIZE, 100)])
  }

  async function moreTimesThanThePoolHolds(work: () => Promise<unknown>) {
    for (let count = 0; count <= poolSize; count++) await work()
    await expectAllReleased()
  }

  test('every row comes once, whatever the batch size', async () => {
    for (const batchSize of [1, 3, 5, 10, 11]) {
      expect(await collect(accounts().executeSelectStream({ batchSize }))).toEqual(range(10, 1))
    }
    expect(await collect(bank.db.selectFrom(tEntry).select({ id: tEntry.id }).executeSelectStream())).toEqual([])
    await expectAllReleased()
  })

  test('a stream that is never read takes no connection', () =>
    moreTimesThanThePoolHolds(async () => accounts().executeSelectStream()[Symbol.asyncIterator]()))

  test('break releases the connection', () =>
    moreTimesThanThePoolHolds(async () => {
      for await (const _ of bank.million().executeSelectStream({ batchSize: 10 })) break
    }))

  test('a throw in the loop releases the connection', () =>
    moreTimesThanThePoolHolds(async () => {
      const read = async () => {
        for await (const _ of bank.million().executeSelectStream({ batchSize: 10 })) throw refusal
      }
      expect(await failureOf(read)).toBe(refusal)
    }))

  test('an abort releases the connection even if the reader never comes back, and no row follows it', async () => {
    const readers: AsyncIterator<unknown>[] = []
    await moreTimesThanThePoolHolds(async () => {
      const stop = new AbortController()
      const rows = bank.million().withOptions({ signal: stop.signal }).executeSelectStream({ batchSize: 10 })
      readers.unshift(rows[Symbol.asyncIterator]())
      await readers[0].next()
      stop.abort()
    })
    for (const reader of readers) expect(await reasonOf(reader.next())).toMatchObject({ timeoutType: 'cancelled' })
    await bank.fillPool(poolSize)
  })

  test('a select that cannot start releases the connection', () =>
    moreTimesThanThePoolHolds(async () => {
      const missing = bank.db.rawQuery({ id: 'int' }).sql`select id from nowhere`
      expect((await reasonOf(collect(missing.executeSelectStream()))).reason).toBe('SQL_OBJECT_NOT_FOUND')
    }))

  test('a select that fails midway releases the connection', () =>
    moreTimesThanThePoolHolds(async () => {
      // The absolute value of the least bigint overflows on every engine.
      const overflowing = bank.db.rawQuery({ n: 'bigint' })
        .sql`select abs(case when n < 50 then n else -9223372036854775758 - n end) as n from digit`
      const error = await failureOf(collect(overflowing.executeSelectStream({ batchSize: 10 })))
      expect(error.message).toMatch(/^SQL_.*(out of range|overflow)/)
    }))

  test('a row that cannot be read releases the connection, and is named', () =>
    moreTimesThanThePoolHolds(async () => {
      const holed = bank.db.rawQuery({ id: 'int' }).sql`select nullif(id, 8) as id from account order by account.id`
      expect(await reasonOf(collect(holed.executeSelectStream({ batchSize: 3 })))).toMatchObject({
        reason: 'MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE',
        rowIndex: 7,
      })
    }))

  test('the loop may write, and open transactions', async () => {
    for await (const id of accounts().executeSelectStream({ batchSize: 2 })) {
      await (id % 2 ? bank.enter(id) : bank.db.transaction(() => bank.enter(id)))
    }
    await expectAllReleased(range(10, 1))
  })

  testIf(target.pooled && !hidesPoolSize(target))('the loop may write on a pool of one', async () => {
    const single = await connect(undefined, { poolSize: 1 })
    const ids = single.db.selectFrom(tAccount).selectOneColumn(tAccount.id)
    for await (const id of ids.executeSelectStream({ batchSize: 2 })) await single.enter(id)
    expect(await stored()).toEqual(range(10, 1))
  })

  test('streams nest', async () => {
    let sum = 0
    for await (const outer of accounts().executeSelectStream({ batchSize: 4 })) {
      for await (const inner of accounts().executeSelectStream({ batchSize: 4 })) sum += outer * inner
    }
    expect(sum).toBe(55 * 55)
  })

  test("in a transaction it sees that transaction's rows, and neither ends nor spoils it", async () => {
    const { db, enter } = bank
    await db.transaction(async () => {
      await enter(50)
      expect(await collect(db.selectFrom(tEntry).selectOneColumn(tEntry.id).executeSelectStream())).toEqual([50])
      for await (const _ of bank.million().executeSelectStream({ batchSize: 10 })) break
      for await (const id of accounts().executeSelectStream({ batchSize: 2 })) {
        await db.savepoint(() => enter(id).then(() => id > 3 && Promise.reject(refusal))).catch(() => {})
      }
    })
    await failureOf(
      db.transaction(() => enter(60).then(() => collect(accounts().executeSelectStream()).then(() => enter(60)))),
    )
    await expectAllReleased([1, 2, 3, 50])
  })

  test('a stream that outlives its transaction fails, rather than ending short', async () => {
    const reader = bank.million().executeSelectStream({ batchSize: 1 })[Symbol.asyncIterator]()
    await bank.db.transaction(() => bank.enter(1).then(() => reader.next()))
    expect((await reasonOf(reader.next())).reason).toBe('NOT_IN_TRANSACTION')
    await expectAllReleased([1])
  })

  testIf(isPostgreSql(target))('rows are made only as they are read', async () => {
    await database.script('create sequence made')
    const numbered = bank.db.fragmentWithType('int', 'required').sql`nextval('made')`
    const rows = bank.db.selectFrom(vMillion).selectOneColumn(numbered).executeSelectStream({ batchSize: 10 })
    for await (const number of rows) if (number === 15) break
    expect(await database.sql('select last_value::int as made from made')).toEqual([{ made: 20 }])
  })
})
