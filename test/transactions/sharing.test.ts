import { describeTargets } from '../support'
import { ABORTED, failureOf, gate, isKnown, pause, POOL_SIZE, range, reasonOf, tEntry } from './support/bank'
import { hidesPoolSize, teller, useBank } from './support/bank'

describeTargets(isKnown, (database, target) => {
  const { connect, stored, balances } = useBank(database)
  const refusal = new Error('refused by the program')
  const poolSize = target.pooled ? POOL_SIZE : 1

  test('200 concurrent transfers, a third of them throwing, with plain queries alongside', async () => {
    const bank = await connect()
    const { db, credit, enter, entries } = bank
    const transfers = range(200).map((id) => ({ id, from: 1 + (id % 10), to: 1 + ((id + 1 + (id % 7)) % 10) }))
    const fails = (id: number) => id % 3 === 0
    const committed: number[] = []
    const undone: number[] = []
    const transfer = ({ id, from, to }: (typeof transfers)[0]) =>
      db.transaction(async () => {
        db.executeAfterNextCommit(() => void committed.push(id))
        db.executeAfterNextRollback(() => void undone.push(id))
        // The lower account first, so that there is no deadlock.
        for (const account of from < to ? [from, to] : [to, from]) await credit(account, account === to ? id : -id)
        await enter(id)
        if (fails(id)) throw refusal
        return id
      })
    const alongside = async (id: number) => {
      await enter(1000 + id)
      expect(db.isTransactionActive()).toBe(false)
      expect((await entries()).filter((seen) => seen < 1000 && fails(seen))).toEqual([])
    }

    const outcomes = await Promise.all(
      transfers.map((each) => Promise.all([transfer(each).catch((error) => error), alongside(each.id)])),
    )

    const good = range(200).filter((id) => !fails(id))
    const expected = Array(10).fill(1000)
    for (const { id, from, to } of good.map((id) => transfers[id])) {
      expected[from - 1] -= id
      expected[to - 1] += id
    }
    expect(outcomes.map(([outcome]) => outcome)).toEqual(range(200).map((id) => (fails(id) ? refusal : id)))
    expect(await balances()).toEqual(expected)
    expect((await balances()).reduce((sum, balance) => sum + balance)).toBe(10_000)
    expect(await stored()).toEqual([...good, ...range(200, 1000)])
    expect(committed.sort((a, b) => a - b)).toEqual(good)
    expect(undone.sort((a, b) => a - b)).toEqual(range(200).filter(fails))
    await bank.fillPool(poolSize)
  })

  test('the stragglers of a failed Promise.all write nothing', async () => {
    const { db, enter } = await connect()
    const late = gate()
    let stragglers!: Promise<unknown>[]
    const work = db.transaction(() => {
      stragglers = [
        late.opened.then(() => enter(2)),
        late.opened.then(() => db.transaction(() => enter(3))),
        late.opened.then(() => db.savepoint(() => enter(4))),
      ]
      return Promise.all([...stragglers, enter(1).then(() => Promise.reject(refusal))])
    })
    expect(await failureOf(work)).toBe(refusal)
    // Other transactions come and go in between.
    await db.transaction(() => enter(5))
    late.open()
    expect(await Promise.all(stragglers.map(reasonOf))).toMatchObject([ABORTED, ABORTED, ABORTED])
    expect(await stored()).toEqual([5])
  })

  test('after a commit, work left behind runs by itself, and not in the next transaction', async () => {
    const { db, enter } = await connect()
    const late = gate()
    let straggler!: Promise<unknown>
    await db.transaction(() => void (straggler = late.opened.then(() => enter(1))))
    const next = db.transaction(async () => {
      late.open()
      await pause(20)
      throw refusal
    })
    expect(await failureOf(next)).toBe(refusal)
    await straggler
    expect(await stored()).toEqual([1])
  })

  test('statements that were not awaited are committed or undone with the rest', async () => {
    const { db, enter } = await connect()
    await db.transaction(() => void [enter(1), enter(2)])
    await failureOf(
      db.transaction(() => {
        void [enter(3), enter(4)]
        throw refusal
      }),
    )
    expect(await stored()).toEqual([1, 2])
  })

  test('hooks run outside the transaction, and may open another', async () => {
    const { db, enter } = await connect()
    await db.transaction(() => db.executeAfterNextCommit(() => db.transaction(async () => void (await enter(1)))))
    await failureOf(
      db.transaction(() => {
        db.executeAfterNextRollback(async () => void (await enter(2)))
        throw refusal
      }),
    )
    expect(await stored()).toEqual([1, 2])
  })

  test('a second connection over the same runner joins the transaction and its hooks', async () => {
    const { db, runner } = await connect()
    const other = teller(database.connectionOver(runner, { strict: true }))
    const hook = jest.fn()
    const work = db.transaction(async () => {
      await other.enter(1)
      other.db.executeAfterNextRollback(hook)
      throw refusal
    })
    expect(await failureOf(work)).toBe(refusal)
    expect(await stored()).toEqual([])
    expect(hook).toHaveBeenCalledTimes(1)
  })

  test("another runner over the same driver stays out of this one's transaction", async () => {
    const { db, driver } = await connect()
    const other = teller(database.connectionOver(database.runnerOver(driver)))
    const begun = gate()
    const outside = begun.opened.then(() => other.enter(1))
    await failureOf(
      db.transaction(async () => {
        begun.open()
        await pause(20)
        throw refusal
      }),
    )
    await outside
    expect(await stored()).toEqual([1])
  })

  test('a transaction that waits for its own only connection gets an error, not a hang', async () => {
    const driverOptions = hidesPoolSize(target) ? { acquireTimeout: 2000 } : {}
    const { db, enter, driver } = await connect(undefined, { poolSize: 1, driverOptions })
    const other = teller(database.connectionOver(database.runnerOver(driver, { transactionWaitTimeout: 30 })))
    const error = await failureOf(db.transaction(() => enter(1).then(() => other.enter(2))))
    expect(error.message).toMatch(
      hidesPoolSize(target)
        ? /^SQL_TIMEOUT/
        : /^FORBIDDEN_CONCURRENT_USAGE: .* a transaction, which did not end within 30 ms/,
    )
    await other.enter(3)
    expect(await stored()).toEqual([3])
  })

  test('begin, commit and rollback are refused, and name the setting', async () => {
    const { db } = await connect()
    for (const call of [() => db.beginTransaction(), () => db.commit(), () => db.rollback()]) {
      expect(call).toThrow(/^LOW_LEVEL_TRANSACTION_NOT_SUPPORTED: .*scopedTransactions/)
    }
  })

  test('without strict, a second concurrent transaction is refused with advice, and the first is unharmed', async () => {
    const { db, enter } = await connect({})
    const first = db.transaction(() => enter(1))
    expect(() => db.transaction(() => enter(2))).toThrow(/^NESTED_TRANSACTION_NOT_SUPPORTED: .*strict/)
    await first
    expect(await stored()).toEqual([1])
  })

  test('without strict, a split insert that fails does not take a concurrent write with it', async () => {
    const { db, enter } = await connect({})
    const rows = [...range(35_000, 10), 10].map((id) => ({ id, note: 'split' }))
    const [reason] = await Promise.all([reasonOf(db.insertInto(tEntry).values(rows).executeInsert()), enter(1)])
    expect(reason.reason).toBe('SQL_CONSTRAINT_VIOLATED')
    expect(await stored()).toEqual([1])
  })
})
