import { createHook } from 'node:async_hooks'
import { sync } from 'sqloom/extras/sync'
import { LoggingQueryRunner } from 'sqloom/queryRunners/LoggingQueryRunner'
import { SynchronousPromise } from 'synchronous-promise'
import { describeTargets } from '../support'
import { range, tAccount, teller, tEntry, useBank } from './support/bank'
import { mocked } from './support/connections'

const refusal = new Error('refused by the program')

function refuse(): never {
  throw refusal
}

function nativePromisesMadeBy(work: () => void) {
  let count = 0
  const hook = createHook({ init: (_, type) => void (type === 'PROMISE' && count++) }).enable()
  try {
    work()
  } finally {
    hook.disable()
  }
  return count
}

test('the count of native promises sees one', () => {
  expect(nativePromisesMadeBy(() => void Promise.resolve())).toBe(1)
})

describeTargets(
  ({ database, engine }) => database === 'sqlite' && engine !== 'sqlite3',
  (database) => {
    const { connect, stored } = useBank(database)
    const options = { runnerOptions: { promise: SynchronousPromise } }

    test.each([
      { strict: false, logged: false },
      { strict: true, logged: false },
      { strict: true, logged: true },
    ])('everything settles at once, with no native promise: %j', async ({ strict, logged }) => {
      const { runner } = await connect({}, options)
      const connection = database.connectionOver(logged ? new LoggingQueryRunner({}, runner) : runner, { strict })
      const { db, enter, entries } = teller(connection)
      const log: unknown[] = []
      const made = nativePromisesMadeBy(() => {
        const work = () => {
          db.executeBeforeNextCommit(() => enter(3).then(() => {}))
          db.executeAfterNextCommit(() => void log.push(sync(entries())))
          sync(enter(1))
          expect(() => sync(db.savepoint(() => enter(9).then(refuse)))).toThrow(refusal)
          return db.savepoint(() => enter(2))
        }
        log.push(sync(db.transaction(work)))
        expect(() => sync(db.transaction(() => enter(8).then(() => enter(8))))).toThrow(/^SQL_CONSTRAINT_VIOLATED/)
        const ids = db.selectFrom(tAccount).selectOneColumn(tAccount.id).orderBy('result').limit(2)
        log.push(sync(ids.executeSelectPage()), sync(ids.executeSelectSlice()))
        log.push(sync(db.insertInto(tEntry).values([]).executeInsert()))
        log.push(sync(db.transaction(() => [enter(4), enter(5)])))
      })
      expect(made).toBe(0)
      expect(log).toEqual([[1, 2, 3], 1, { data: [1, 2], count: 10 }, { data: [1, 2], hasNext: true }, 0, [1, 1]])
      expect(await stored()).toEqual([1, 2, 3, 4, 5])
    })

    test('so does an insert that has to be split', async () => {
      const { db } = await connect(undefined, options)
      const insert = db.insertInto(tEntry).values(range(20_000).map((id) => ({ id, note: 'split' })))
      expect(nativePromisesMadeBy(() => expect(sync(insert.executeInsert())).toBe(20_000))).toBe(0)
    })

    test("a query cannot wait for another runner's transaction, so it is refused", async () => {
      const { db, enter, driver } = await connect(undefined, options)
      const other = teller(database.connectionOver(database.runnerOver(driver, options.runnerOptions)))
      const work = () => enter(1).then(() => other.enter(2))
      expect(() => sync(db.transaction(work))).toThrow(/^FORBIDDEN_CONCURRENT_USAGE/)
      sync(other.enter(3))
      expect(await stored()).toEqual([3])
    })
  },
)

test('the mock settles at once too', () => {
  const { db, enter, types } = mocked({}, { promise: SynchronousPromise })
  expect(nativePromisesMadeBy(() => sync(db.transaction(() => enter(1))))).toBe(0)
  expect(types()).toEqual(['beginTransaction', 'insert', 'commit'])
})
