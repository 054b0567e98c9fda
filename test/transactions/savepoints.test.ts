import { describeTargets, testIf } from '../support'
import {
  ABORTED,
  failureOf,
  gate,
  isKnown,
  isPostgreSql,
  pause,
  range,
  reasonOf,
  teller,
  useBank,
} from './support/bank'

describeTargets(isKnown, (database, target) => {
  const { connect, stored } = useBank(database)
  const refusal = new Error('refused by the program')
  const refuse = () => Promise.reject(refusal)

  testIf(!target.pooled)('without scopes, another runner over the connection joins the open savepoint', async () => {
    const { db, driver, enter } = await connect({})
    const other = teller(database.connectionOver(database.runnerOver(driver)))
    await db.transaction(async () => {
      await other.enter(1)
      await failureOf(db.savepoint(() => other.enter(2).then(refuse)))
      await enter(3)
    })
    await failureOf(db.transaction(() => other.enter(4).then(refuse)))
    expect(await stored()).toEqual([1, 3])
  })

  describe.each([true, false])('with strict %s', (strict) => {
    test('a failed savepoint undoes only its own work, and the transaction goes on', async () => {
      const { db, enter } = await connect({ strict })
      await db.transaction(async () => {
        await enter(1)
        expect((await reasonOf(db.savepoint(() => enter(2).then(() => enter(1))))).constraintType).toBe('unique')
        expect(await failureOf(db.savepoint(() => enter(3).then(refuse)))).toBe(refusal)
        expect(await db.savepoint(() => enter(4))).toBe(1)
      })
      expect(await stored()).toEqual([1, 4])
    })

    test('a savepoint that cannot be undone keeps the transaction from committing', async () => {
      const { db, runner, enter } = await connect({ strict })
      const work = db.transaction(async () => {
        await enter(1)
        await runner.executeProcedure('savepoint earlier')
        // Going back to the earlier savepoint removes the one that sqloom is about to roll back to.
        await failureOf(db.savepoint(() => runner.executeProcedure('rollback to savepoint earlier').then(refuse)))
      })
      expect(await reasonOf(work)).toMatchObject(ABORTED)
      expect(await stored()).toEqual([])
    })

    test('savepoints nest, and what an inner one kept goes with the outer', async () => {
      const { db, enter } = await connect({ strict })
      await db.transaction(async () => {
        await db.savepoint(() => enter(1).then(() => failureOf(db.savepoint(() => enter(2).then(refuse)))))
        await failureOf(db.savepoint(() => db.savepoint(() => enter(3)).then(refuse)))
      })
      await failureOf(db.transaction(() => db.savepoint(() => enter(4)).then(refuse)))
      expect(await stored()).toEqual([1])
    })

    test('savepoints and statements side by side run one after the other', async () => {
      const { db, enter } = await connect({ strict })
      const sibling = (id: number) =>
        db.savepoint(async () => {
          await enter(id)
          await pause(1)
          await enter(id + 10)
          if (id % 2) throw refusal
        })
      await db.transaction(() => Promise.allSettled(range(4).flatMap((id) => [sibling(id), enter(id + 20)])))
      expect(await stored()).toEqual([0, 2, 10, 12, 20, 21, 22, 23])
    })

    test("a failed savepoint's stragglers are refused, and a released one's join the transaction", async () => {
      const { db, enter } = await connect({ strict })
      const late = gate()
      let ofFailed, ofReleased
      await db.transaction(async () => {
        await failureOf(db.savepoint(() => ((ofFailed = reasonOf(late.opened.then(() => enter(1)))), refuse())))
        await db.savepoint(
          () => void (ofReleased = late.opened.then(() => enter(2).then(() => db.isTransactionActive()))),
        )
        late.open()
        expect(await ofFailed).toMatchObject(ABORTED)
        expect(await ofReleased).toBe(true)
      })
      expect(await stored()).toEqual([2])
    })

    test("a savepoint's hooks follow its work", async () => {
      const { db } = await connect({ strict })
      const log: string[] = []
      const addHooks = (name: string) => {
        db.executeBeforeNextCommit(() => void log.push(`before ${name}`))
        db.executeAfterNextCommit(() => void log.push(`commit ${name}`))
        db.executeAfterNextRollback(() => void log.push(`rollback ${name}`))
      }
      await db.transaction(async () => {
        await db.savepoint(() => addHooks('kept'))
        await failureOf(db.savepoint(() => (addHooks('failed'), refuse())))
        log.push('end')
      })
      expect(log.splice(0)).toEqual(['rollback failed', 'end', 'before kept', 'commit kept'])
      await failureOf(db.transaction(() => db.savepoint(() => addHooks('kept')).then(refuse)))
      expect(log).toEqual(['rollback kept'])
    })

    testIf(isPostgreSql(target))('an error caught inside a savepoint fails the savepoint, and only that', async () => {
      const { db, enter } = await connect({ strict })
      await db.transaction(async () => {
        await enter(1)
        expect(await reasonOf(db.savepoint(() => enter(2).then(() => failureOf(enter(1)))))).toMatchObject(ABORTED)
        await enter(3)
      })
      expect(await stored()).toEqual([1, 3])
    })

    test('allowNestedTransactions makes an inner transaction a savepoint', async () => {
      const { db, enter } = await connect({ strict }, { runnerOptions: { allowNestedTransactions: true } })
      const log: string[] = []
      await db.transaction(async () => {
        await failureOf(db.transaction(() => enter(1).then(refuse)))
        await db.transaction(() => (db.executeAfterNextCommit(() => void log.push('hook')), enter(2)))
        log.push('inner done')
      })
      await failureOf(db.transaction(() => db.transaction(() => enter(3)).then(refuse)))
      expect(await stored()).toEqual([2])
      expect(log).toEqual(['inner done', 'hook'])
    })

    test('a savepoint needs a transaction, and a transaction must not be in one', async () => {
      const { db, enter } = await connect({ strict })
      expect(() => db.savepoint(() => {})).toThrow(/^NOT_IN_TRANSACTION/)
      const nested = db.transaction(() => enter(1).then(() => db.transaction(() => enter(2))))
      expect((await reasonOf(nested)).reason).toBe('NESTED_TRANSACTION_NOT_SUPPORTED')
      expect(await stored()).toEqual([])
    })
  })

  test('a savepoint works in a transaction begun by hand', async () => {
    const { db, enter } = await connect({})
    await db.beginTransaction()
    await enter(1)
    expect((await reasonOf(db.savepoint(() => db.commit()))).reason).toBe('LOW_LEVEL_TRANSACTION_NOT_SUPPORTED')
    await failureOf(db.savepoint(() => enter(2).then(refuse)))
    await db.commit()
    expect(await stored()).toEqual([1])
  })
})
