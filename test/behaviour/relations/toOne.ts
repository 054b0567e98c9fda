import { dynamicPickPaths } from 'sqloom/dynamic/pick'
import { extractColumnNamesFrom } from 'sqloom/extras/utils'
import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, failureOf, tAuthor, tBook, tBookTag, tPublisher, tReview } from '../support'

const joinsIn = (query) => query.query().match(/ join /g)?.length ?? 0

/** The book table again, with a composite key, a one-to-one relation and two relations to one table. */
class TEdition extends Table<TestConnection, 'TEdition'> {
  id = this.primaryKey('id', 'int')
  authorId = this.column('author_id', 'int')
  publisherId = this.optionalColumn('publisher_id', 'int')
  science = this.virtualColumnFromFragment('string', (fragment) => fragment.sql`'science'`)
  scienceTag = this.hasOne(() => tBookTag, { id: 'bookId', science: 'tag' })
  publisher = this.belongsTo(() => tPublisher, { publisherId: 'id' })
  namesake = this.belongsTo(() => tPublisher, { authorId: 'id' })
}
const tEdition = new TEdition('book')

export const toOne: Cases = ({ db, reseed, stored }) => {
  const ofEachBook = (value) => db.selectFrom(tBook).selectOneColumn(value).orderBy(tBook.id)

  test('a path of any length gives its value, and an optional key loses no row', async () => {
    expect(await ofEachBook(tBook.author.name).executeSelectMany()).toEqual([
      'Ada',
      'Ada',
      'Ada',
      'Bram',
      'Bram',
      'Cleo',
    ])
    expect(await ofEachBook(tBook.publisher.parent.name).executeSelectMany()).toEqual([
      null,
      'Atlas',
      null,
      null,
      'Atlas',
      null,
    ])
    const deep = db.selectFrom(tReview).selectOneColumn(tReview.book.publisher.parent.country).orderBy(tReview.id)
    expect(await deep.executeSelectMany()).toEqual([null, null, 'UK', null, null])
  })

  test('each path is joined once, and only when it is used', () => {
    const { author, publisher } = tBook
    expect(joinsIn(ofEachBook(author.name.concat(author.name)).where(author.born.isNull()).orderBy(author.id))).toBe(1)
    expect(joinsIn(ofEachBook(publisher.parent.name.concat(publisher.name)))).toBe(2)
    expect(
      joinsIn(ofEachBook(tBook.id).where(author.name.equalsIfValue(null)).and(publisher.name.equalsIfValue(''))),
    ).toBe(0)
  })

  test('in where, group by, having and order by', async () => {
    const { name } = tBook.author
    const query = db
      .selectFrom(tBook)
      .where(tBook.publisher.country.isNotNull())
      .groupBy(name)
      .having(db.min(tBook.publisher.name).equals('Atlas'))
      .select({ name, pages: db.sum(tBook.pages) })
      .orderBy(name, 'desc')
    expect(await query.executeSelectPage()).toEqual({
      data: [
        { name: 'Bram', pages: 300 },
        { name: 'Ada', pages: 350 },
      ],
      count: 2,
    })
  })

  test('in the on of a join, and from inside a subselect', async () => {
    const sameCountry = db
      .selectFrom(tBook)
      .join(tPublisher)
      .on(tPublisher.country.equals(tBook.publisher.country))
      .where(tBook.id.equals(1))
      .selectOneColumn(tPublisher.name)
      .orderBy('result')
    expect(await sameCountry.executeSelectMany()).toEqual(['Atlas', 'Dune'])
    const byOwnPath = db
      .selectFrom(tAuthor)
      .join(tReview)
      .on(tReview.book.authorId.equals(tAuthor.id))
      .where(tAuthor.id.equals(2))
      .selectCountAll()
    expect(await byOwnPath.executeSelectOne()).toBe(2)
    const review = tReview.forUseInLeftJoin()
    const kept = db
      .selectFrom(tAuthor)
      .leftJoin(review)
      .on(review.book.authorId.equals(tAuthor.id))
      .groupBy(tAuthor.id)
      .selectOneColumn(db.count(review.id))
      .orderBy(tAuthor.id)
    expect(await kept.executeSelectMany()).toEqual([3, 2, 0, 0])
    const neighbours = db
      .subSelectUsing(tBook)
      .from(tPublisher)
      .where(tPublisher.country.equals(tBook.publisher.country))
      .selectCountAll()
    expect(await ofEachBook(neighbours.forUseAsInlineQueryValue()).executeSelectMany()).toEqual([2, 1, 0, 2, 1, 0])
  })

  test('beside a second table in from', async () => {
    const query = db
      .selectFrom(tBook)
      .from(tReview)
      .where(tReview.bookId.equals(tBook.id))
      .and(tReview.stars.equals(3))
      .selectOneColumn(tBook.author.name.concat(tReview.book.title))
    expect(await query.executeSelectMany()).toEqual(['AdaBirch'])
  })

  test('an object from an optional path is there exactly when its row is', async () => {
    const { publisher } = tBook
    const rows = db
      .selectFrom(tBook)
      .where(tBook.id.in([2, 3]))
      .select({
        by: { country: publisher.country, name: publisher.name, owner: { name: publisher.parent.name } },
        whole: publisher.parent,
      })
      .orderBy(tBook.id)
    expect(await rows.executeSelectMany()).toStrictEqual([
      {
        by: { country: 'US', name: 'Beacon', owner: { name: 'Atlas' } },
        whole: { id: 1, name: 'Atlas', country: 'UK' },
      },
      {},
    ])
  })

  test('composite keys, hasOne, and two relations to one table', async () => {
    const rows = db
      .selectFrom(tEdition)
      .where(tEdition.id.lessThan(5))
      .select({ tag: tEdition.scienceTag.tag, publisher: tEdition.publisher.name, namesake: tEdition.namesake.name })
      .orderBy(tEdition.id)
    expect(await rows.executeSelectMany()).toStrictEqual([
      { tag: 'science', publisher: 'Atlas', namesake: 'Atlas' },
      { tag: 'science', publisher: 'Beacon', namesake: 'Atlas' },
      { namesake: 'Atlas' },
      { publisher: 'Atlas', namesake: 'Beacon' },
    ])
  })

  test('aliases have paths of their own, and a left join makes them optional', async () => {
    const next = tBook.forUseInLeftJoinAs('next_book')
    const rows = db
      .selectFrom(tBook)
      .leftJoin(next)
      .on(next.id.equals(tBook.id.add(3)))
      .where(tBook.id.between(3, 4))
      .select({ own: tBook.author.name, next: next.author.name })
      .orderBy(tBook.id)
    expect(await rows.executeSelectMany()).toStrictEqual([{ own: 'Ada', next: 'Cleo' }, { own: 'Bram' }])
  })

  test('a path too long for an alias still works', async () => {
    let [shorter, longer] = [tPublisher.parent, tPublisher.parent.parent] as any[]
    for (let i = 0; i < 10; i++) [shorter, longer] = [longer, longer.parent]
    const query = db.selectFrom(tPublisher).where(shorter.id.isNull()).and(longer.id.isNull()).selectCountAll()
    expect([joinsIn(query), await query.executeSelectOne()]).toEqual([12, 4])
  })

  test('in dynamic filters and picks, which join only what they name', async () => {
    const fields = {
      title: tBook.title,
      author: { name: tBook.author.name },
      publisher: { name: tBook.publisher.name },
    }
    const query = db
      .selectFrom(tBook)
      .where(db.dynamicConditionFor(fields).withValues({ author: { name: { equals: 'Cleo' } } }))
      .select(dynamicPickPaths(fields, ['title']))
    expect([joinsIn(query), await query.executeSelectMany()]).toEqual([1, [{ title: 'Fjord' }]])
  })

  test('in an update and a delete', async () => {
    try {
      expect(
        await db
          .update(tBook)
          .set({ title: tBook.author.name })
          .where(tBook.publisher.parent.name.isNull())
          .and(tBook.author.name.notEquals('Ada'))
          .executeUpdate(),
      ).toBe(2)
      expect(await stored('select title from book where id > 3 order by id')).toEqual([['Bram'], ['Ember'], ['Cleo']])
      expect(await db.deleteFrom(tReview).where(tReview.book.author.name.equals('Ada')).executeDelete()).toBe(3)
      expect(
        await db
          .update(tPublisher)
          .set({ country: 'FR' })
          .where(tPublisher.parent.parent.name.equals('Atlas'))
          .executeUpdate(),
      ).toBe(1)
      expect(await stored("select name from publisher where country = 'FR'")).toEqual([['Comet']])
    } finally {
      await reseed()
    }
  })

  test('relations are not columns', async () => {
    expect(await db.selectFrom(tReview).where(tReview.id.equals(1)).select(tReview).executeSelectOne()).toStrictEqual({
      id: 1,
      bookId: 1,
      stars: 5,
      remark: 'superb',
    })
    expect(extractColumnNamesFrom(tReview)).toEqual(['id', 'bookId', 'stars', 'remark'])
  })

  test('a mistaken declaration or use says what is wrong', async () => {
    const broken: any = new (class extends Table<TestConnection, 'TBroken'> {
      id = this.column('id', 'int')
      noKey = (this as any).belongsTo(() => tBook, { code: 'id' })
      noTable = (this as any).belongsTo(() => undefined, { id: 'id' })
    })('broken')
    expect((await failureOf(() => broken.noKey.title)).message).toMatch(/code, which is not a column of broken/)
    expect((await failureOf(() => broken.noTable.title)).message).toMatch(/gives a table, but it gave undefined/)
    expect((await failureOf(() => db.selectFrom(tBook).join(tBook.author as any))).message).toMatch(/no to-one path/)
  })
}
