import { LoggingQueryRunner } from 'sqloom/queryRunners/LoggingQueryRunner'
import { MockQueryRunner } from 'sqloom/queryRunners/MockQueryRunner'
import { ReplicaQueryRunner } from 'sqloom/queryRunners/ReplicaQueryRunner'
import { describeIf, targetNamed, targets, type TestConnection, useDatabase } from '../../support'
import { ABORTED, collect, failureOf, gate, range, reasonOf, tAccount } from '../../transactions/support/bank'
import { teller, tEntry, until, useBank } from '../../transactions/support/bank'
import { over } from '../../transactions/support/connections'

const { SQLOOM_POSTGRES_PRIMARY_URL: primaryUrl, SQLOOM_POSTGRES_REPLICA_URL: replicaUrl } = process.env

for (const target of ['pg-pool', 'postgres'].map(targetNamed)) {
  describeIf(primaryUrl && replicaUrl && targets.includes(target))(`${target.name} with a streaming replica`, () => {
    const database = useDatabase(target, primaryUrl)
    const { connect, stored } = useBank(database)
    let bank: ReturnType<typeof teller>
    let db: TestConnection
    const isReplica = () =>
      db
        .selectFrom(tAccount)
        .where(tAccount.id.equals(1))
        .selectOneColumn(db.fragmentWithType('boolean', 'required').sql`pg_is_in_recovery()`)

    beforeEach(async () => {
      const [{ written }] = await database.sql('select pg_current_wal_insert_lsn()::text as written')
      const standby = await database.openDriver({ url: replicaUrl })
      const replayed = `select pg_last_wal_replay_lsn() >= '${written}' as done`
      await until(async () => (await standby.sql(replayed))[0].done)
      await standby.close()
      const url = Object.assign(new URL(replicaUrl!), { pathname: new URL(database.url).pathname }).href
      const runner = new ReplicaQueryRunner((await connect()).runner, [(await connect({}, { url })).runner])
      db = database.connectionOver(runner, { strict: true })
      bank = teller(db)
    })

    test('selects, pages, streams and prepared selects reach the replica', async () => {
      expect(await isReplica().executeSelectOne()).toBe(true)
      expect(await isReplica().executeSelectPage()).toEqual({ data: [true], count: 1 })
      expect(await collect(isReplica().executeSelectStream())).toEqual([true])
      expect(await db.prepare({}, isReplica).executeSelectOne({})).toBe(true)
    })

    test('a write goes to the primary, and the replica shows it in time', async () => {
      expect(await db.insertInto(tEntry).values({ id: 7 }).returningOneColumn(tEntry.id).executeInsertOne()).toBe(7)
      expect(await stored()).toEqual([7])
      await until(async () => (await bank.entries()).includes(7))
    })

    test('the primary takes locks, transactions, raw SQL and selects that ask for it', async () => {
      expect(await isReplica().forUpdate().executeSelectOne()).toBe(false)
      expect(await isReplica().forShare().executeSelectOne()).toBe(false)
      expect(await isReplica().withOptions({ primary: true }).executeSelectOne()).toBe(false)
      expect(await db.transaction(() => isReplica().executeSelectOne())).toBe(false)
      expect(await db.transaction(() => collect(isReplica().executeSelectStream()))).toEqual([false])
      expect(await db.queryRunner.executeSelectOneColumnOneRow('select pg_is_in_recovery()')).toBe(false)
      const raw = db.rawQuery({ id: 'int' }).sql`insert into entry (id) values (3) returning id`
      expect(await raw.executeSelectOne()).toEqual({ id: 3 })
    })

    test('a select that writes or locks in one of its parts goes to the primary', async () => {
      await bank.enter(1)
      const gone = db.deleteFrom(tEntry).where(tEntry.id.equals(1)).returning({ id: tEntry.id }).forUseInQueryAs('gone')
      expect(await db.selectFrom(gone).selectOneColumn(gone.id).executeSelectMany()).toEqual([1])
      const locked = db.selectFrom(tAccount).selectOneColumn(tAccount.id).forUpdate()
      expect(await isReplica().and(tAccount.id.in(locked)).executeSelectOne()).toBe(false)
    })

    test("so does a select that takes a sequence's value", async () => {
      await database.script('create sequence ticket')
      const next = (db as any).sequence('ticket', 'int').nextValue()
      expect(await db.selectFromNoTable().selectOneColumn(next).executeSelectOne()).toBe(1)
    })

    test("another caller's transaction keeps no select off the replica, and its stragglers are refused", async () => {
      const [begun, done, late] = [gate(), gate(), gate()]
      let straggler
      const work = db.transaction(async () => {
        straggler = late.opened.then(bank.entries)
        begun.open()
        await done.opened
        throw new Error('refused by the program')
      })
      await begun.opened
      expect(await isReplica().executeSelectOne()).toBe(true)
      done.open()
      await failureOf(work)
      late.open()
      expect(await reasonOf(straggler)).toMatchObject(ABORTED)
    })
  })
}

describe('choosing a runner', () => {
  const server = (id: number) => new MockQueryRunner(() => [id])

  test('the replicas take turns, wrapped or not, and learn the dialect', async () => {
    const replicas = [server(1), new LoggingQueryRunner({}, server(2))]
    const { entries } = over(new ReplicaQueryRunner(server(0), replicas))
    expect((await Promise.all(range(6).map(entries))).join('')).toMatch(/^(121212|212121)$/)
    expect(replicas.map((replica) => replica.database)).toEqual(['postgreSql', 'postgreSql'])
  })

  test('with no replica, the primary reads', async () => {
    expect(await over(new ReplicaQueryRunner(server(0), [])).entries()).toEqual([0])
  })

  test('replicas must be an array of runners', () => {
    for (const replicas of [server(1), [{}], undefined] as any[]) {
      expect(() => new ReplicaQueryRunner(server(0), replicas)).toThrow('needs an array of query runners')
    }
  })
})
