import { type BookCondition, booksWhere, type Cases, reasonOf, tBook } from '../support'

const LENGTH = 10_000

/** No book has any of these numbers of pages but the first (book 1) and the last (book 6). */
const lengths = (count: number) => [100, ...Array.from({ length: count - 2 }, (_, i) => 1000 + i), 600]

export const conditionChains: Cases = ({ db, testWith }) => {
  const { id, pages } = tBook
  const testLong = testWith('tenThousandParameters')
  const equalities = () => lengths(LENGTH).map((length): any => pages.equals(length))

  testLong('10,000 conditions joined by or, from the left and from the right', async () => {
    expect(
      await booksWhere(
        db,
        equalities().reduce((all, one) => all.or(one)),
      ),
    ).toEqual([1, 6])
    expect(
      await booksWhere(
        db,
        equalities().reduce((all, one) => one.or(all)),
      ),
    ).toEqual([1, 6])
  })

  testLong("10,000 calls of a builder's or, and then an and, which applies to them all", async () => {
    const query = db.selectFrom(tBook).selectOneColumn(id).dynamicWhere()
    for (const condition of equalities()) query.or(condition)
    expect(await query.and(id.greaterThan(1)).executeSelectPage()).toEqual({ data: [6], count: 1 })
    expect(await query.freeze().executeSelectMany()).toEqual([6])
  })

  testLong('10,000 conditions joined by and, negated', async () => {
    const none = lengths(LENGTH)
      .map((length): any => pages.notEquals(length))
      .reduce((all, one) => all.and(one))
    expect(await booksWhere(db, none.negate())).toEqual([1, 6])
  })

  testLong('5,000 pairs, as a composite key is looked up', async () => {
    const pairs = lengths(LENGTH / 2).map((length): any => pages.equals(length).and(tBook.authorId.equals(3)))
    expect(
      await booksWhere(
        db,
        pairs.reduce((all, one) => all.or(one)),
      ),
    ).toEqual([6])
  })

  test('more parameters than the database takes, with no list to pack, are refused clearly', async () => {
    const all: BookCondition = lengths(65_540)
      .map((length): any => pages.equals(length))
      .reduce((all, one) => all.or(one))
    expect((await reasonOf(() => booksWhere(db, all))).reason).toBe('UNSUPPORTED_QUERY')
  })
}
