import { ChainedQueryRunner } from 'sqloom/queryRunners/ChainedQueryRunner'
import { ConsoleLogNoopQueryRunner } from 'sqloom/queryRunners/ConsoleLogNoopQueryRunner'
import { ConsoleLogQueryRunner } from 'sqloom/queryRunners/ConsoleLogQueryRunner'
import { InterceptorQueryRunner } from 'sqloom/queryRunners/InterceptorQueryRunner'
import { LoggingQueryRunner, type QueryLogger } from 'sqloom/queryRunners/LoggingQueryRunner'
import { NoopQueryRunner } from 'sqloom/queryRunners/NoopQueryRunner'
import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { describeTargets } from '../../support'
import { collect, failureOf, POOL_SIZE, range, tAccount, teller, useBank } from '../../transactions/support/bank'
import { mocked, over } from '../../transactions/support/connections'

const refusal = new Error('refused by the program')
const refuse = () => Promise.reject(refusal)

/** Numbers each query, and lists how each ended. */
class Audit extends InterceptorQueryRunner<number> {
  count = 0
  log: string[] = []
  onQuery() {
    return this.count++
  }
  onQueryResult(type, _query, _params, _result, number) {
    this.log.push(`${number} ${type}`)
  }
  onQueryError(type, _query, _params, _error, number) {
    this.log.push(`${number} ${type} failed`)
  }
}

describeTargets(['pg-pool', 'mariadb-pool', 'better-sqlite3'], (database, target) => {
  const { connect, stored } = useBank(database)
  const poolSize = target.pooled ? POOL_SIZE : 1
  async function through<WRAPPER extends QueryRunner>(wrap: (runner: QueryRunner) => WRAPPER, strict = true) {
    const { runner } = await connect()
    const wrapper = wrap(runner)
    const bank = teller(database.connectionOver(wrapper, { strict }))
    const accounts = bank.db.selectFrom(tAccount).select({ id: tAccount.id }).orderBy('id')
    return { ...bank, wrapper, accounts, bare: teller(database.connectionOver(runner, { strict: true })) }
  }
  const allAccounts = range(10, 1).map((id) => ({ id }))

  test('an interceptor misses nothing, however deep it is wrapped', async () => {
    const { db, enter, accounts, wrapper } = await through((runner) => new ChainedQueryRunner(new Audit(runner)))
    await db.transaction(async () => {
      await db.savepoint(() => enter(1))
      await failureOf(db.savepoint(() => enter(1)))
    })
    await failureOf(db.transaction(refuse))
    expect(await collect(accounts.executeSelectStream({ batchSize: 3 }))).toEqual(allAccounts)
    for await (const _ of accounts.executeSelectStream({ batchSize: 3 })) break
    await failureOf(collect(db.rawQuery({ id: 'int' }).sql`select id from nowhere`.executeSelectStream()))
    expect(wrapper.queryRunner.log).toEqual(
      [
        ...['beginTransaction', 'savepoint', 'insert', 'releaseSavepoint'],
        ...['savepoint', 'insert failed', 'rollbackToSavepoint', 'commit', 'beginTransaction', 'rollback'],
        ...['selectManyRows', 'selectManyRows', 'selectManyRows failed'],
      ].map((line, index) => `${index} ${line}`),
    )
  })

  test("a logger gets the SQL, the parameters, object rows, the driver's error and the times", async () => {
    const logger = { onQuery: jest.fn(), onQueryResult: jest.fn(), onQueryError: jest.fn() }
    const { accounts, enter } = await through((runner) => new LoggingQueryRunner(logger, runner))
    const query = accounts.where(tAccount.id.equals(3))
    const before = process.hrtime.bigint()
    await query.executeSelectOne()
    const { startedAt, endedAt } = logger.onQueryResult.mock.calls[0][4]
    expect(logger.onQuery.mock.calls).toEqual([['selectOneRow', query.query(), [3], { startedAt }]])
    expect(logger.onQueryResult.mock.calls[0].slice(0, 4)).toEqual(['selectOneRow', query.query(), [3], { id: 3 }])
    expect(before <= startedAt && startedAt <= endedAt && endedAt <= process.hrtime.bigint()).toBe(true)
    const error = await failureOf(enter(1).then(() => enter(1)))
    expect(error.errorReason.constraintType).toBe('unique')
    expect(logger.onQueryError.mock.calls[0][3]).toBe(error.cause)
  })

  test('a subclass that rewrites selects is not bypassed, by streams either', async () => {
    class OnlySeven extends ChainedQueryRunner {
      override executeSelectManyRows(query: string, params?: any[]) {
        return super.executeSelectManyRows(`select 0 as extra, id from (${query}) q where id = 7`, params)
      }
    }
    const { accounts } = await through((runner) => new ChainedQueryRunner(new OnlySeven(runner)))
    expect(await accounts.executeSelectMany()).toEqual([{ id: 7 }])
    expect(await collect(accounts.executeSelectStream())).toEqual([{ id: 7 }])
  })

  test('a subclass that overrides the stream sees its batches', async () => {
    const sizes: number[] = []
    class Measuring extends ChainedQueryRunner {
      override async *executeSelectStream(query: string, params: any[], batchSize: number) {
        for await (const rows of super.executeSelectStream(query, params, batchSize))
          yield (sizes.push(rows.length), rows)
      }
    }
    const { accounts } = await through((runner) => new ChainedQueryRunner(new Measuring(runner)))
    expect(await collect(accounts.executeSelectStream({ batchSize: 4 }))).toEqual(allAccounts)
    expect(sizes).toEqual([4, 4, 2])
  })

  describe.each([true, false])('a logger that throws, with strict %s', (strict) => {
    const throwing = (phase: keyof QueryLogger, step: string) => (runner: QueryRunner) =>
      new LoggingQueryRunner(
        {
          [phase](type: string) {
            if (type === step) throw refusal
          },
        },
        runner,
      )

    test.each([
      ['onQuery', 'beginTransaction', []],
      ['onQueryResult', 'beginTransaction', []],
      ['onQuery', 'commit', []],
      ['onQueryResult', 'commit', [1]],
    ] as const)('in %s of %s loses no connection, and the hooks tell the truth', async (phase, step, kept) => {
      const { db, enter, bare } = await through(throwing(phase, step), strict)
      const committed: number[] = []
      const work = db.transaction(() => (db.executeAfterNextCommit(() => void committed.push(1)), enter(1)))
      expect((await failureOf(work)).cause).toBe(refusal)
      await bare.fillPool(poolSize)
      expect([await stored(), committed]).toEqual([kept, kept])
    })

    test.each([
      ['onQuery', 'rollback'],
      ['onQuery', 'savepoint'],
      ['onQueryResult', 'savepoint'],
      ['onQuery', 'rollbackToSavepoint'],
    ] as const)('in %s of %s keeps no work that failed', async (phase, step) => {
      const { db, enter, bare } = await through(throwing(phase, step), strict)
      await db.transaction(() => failureOf(db.savepoint(() => enter(1).then(refuse))).then(() => enter(2)))
      expect(await failureOf(db.transaction(() => enter(3).then(refuse)))).toBe(refusal)
      await bare.fillPool(poolSize)
      expect(await stored()).toEqual([2])
    })

    test('in onQueryResult of a savepoint release loses none of its hooks', async () => {
      const { db, enter } = await through(throwing('onQueryResult', 'releaseSavepoint'), strict)
      const hook = jest.fn()
      await db.transaction(() => failureOf(db.savepoint(() => (db.executeAfterNextCommit(hook), enter(1)))))
      expect(await stored()).toEqual([1])
      expect(hook).toHaveBeenCalledTimes(1)
    })
  })
})

test('the steps are reported for a runner that manages transactions out of sight', async () => {
  class Managed extends NoopQueryRunner {
    override lowLevelTransactionManagementSupported = () => false
    override executeInTransaction = <T>(fn: () => Promise<T>) => fn()
  }
  const audit = new Audit(new Managed())
  const { db, enter } = over(audit)
  await db.transaction(() => enter(1))
  expect(await failureOf(db.transaction(refuse))).toBe(refusal)
  expect(audit.log).toEqual(['0 beginTransaction', '1 insert', '2 commit', '3 beginTransaction', '4 rollback'])
  expect(() => db.beginTransaction()).toThrow(/^LOW_LEVEL_TRANSACTION_NOT_SUPPORTED/)
})

test("a wrapper's own placeholders are used", () => {
  class Named extends ChainedQueryRunner {
    override addParam(params: any[], value: any) {
      return `:p${params.push(value)}`
    }
  }
  const { db } = over(new ChainedQueryRunner(new Named(new NoopQueryRunner())))
  expect(db.deleteFrom(tAccount).where(tAccount.id.equals(5)).query()).toBe('delete from account where id = :p1')
})

test('arguments in the wrong order are refused', () => {
  expect(() => new (LoggingQueryRunner as any)(new NoopQueryRunner(), {})).toThrow('needs a query runner to wrap')
})

describe('the console', () => {
  let lines: unknown[][]
  beforeEach(() => {
    lines = []
    jest.spyOn(console, 'log').mockImplementation((...line) => void lines.push(line))
  })
  afterEach(() => jest.restoreAllMocks())

  async function print(options) {
    const runner = new ConsoleLogQueryRunner(mocked({ update: 3, delete: refusal }).runner, options)
    await runner.executeUpdate('u', [1])
    await failureOf(runner.executeDelete('d'))
    return lines
  }

  test('gets one line a query by default', async () => {
    await new ConsoleLogNoopQueryRunner('sqlite').executeBeginTransaction()
    expect(await print(undefined)).toEqual([
      ['beginTransaction', '', []],
      ['update', 'u', [1]],
      ['delete', 'd', []],
    ])
  })

  test('gets results and phases', async () => {
    expect(await print({ logResults: true, includeLogPhase: true })).toEqual([
      ['update (onQuery)', 'u', [1]],
      ['update (onQueryResult)', 'u', [1], 3],
      ['delete (onQuery)', 'd', []],
      ['delete (onQueryError)', 'd', [], refusal],
    ])
  })

  test('gets times and objects', async () => {
    let now = 0n
    jest.spyOn(process.hrtime, 'bigint').mockImplementation(() => (now += 2000n))
    expect(
      await print({ logTimestamps: true, logDurations: true, timeGranularity: 'us', paramsAsObject: true }),
    ).toEqual([
      ['[2] update', { query: 'u', params: [1] }],
      ['[4][Took 2us] update', { query: 'u', params: [1] }],
      ['[6] delete', { query: 'd', params: [] }],
      ['[8][Took 2us] delete', { query: 'd', params: [], error: refusal }],
    ])
    await expect(print({ timeGranularity: 's' })).rejects.toThrow(/^INVALID_CONFIGURATION: timeGranularity/)
  })
})
