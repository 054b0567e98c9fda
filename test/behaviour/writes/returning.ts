import { type Cases, day, type Feature, reasonOf, sorted, tAuthor, tBook, tReview, tShelf } from '../support'

const { code, capacity, caption, room } = tShelf

export const returning: Cases = ({ db, database, testWith, stored, reseed }) => {
  afterEach(reseed)

  /** Each gives a write whose rows are new shelves with these codes, a capacity of 5, no caption and the room 'hall'. */
  const present = async (codes: string[]) => {
    for (const key of codes) await database.script(`insert into shelf (code, capacity) values ('${key}', 5)`)
    return code.in(codes)
  }
  const writes: [verb: string, Feature, (...codes: string[]) => Promise<any>][] = [
    [
      'Insert',
      'insertReturning',
      async (...codes) => db.insertInto(tShelf).values(codes.map((code) => ({ code, capacity: 5 }))),
    ],
    [
      'Update',
      'updateReturning',
      async (...codes) =>
        db
          .update(tShelf)
          .set({ room: 'hall' })
          .where(await present(codes)),
    ],
    ['Delete', 'deleteReturning', async (...codes) => db.deleteFrom(tShelf).where(await present(codes))],
  ]

  for (const [verb, feature, write] of writes) {
    const [one, noneOrOne, many] = ['One', 'NoneOrOne', 'Many'].map((rows) => `execute${verb}${rows}`)

    testWith(feature)(`${verb}: one row, with inner objects and expressions`, async () => {
      const columns = {
        key: code,
        size: { twice: capacity.multiply(2), small: capacity.lessThan(9) },
        label: { caption },
        room,
      }
      const expected = (key: string) => ({ key, size: { twice: 10, small: true }, room: 'hall' })
      expect(await (await write('C')).returning(columns)[one]()).toStrictEqual(expected('C'))
      expect(await (await write('D')).returning(columns)[noneOrOne]()).toStrictEqual(expected('D'))
    })

    testWith(feature)(`${verb}: several rows, as nullable`, async () => {
      const query = (await write('C', 'D')).returning({ code, caption }).projectingOptionalValuesAsNullable()
      const rows = await query[many]()
      expect(sorted<any>(rows, 'code')).toStrictEqual([
        { code: 'C', caption: null },
        { code: 'D', caption: null },
      ])
    })

    testWith(feature)(`${verb}: one column, whose null is a value`, async () => {
      expect(await (await write('C')).returningOneColumn(capacity)[one]()).toBe(5)
      expect(await (await write('D')).returningOneColumn(code)[noneOrOne]()).toBe('D')
      expect(await (await write('E')).returningOneColumn(caption)[one]()).toBeNull()
      expect(await (await write('F', 'G')).returningOneColumn(caption)[many]()).toEqual([null, null])
    })

    testWith(feature)(`${verb}: no row, or too many`, async () => {
      expect(await (await write()).returning({ code })[many]()).toEqual([])
      expect(await (await write()).returning({ code })[noneOrOne]()).toBeNull()
      expect(await reasonOf(async () => (await write()).returningOneColumn(caption)[one]())).toEqual({
        reason: 'NO_RESULT',
      })
      expect(await reasonOf(async () => (await write('C', 'D')).returning({ code })[one]())).toEqual({
        reason: 'MORE_THAN_ONE_ROW',
        count: 2,
      })
    })

    testWith(feature)(`${verb}: compose and split`, async () => {
      const query = (await write('C'))
        .returning({ code, capacity })
        .composeDeletingInternalProperty({ externalProperty: 'capacity', internalProperty: 'id', propertyName: 'book' })
        .withOne((ids) =>
          db.selectFrom(tBook).where(tBook.id.in(ids)).select({ id: tBook.id, title: tBook.title }).executeSelectMany(),
        )
        .split('shelf', { key: 'code', size: 'capacity' })
      expect(await query[one]()).toStrictEqual({ book: { title: 'Ember' }, shelf: { key: 'C', size: 5 } })
    })
  }

  testWith('insertReturning', 'returningLargeIntegers')(
    'returned values are converted as selected ones are',
    async () => {
      const { born, active, verified } = tAuthor
      const author = db
        .insertInto(tAuthor)
        .values({ name: 'Eve', born: day('2000-01-01'), verified: false })
        .returning({ born, active, verified })
      expect(await author.executeInsertOne()).toStrictEqual({ born: day('2000-01-01'), active: true, verified: false })
      const { copies, releasedAt, inPrint, price } = tBook
      const values = {
        copies: 2n ** 60n + 1n,
        releasedAt: new Date(2001, 1, 3, 4, 5, 6, 789),
        inPrint: false,
        price: 0.1,
      }
      const book = db
        .insertInto(tBook)
        .values({ title: 'x', authorId: 1, pages: 1, ...values })
        .returning({ copies, releasedAt, inPrint, price })
      expect(await book.executeInsertOne()).toStrictEqual(values)
    },
  )

  testWith('updateReturning')('an update returns the new values, and may be of an aliased table', async () => {
    const shelf = tShelf.as('s')
    const update = db
      .update(shelf)
      .set({ capacity: shelf.capacity.add(1) })
      .where(shelf.code.equals('A'))
    expect(await update.returningOneColumn(shelf.capacity).executeUpdateOne()).toBe(21)
  })

  testWith('deleteReturning', 'returningSubqueries')('a subquery in returning reads the written row', async () => {
    const title = db.subSelectUsing(tReview).from(tBook).where(tBook.id.equals(tReview.id)).selectOneColumn(tBook.title)
    const deletion = db
      .deleteFrom(tReview)
      .where(tReview.id.equals(3))
      .returningOneColumn(title.forUseAsInlineQueryValue())
    expect(await deletion.executeDeleteOne()).toBe('Cedar')
  })

  testWith('updateReturning', 'updateFrom')('an update with a from returns its own columns', async () => {
    const update = db
      .update(tBook)
      .from(tAuthor)
      .set({ title: tAuthor.name })
      .where(tAuthor.id.equals(tBook.authorId))
      .and(tAuthor.id.equals(3))
    expect(await update.returning({ id: tBook.id, title: tBook.title }).executeUpdateOne()).toEqual({
      id: 6,
      title: 'Cleo',
    })
  })

  testWith('returningOtherTables')('an update and a delete return the columns of their other tables', async () => {
    const third = tBook.id.equals(tReview.bookId).and(tReview.id.equals(3))
    const columns = { id: tReview.id, book: { id: tBook.id, title: tBook.title } }
    const expected = { id: 3, book: { id: 2, title: 'Birch' } }
    expect(
      await db.update(tReview).from(tBook).set({ stars: 1 }).where(third).returning(columns).executeUpdateOne(),
    ).toEqual(expected)
    expect(await db.deleteFrom(tReview).using(tBook).where(third).returning(columns).executeDeleteOne()).toEqual(
      expected,
    )
    expect(await stored('select count(*) from review')).toEqual([[4]])
  })
}

export const oldValues: Cases = ({ db, testWith, stored, reseed }) => {
  afterEach(reseed)
  const { id, title, pages } = tBook
  const old = tBook.oldValues()

  testWith('oldValues')('each row gives its values from before and after', async () => {
    const update = db
      .update(tBook)
      .set({ pages: pages.multiply(2), rating: 1 })
      .where(tBook.authorId.equals(2))
    const rows = await update
      .returning({ id, was: { pages: old.pages, rating: old.rating }, gain: pages.subtract(old.pages) })
      .executeUpdateMany()
    expect(sorted(rows, 'id')).toStrictEqual([
      { id: 4, was: { pages: 250, rating: 4 }, gain: 250 },
      { id: 5, was: { pages: 50 }, gain: 50 },
    ])
    expect((await stored('select pages from book order by id')).flat()).toEqual([100, 250, 400, 500, 100, 600])
  })

  testWith('oldValues')('an old custom boolean is converted', async () => {
    const update = db.update(tAuthor).set({ active: false }).where(tAuthor.id.equals(1))
    expect(await update.returning({ was: tAuthor.oldValues().active, is: tAuthor.active }).executeUpdateOne()).toEqual({
      was: true,
      is: false,
    })
  })

  testWith('oldValues', 'explicitGeneratedKeys')('the key itself may change', async () => {
    const update = db.update(tBook).set({ id: 60 }).where(id.equals(6)).returning({ was: old.id, id })
    expect(await update.executeUpdateOne()).toEqual({ was: 6, id: 60 })
  })

  testWith('oldValues')('subqueries in the sets and the where read the row', async () => {
    const reviews = db
      .subSelectUsing(tBook)
      .from(tReview)
      .where(tReview.bookId.equals(id))
      .selectCountAll()
      .forUseAsInlineQueryValue()
    const update = db
      .update(tBook)
      .set({ pages: reviews })
      .where(reviews.equals(1))
      .returning({ was: old.pages, pages })
    expect(await update.executeUpdateOne()).toEqual({ was: 250, pages: 1 })
  })

  testWith('oldValues', 'returningOtherTables')('with another table', async () => {
    const update = db
      .update(tBook)
      .from(tAuthor)
      .set({ title: tAuthor.name.concat(title) })
      .where(tAuthor.id.equals(tBook.authorId))
      .and(tAuthor.active.negate())
    const row = await update
      .returning({ was: old.title, title, by: tAuthor.id, active: tAuthor.active })
      .executeUpdateOne()
    expect(row).toEqual({ was: 'Fjord', title: 'CleoFjord', by: 3, active: false })
  })
}
