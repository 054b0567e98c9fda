import {
  authorsWhere,
  booksWhere,
  type Cases,
  day,
  failureOf,
  has,
  reasonOf,
  tAuthor,
  tBook,
  tReview,
} from '../support'

const SIZE = 100_000

/** `SIZE` values: the wanted ones, at the two ends, and others that no row has. */
function among<T>([first, ...rest]: T[], filler: (i: number) => T): T[] {
  return [first, ...Array.from({ length: SIZE - 1 - rest.length }, (_, i) => filler(i)), ...rest]
}
const ints = (...wanted: number[]) => among(wanted, (i) => 1000 + i)

export const longLists: Cases = ({ db, target, testWith, stored, reseed }) => {
  const testPacked = testWith('packedLists')
  afterAll(reseed)

  if (!has(target, 'packedLists')) {
    test('a database that cannot unpack a list refuses it clearly', async () => {
      const error = await failureOf(() => booksWhere(db, tBook.id.in(ints(2))))
      expect(error.message).toMatch(/^UNSUPPORTED_QUERY: .*100000 parameters.*65535.*Send fewer values/)
    })
  }

  testPacked('ints, with in and notIn, where null is in neither', async () => {
    expect(await booksWhere(db, tBook.id.in(ints(2, 5)))).toEqual([2, 5])
    expect(await booksWhere(db, tBook.publisherId.notIn(ints(1)))).toEqual([2, 5])
  })

  testPacked('bigints, exactly', async () => {
    const near = (i: number) => 1000000000000000002n + BigInt(i)
    expect(await booksWhere(db, tBook.copies.in(among([30n, 1000000000000000001n], near)))).toEqual([4, 6])
    expect(await booksWhere(db, tBook.copies.in(among([30n, 1000000000000000000n], near)))).toEqual([6])
  })

  testPacked('doubles', async () => {
    expect(await booksWhere(db, tBook.price.in(among([7.25, 10], (i) => i + 0.1)))).toEqual([1, 4])
  })

  testPacked('strings, whatever they hold', async () => {
    const awkward = [
      'Birch","Cedar',
      'Birch,Cedar',
      '{Birch}',
      'NULL',
      "'",
      '\\',
      '"',
      '?',
      '😀',
      'Birch'.padEnd(300, '!'),
    ]
    const titles = among(['Amber', ...awkward, 'Fjord'], (i) => `title ${i}`)
    expect(await booksWhere(db, tBook.title.in(titles))).toEqual([1, 6])
    expect(await booksWhere(db, tBook.title.concat('"\\😀').in(among(['Delta"\\😀'], String)))).toEqual([4])
  })

  testPacked('enums', async () => {
    expect(await booksWhere(db, tBook.binding.in(among(['ebook'], () => 'hardback' as const)))).toEqual([2, 4, 5])
  })

  testPacked('dates and date-times', async () => {
    expect(
      await authorsWhere(db, tAuthor.born.in(among([day('1990-12-31')], (i) => new Date(2000, 0, 1 + i, 12)))),
    ).toEqual([2])
    const wanted = [new Date(2020, 1, 29, 20, 0, 30, 250), new Date(2022, 0, 2)]
    expect(
      await booksWhere(db, tBook.releasedAt.in(among(wanted, (i) => new Date(2021, 6, 4, 8, 15, 0, 1 + i)))),
    ).toEqual([1, 6])
  })

  testPacked('custom booleans', async () => {
    expect(await authorsWhere(db, tAuthor.verified.in(among([false], () => false)))).toEqual([2])
  })

  testPacked('lists that are too long only together, among other parameters, in a page', async () => {
    const [some, others] = [
      [1, 2, 3, 4],
      [2, 3, 4, 5],
    ].map((ids) => [...ids, ...ints(0).slice(0, 33_000)])
    const query = db.selectFrom(tBook).where(tBook.id.in(some)).and(tBook.pages.lessThan(300)).and(tBook.id.in(others))
    expect(await query.selectOneColumn(tBook.id.add(10)).orderBy('result').limit(1).executeSelectPage()).toEqual({
      data: [12],
      count: 2,
    })
  })

  testPacked('a value of the wrong type is refused there too', async () => {
    const reason = await reasonOf(() => booksWhere(db, tBook.id.in(ints(1, '2) or (1 = 1' as never))))
    expect(reason.reason).toBe('INVALID_VALUE_TO_SEND_TO_DATABASE')
  })

  testPacked('in an update and a delete', async () => {
    expect(
      await db
        .update(tReview)
        .set({ stars: 1 })
        .where(tReview.id.in(ints(1, 2)))
        .executeUpdate(),
    ).toBe(2)
    expect(
      await db
        .deleteFrom(tReview)
        .where(tReview.id.notIn(ints(1, 3)))
        .executeDelete(),
    ).toBe(3)
    expect(await stored('select id, stars from review order by id')).toEqual([
      [1, 1],
      [3, 3],
    ])
  })
}
