// Rare shapes of SQL, held to their answers on real engines.
import { booksWhere, describeBookshop, tBook, tReview } from '../behaviour/support'

// The books have 100, 250, 400, 250, 50 and 600 pages.
describeBookshop({
  'conditions that fold to a constant': ({ db }) => {
    const ids = () => db.selectFrom(tBook).selectOneColumn(tBook.id)

    test('sort nothing', async () => {
      for (const constant of [tBook.id.in([]), tBook.id.notIn([]), db.true()]) {
        expect(await ids().orderBy(constant).orderBy(tBook.id, 'desc').executeSelectMany()).toEqual([6, 5, 4, 3, 2, 1])
      }
    })

    test('part no groups', async () => {
      const counts = () => db.selectFrom(tBook).selectOneColumn(db.countAll())
      expect(await counts().groupBy(tBook.id.notIn([])).executeSelectMany()).toEqual([6])
      expect(await counts().where(db.false()).groupBy(tBook.id.in([])).executeSelectMany()).toEqual([])
      const byPages = counts().groupBy(tBook.id.in([]), tBook.pages).orderBy(tBook.pages)
      expect(await byPages.executeSelectMany()).toEqual([1, 1, 2, 1, 1])
    })
  },

  fragments: ({ db }) => {
    test('an or stays inside a fragment that is part of another', async () => {
      const condition = db.fragmentWithType('boolean', 'required')
      const either = condition.sql`${tBook.id} = 1 or ${tBook.id} = 2`
      expect(await booksWhere(db, condition.sql`${either} and ${tBook.pages} = 250`)).toEqual([2])
    })
  },

  lists: ({ db }) => {
    test('a miss in a list with a null expression has no value', async () => {
      const found = tBook.id.in([db.const(1, 'int'), db.optionalConst(null, 'int')] as any)
      const rows = db.selectFrom(tBook).where(tBook.id.lessThan(3)).select({ id: tBook.id, found }).orderBy('id')
      expect(await rows.executeSelectMany()).toEqual([{ id: 1, found: true }, { id: 2 }])
    })
  },

  'aggregated arrays': ({ db }) => {
    test('a large negative integer keeps its digits with no positive one beside it', async () => {
      const least = db.const(-9007199254740993n, 'bigint')
      const array = db
        .selectFrom(tBook)
        .where(tBook.id.equals(1))
        .selectOneColumn(db.aggregateAsArrayOfOneColumn(least))
      expect(await array.executeSelectOne()).toEqual([-9007199254740993n])
    })
  },

  inserts: ({ db, reseed }) => {
    afterEach(reseed)

    test('a value can be read from the table that it goes into', async () => {
      const earlier = tReview.as('earlier')
      const count = db.selectFrom(earlier).selectCountAll()
      const before = await count.executeSelectOne()
      await db.insertInto(tReview).set({ id: 99, bookId: 1, stars: count.forUseAsInlineQueryValue() }).executeInsert()
      expect(
        await db.selectFrom(tReview).where(tReview.id.equals(99)).selectOneColumn(tReview.stars).executeSelectOne(),
      ).toBe(before)
    })
  },
})
