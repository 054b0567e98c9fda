import { TsSqlQueryExecutionError } from 'sqloom/TsSqlError'
import { describeTargets, testIf } from '../support'
import { failureOf, isKnown, isServer, pause, reasonOf, useBank } from './support/bank'

describeTargets(isKnown, (database, target) => {
  const { connect, stored } = useBank(database)
  const refusal = new Error('refused by the program')
  const refuse = () => Promise.reject(refusal)

  describe.each([true, false])('with strict %s', (strict) => {
    test('a transaction gives what its callback gives, and commits only when that is done', async () => {
      const { db, enter } = await connect({ strict })
      expect(await db.transaction(() => 'plain')).toBe('plain')
      expect(await db.transaction(() => [enter(1), enter(2)])).toEqual([1, 1])
      expect(await failureOf(db.transaction(() => enter(3).then(() => pause(5).then(refuse))))).toBe(refusal)
      expect(await db.transaction(() => db.isTransactionActive())).toBe(true)
      expect(db.isTransactionActive()).toBe(false)
      expect(await stored()).toEqual([1, 2])
    })

    test("a statement's error says where it and its transaction were started, and is not retried", async () => {
      const { db, enter } = await connect({ strict })
      const work = jest.fn(() => enter(1).then(() => enter(1)))
      const opensTransaction = () => db.transaction(work, undefined, { retries: 3 })
      const error = await failureOf(opensTransaction())
      expect(error).toBeInstanceOf(TsSqlQueryExecutionError)
      expect(error.stack).toMatch(/at (\w+\.)?enter /)
      expect(error.transactionSource.stack).toContain('opensTransaction')
      expect(work).toHaveBeenCalledTimes(1)
    })

    test('hooks run once, in order, each awaited', async () => {
      const { db, enter } = await connect({ strict })
      const log: unknown[] = []
      await db.transaction(() => {
        db.executeAfterNextCommit(async () => void log.push(await pause(5).then(stored)))
        db.executeAfterNextCommit(() => void log.push('after'))
        db.executeBeforeNextCommit(async () => void log.push(await enter(1)))
        db.executeBeforeNextCommit(() => void log.push(db.isTransactionActive()))
        db.executeAfterNextRollback(() => void log.push('rollback'))
      })
      await db.transaction(() => {})
      await failureOf(db.transaction(refuse))
      expect(log).toEqual([1, true, [1], 'after'])
    })

    test('a failing before-commit hook stops the rest, and rolls back', async () => {
      const { db, enter } = await connect({ strict })
      const log: string[] = []
      const error = await failureOf(
        db.transaction(() => {
          db.executeBeforeNextCommit(() => void log.push('first'))
          db.executeBeforeNextCommit(refuse)
          db.executeBeforeNextCommit(() => void log.push('third'))
          db.executeAfterNextRollback(() => void log.push('rollback'))
          return enter(1)
        }),
      )
      expect(error.errorReason).toEqual({
        reason: 'ERROR_EXECUTING_DEFERRED_IN_TRANSACTION',
        fn: refuse,
        index: 1,
        deferredType: 'before next commit',
      })
      expect(error.cause).toBe(refusal)
      expect(log).toEqual(['first', 'rollback'])
      expect(await stored()).toEqual([])
    })

    test('a failing after-commit hook is reported, and undoes nothing', async () => {
      const { db, enter } = await connect({ strict })
      const [later, undone] = [new Error('later'), jest.fn()]
      const error = await failureOf(
        db.transaction(() => {
          db.executeAfterNextCommit(refuse)
          db.executeAfterNextCommit(() => Promise.reject(later))
          db.executeAfterNextRollback(undone)
          return enter(1)
        }),
      )
      expect(error).toMatchObject({ errorReason: { deferredType: 'after next commit' }, additionalErrors: [later] })
      expect(undone).not.toHaveBeenCalled()
      expect(await stored()).toEqual([1])
    })

    test('each transaction has its own metadata, which its savepoints share', async () => {
      const { db } = await connect({ strict })
      const seen = await db.transaction(() => {
        db.getTransactionMetadata().set('user', 7)
        return db.savepoint(() => db.getTransactionMetadata().get('user'))
      })
      expect(seen).toBe(7)
      expect(await db.transaction(() => db.getTransactionMetadata().size)).toBe(0)
      expect(() => db.getTransactionMetadata()).toThrow(/^NOT_IN_TRANSACTION/)
    })
  })

  test('by hand: begin, then commit or rollback, with their hooks', async () => {
    const { db, enter } = await connect({})
    const log: string[] = []
    for (const [id, end] of (['commit', 'rollback'] as const).entries()) {
      await db.beginTransaction()
      db.executeBeforeNextCommit(() => void log.push(`before ${id}`))
      db.executeAfterNextCommit(() => void log.push(`commit ${id}`))
      db.executeAfterNextRollback(() => void log.push(`rollback ${id}`))
      await enter(id)
      expect(() => db.beginTransaction()).toThrow(/^NESTED_TRANSACTION_NOT_SUPPORTED/)
      await db[end]()
      expect(() => db[end]()).toThrow(/^NOT_IN_TRANSACTION/)
    }
    expect(log).toEqual(['before 0', 'commit 0', 'rollback 1'])
    expect(await stored()).toEqual([0])
  })

  test('a callback that ends its own transaction is not reported as committed', async () => {
    const { db, enter } = await connect({})
    expect((await reasonOf(db.transaction(() => enter(1).then(() => db.rollback())))).reason).toBe('TRANSACTION_ERROR')
    await db.transaction(() => enter(2))
    expect(await stored()).toEqual([2])
  })

  testIf(isServer(target))('the isolation level decides what a transaction sees, and lasts for that one', async () => {
    const { db, balance } = await connect(undefined, { poolSize: 1 })
    const change = (level?: 'read committed' | 'repeatable read') =>
      db.transaction(
        async () => {
          const before = await balance(1)
          await database.sql('update account set balance = balance + 1')
          return (await balance(1)) - before
        },
        level && db.isolationLevel(level),
      )
    const usual = await change()
    expect([await change('read committed'), await change()]).toEqual([1, usual])
    expect([await change('repeatable read'), await change()]).toEqual([0, usual])
  })

  testIf(target.database !== 'sqlite')('a read-only transaction cannot write, and the next one can', async () => {
    const { db, enter } = await connect(undefined, { poolSize: 1 })
    for (const isolation of [db.isolationLevel('read only'), db.isolationLevel('serializable', 'read only')]) {
      expect((await reasonOf(db.transaction(() => enter(1), isolation))).reason).toBe('SQL_READ_ONLY_VIOLATION')
    }
    await db.transaction(() => enter(2))
    expect(await stored()).toEqual([2])
  })

  test('a level or mode that the database lacks is refused before it reaches the SQL', async () => {
    const { db, enter } = await connect()
    const reasonWith = async (...isolation) => (await reasonOf(db.transaction(() => enter(1), isolation as any))).reason
    expect(await reasonWith('snapshot')).toBe('TRANSACTION_LEVEL_NOT_SUPPORTED')
    expect(await reasonWith('serializable; drop table entry')).toBe('TRANSACTION_LEVEL_NOT_SUPPORTED')
    expect(await reasonWith(undefined, 'deferrable')).toBe('TRANSACTION_ACCESS_MODE_NOT_SUPPORTED')
    expect(await stored()).toEqual([])
  })

  testIf(target.pooled)('a pool takes connection configuration only in a transaction', async () => {
    const { db, runner } = await connect()
    const configure = () => runner.executeConnectionConfiguration('select 1')
    expect((await reasonOf(configure)).reason).toBe('NOT_IN_TRANSACTION')
    expect(runner.getCurrentNativeTransaction()).toBeUndefined()
    expect(await db.transaction(() => configure().then(() => !!runner.getCurrentNativeTransaction()))).toBe(true)
  })
})
