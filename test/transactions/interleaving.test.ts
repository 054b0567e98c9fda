import fc from 'fast-check'
import { describeTargets } from '../support'
import { POOL_SIZE, tAccount, useBank } from './support/bank'

type Step = 'write' | 'yield' | 'stream' | 'duplicate' | Block

/** A transaction at the top, and a savepoint below it. */
interface Block {
  steps: Step[]
  sideBySide: boolean
  fails: boolean
}

const { block } = fc.letrec<{ step: Step; block: Block }>((tie) => ({
  step: fc.oneof({ maxDepth: 3 }, fc.constantFrom('write', 'write', 'yield', 'stream', 'duplicate'), tie('block')),
  block: fc.record({ steps: fc.array(tie('step'), { maxLength: 4 }), sideBySide: fc.boolean(), fails: fc.boolean() }),
}))

describeTargets(['pg-pool', 'postgres', 'mariadb-pool', 'mysql2', 'better-sqlite3'], (database, target) => {
  const { connect, stored } = useBank(database)
  const refusal = new Error('refused by the program')

  test('of random concurrent work, exactly the writes with no failed block around them are stored', async () => {
    const bank = await connect()
    const { db, enter } = bank
    let lastId = 0
    let expected: number[]
    let announced: number[]

    async function run(step: Step, isInside: boolean, isDoomed: boolean): Promise<unknown> {
      if (step === 'yield') return new Promise(setImmediate)
      if (step === 'write') {
        const id = ++lastId
        if (!isDoomed) expected.push(id)
        if (isInside) db.executeAfterNextCommit(() => void announced.push(id))
        else announced.push(id)
        return enter(id)
      }
      if (step === 'duplicate') {
        const insert = () => db.insertInto(tAccount).values({ id: 1, balance: 0 }).executeInsert()
        return expect(isInside ? db.savepoint(insert) : insert()).rejects.toThrow(/^SQL_CONSTRAINT_VIOLATED/)
      }
      if (step === 'stream') {
        const ids = db.selectFrom(tAccount).selectOneColumn(tAccount.id).orderBy('result')
        const seen: number[] = []
        for await (const id of ids.executeSelectStream({ batchSize: 2 })) if (seen.push(id) === 5) break
        return expect(seen).toEqual([1, 2, 3, 4, 5])
      }
      const work = async () => {
        const inner = (each: Step) => run(each, true, isDoomed || step.fails)
        if (step.sideBySide) await Promise.all(step.steps.map(inner))
        else for (const each of step.steps) await inner(each)
        if (step.fails) throw refusal
      }
      const outcome = await (isInside ? db.savepoint(work) : db.transaction(work)).catch((error) => error)
      expect(outcome).toBe(step.fails ? refusal : undefined)
    }

    const requests = fc.array(fc.oneof(block, fc.constantFrom<Step>('write', 'stream')), {
      minLength: 6,
      maxLength: 10,
    })
    const property = fc.asyncProperty(requests, async (steps) => {
      await database.script('delete from entry')
      expected = []
      announced = []
      await Promise.all(steps.map((step) => run(step, false, false)))
      expect(await stored()).toEqual(expected)
      expect(announced.sort((a, b) => a - b)).toEqual(expected)
    })
    await fc.assert(property, { seed: 5, numRuns: 12, endOnFailure: true })
    await bank.fillPool(target.pooled ? POOL_SIZE : 1)
  })
})
