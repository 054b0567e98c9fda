import { booksWhere, type Cases, failureOf, ofBook, reasonOf, tAuthor, tBook, tShelf } from '../support'

const secret = tBook.price.allowWhen(false, 'prices are secret')
const refusal = { reason: 'DISALLOWED', message: 'prices are secret' }

export const guards: Cases = ({ db, stored }) => {
  test('an allowed value works like any other', async () => {
    const allowed = {
      price: tBook.price.allowWhen(true, 'no'),
      twice: tBook.pages.disallowWhen(false, 'no').multiply(2),
    }
    expect(await ofBook(db, 1, allowed)).toStrictEqual({ price: 10, twice: 200 })
  })

  const books = () => db.selectFrom(tBook)
  const ids = () => books().selectOneColumn(tBook.id)
  const uses = {
    'the projection': () => books().select({ inner: { secret } }),
    'an operation': () => books().selectOneColumn(secret.add(1).abs()),
    'an operand': () => ids().where(tBook.pages.greaterThan(secret)),
    'a list': () => ids().where(tBook.pages.inN(1, secret)),
    'a join': () => db.selectFrom(tAuthor).join(tBook).on(secret.greaterThan(1)).select(tAuthor),
    'group by': () => books().groupBy(secret).selectCountAll(),
    having: () => books().groupBy(tBook.id).having(db.sum(secret).greaterThan(1)).selectCountAll(),
    'order by': () => ids().orderBy(secret),
    'a fragment': () => books().selectOneColumn(db.fragmentWithType('double', 'required').sql`abs(${secret})`),
    'a subquery': () =>
      db
        .selectFrom(tAuthor)
        .where(db.exists(books().select({ secret })))
        .select(tAuthor),
    'an aggregated array': () => books().selectOneColumn(db.aggregateAsArray({ secret })),
    'a compound': () => books().selectOneColumn(tBook.price).union(books().selectOneColumn(secret)),
  }
  for (const [place, query] of Object.entries(uses)) {
    test(`a disallowed value in ${place} throws when the query is rendered`, async () => {
      const built = query()
      expect(await reasonOf(() => built.executeSelectMany())).toMatchObject(refusal)
    })
  }

  test('a disallowed value stops a write before it happens', async () => {
    const code = tShelf.code.disallowWhen(true, 'no')
    const writes = [
      () => db.deleteFrom(tShelf).where(code.equals('A')).executeDelete(),
      () => db.update(tShelf).set({ caption: code }).where(tShelf.capacity.greaterThan(0)).executeUpdate(),
    ]
    for (const write of writes) expect((await reasonOf(write)).reason).toBe('DISALLOWED')
    expect(await stored('select caption from shelf order by code')).toEqual([['Arts'], [null]])
  })

  test("the program's own error is thrown as it is", async () => {
    const error = new RangeError('not for you')
    expect(await failureOf(() => ofBook(db, 1, { price: tBook.price.disallowWhen(true, error) }))).toBe(error)
  })

  test('a disallowed value that is not rendered does no harm', async () => {
    expect(await booksWhere(db, tBook.id.equals(1).and(secret.equalsIfValue(undefined)))).toEqual([1])
    expect(await booksWhere(db, tBook.id.equals(1).and(secret.equals(1).onlyWhen(false)))).toEqual([1])
    expect(await ofBook(db, 1, { id: tBook.id, price: secret.onlyWhenOrNull(false) })).toStrictEqual({ id: 1 })
  })

  test('guarding a column leaves the column itself free', async () => {
    expect(await ofBook(db, 1, { price: tBook.price })).toStrictEqual({ price: 10 })
  })
}
