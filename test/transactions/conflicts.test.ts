import { describeTargets } from '../support'
import { ABORTED, barrier, failureOf, isMySqlFamily, isPool, isPostgreSql, reasonOf, useBank } from './support/bank'

describe('an error that the callback catches', () => {
  describeTargets(isPostgreSql, (database) => {
    const { connect, stored } = useBank(database)

    test.each([true, false])('makes the commit reject, with strict %s', async (strict) => {
      const { db, enter } = await connect({ strict })
      const hooks: string[] = []
      const work = db.transaction(async () => {
        db.executeAfterNextCommit(() => void hooks.push('commit'))
        db.executeAfterNextRollback(() => void hooks.push('rollback'))
        await enter(1)
        await failureOf(enter(1))
      })
      const error = await failureOf(work)
      expect(error.errorReason).toMatchObject(ABORTED)
      expect(error.cause.code).toBe('23505')
      expect(hooks).toEqual(['rollback'])
      await enter(2)
      expect(await stored()).toEqual([2])
    })

    test('makes a commit by hand reject, and the rollback that answers it does not hide why', async () => {
      const { db, enter } = await connect({})
      await db.beginTransaction()
      await enter(1)
      await failureOf(enter(1))
      expect(await reasonOf(db.commit())).toMatchObject(ABORTED)
      await db.rollback()
      expect(db.isTransactionActive()).toBe(false)
      expect(await stored()).toEqual([])
    })

    test('is noticed even if it came from the bare driver', async () => {
      const { db, enter, runner } = await connect()
      const work = db.transaction(async () => {
        await enter(1)
        await runner.execute((native: any) => failureOf((native.unsafe ?? native.query).call(native, 'select 1 / 0')))
      })
      expect(await reasonOf(work)).toMatchObject(ABORTED)
    })

    test('a deferred constraint that fails the commit is reported as itself', async () => {
      await database.script('create table seat (id int unique deferrable initially deferred)')
      const { db, enter, runner } = await connect()
      const undone = jest.fn()
      const work = db.transaction(async () => {
        db.executeAfterNextRollback(undone)
        await runner.executeInsert('insert into seat values (1), (1)')
      })
      expect(await reasonOf(work)).toMatchObject({ reason: 'SQL_CONSTRAINT_VIOLATED' })
      expect(undone).toHaveBeenCalledTimes(1)
      await db.transaction(() => enter(1))
      expect(await stored()).toEqual([1])
    })
  })

  describeTargets(
    (target) => isMySqlFamily(target) || target.database === 'sqlite',
    (database, target) => {
      const { connect, stored } = useBank(database)

      test('undoes only its own statement, where the engine keeps the transaction', async () => {
        const { db, enter } = await connect()
        await db.transaction(async () => [await enter(1), await failureOf(enter(1)), await enter(2)])
        expect(await stored()).toEqual([1, 2])
      })

      if (target.database !== 'sqlite') return

      test('stops the later statements, where SQLite ends the transaction', async () => {
        const { db, enter, runner } = await connect()
        const work = db.transaction(async () => {
          await enter(1)
          await failureOf(runner.executeInsert('insert or rollback into entry (id) values (1)'))
          await failureOf(enter(2))
        })
        expect(await reasonOf(work)).toMatchObject(ABORTED)
        await db.transaction(() => enter(3))
        expect(await stored()).toEqual([3])
      })

      test('a commit that SQLite refuses leaves no transaction open', async () => {
        await database.script('create table seat (id int references entry (id) deferrable initially deferred)')
        const { db, enter, runner } = await connect()
        const work = db.transaction(() => enter(1).then(() => runner.executeInsert('insert into seat values (7)')))
        expect(await reasonOf(work)).toMatchObject({ reason: 'SQL_CONSTRAINT_VIOLATED' })
        await enter(2)
        expect(await stored()).toEqual([2])
      })
    },
  )
})

describeTargets(isPool, (database, target) => {
  const { connect, stored, balances } = useBank(database)

  /** Two transactions, for the sides 1 and 2, that each lock their own account and then want the other's. */
  async function deadlock({ retries = 0, catching = false }) {
    const bank = await connect()
    const { db, credit, enter } = bank
    const bothHoldOne = barrier(2)
    const hooks: string[] = []
    const rival = (side: number) => {
      let runs = 0
      const work = async () => {
        const run = ++runs
        db.executeBeforeNextCommit(() => void hooks.push(`${side}: before ${run}`))
        db.executeAfterNextCommit(() => void hooks.push(`${side}: commit ${run}`))
        db.executeAfterNextRollback(() => void hooks.push(`${side}: rollback ${run}`))
        expect(db.getTransactionMetadata().size).toBe(0)
        db.getTransactionMetadata().set('run', run)
        await credit(side, -10 * side)
        await bothHoldOne()
        const tolerate = (error) => (catching ? undefined : Promise.reject(error))
        await credit(3 - side, 10 * side).catch(tolerate)
        await enter(side).catch(tolerate)
      }
      return db.transaction(work, undefined, { retries }).then(
        () => ({ side, runs, error: undefined }),
        (error) => ({ side, runs, error }),
      )
    }
    const outcomes = await Promise.all([rival(1), rival(2)])
    const [winner, loser] = outcomes[0].error || outcomes[0].runs > 1 ? outcomes.reverse() : outcomes
    await bank.fillPool()
    const hooksOf = ({ side }) => hooks.filter((hook) => hook.startsWith(side)).map((hook) => hook.slice(3))
    expect([winner.error, ...hooksOf(winner)]).toEqual([undefined, 'before 1', 'commit 1'])
    return { winner, loser, hooks: hooksOf(loser) }
  }

  test('a deadlock is reported, and not retried unless asked', async () => {
    const { winner, loser, hooks } = await deadlock({})
    expect(loser.error.errorReason).toMatchObject({ reason: 'TRANSACTION_ERROR', transactionErrorType: 'deadlock' })
    expect(hooks).toEqual(['rollback 1'])
    expect(await stored()).toEqual([winner.side])
  })

  test('after a caught deadlock no statement commits by itself, and the commit rejects', async () => {
    const { winner, loser, hooks } = await deadlock({ catching: true })
    expect(loser.error.errorReason).toMatchObject(ABORTED)
    expect(hooks.filter((hook) => !hook.startsWith('before'))).toEqual(['rollback 1'])
    expect(await stored()).toEqual([winner.side])
    expect((await balances()).slice(0, 2)).toEqual(winner.side === 1 ? [990, 1010] : [1020, 980])
  })

  test.each([false, true])('a deadlock succeeds through retries, with catching %s', async (catching) => {
    const { loser, hooks } = await deadlock({ retries: 5, catching })
    expect(loser.error).toBeUndefined()
    expect(hooks.filter((hook) => hook.startsWith('commit'))).toEqual([`commit ${loser.runs}`])
    expect(hooks.filter((hook) => hook.startsWith('rollback'))).toHaveLength(loser.runs - 1)
    expect(hooks.slice(-3)).toEqual([`rollback ${loser.runs - 1}`, `before ${loser.runs}`, `commit ${loser.runs}`])
    expect(await stored()).toEqual([1, 2])
    expect((await balances()).slice(0, 2)).toEqual([1010, 990])
  })

  // MySQL and MariaDB serialize by locks, so there the loser meets a deadlock.
  test('a serialization failure succeeds through retries', async () => {
    const { db, balance, credit } = await connect()
    const bothHaveRead = barrier(2)
    let runs = 0
    const commits: boolean[] = []
    const withdraw = (account: number) =>
      db.transaction(
        async () => {
          runs++
          const covered = (await balance(1)) + (await balance(2)) >= 1500
          db.executeAfterNextCommit(() => void commits.push(covered))
          await bothHaveRead()
          if (covered) await credit(account, -1500)
        },
        db.isolationLevel('serializable'),
        { retries: 10 },
      )
    await Promise.all([withdraw(1), withdraw(2)])
    const [first, second] = await balances()
    expect(first + second).toBe(500)
    expect(runs).toBeGreaterThan(2)
    expect(commits.sort()).toEqual([false, true])
  })

  if (!isPostgreSql(target)) return

  test('when the retries run out, the last failure is reported', async () => {
    const { db, balance, credit } = await connect()
    const work = jest.fn(async () => {
      await balance(1)
      await database.sql('update account set balance = balance + 1 where id = 1')
      await credit(1, 100)
    })
    const reason = await reasonOf(db.transaction(work, db.isolationLevel('repeatable read'), { retries: 2 }))
    expect(reason.transactionErrorType).toBe('serialization failure')
    expect(work).toHaveBeenCalledTimes(3)
    expect((await balances())[0]).toBe(1003)
  })
})
