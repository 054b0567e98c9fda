import { MockQueryRunner } from 'sqloom/queryRunners/MockQueryRunner'
import { NoopQueryRunner } from 'sqloom/queryRunners/NoopQueryRunner'
import { TsSqlProcessingError, TsSqlQueryExecutionError } from 'sqloom/TsSqlError'
import { ABORTED, barrier, collect, failureOf, gate, reasonOf, tEntry } from '../../transactions/support/bank'
import { mocked, over } from '../../transactions/support/connections'

const refusal = new Error('refused by the program')
const refuse = () => Promise.reject(refusal)

describe('what the mock may return', () => {
  const row = { id: 1 }
  const writes = ['Insert', 'Update', 'Delete']
  const giving = (rows: string) => [`Select${rows}`, ...writes.map((verb) => `${verb}Returning${rows}`)]
  const rules: { methods: string[]; nullish?: unknown; good: unknown[]; bad: unknown[] }[] = [
    { methods: giving('OneRow'), good: [row, Object.create(null)], bad: [[row], 1, new Date(), Promise.resolve(row)] },
    { methods: giving('ManyRows'), nullish: [], good: [[row], []], bad: [row, [1], [null], [[1]]] },
    {
      methods: [...giving('OneColumnManyRows'), 'InsertReturningMultipleLastInsertedId'],
      nullish: [],
      good: [[1, null]],
      bad: [1, row],
    },
    { methods: ['Insert'], nullish: 1, good: [0, 5], bad: ['1', row] },
    { methods: ['Update', 'Delete'], nullish: 0, good: [5], bad: ['1', []] },
    {
      methods: [...giving('OneColumnOneRow'), 'InsertReturningLastInsertedId', 'Function'],
      good: [null, 0, [1]],
      bad: [],
    },
    { methods: ['Procedure', 'DatabaseSchemaModification', 'ConnectionConfiguration'], good: [], bad: [0, false, row] },
  ]

  test.each(rules.flatMap((rule) => rule.methods.map((name) => ({ ...rule, method: `execute${name}` }))))(
    '$method',
    async ({ method, nullish, good, bad }) => {
      const answering = (value: unknown) => new MockQueryRunner(() => value)[method]('sql')
      expect(await answering(undefined)).toEqual(nullish)
      if (bad.length) expect(await answering(null)).toEqual(nullish)
      for (const value of good) expect(await answering(value)).toBe(value)
      for (const value of bad) {
        expect(await reasonOf(answering(value))).toMatchObject({ reason: 'INVALID_MOCKED_VALUE', value, index: 0 })
      }
      const idle = await new NoopQueryRunner()[method]('sql')
      expect(idle).toEqual(nullish === 1 ? 0 : nullish)
    },
  )

  test('its values are converted and checked like those of a database', async () => {
    const select = (rows) =>
      mocked({ selectManyRows: rows }).db.selectFrom(tEntry).select({ id: tEntry.id, note: tEntry.note })
    expect(await select([{ note: null, id: '7' }]).executeSelectMany()).toStrictEqual([{ id: 7 }])
    expect(await collect(select([{ id: 1 }, { id: 2 }]).executeSelectStream())).toEqual([{ id: 1 }, { id: 2 }])
    expect((await reasonOf(select([{}]).executeSelectMany())).reason).toBe('MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE')
  })

  test('a wrong value for a step of a transaction names the step', async () => {
    const reason = await reasonOf(mocked({ commit: 1 }).db.transaction(() => {}))
    expect(reason).toEqual({ reason: 'INVALID_MOCKED_VALUE', value: 1, queryType: 'commit', index: 1 })
  })
})

describe("the mock's transactions", () => {
  test('each step uses up an index, until reset', async () => {
    const { db, calls, runner } = mocked()
    await db.transaction(() => db.savepoint(() => db.insertInto(tEntry).values({ id: 7 }).executeInsert()))
    await db.beginTransaction(db.isolationLevel('serializable'))
    await db.rollback()
    await db.beginTransaction()
    runner.reset()
    await failureOf(db.transaction(refuse))
    expect(calls).toEqual([
      ['beginTransaction', 'begin transaction', [], 0],
      ['savepoint', 'savepoint sqloom_1', [], 1],
      ['insert', 'insert into entry (id) values ($1)', [7], 2],
      ['releaseSavepoint', 'release savepoint sqloom_1', [], 3],
      ['commit', 'commit', [], 4],
      ['beginTransaction', 'begin transaction', ['serializable'], 5],
      ['rollback', 'rollback', [], 6],
      ['beginTransaction', 'begin transaction', [], 7],
      ['beginTransaction', 'begin transaction', [], 0],
      ['rollback', 'rollback', [], 1],
    ])
    expect(db.isTransactionActive()).toBe(false)
  })

  test('they nest, unlike those of the no-op runner unless it is told', async () => {
    const nest = ({ db }: ReturnType<typeof over>) => db.transaction(() => db.transaction(() => 1))
    const mock = mocked()
    expect(await nest(mock)).toBe(1)
    expect(mock.types()).toEqual(['beginTransaction', 'beginTransaction', 'commit', 'commit'])
    expect(await nest(over(new NoopQueryRunner({ allowNestedTransactions: true })))).toBe(1)
    expect((await reasonOf(nest(over(new NoopQueryRunner())))).reason).toBe('NESTED_TRANSACTION_NOT_SUPPORTED')
  })

  test('a failed begin leaves none open, and a failed commit is rolled back', async () => {
    const [failsToBegin, failsToCommit] = [mocked({ beginTransaction: refusal }), mocked({ commit: refusal })]
    for (const { db } of [failsToBegin, failsToCommit]) {
      expect((await failureOf(db.transaction(() => {}))).cause).toBe(refusal)
      expect(db.isTransactionActive()).toBe(false)
    }
    expect(failsToBegin.types()).toEqual(['beginTransaction'])
    expect(failsToCommit.types()).toEqual(['beginTransaction', 'commit', 'rollback'])
  })

  test('a failed rollback is attached to the first error', async () => {
    const second = new Error('second')
    const { db, enter } = mocked({ insert: refusal, rollback: second })
    expect(await failureOf(db.transaction(() => enter(1)))).toMatchObject({ cause: refusal, rollbackError: second })
  })

  test('isSqlError says which errors of the callback are wrapped', async () => {
    expect(await failureOf(mocked().db.transaction(refuse))).toBe(refusal)
    const error = await failureOf(mocked({}, { isSqlError: (error) => error === refusal }).db.transaction(refuse))
    expect(error).toBeInstanceOf(TsSqlQueryExecutionError)
    expect(error.cause).toBe(refusal)
  })

  test('a mocked deadlock is retried', async () => {
    const deadlock = new TsSqlProcessingError({ reason: 'TRANSACTION_ERROR', transactionErrorType: 'deadlock' }, 'mock')
    const { db, enter, types } = mocked({ insert: deadlock })
    await failureOf(db.transaction(() => enter(1), undefined, { retries: 1 }))
    expect(types().join()).toBe('beginTransaction,insert,rollback,beginTransaction,insert,rollback')
  })

  test('scoped ones overlap without waiting, and refuse their stragglers', async () => {
    const { db, enter } = over(mocked().runner, { strict: true })
    const [bothOpen, late] = [barrier(2), gate()]
    let straggler
    await Promise.all([
      db.transaction(bothOpen),
      failureOf(db.transaction(() => ((straggler = late.opened.then(() => enter(1))), bothOpen().then(refuse)))),
    ])
    late.open()
    expect(await reasonOf(straggler)).toMatchObject(ABORTED)
  })

  test('hooks, commit and rollback need one', () => {
    const { db } = mocked()
    for (const method of ['executeBeforeNextCommit', 'executeAfterNextCommit', 'executeAfterNextRollback']) {
      expect(() => db[method](() => {})).toThrow(/^NOT_IN_TRANSACTION/)
    }
    expect(() => db.commit()).toThrow(/^NOT_IN_TRANSACTION/)
    expect(() => db.rollback()).toThrow(/^NOT_IN_TRANSACTION/)
  })

  test('a before-commit hook cannot add another', async () => {
    const { db } = mocked()
    const work = () => db.executeBeforeNextCommit(() => db.executeBeforeNextCommit(() => {}))
    const { cause } = await failureOf(db.transaction(work))
    expect(cause.errorReason.reason).toBe('NESTED_DEFERRING_IN_TRANSACTION_NOT_SUPPORTED')
  })

  test('bad arguments are refused before anything is sent', () => {
    const { db, calls } = mocked() as any
    expect(() => db.transaction(Promise.resolve())).toThrow('needs a function')
    expect(() => db.transaction(() => {}, { retries: 3 })).toThrow('options third')
    for (const retries of [-1, 1.5, '3'])
      expect(() => db.transaction(() => {}, undefined, { retries })).toThrow('retries')
    expect(calls).toEqual([])
  })
})

test('a fake has the placeholders of its database', () => {
  const databases = [undefined, 'postgreSql', 'mySql', 'mariaDB', 'sqlite', 'sqlServer', 'oracle'] as const
  expect(databases.map((name) => new NoopQueryRunner(name).addParam([], 1)).join(' ')).toBe('$0 $1 ? ? ? @0 :0')
  const params = [1]
  expect(new MockQueryRunner(() => {}, { database: 'oracle' }).addOutParam(params, 'id')).toBe(':1')
  expect(params).toEqual([1, { dir: require('oracledb').BIND_OUT, as: 'id' }])
})
