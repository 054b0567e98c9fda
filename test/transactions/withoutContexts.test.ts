// A runtime with no AsyncLocalStorage, such as a browser.
import { failureOf, reasonOf } from './support/bank'
import { mocked, over } from './support/connections'

beforeAll(() => void jest.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined))
afterAll(() => jest.restoreAllMocks())

test('a scoped transaction is refused, with the way out', () => {
  const { runner, calls } = mocked()
  const { db } = over(runner, { strict: true })
  expect(() => db.transaction(() => {})).toThrow(/^INVALID_CONFIGURATION: .*AsyncLocalStorage.*Set it to false/)
  expect(calls).toEqual([])
})

test('an unscoped one works, with its savepoints and their hooks', async () => {
  const { db, enter, types } = mocked()
  const log: string[] = []
  await db.transaction(async () => {
    await db.savepoint(() => (db.executeAfterNextCommit(() => void log.push('kept')), enter(1)))
    const failing = () => (db.executeAfterNextCommit(() => void log.push('failed')), Promise.reject(new Error()))
    await failureOf(db.savepoint(failing))
  })
  expect(types().join()).toBe('beginTransaction,savepoint,insert,releaseSavepoint,savepoint,rollbackToSavepoint,commit')
  expect(log).toEqual(['kept'])
})

test('a second savepoint cannot be told from a nested one, so it is refused', async () => {
  const { db, enter } = mocked()
  await db.transaction(async () => {
    const first = db.savepoint(() => enter(1))
    expect((await reasonOf(() => db.savepoint(() => enter(2)))).reason).toBe('FORBIDDEN_CONCURRENT_USAGE')
    await first
  })
})
