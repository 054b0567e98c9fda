import type { Client } from 'pg'
import { LoggingQueryRunner } from 'sqloom/queryRunners/LoggingQueryRunner'
import type { DatabaseType, QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { SqlTransactionQueryRunner } from 'sqloom/queryRunners/SqlTransactionQueryRunner'
import { describeTargets } from '../../support'
import { collect, failureOf, range, reasonOf, tAccount, tEntry, useBank } from '../../transactions/support/bank'
import { over } from '../../transactions/support/connections'

class OwnRunner extends SqlTransactionQueryRunner {
  readonly database: DatabaseType = 'postgreSql'
  readonly sent: string[] = []
  constructor(private readonly client: Client) {
    super()
  }
  getNativeRunner() {
    return this.client
  }
  getCurrentNativeTransaction() {
    return undefined
  }
  execute<RESULT>(fn: (connection: unknown) => Promise<RESULT>) {
    return fn(this.client)
  }
  protected async executeQueryReturning(query: string, params: any[]) {
    return (await this.client.query(query, params)).rows
  }
  protected async executeMutation(query: string, params: any[]) {
    this.sent.push(query.split(' (')[0])
    return (await this.client.query(query, params)).rowCount ?? 0
  }
}

/** A runner that extends none of ours, and has only the methods of version 1. */
function version1Runner(inner: QueryRunner): QueryRunner {
  const newer = /^(createRejected|nested|getErrorReason|isSqlError|executeSelectStream|executeSavepoint|constructor)/
  const runner = { database: inner.database }
  for (let owner = inner; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) {
      if (typeof inner[name] === 'function' && !newer.test(name)) runner[name] = inner[name].bind(inner)
    }
  }
  return runner as QueryRunner
}

describeTargets(['pg'], (database) => {
  const { connect, stored } = useBank(database)
  const refusal = new Error('refused by the program')
  const refuse = () => Promise.reject(refusal)
  const own = async () => new OwnRunner((await connect()).driver)

  describe.each([
    ['built on SqlTransactionQueryRunner', (runner: QueryRunner) => runner],
    ['written from scratch', version1Runner],
    ['written from scratch, and wrapped', (runner: QueryRunner) => new LoggingQueryRunner({}, version1Runner(runner))],
  ])('a runner %s', (_, disguise) => {
    test('gives every shape of result', async () => {
      const { db, balance, credit, entries } = over(disguise(await own()))
      const accounts = () => db.selectFrom(tAccount).select({ id: tAccount.id }).orderBy('id')
      expect(await credit(2, 5)).toBe(1)
      expect(await balance(2)).toBe(1005)
      expect(await db.insertInto(tEntry).values({ id: 4 }).returning({ id: tEntry.id }).executeInsertOne()).toEqual({
        id: 4,
      })
      expect(await entries()).toEqual([4])
      expect(await accounts().limit(1).executeSelectPage()).toEqual({ data: [{ id: 1 }], count: 10 })
      expect(await accounts().limit(0).executeSelectNoneOrOne()).toBeNull()
      expect(await collect(accounts().executeSelectStream())).toHaveLength(10)
      expect(await reasonOf(accounts().executeSelectOne())).toEqual({ reason: 'MORE_THAN_ONE_ROW', count: 10 })
    })

    test('has transactions, savepoints and hooks', async () => {
      const runner = await own()
      const { db, enter } = over(disguise(runner))
      const hook = jest.fn()
      await db.transaction(async () => {
        db.executeAfterNextCommit(hook)
        await failureOf(db.savepoint(() => enter(1).then(refuse)))
        await db.savepoint(() => enter(2))
      }, db.isolationLevel('serializable'))
      expect((await failureOf(db.transaction(() => enter(3).then(() => enter(3))))).cause.code).toBe('23505')
      expect(await stored()).toEqual([2])
      expect(hook).toHaveBeenCalledTimes(1)
      expect(runner.sent[0]).toBe('begin transaction isolation level serializable')
    })

    test('does not report the commit of a failed transaction', async () => {
      const { db, enter } = over(disguise(await own()))
      await failureOf(db.transaction(() => enter(1).then(() => failureOf(enter(1)))))
      await enter(2)
      expect(await stored()).toEqual([2])
    })
  })

  test('one that is built on ours can be shared', async () => {
    const { db, enter } = over(await own(), { strict: true })
    const work = (id: number) => db.transaction(() => enter(id).then(() => id % 2 && refuse()))
    await Promise.allSettled(range(6).flatMap((id) => [work(id), enter(10 + id)]))
    expect(await stored()).toEqual([0, 2, 4, ...range(6, 10)])
  })

  test('one that is not refuses to be', async () => {
    const { db } = over(version1Runner(await own()), { strict: true })
    expect(() => db.transaction(() => {})).toThrow(/^INVALID_CONFIGURATION: scopedTransactions/)
  })

  test('an id needs a returning clause, or an override', async () => {
    const runner = await own()
    expect(await runner.executeInsertReturningLastInsertedId('insert into entry (id) values (8) returning id')).toBe(8)
    const error = await failureOf(runner.executeInsertReturningLastInsertedId('insert into entry (id) values (9)'))
    expect(error.message).toContain('must override executeInsertReturningLastInsertedId')
    expect(await stored()).toEqual([8])
  })
})
