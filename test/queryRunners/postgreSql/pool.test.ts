import type { Pool, PoolClient } from 'pg'
import { describeTargets } from '../../support'

describeTargets(['pg-pool'], (database) => {
  async function withIdleClient() {
    const { runner, driver, sql } = await database.open({ poolSize: 2 })
    await sql('select 1')
    return { runner, pool: driver as Pool }
  }

  test('a statement takes an idle client at once, and gives it back', async () => {
    const { runner, pool } = await withIdleClient()
    const pending = runner.executeSelectOneColumnOneRow('select 7', [])
    expect([pool.idleCount, pool.waitingCount]).toEqual([0, 0])
    expect(await pending).toBe(7)
    expect([pool.idleCount, pool.totalCount]).toEqual([1, 1])
  })

  test("the program's own earlier request is neither overtaken nor answered early", async () => {
    const { runner, pool } = await withIdleClient()
    let lent: PoolClient | undefined
    pool.connect((_, client) => (lent = client))
    const pending = runner.executeSelectOneColumnOneRow('select 7', [])
    expect(lent).toBeUndefined()
    await new Promise((resolve) => process.nextTick(resolve))
    lent!.release()
    expect(await pending).toBe(7)
  })
})
