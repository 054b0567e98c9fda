import { type Cases, describeBookshop, has, reasonOf, sorted, tBook, tReview } from './support'

const locks: Cases = ({ database, testWith, reseed, stored }) => {
  afterEach(reseed)

  /** Runs `other` outside a transaction that holds what `lock` takes. */
  async function whileLocked(lock, other) {
    const [holder, outsider] = [await database.connect({ strict: true }), await database.connect({ strict: true })]
    return holder.transaction(async () => {
      await lock(holder)
      return outsider.transaction(() => other(outsider))
    })
  }
  const book = (db, id: number) => db.selectFrom(tBook).where(tBook.id.equals(id)).selectOneColumn(tBook.id)

  testWith('skipLocked')('eight workers that skip locked rows each take a different job', async () => {
    const db = await database.connect({ strict: true }, { poolSize: 8 })
    await db.deleteAllowingNoWhereFrom(tReview).executeDelete()
    await db
      .insertInto(tReview)
      .values(Array.from({ length: 8 }, () => ({ bookId: 1, stars: 1 })))
      .executeInsert()

    // No worker commits until all hold a job, so a job that was not really locked would be taken twice.
    let holding = 0
    let release!: () => void
    const allHolding = new Promise<void>((resolve) => (release = resolve))
    const work = () =>
      db.transaction(async () => {
        const taking = db
          .selectFrom(tReview)
          .where(tReview.stars.equals(1))
          .selectOneColumn(tReview.id)
          .orderBy('result')
          .limit(1)
          .forUpdate({ skipLocked: true })
        const id = await taking.executeSelectOne().finally(() => ++holding === 8 && release())
        await allHolding
        await db
          .update(tReview)
          .set({ stars: tReview.stars.add(1) })
          .where(tReview.id.equals(id))
          .executeUpdate()
        return id
      })
    const taken = await Promise.all(Array.from({ length: 8 }, work))
    expect(await stored('select id, stars from review order by id')).toEqual(sorted(taken).map((id) => [id, 2]))
  })

  testWith('skipLocked')('noWait fails at once on a locked row, and not on another', async () => {
    const lock = (db) => book(db, 1).forUpdate().executeSelectOne()
    expect(
      await reasonOf(() => whileLocked(lock, (db) => book(db, 1).forUpdate({ noWait: true }).executeSelectOne())),
    ).toMatchObject({ reason: 'SQL_TIMEOUT', timeoutType: 'lock' })
    expect(await whileLocked(lock, (db) => book(db, 2).forUpdate({ noWait: true }).executeSelectOne())).toBe(2)
  })

  testWith(
    'skipLocked',
    'sharedRowLocks',
    'ownServer',
  )('a shared lock admits another, and keeps out an exclusive one', async () => {
    const lock = (db) => book(db, 1).forShare().executeSelectOne()
    expect(await whileLocked(lock, (db) => book(db, 1).forShare({ noWait: true }).executeSelectOne())).toBe(1)
    expect(
      await whileLocked(lock, (db) => book(db, 1).forUpdate({ skipLocked: true }).executeSelectNoneOrOne()),
    ).toBeNull()
  })

  test('a lock makes a writer wait', async () => {
    const write = (db) =>
      db.update(tBook).set({ pages: 1 }).where(tBook.id.equals(1)).withOptions({ timeout: 200 }).executeUpdate()
    expect(await reasonOf(() => whileLocked((db) => book(db, 1).forUpdate().executeSelectOne(), write))).toMatchObject({
      reason: 'SQL_TIMEOUT',
    })
  })

  testWith('ownServer')('a locking select may use an optional relation, and be paged', async () => {
    const db = await database.connect({ strict: true })
    const query = db.selectFrom(tBook).where(tBook.id.equals(3)).select({ publisher: tBook.publisher.name }).forUpdate()
    expect(await db.transaction(() => query.executeSelectPage())).toEqual({ data: [{}], count: 1 })
  })
}

describeBookshop({ 'row locks': locks }, (target) => target.pooled && has(target, 'rowLocks'))
