import { ALL_BOOKS, type Cases, tAuthor, tBook, tPublisher, tReview } from '../support'

const publisher = tPublisher.forUseInLeftJoin()
const writtenBy = tAuthor.id.equals(tBook.authorId)
const publishedBy = publisher.id.equals(tBook.publisherId)

export const joins: Cases = ({ db, testWith }) => {
  test.each(['join', 'innerJoin'] as const)(
    '%s keeps the matches, and columns of one name stay apart',
    async (join) => {
      const written = db.selectFrom(tBook)[join](tAuthor).on(writtenBy)
      const rows = await written[join](tPublisher)
        .on(tPublisher.id.equals(tBook.publisherId))
        .where(tBook.id.greaterThan(2))
        .select({
          id: tBook.id,
          authorId: tAuthor.id,
          author: tAuthor.name,
          publisherId: tPublisher.id,
          publisher: tPublisher.name,
        })
        .orderBy('id')
        .executeSelectMany()
      expect(rows).toStrictEqual([
        { id: 4, authorId: 2, author: 'Bram', publisherId: 1, publisher: 'Atlas' },
        { id: 5, authorId: 2, author: 'Bram', publisherId: 2, publisher: 'Beacon' },
      ])
    },
  )

  test.each(['leftJoin', 'leftOuterJoin'] as const)('%s keeps the rows with no match', async (join) => {
    const joined = db.selectFrom(tBook)[join](publisher).on(publishedBy)
    const query = joined.where(tBook.id.in([2, 3]))
    const rows = await query.select({ id: tBook.id, name: publisher.name }).orderBy('id').executeSelectMany()
    expect(rows).toStrictEqual([{ id: 2, name: 'Beacon' }, { id: 3 }])
  })

  test('a table joins itself under aliases, even reserved ones', async () => {
    const parent = tPublisher.as('order')
    const grandparent = tPublisher.forUseInLeftJoinAs('Grand Parent')
    const rows = await db
      .selectFrom(tPublisher)
      .join(parent)
      .on(parent.id.equals(tPublisher.parentId))
      .leftJoin(grandparent)
      .on(grandparent.id.equals(parent.parentId))
      .select({ name: tPublisher.name, parent: parent.name, grandparent: grandparent.name })
      .orderBy('name')
      .executeSelectMany()
    expect(rows).toStrictEqual([
      { name: 'Beacon', parent: 'Atlas' },
      { name: 'Comet', parent: 'Beacon', grandparent: 'Atlas' },
    ])
  })

  test('a second from multiplies the rows', async () => {
    expect(await db.selectFrom(tBook).from(tAuthor).selectCountAll().executeSelectOne()).toBe(24)
    expect(await db.selectFrom(tBook).from(tAuthor).where(writtenBy).selectCountAll().executeSelectOne()).toBe(6)
  })

  test('a join after a second from may refer to the first', async () => {
    const query = db.selectFrom(tBook).from(tAuthor).join(tReview).on(tReview.bookId.equals(tBook.id))
    expect(await query.where(writtenBy).and(tAuthor.name.equals('Ada')).selectCountAll().executeSelectOne()).toBe(3)
  })

  test('and and or extend the latest on, and not the where', async () => {
    const names = await db
      .selectFrom(tBook)
      .join(tAuthor)
      .on(writtenBy)
      .and(tAuthor.active)
      .leftJoin(publisher)
      .on(publisher.name.equals('Atlas'))
      .or(publisher.name.equals('Dune'))
      .and(publishedBy)
      .selectOneColumn(publisher.name)
      .orderBy(tBook.id)
      .executeSelectMany()
    expect(names).toEqual(['Atlas', null, null, 'Atlas', null])
  })

  test('a dynamic on is made of what is added to it', async () => {
    const query = db.selectFrom(tBook).join(tAuthor).dynamicOn().and(tAuthor.name.equalsIfValue('')).and(writtenBy)
    expect(await query.and(tAuthor.name.equalsIfValue('Bram')).selectCountAll().executeSelectOne()).toBe(2)
  })

  testWith('joinWithoutOn')('a neutral on leaves the join with no condition', async () => {
    const query = db.selectFrom(tBook).join(tAuthor).on(tAuthor.id.equalsIfValue(null))
    expect(await query.selectCountAll().executeSelectOne()).toBe(24)
  })
}

// An inner join with the reviews shows in the rows whether it was made: they are of books 1, 1, 2, 4 and 4.
export const optionalJoins: Cases = ({ db }) => {
  const reviewed = tReview.bookId.equals(tBook.id)
  const books = () => db.selectFrom(tBook).optionalJoin(tReview).on(reviewed)
  const JOINED = [1, 1, 2, 4, 4]

  test.each(['optionalJoin', 'optionalInnerJoin'] as const)('%s is made only if its table is used', async (join) => {
    const from = () => db.selectFrom(tBook)[join](tReview).on(reviewed)
    expect(await from().selectOneColumn(tBook.id).orderBy('result').executeSelectMany()).toEqual(ALL_BOOKS)
    expect(await from().selectOneColumn(tReview.bookId).orderBy('result').executeSelectMany()).toEqual(JOINED)
  })

  test.each(['optionalLeftJoin', 'optionalLeftOuterJoin'] as const)(
    '%s is made only if its table is used',
    async (join) => {
      const review = tReview.forUseInLeftJoin()
      const from = () => db.selectFrom(tBook)[join](review).on(review.bookId.equals(tBook.id))
      expect(await from().select({ id: tBook.id }).executeSelectMany()).toHaveLength(6)
      expect(
        await from()
          .select({ id: tBook.id, review: { stars: review.stars } })
          .executeSelectMany(),
      ).toHaveLength(8)
    },
  )

  test('a where uses it, unless the condition is neutral', async () => {
    const ids = (stars?: number) =>
      books()
        .where(tReview.stars.greaterThanIfValue(stars))
        .selectOneColumn(tBook.id)
        .orderBy('result')
        .executeSelectMany()
    expect(await ids(0)).toEqual(JOINED)
    expect(await ids(undefined)).toEqual(ALL_BOOKS)
  })

  test('a group by or a having uses it', async () => {
    expect(await books().groupBy(tReview.stars).selectCountAll().orderBy('result').executeSelectMany()).toEqual([
      1, 1, 3,
    ])
    const best = books().groupBy(tBook.id).having(db.max(tReview.stars).equals(5)).selectOneColumn(tBook.id)
    expect(await best.executeSelectMany()).toEqual([1])
  })

  test('an order by uses it', async () => {
    const query = books().selectOneColumn(tBook.id).orderBy(tReview.stars).orderBy('result')
    expect(await query.executeSelectMany()).toEqual([2, 1, 4, 4, 1])
  })

  test('a customisation uses it', async () => {
    const query = books().selectOneColumn(tBook.id).orderBy('result')
    query.customizeQuery({ beforeOrderByItems: db.rawFragment`${tReview.stars} desc` })
    expect(await query.executeSelectMany()).toEqual([1, 1, 4, 4, 2])
  })

  test('a subquery uses it', async () => {
    const other = tReview.as('other')
    const better = db
      .subSelectUsing(tReview)
      .from(other)
      .where(other.stars.greaterThan(tReview.stars))
      .selectOneColumn(other.id)
    expect(await books().where(db.notExists(better)).selectOneColumn(tBook.id).executeSelectMany()).toEqual([1])
  })

  test('a subquery that has the same table in its own from does not', async () => {
    const liked = db.selectFrom(tReview).where(tReview.stars.greaterThan(3)).selectOneColumn(tReview.bookId)
    const query = books().where(tBook.id.in(liked)).selectOneColumn(tBook.id).orderBy('result')
    expect(await query.executeSelectMany()).toEqual([1, 4])
  })

  test('the on of another join uses it, if that join is made', async () => {
    const chain = () =>
      db
        .selectFrom(tAuthor)
        .optionalJoin(tBook)
        .on(writtenBy)
        .optionalJoin(tReview)
        .on(reviewed)
        .where(tAuthor.id.in([2, 4]))
    expect(await chain().selectOneColumn(tAuthor.name).orderBy('result').executeSelectMany()).toEqual(['Bram', 'Dov'])
    expect(await chain().selectOneColumn(tReview.stars).executeSelectMany()).toEqual([4, 4])
  })

  test('a value that is switched off does not use it', async () => {
    const query = books()
      .select({ id: tBook.id, stars: tReview.stars.onlyWhenOrNull(false) })
      .orderBy('id')
    expect(await query.executeSelectMany()).toStrictEqual(ALL_BOOKS.map((id) => ({ id })))
  })

  test("a page's count has the joins that its rows have", async () => {
    const selected = books().select({ stars: tReview.stars }).orderBy('stars').limit(1)
    expect(await selected.executeSelectPage()).toEqual({ data: [{ stars: 3 }], count: 5 })
    const ordered = books().select({ id: tBook.id }).orderBy(tReview.stars).limit(1)
    expect(await ordered.executeSelectPage()).toEqual({ data: [{ id: 2 }], count: 5 })
    const filtered = books().where(tReview.stars.equals(4)).select({ id: tBook.id }).orderBy('id').limit(1)
    expect(await filtered.executeSelectPage()).toEqual({ data: [{ id: 1 }], count: 3 })
    const unused = books().select({ id: tBook.id }).orderBy('id').limit(1)
    expect(await unused.executeSelectPage()).toEqual({ data: [{ id: 1 }], count: 6 })
  })

  test('and so has the count of a page that is wrapped', async () => {
    const query = books().select({ id: tBook.id }).orderBy(tReview.stars).limit(1)
    query.customizeQuery({ afterSelectKeyword: db.rawFragment`/* wrapped */` })
    expect(await query.executeSelectPage()).toEqual({ data: [{ id: 2 }], count: 5 })
  })
}
