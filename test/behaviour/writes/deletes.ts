import { type Cases, reasonOf, tAuthor, tBook, tPublisher, tReview } from '../support'

const { id, bookId, stars } = tReview

export const deletes: Cases = ({ db, testWith, stored, reseed }) => {
  afterEach(reseed)
  const left = async () => (await stored('select id from review order by id')).flat()
  const reviewed = tBook.id.equals(bookId)

  test('it removes the rows that match, and counts them', async () => {
    expect(
      await db.deleteFrom(tReview).where(bookId.equals(1)).or(bookId.equals(2)).and(stars.lessThan(5)).executeDelete(),
    ).toBe(2)
    expect(await db.deleteFrom(tReview).dynamicWhere().and(id.in([])).executeDelete()).toBe(0)
    expect(await left()).toEqual([1, 4, 5])
  })

  test('a subquery reads the row that is being deleted, also under an alias', async () => {
    const isOf = (review: typeof tReview, title: string) =>
      db.exists(
        db
          .subSelectUsing(review)
          .from(tBook)
          .where(tBook.id.equals(review.bookId))
          .and(tBook.title.equals(title))
          .selectOneColumn(tBook.id),
      )
    expect(await db.deleteFrom(tReview).where(isOf(tReview, 'Amber')).executeDelete()).toBe(2)
    const review = tReview.as('r') as unknown as typeof tReview
    expect(await db.deleteFrom(review).where(isOf(review, 'Birch')).executeDelete()).toBe(1)
    expect(await left()).toEqual([4, 5])
  })

  testWith('viewsInWrites')('a subquery may read a view', async () => {
    const view = db.selectFrom(tBook).where(tBook.authorId.equals(1)).select({ id: tBook.id }).forUseInQueryAs('by_ada')
    await db
      .deleteFrom(tReview)
      .where(bookId.in(db.selectFrom(view).selectOneColumn(view.id)))
      .executeDelete()
    expect(await left()).toEqual([4, 5])
  })

  testWith('deleteUsing')('using filters by another table, and leaves that table alone', async () => {
    expect(
      await db.deleteFrom(tReview).using(tBook).where(reviewed).and(tBook.title.equals('Delta')).executeDelete(),
    ).toBe(2)
    expect(await left()).toEqual([1, 2, 3])
    expect(await stored('select count(*) from book')).toEqual([[6]])
  })

  testWith('deleteUsing')('the other table may have joins, or be the same one under an alias', async () => {
    const publisher = tPublisher.forUseInLeftJoin()
    await db
      .deleteFrom(tReview)
      .using(tBook)
      .join(tAuthor)
      .on(tAuthor.id.equals(tBook.authorId))
      .and(tAuthor.name.equals('Ada'))
      .leftJoin(publisher)
      .on(publisher.id.equals(tBook.publisherId))
      .and(publisher.country.equals('UK'))
      .where(reviewed)
      .and(publisher.id.isNull())
      .executeDelete()
    expect(await left()).toEqual([1, 2, 4, 5])
    const earlier = tReview.as('earlier')
    await db
      .deleteFrom(tReview)
      .using(earlier)
      .where(earlier.bookId.equals(bookId))
      .and(earlier.id.lessThan(id))
      .executeDelete()
    expect(await left()).toEqual([1, 4])
  })

  testWith('joinOnWrittenTable')('a join may hang on the table itself', async () => {
    await (db.deleteFrom(tReview) as any).join(tBook).on(reviewed).where(tBook.authorId.equals(1)).executeDelete()
    expect(await left()).toEqual([4, 5])
  })

  test('a row that others refer to stays', async () => {
    const reason = await reasonOf(() =>
      db
        .deleteFrom(tBook)
        .where(tBook.id.in([3, 4]))
        .executeDelete(),
    )
    expect(reason).toMatchObject({ reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'foreign key' })
    expect(await stored('select count(*) from book')).toEqual([[6]])
  })

  test('customizeQuery puts its fragments in their places', async () => {
    const hooks = {
      beforeQuery: db.rawFragment`/* 1 */`,
      afterDeleteKeyword: db.rawFragment`/* 2 */`,
      afterQuery: db.rawFragment`and stars = ${db.const(5, 'int')}`,
    }
    const deletion = db.deleteFrom(tReview).where(bookId.equals(1)).customizeQuery(hooks)
    expect(deletion.query()).toMatch(/^\/\* 1 \*\/ delete \/\* 2 \*\/ from review /)
    expect(await deletion.executeDelete()).toBe(1)
  })
}
