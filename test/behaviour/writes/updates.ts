import { Values } from 'sqloom/Values'
import type { TestConnection } from '../../support'
import { type Cases, reasonOf, tAuthor, tBook, tPublisher, tReview, tShelf } from '../support'

const { id, authorId, pages } = tBook
const PAGES = 'select pages from book order by id'
const SHELVES = 'select capacity, caption, room from shelf order by code'

export const updates: Cases = ({ db, testWith, stored, reseed }) => {
  afterEach(reseed)

  test('it changes the rows that match, and counts them', async () => {
    const update = db
      .update(tBook)
      .set({ pages: pages.add(1) })
      .where(authorId.equals(1))
      .or(authorId.equals(2))
      .and(pages.greaterThan(200))
    expect(await update.executeUpdate()).toBe(3)
    expect((await stored(PAGES)).flat()).toEqual([100, 251, 401, 251, 50, 600])
  })

  test('a row that matches counts though nothing in it changes', async () => {
    expect(
      await db
        .update(tBook)
        .set({ pages: 250 })
        .where(id.in([1, 2, 4]))
        .executeUpdate(),
    ).toBe(3)
    expect(await db.update(tBook).set({ pages: 250 }).where(id.equals(99)).executeUpdate()).toBe(0)
  })

  testWith('simultaneousAssignment')('every value is worked out from the row as it was', async () => {
    await db
      .update(tShelf)
      .set({ caption: tShelf.room, room: tShelf.caption })
      .where(tShelf.code.equals('A'))
      .executeUpdate()
    expect((await stored(SHELVES))[0]).toEqual([20, 'attic', 'Arts'])
  })

  test("undefined and '' store null, and keys that are no column are ignored", async () => {
    const sets = { caption: undefined, room: '', colour: 'red' }
    await db.update(tShelf).dynamicSet(sets).where(tShelf.code.equals('A')).executeUpdate()
    expect((await stored(SHELVES))[0]).toEqual([20, null, null])
  })

  testWith('defaultKeyword')('default() restores the default', async () => {
    await db.updateAllowingNoWhere(tShelf).set({ capacity: db.default(), room: db.default() }).executeUpdate()
    expect(await stored(SHELVES)).toEqual([
      [10, 'Arts', 'hall'],
      [10, null, 'hall'],
    ])
  })

  test('a custom boolean takes a value, a condition or another of its kind', async () => {
    const { id, active, verified, born } = tAuthor
    await db.update(tAuthor).set({ verified: active }).where(id.equals(3)).executeUpdate()
    await db
      .update(tAuthor)
      .set({ active: active.negate(), verified: born.getFullYear().lessThan(1980) })
      .where(id.in([2, 4]))
      .executeUpdate()
    await db.update(tAuthor).set({ active: false, verified: null }).where(verified).executeUpdate()
    expect(await stored('select active, verified from author order by id')).toEqual([
      ['N', null],
      ['N', 'N'],
      ['N', 'N'],
      ['N', null],
    ])
  })

  test('a subquery reads the row that is being updated, also under an alias', async () => {
    const reviewsOf = (book: typeof tBook) =>
      db
        .subSelectUsing(book)
        .from(tReview)
        .where(tReview.bookId.equals(book.id))
        .selectCountAll()
        .forUseAsInlineQueryValue()
    await db
      .update(tBook)
      .set({ pages: reviewsOf(tBook) })
      .where(reviewsOf(tBook).greaterThan(0))
      .executeUpdate()
    const book = tBook.as('b') as unknown as typeof tBook
    await db
      .update(book)
      .set({ pages: book.pages.add(7) })
      .where(reviewsOf(book).equals(1))
      .executeUpdate()
    expect((await stored(PAGES)).flat()).toEqual([2, 8, 400, 2, 50, 600])
  })

  testWith('viewsInWrites')('a subquery may read a view', async () => {
    const view = db
      .selectFrom(tReview)
      .where(tReview.stars.equals(4))
      .select({ bookId: tReview.bookId })
      .forUseInQueryAs('liked')
    expect(
      await db
        .update(tBook)
        .set({ pages: 1 })
        .where(id.in(db.selectFrom(view).selectOneColumn(view.bookId)))
        .executeUpdate(),
    ).toBe(2)
  })

  const nothing = () => db.update(tBook).setIfValue({ title: '' }).where(id.equals(1))

  test('with no sets, nothing is run', async () => {
    expect(await nothing().executeUpdate()).toBe(0)
  })

  testWith('updateReturning')('and nothing is returned', async () => {
    expect(await nothing().returning({ id }).executeUpdateMany()).toEqual([])
    expect(await nothing().returningOneColumn(id).executeUpdateNoneOrOne()).toBeNull()
    expect(await reasonOf(() => nothing().returning({ id }).executeUpdateOne())).toEqual({ reason: 'NO_COLUMN_SETS' })
  })

  test('a condition takes effect when its result is discarded, even after query()', async () => {
    const update = db.update(tBook).set({ pages: 1 }).where(authorId.equals(1))
    update.query()
    update.and(id.equals(2))
    expect(await update.executeUpdate()).toBe(1)
  })

  test('customizeQuery puts its fragments in their places', async () => {
    const hooks = {
      beforeQuery: db.rawFragment`/* 1 */`,
      afterUpdateKeyword: db.rawFragment`/* 2 */`,
      afterQuery: db.rawFragment`and id = ${db.const(2, 'int')}`,
    }
    const update = db.update(tBook).set({ pages: 1 }).where(authorId.equals(1)).customizeQuery(hooks)
    expect(update.query()).toMatch(/^\/\* 1 \*\/ update \/\* 2 \*\/ book /)
    expect(await update.executeUpdate()).toBe(1)
  })
}

export const updatesWithOtherTables: Cases = ({ db, testWith, stored, reseed }) => {
  afterEach(reseed)
  const writtenBy = tAuthor.id.equals(authorId)

  testWith('updateFrom')('from gives values and filters', async () => {
    const update = db
      .update(tBook)
      .from(tAuthor)
      .set({
        title: tAuthor.name.concat('!'),
        pages: id.add(tAuthor.id),
        inPrint: tAuthor.verified.valueWhenNull(true),
      })
    expect(await update.where(writtenBy).and(tAuthor.name.equals('Bram')).executeUpdate()).toBe(2)
    expect(await stored('select title, pages from book where id > 2 order by id')).toEqual([
      ['Cedar', 400],
      ['Bram!', 6],
      ['Bram!', 7],
      ['Fjord', 600],
    ])
    expect(await db.selectFrom(tBook).where(id.equals(4)).selectOneColumn(tBook.inPrint).executeSelectOne()).toBe(false)
  })

  testWith('updateFrom')('a row that matches several times is updated and counted once', async () => {
    expect(
      await db
        .update(tBook)
        .from(tReview)
        .set({ pages: pages.add(1) })
        .where(tReview.bookId.equals(id))
        .executeUpdate(),
    ).toBe(3)
    expect((await stored(PAGES)).flat()).toEqual([101, 251, 400, 251, 50, 600])
  })

  testWith('updateFrom')('the other table may have joins', async () => {
    const publisher = tPublisher.forUseInLeftJoin()
    const update = db
      .update(tReview)
      .from(tBook)
      .innerJoin(tAuthor)
      .on(writtenBy)
      .and(tAuthor.name.equals('Ada'))
      .leftJoin(publisher)
      .dynamicOn()
      .and(publisher.id.equals(tBook.publisherId))
      .and(publisher.country.equals('US'))
      .set({ remark: publisher.name })
      .where(tReview.bookId.equals(id))
    expect(await update.executeUpdate()).toBe(3)
    expect((await stored('select remark from review order by id')).flat()).toEqual([null, null, 'Beacon', 'good', null])
  })

  testWith('updateFrom')('it may be the same table under an alias', async () => {
    const parent = tPublisher.as('parent')
    await db
      .update(tPublisher)
      .from(parent)
      .set({ country: parent.country })
      .where(parent.id.equals(tPublisher.parentId))
      .and(tPublisher.country.isNull())
      .executeUpdate()
    expect(await stored('select country from publisher where id = 3')).toEqual([['US']])
  })

  testWith('updateFrom', 'viewsInWrites')('or a view', async () => {
    const best = db
      .selectFrom(tReview)
      .groupBy(tReview.bookId)
      .select({ id: tReview.bookId, stars: db.max(tReview.stars) })
      .forUseInQueryAs('best')
    await db
      .update(tBook)
      .from(best)
      .set({ pages: best.stars.valueWhenNull(0) })
      .where(best.id.equals(id))
      .executeUpdate()
    expect((await stored(PAGES)).flat()).toEqual([5, 3, 400, 4, 50, 600])
  })

  testWith('updateFrom', 'valuesView')('or a values view', async () => {
    class VLength extends Values<TestConnection, 'measured'> {
      id = this.column('int')
      pages = this.column('int')
    }
    const measured = Values.create(VLength, 'measured', [
      { id: 6, pages: 66 },
      { id: 1, pages: 11 },
    ])
    expect(
      await db
        .update(tBook)
        .from(measured)
        .set({ pages: measured.pages })
        .where(measured.id.equals(id))
        .executeUpdate(),
    ).toBe(2)
    expect((await stored(PAGES)).flat()).toEqual([11, 250, 400, 250, 50, 66])
  })

  testWith('joinOnWrittenTable')('a join may hang on the updated table, and a shape may set its columns', async () => {
    const update = (db.update(tBook) as any)
      .join(tAuthor)
      .on(writtenBy)
      .shapedAs({ length: 'pages', alias: tAuthor.nickname })
    await update.set({ length: 1, alias: 'Brief' }).where(tAuthor.name.equals('Cleo')).executeUpdate()
    expect(
      await stored('select pages, nickname from book join author on author.id = author_id where book.id = 6'),
    ).toEqual([[1, 'Brief']])
  })
}
