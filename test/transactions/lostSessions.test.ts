import { describeTargets } from '../support'
import { failureOf, gate, isPool, isPostgreSql, pause, reasonOf, tEntry, until, useBank } from './support/bank'
import { useRelay } from './support/Relay'

describeTargets(isPool, (database, target) => {
  const { connect, stored } = useBank(database)
  const relay = useRelay(database)
  const BEGIN = /begin transaction|start transaction/
  const LOST = { reason: 'SQL_CONNECTION_ERROR' }
  let bank: Awaited<ReturnType<typeof connect>>
  let hooks: string[]

  beforeEach(async () => {
    bank = await connect(undefined, { url: relay.url })
    hooks = []
    await bank.fillPool()
  })

  function watchHooks() {
    bank.db.executeAfterNextCommit(() => void hooks.push('commit'))
    bank.db.executeAfterNextRollback(() => void hooks.push('rollback'))
  }

  async function expectRecovery(entries: number[] = []) {
    await bank.enter(99)
    expect(await stored()).toEqual([...entries, 99])
    await bank.fillPool()
  }

  test('killed before begin: the callback does not run', async () => {
    const work = jest.fn()
    void relay.before(BEGIN, (link) => link.kill())
    expect(await reasonOf(bank.db.transaction(work))).toMatchObject(LOST)
    expect(work).not.toHaveBeenCalled()
    await expectRecovery()
  })

  test('killed while idle in the pool', async () => {
    const link = relay.before(BEGIN)
    await bank.db.transaction(() => {})
    await (await link).kill()
    await pause(50)
    await expectRecovery()
  })

  test('killed during a plain statement', async () => {
    void relay.before(/insert into/, (link) => link.kill())
    expect(await reasonOf(bank.enter(1))).toMatchObject(LOST)
    await expectRecovery()
  })

  test('killed during a statement of a transaction: that error is the one reported', async () => {
    let first
    const work = bank.db.transaction(async () => {
      watchHooks()
      await bank.enter(1)
      void relay.before(/update `?account/, (link) => link.kill())
      throw (first = await failureOf(bank.credit(1, 5)))
    })
    expect(await failureOf(work)).toBe(first)
    expect(first.errorReason).toMatchObject(LOST)
    expect(first.rollbackError).toBeUndefined()
    expect(hooks).toEqual(['rollback'])
    await expectRecovery()
  })

  test('killed between statements: none of the later ones commits by itself, even if the errors are caught', async () => {
    const link = relay.before(BEGIN)
    const reasons: string[] = []
    const work = bank.db.transaction(async () => {
      watchHooks()
      await bank.enter(1)
      await (await link).kill()
      await pause(50)
      for (const id of [2, 3]) reasons.push((await reasonOf(bank.enter(id))).reason)
    })
    const error = await failureOf(work)
    expect(reasons).toEqual(['SQL_CONNECTION_ERROR', 'TRANSACTION_ERROR'])
    expect(error.errorReason.transactionErrorType).toBe('aborted')
    expect(bank.runner.getErrorReason!(error.cause)).toMatchObject(LOST)
    expect(hooks).toEqual(['rollback'])
    await expectRecovery()
  })

  test('killed after the last statement: no commit is reported', async () => {
    const link = relay.before(BEGIN)
    const work = bank.db.transaction(async () => {
      watchHooks()
      await bank.enter(1)
      await (await link).kill()
      await pause(50)
    })
    // A driver that does not report the loss leaves the commit to find it out.
    expect((await failureOf(work)).message).toMatch(/^SQL_CONNECTION_ERROR|outcome is unknown/)
    expect(hooks).not.toContain('commit')
    await expectRecovery()
  })

  test("killed before the rollback: the callback's error is the one reported", async () => {
    const refusal = new Error('refused by the program')
    const work = bank.db.transaction(async () => {
      await bank.enter(1)
      void relay.before(/rollback/, (link) => link.kill())
      throw refusal
    })
    expect(await failureOf(work)).toBe(refusal)
    await expectRecovery()
  })

  if (isPostgreSql(target)) {
    test('timed out while idle in the transaction', async () => {
      const work = bank.db.transaction(async () => {
        watchHooks()
        await bank.enter(1)
        await bank.runner.executeConnectionConfiguration('set local idle_in_transaction_session_timeout = 20')
        const idle = "select from pg_stat_activity where datname = current_database() and state like 'idle in%'"
        await until(async () => !(await database.sql(idle)).length)
      })
      await failureOf(work)
      expect(hooks).not.toContain('commit')
      await expectRecovery()
    })
  }

  describe.each(['alone', 'in a transaction'])('a stream %s', (where) => {
    test.each(['kill', 'cut'] as const)('fails when its session is lost midway: %s', async (how) => {
      const link = relay.before(/million/)
      let count = 0
      let losing
      const read = async () => {
        for await (const _ of bank.million().executeSelectStream({ batchSize: 100 })) {
          // Not awaited, since a server that is blocked on writing rows ends only when they are read.
          if (++count === 150) losing = (await link)[how]()
        }
      }
      expect(await reasonOf(where === 'alone' ? read() : bank.db.transaction(read))).toMatchObject(LOST)
      await losing
      expect(count).toBeGreaterThanOrEqual(150)
      await expectRecovery()
    })
  })

  test('a connection that does not answer a cancel is given up', async () => {
    const answering = gate()
    void relay.before(/insert into/, (link) => answering.opened.then(link.cut))
    const insert = bank.db.insertInto(tEntry).values({ id: 1 }).withOptions({ timeout: 50 })
    const work = bank.db.transaction(() => insert.executeInsert())
    expect(await reasonOf(work)).toMatchObject({ reason: 'SQL_TIMEOUT' })
    await bank.enter(2)
    answering.open()
    await pause(50)
    await expectRecovery([2])
  })

  test('giving up a connection whose session ends meanwhile leaves no rejection unhandled', async () => {
    const answering = gate()
    const link = relay.before(/insert into/, (held) => answering.opened.then(held.cut))
    const insert = bank.db.insertInto(tEntry).values({ id: 1 }).withOptions({ timeout: 50 })
    const failure = reasonOf(bank.db.transaction(() => insert.executeInsert()))
    const held = await link
    // The mariadb driver, told to destroy a busy connection, would send this and not handle its failure.
    void relay.before(/KILL \d/, held.kill)
    expect(await failure).toMatchObject({ reason: 'SQL_TIMEOUT' })
    await pause(300)
    answering.open()
    await pause(50)
    await expectRecovery()
  })

  test('the socket is cut during commit: the outcome is unknown, and nothing is retried', async () => {
    const work = jest.fn(async () => {
      watchHooks()
      await bank.enter(1)
      void relay.before(/commit/, (link) => link.cut())
    })
    const error = await failureOf(bank.db.transaction(work, undefined, { retries: 3 }))
    expect(error.errorReason).toMatchObject({ reason: 'TRANSACTION_ERROR', transactionErrorType: 'outcome unknown' })
    expect(error.message).toMatch(/outcome is unknown/)
    expect(work).toHaveBeenCalledTimes(1)
    expect(hooks).toEqual([])
    // The server did get the commit, so reporting a rollback would have been false.
    await until(async () => (await stored()).length)
    await expectRecovery([1])
  })
})
