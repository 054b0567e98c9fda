import { type Cases, day, tAuthor, tBook, tPublisher } from '../support'

const publisher = tPublisher.forUseInLeftJoin()
const parent = tPublisher.forUseInLeftJoinAs('parent')

export const innerObjects: Cases = ({ db }) => {
  const { id, name, nickname, born } = tAuthor
  const authors = () => db.selectFrom(tAuthor)
  /** Amber is from Atlas, which has no parent; Birch is from Beacon, whose parent is Atlas; Cedar has no publisher. */
  const books = () =>
    db
      .selectFrom(tBook)
      .leftJoin(publisher)
      .on(publisher.id.equals(tBook.publisherId))
      .leftJoin(parent)
      .on(parent.id.equals(publisher.parentId))
      .where(tBook.authorId.equals(1))

  test('rule 1: an object is dropped if any of its marked members is null', async () => {
    const about = { name, nickname: nickname.asRequiredInOptionalObject(), born: born.asRequiredInOptionalObject() }
    expect(await authors().select({ about }).orderBy(id).executeSelectMany()).toStrictEqual([
      { about: { name: 'Ada', nickname: 'Countess', born: day('1975-05-11') } },
      {},
      {},
      {},
    ])
  })

  test('rule 1 comes before rule 2', async () => {
    const imprint = { name: publisher.name, of: publisher.parentId.asRequiredInOptionalObject() }
    expect(await books().select({ imprint }).orderBy(tBook.id).executeSelectMany()).toStrictEqual([
      {},
      { imprint: { name: 'Beacon', of: 1 } },
      {},
    ])
  })

  test('rule 2: an object of a left-joined table is absent only when unmatched, even if it starts with a null', async () => {
    const house = { parentId: publisher.parentId, name: publisher.name, kind: db.const('house', 'string') }
    expect(await books().select({ house }).orderBy(tBook.id).executeSelectMany()).toStrictEqual([
      { house: { name: 'Atlas', kind: 'house' } },
      { house: { parentId: 1, name: 'Beacon', kind: 'house' } },
      {},
    ])
  })

  test('rule 2 holds at each depth, and for values computed from the table', async () => {
    const house = {
      owner: { country: parent.country, name: parent.name.toUpperCase(), rank: db.const(1, 'int') },
      id: publisher.id,
    }
    expect(await books().select({ house }).orderBy(tBook.id).executeSelectMany()).toStrictEqual([
      { house: { id: 1 } },
      { house: { owner: { country: 'UK', name: 'ATLAS', rank: 1 }, id: 2 } },
      {},
    ])
  })

  test('rule 2 drops an object with the required objects inside it', async () => {
    const house = { id: publisher.id, book: { title: tBook.title } }
    const rows = await books()
      .and(tBook.id.in([1, 3]))
      .select({ house })
      .orderBy(tBook.id)
      .executeSelectMany()
    expect(rows).toStrictEqual([{ house: { id: 1, book: { title: 'Amber' } } }, {}])
  })

  test('rule 3: a required member makes the object required, and the others optional', async () => {
    const book = { title: tBook.title, publisher: publisher.name }
    const rows = await books()
      .and(tBook.id.in([1, 3]))
      .select({ book })
      .orderBy('book.title')
      .executeSelectMany()
    expect(rows).toStrictEqual([{ book: { title: 'Amber', publisher: 'Atlas' } }, { book: { title: 'Cedar' } }])
  })

  test('rule 3 reaches up through five levels', async () => {
    const query = authors()
      .where(id.equals(4))
      .select({ a: { nickname, b: { c: { d: { id, born } } } } })
    expect(await query.executeSelectOne()).toStrictEqual({ a: { b: { c: { d: { id: 4 } } } } })
  })

  test('rule 4: an object of optional values is dropped when all are null, at any depth', async () => {
    const rows = await authors()
      .where(id.greaterThan(1))
      .select({ about: { nickname, life: { born } } })
      .orderBy(id)
      .executeSelectMany()
    expect(rows).toStrictEqual([{ about: { life: { born: day('1990-12-31') } } }, { about: { nickname: 'ace' } }, {}])
  })

  test('rule 4 applies to members from two left-joined tables', async () => {
    const rows = await books()
      .select({ names: { own: publisher.name, owner: parent.name } })
      .orderBy(tBook.id)
      .executeSelectMany()
    expect(rows).toStrictEqual([{ names: { own: 'Atlas' } }, { names: { own: 'Beacon', owner: 'Atlas' } }, {}])
  })

  test('false and 0 keep an object', async () => {
    const query = authors()
      .where(id.equals(2))
      .select({ one: { verified: tAuthor.verified }, other: { zero: id.subtract(2).asOptional() } })
    expect(await query.executeSelectOne()).toStrictEqual({ one: { verified: false }, other: { zero: 0 } })
  })

  test('the row itself is never dropped', async () => {
    const query = authors().where(id.equals(4)).select({ name, nickname: nickname.asRequiredInOptionalObject() })
    expect(await query.executeSelectMany()).toStrictEqual([{ name: 'Dov' }])
  })

  test('a nullable projection gives null for values and for dropped objects, at every depth', async () => {
    const house = { name: publisher.name, parentId: publisher.parentId, owner: { name: parent.name } }
    const query = books().select({ rating: tBook.rating, house }).projectingOptionalValuesAsNullable().orderBy(tBook.id)
    expect(await query.executeSelectMany()).toStrictEqual([
      { rating: 4.5, house: { name: 'Atlas', parentId: null, owner: null } },
      { rating: 3, house: { name: 'Beacon', parentId: 1, owner: { name: 'Atlas' } } },
      { rating: null, house: null },
    ])
  })

  test('a nullable projection holds for a compound and a page', async () => {
    const author = (key: number) =>
      authors().where(id.equals(key)).select({ id, nickname }).projectingOptionalValuesAsNullable()
    const { data } = await author(2).unionAll(author(3)).orderBy('id').executeSelectPage()
    expect(data).toStrictEqual([
      { id: 2, nickname: null },
      { id: 3, nickname: 'ace' },
    ])
  })
}
