import { type Cases, day, failureOf, tAuthor, tBook, tPublisher } from '../support'

export const composing: Cases = ({ db }) => {
  const authors = (...ids: number[]) =>
    db.selectFrom(tAuthor).where(tAuthor.id.in(ids)).select({ id: tAuthor.id }).orderBy('id')
  const booksBy = (ids: number[]) =>
    db
      .selectFrom(tBook)
      .where(tBook.authorId.in(ids))
      .select({ by: tBook.authorId, title: tBook.title })
      .orderBy('title')
      .executeSelectMany()
  const BOOKS = { externalProperty: 'id', internalProperty: 'by', propertyName: 'books' } as const
  const [delta, ember, fjord] = [
    { by: 2, title: 'Delta' },
    { by: 2, title: 'Ember' },
    { by: 3, title: 'Fjord' },
  ]

  test('withMany asks once for all the rows, and gives [] for none', async () => {
    const asked: number[][] = []
    const query = authors(2, 3, 4)
      .compose(BOOKS)
      .withMany((ids) => (asked.push(ids), booksBy(ids)))
    expect(await query.executeSelectMany()).toStrictEqual([
      { id: 2, books: [delta, ember] },
      { id: 3, books: [fjord] },
      { id: 4, books: [] },
    ])
    expect(asked).toEqual([[2, 3, 4]])
  })

  test('withOptionalMany and withNoneOrOne omit what is not found', async () => {
    expect(await authors(3, 4).compose(BOOKS).withOptionalMany(booksBy).executeSelectMany()).toStrictEqual([
      { id: 3, books: [fjord] },
      { id: 4 },
    ])
    expect(await authors(3, 4).compose(BOOKS).withNoneOrOne(booksBy).executeSelectMany()).toStrictEqual([
      { id: 3, books: fjord },
      { id: 4 },
    ])
  })

  test('it applies to one row and to a page, and is not called for no rows', async () => {
    const cleo = authors(3).compose(BOOKS).withOne(booksBy)
    expect(await cleo.executeSelectOne()).toStrictEqual({ id: 3, books: fjord })
    expect(await cleo.executeSelectNoneOrOne()).toStrictEqual({ id: 3, books: fjord })
    expect(await cleo.executeSelectPage()).toStrictEqual({ data: [{ id: 3, books: fjord }], count: 1 })
    const nobody = authors(9)
      .compose(BOOKS)
      .withOne(() => Promise.reject(new Error('It was called.')))
    expect(await nobody.executeSelectMany()).toEqual([])
    expect(await nobody.executeSelectNoneOrOne()).toBeNull()
  })

  test('the Deleting forms remove the key from one side', async () => {
    const internal = authors(3).composeDeletingInternalProperty(BOOKS).withMany(booksBy)
    expect(await internal.executeSelectOne()).toStrictEqual({ id: 3, books: [{ title: 'Fjord' }] })
    const external = authors(3).composeDeletingExternalProperty(BOOKS).withMany(booksBy)
    expect(await external.executeSelectOne()).toStrictEqual({ books: [fjord] })
  })

  test('rows may share a key, or lack one', async () => {
    const query = db
      .selectFrom(tBook)
      .where(tBook.id.in([1, 3, 4]))
      .select({ publisherId: tBook.publisherId })
      .orderBy(tBook.id)
      .composeDeletingExternalProperty({
        externalProperty: 'publisherId',
        internalProperty: 'id',
        propertyName: 'publisher',
      })
      .withNoneOrOne((ids) =>
        db
          .selectFrom(tPublisher)
          .where(tPublisher.id.in(ids))
          .select({ id: tPublisher.id, name: tPublisher.name })
          .executeSelectMany(),
      )
    const publisher = { id: 1, name: 'Atlas' }
    expect(await query.executeSelectMany()).toStrictEqual([{ publisher }, {}, { publisher }])
  })

  test('steps run in the order of the calls, and a where may follow them', async () => {
    const query = db
      .selectFrom(tAuthor)
      .select({ id: tAuthor.id })
      .compose(BOOKS)
      .withMany(booksBy)
      .splitRequired('author', { key: 'id', works: 'books' })
      .where(tAuthor.id.equals(3))
    expect(await query.executeSelectMany()).toStrictEqual([{ author: { key: 3, works: [fjord] } }])
  })

  test('too few, too many, a stranger and a taken name are errors', async () => {
    const messageOf = async (query) => (await failureOf(() => query.executeSelectMany())).message
    expect(await messageOf(authors(3, 4).compose(BOOKS).withOne(booksBy))).toMatch(/no result/)
    expect(await messageOf(authors(2).compose(BOOKS).withOne(booksBy))).toMatch(/2 results/)
    expect(await messageOf(authors(2).compose(BOOKS).withNoneOrOne(booksBy))).toMatch(/2 results/)
    expect(
      await messageOf(
        authors(2)
          .compose(BOOKS)
          .withMany(() => booksBy([3])),
      ),
    ).toMatch(/\bby\b.*\bid\b/)
    expect(
      await messageOf(
        authors(2)
          .compose({ ...BOOKS, propertyName: 'id' })
          .withMany(booksBy),
      ),
    ).toMatch(/\bid\b/)
  })
}

export const splitting: Cases = ({ db }) => {
  const { id, nickname, born } = tAuthor
  const authors = (...ids: number[]) =>
    db.selectFrom(tAuthor).where(id.in(ids)).select({ id, nickname, born }).orderBy('id')

  test('split and splitOptional make the object only if it has a value', async () => {
    const expected = [{ id: 3, about: { alias: 'ace' } }, { id: 4 }]
    expect(await authors(3, 4).split('about', { alias: 'nickname', born: 'born' }).executeSelectMany()).toStrictEqual(
      expected,
    )
    expect(
      await authors(3, 4).splitOptional('about', { alias: 'nickname', born: 'born' }).executeSelectMany(),
    ).toStrictEqual(expected)
  })

  test('splitRequired always makes it', async () => {
    expect(await authors(4).splitRequired('about', { alias: 'nickname' }).executeSelectOne()).toStrictEqual({
      id: 4,
      about: {},
    })
  })

  test('a guided split requires what is marked with !', async () => {
    const mapping = { born: 'born!', alias: 'nickname?' } as const
    const bram = { id: 2, about: { born: day('1990-12-31') } }
    expect(await authors(2).guidedSplitRequired('about', mapping).executeSelectOne()).toStrictEqual(bram)
    expect(await authors(2, 4).guidedSplitOptional('about', mapping).executeSelectMany()).toStrictEqual([
      bram,
      { id: 4 },
    ])
    expect(
      (await failureOf(() => authors(4).guidedSplitRequired('about', mapping).executeSelectOne())).message,
    ).toMatch(/born/)
    expect(
      (await failureOf(() => authors(3).guidedSplitOptional('about', mapping).executeSelectOne())).message,
    ).toMatch(/born/)
  })
}
