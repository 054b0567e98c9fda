import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, reasonOf, tAuthor, tBook, tReview, tShelf } from '../support'

export const freezing: Cases = ({ db }) => {
  const ids = (query) => query.selectOneColumn(tBook.id).orderBy('result').executeSelectMany()

  test('an or on a clone cannot get round the frozen where', async () => {
    const ofAda = db.selectFrom(tBook).where(tBook.authorId.equals(1)).freeze()
    expect(await ids(ofAda.clone().and(tBook.pages.equals(100)).or(tBook.pages.equals(250)))).toEqual([1, 2])
    expect(await ids(ofAda.clone().or(tBook.pages.equals(250)))).toEqual([2])
    expect(await ids(ofAda.clone().where(tBook.pages.equals(100)).clone().or(tBook.pages.equals(250)))).toEqual([1, 2])
    expect(await ids(ofAda.clone())).toEqual([1, 2, 3])
  })

  test('a frozen where with an or in it is one whole', async () => {
    const base = db.selectFrom(tBook).where(tBook.authorId.equals(3)).or(tBook.authorId.equals(2)).freeze()
    expect(await ids(base.clone().and(tBook.pages.equals(50)))).toEqual([5])
  })

  test('a snapshot ignores later changes to its builder and to its subqueries', async () => {
    const reviewed = db.selectFrom(tReview).where(tReview.stars.equals(5)).selectOneColumn(tReview.bookId)
    const query = db.selectFrom(tBook).where(tBook.id.in(reviewed)).selectOneColumn(tBook.id).orderBy('result')
    const frozen = query.freeze()
    reviewed.or(tReview.stars.equals(3))
    query.or(tBook.id.equals(6))
    expect(await query.executeSelectMany()).toEqual([1, 2, 6])
    expect(await frozen.executeSelectMany()).toEqual([1])
    expect(await db.selectFrom(tReview).where(tReview.bookId.in(frozen)).selectCountAll().executeSelectOne()).toBe(2)
  })

  test('the clause methods of a snapshot throw, and leave it as it was', async () => {
    const frozen: any = db.selectFrom(tBook).where(tBook.id.equals(1)).selectOneColumn(tBook.id).freeze()
    const changes = [
      () => frozen.or(db.true()),
      () => frozen.limit(0),
      () => frozen.join(tAuthor),
      () => frozen.orderBy('result'),
      () => frozen.customizeQuery({}),
      () => frozen.split('a', {}),
    ]
    for (const change of changes) expect(await reasonOf(change)).toMatchObject({ reason: 'INVALID_ARGUMENT' })
    expect(await frozen.executeSelectMany()).toEqual([1])
  })

  test("one caller's signal does not reach the others", async () => {
    const frozen = db.selectFrom(tBook).selectCountAll().freeze()
    expect(await reasonOf(() => frozen.withOptions({ signal: AbortSignal.abort() }).executeSelectOne())).toMatchObject({
      reason: 'SQL_TIMEOUT',
    })
    expect(await frozen.executeSelectOne()).toBe(6)
  })

  test('a clone of a builder goes its own way', async () => {
    const original = db.selectFrom(tBook).where(tBook.id.equals(1))
    const clone = original.clone().or(tBook.id.equals(2))
    expect([await ids(original), await ids(clone)]).toEqual([[1], [1, 2]])
  })
}

export const slices: Cases = ({ db }) => {
  const books = () => db.selectFrom(tBook).selectOneColumn(tBook.id).orderBy('result')

  test('a slice says whether rows follow it', async () => {
    expect(await books().limit(2).offset(3).executeSelectSlice()).toEqual({ data: [4, 5], hasNext: true })
    expect(await books().limit(2).offset(4).executeSelectSlice()).toEqual({ data: [5, 6], hasNext: false })
    expect(await books().limit(2).offset(9).executeSelectSlice()).toEqual({ data: [], hasNext: false })
    expect(await books().limit(0).executeSelectSlice()).toEqual({ data: [], hasNext: true })
    expect(await books().executeSelectSlice()).toEqual({ data: [1, 2, 3, 4, 5, 6], hasNext: false })
  })

  test('slicing leaves the query as it was', async () => {
    const query = books().limit(2)
    await query.executeSelectSlice()
    expect(await query.executeSelectMany()).toEqual([1, 2])
    expect((await query.limit(3).executeSelectSlice()).data).toEqual([1, 2, 3])
  })
}

export const explaining: Cases = ({ db, stored, testWith }) => {
  const query = () => db.selectFrom(tShelf).where(tShelf.capacity.equals(20)).select({ code: tShelf.code })

  test("a select's plan names its table", async () => {
    expect(await query().explain()).toMatch(/shelf/i)
  })

  testWith('explainAnalyze')('analyze measures it', async () => {
    expect(await query().explain({ analyze: true })).toMatch(/actual|r_rows|executes/i)
  })

  test('explaining a write does not run it, and analyzing one is refused', async () => {
    const removal = db.deleteFrom(tShelf).where(tShelf.capacity.equals(20))
    expect(await removal.explain()).toMatch(/shelf/i)
    expect(await reasonOf(() => (removal.explain as any)({ analyze: true }))).toMatchObject({
      reason: 'INVALID_ARGUMENT',
    })
    expect(await stored('select count(*) from shelf')).toEqual([[2]])
  })
}

export const tenants: Cases = ({ connect, database, target, testWith }) => {
  // Databases are shared by the whole server on MySQL, so the name is made from this test's own.
  const tenantName = () => `${new URL(database.url).pathname.replace(/\W/g, '')} a.b'"\`]`
  const quoted = (name: string) =>
    /mySql|mariaDB/.test(target.database) ? `\`${name.replaceAll('`', '``')}\`` : `"${name.replaceAll('"', '""')}"`

  testWith('schemas')('qualifies the tables that name no schema, whatever its own name', async () => {
    const name = target.embedded ? `a.b'"\`] c` : tenantName()
    const schema = quoted(name)
    await database.script(
      `create schema ${schema}`,
      `create table ${schema}.shelf (code varchar(9), capacity int, caption varchar(9), room varchar(9))`,
    )
    try {
      const tenant = connect({ defaultSchema: name })
      await tenant
        .insertInto(tShelf)
        .values([
          { code: 'X', capacity: 1 },
          { code: 'Y', capacity: 2 },
        ])
        .executeInsert()
      await tenant.update(tShelf).set({ capacity: 3 }).where(tShelf.code.equals('X')).executeUpdate()
      await tenant.deleteFrom(tShelf).where(tShelf.code.equals('Y')).executeDelete()
      const other = tShelf.as('other')
      const joined = tenant
        .selectFrom(tShelf)
        .join(other)
        .on(other.code.equals(tShelf.code))
        .selectOneColumn(tShelf.capacity.add(other.capacity))
      expect(await joined.executeSelectMany()).toEqual([6])

      const named = new (class TNamed extends Table<TestConnection, 'TNamed'> {})(
        `"${name.replaceAll('"', '""')}".shelf`,
      )
      expect(await connect({ defaultSchema: 'elsewhere' }).selectFrom(named).selectCountAll().executeSelectOne()).toBe(
        1,
      )

      // A statement that is kept follows the setting.
      const count = tenant.prepare({}, () => tenant.selectFrom(tShelf).selectCountAll())
      expect(await count.executeSelectOne({})).toBe(1)
      Object.assign(tenant, { defaultSchema: undefined })
      expect(await count.executeSelectOne({})).toBe(2)
    } finally {
      await database.script(`drop table ${schema}.shelf`, `drop schema ${schema}`)
    }
  })
}
