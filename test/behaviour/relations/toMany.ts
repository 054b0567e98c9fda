import { type Cases, day, reasonOf, tAuthor, tBook, tPublisher } from '../support'

export const toMany: Cases = ({ db, reseed, stored, testWith }) => {
  const { books } = tAuthor
  const ofEachAuthor = (value) => db.selectFrom(tAuthor).selectOneColumn(value).orderBy(tAuthor.id).executeSelectMany()

  test('counting and exists', async () => {
    expect(await ofEachAuthor(db.selectFrom(books).selectCountAll().forUseAsInlineQueryValue())).toEqual([3, 2, 1, 0])
    expect(
      await ofEachAuthor(
        db.exists(db.selectFrom(books).where(books.publisher.name.equals('Beacon')).selectOneColumn(books.id)),
      ),
    ).toEqual([true, true, false, false])
  })

  test("an or cannot reach another parent's rows", async () => {
    const count = db.selectFrom(books).where(books.pages.equals(50)).or(books.pages.equals(250)).selectCountAll()
    expect(await ofEachAuthor(count.forUseAsInlineQueryValue())).toEqual([1, 2, 0, 0])
    const joined = db
      .selectFrom(tAuthor)
      .join(books)
      .on(books.pages.equals(50))
      .or(books.pages.equals(250))
      .selectCountAll()
    expect(await joined.executeSelectOne()).toBe(3)
    const listed = db
      .selectFrom(tAuthor)
      .where(tAuthor.id.equals(2))
      .from(books)
      .or(tAuthor.id.equals(3))
      .selectCountAll()
    expect(await listed.executeSelectOne()).toBe(3)
  })

  testWith('correlatedOrderedArrays')(
    'each parent has its own filter, order, limit and offset, at each depth',
    async () => {
      const { reviews } = books
      const best = db
        .selectFrom(reviews)
        .select({ stars: reviews.stars, remark: reviews.remark })
        .orderBy('stars', 'desc')
        .orderBy(reviews.id)
        .limit(1)
      const shelf = db
        .selectFrom(books)
        .where(books.pages.lessThan(500))
        .select({
          title: books.title,
          publisher: books.publisher.name,
          best: best.forUseAsInlineAggregatedArrayValue(),
        })
        .orderBy(books.pages)
        .limit(2)
      expect(await ofEachAuthor(shelf.forUseAsInlineAggregatedArrayValue())).toStrictEqual([
        [
          { title: 'Amber', publisher: 'Atlas', best: [{ stars: 5, remark: 'superb' }] },
          { title: 'Birch', publisher: 'Beacon', best: [{ stars: 3, remark: 'fine' }] },
        ],
        [
          { title: 'Ember', publisher: 'Beacon', best: [] },
          { title: 'Delta', publisher: 'Atlas', best: [{ stars: 4, remark: 'good' }] },
        ],
        [],
        [],
      ])
      const rest = db.selectFrom(books).selectOneColumn(books.title).orderBy('result', 'desc').offset(1)
      expect(await ofEachAuthor(rest.forUseAsInlineAggregatedArrayValue())).toEqual([
        ['Birch', 'Amber'],
        ['Delta'],
        [],
        [],
      ])
    },
  )

  testWith('aggregatedArrays')(
    'dates, big integers, booleans and adapted values are the same at depth three as at the top',
    async () => {
      const valuesOf = (book) => ({
        copies: book.copies,
        releasedAt: book.releasedAt,
        inPrint: book.inPrint,
        born: book.author.born,
        active: book.author.active,
        verified: book.author.verified,
      })
      const expected = {
        copies: 1000000000000000001n,
        releasedAt: new Date('2019-12-31T23:59:59.999'),
        inPrint: true,
        born: day('1990-12-31'),
        active: true,
        verified: false,
      }
      expect(await db.selectFrom(tBook).where(tBook.id.equals(4)).select(valuesOf(tBook)).executeSelectOne()).toEqual(
        expected,
      )

      const first = tPublisher.books
      const second = first.reviews
      const third = second.book.tags
      const arrayOf = (path, columns) => db.selectFrom(path).select(columns).forUseAsInlineAggregatedArrayValue()
      const nested = db
        .selectFrom(first)
        .where(first.id.equals(4))
        .select({ reviews: arrayOf(second, { tags: arrayOf(third, valuesOf(third.book)) }) as any })
      const found = await db
        .selectFrom(tPublisher)
        .where(tPublisher.id.equals(1))
        .selectOneColumn(nested.forUseAsInlineAggregatedArrayValue())
        .executeSelectOne()
      expect(found).toEqual([{ reviews: [{ tags: [expected] }, { tags: [expected] }] }])
    },
  )

  test('joins need no on, and a left join keeps the parents with none', async () => {
    const inner = db
      .selectFrom(tAuthor)
      .join(books)
      .join(books.reviews)
      .groupBy(tAuthor.name)
      .select({ name: tAuthor.name, stars: db.sum(books.reviews.stars) })
      .orderBy('name')
    expect(await inner.executeSelectMany()).toEqual([
      { name: 'Ada', stars: 12 },
      { name: 'Bram', stars: 8 },
    ])
    const any = books.forUseInLeftJoin()
    const left = db
      .selectFrom(tAuthor)
      .leftJoin(any)
      .groupBy(tAuthor.id)
      .selectOneColumn(db.count(any.author.name))
      .orderBy(tAuthor.id)
    expect(await left.executeSelectMany()).toEqual([3, 2, 1, 0])
  })

  testWith('correlatedOrderedArrays')(
    'many to many goes through the link table, whose columns can be used',
    async () => {
      const { books: published } = tPublisher
      const writers = db
        .selectFrom(published)
        .where(published.price.greaterThan(8))
        .select({ name: published.author.name, through: published.title })
        .orderBy('through')
      const rows = db
        .selectFrom(tPublisher)
        .where(tPublisher.id.lessThan(3))
        .selectOneColumn(writers.forUseAsInlineAggregatedArrayValue())
        .orderBy(tPublisher.id)
      expect(await rows.executeSelectMany()).toEqual([
        [{ name: 'Ada', through: 'Amber' }],
        [
          { name: 'Ada', through: 'Birch' },
          { name: 'Bram', through: 'Ember' },
        ],
      ])
    },
  )

  testWith('updateFrom')("a path's keys hold in a write, and do not pass for its where", async () => {
    const renaming = () => db.update(tAuthor).from(books).set({ nickname: books.title })
    try {
      const unfiltered = renaming().where(books.title.equalsIfValue(''))
      expect(await reasonOf(() => unfiltered.executeUpdate())).toEqual({ reason: 'MISSING_WHERE' })
      expect(await renaming().where(books.pages.equals(50)).or(books.pages.equals(600)).executeUpdate()).toBe(2)
      expect(await stored('select nickname from author order by id')).toEqual([
        ['Countess'],
        ['Ember'],
        ['Fjord'],
        [null],
      ])
    } finally {
      await reseed()
    }
  })

  testWith('aggregatedArrays')(
    'a table may have many of itself, and a to-many path may start from a to-one path',
    async () => {
      const { imprints } = tPublisher
      const grandchildren = db
        .selectFrom(imprints)
        .join(imprints.imprints)
        .selectOneColumn(imprints.imprints.name)
        .forUseAsInlineAggregatedArrayValue()
      expect(
        await db.selectFrom(tPublisher).selectOneColumn(grandchildren).orderBy(tPublisher.id).executeSelectMany(),
      ).toEqual([['Comet'], [], [], []])
      const siblings = db.selectFrom(tBook.publisher.books).selectCountAll().forUseAsInlineQueryValue()
      expect(await db.selectFrom(tBook).selectOneColumn(siblings).orderBy(tBook.id).executeSelectMany()).toEqual([
        2, 2, 0, 2, 2, 0,
      ])
    },
  )
}
