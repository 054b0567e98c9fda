import { Values } from 'sqloom/Values'
import type { TestConnection } from '../../support'
import { booksWhere, type Cases, day, forEachAuthor, reasonOf, tAuthor, tBook, tPublisher } from '../support'

const { id, title, authorId, pages } = tBook

export const withViews: Cases = ({ db, testWith }) => {
  /** Ada has 750 pages, Bram 300 and Cleo 600. */
  const totals = () =>
    db
      .selectFrom(tBook)
      .groupBy(authorId)
      .select({ authorId, totalPages: db.sum(pages) })
      .forUseInQueryAs('totals')

  test('a view is read and joined', async () => {
    const view = totals()
    const query = db
      .selectFrom(tAuthor)
      .join(view)
      .on(view.authorId.equals(tAuthor.id))
      .where(view.totalPages.greaterThan(500))
    expect(
      await query.select({ name: tAuthor.name, pages: view.totalPages }).orderBy('pages').executeSelectMany(),
    ).toEqual([
      { name: 'Cleo', pages: 600 },
      { name: 'Ada', pages: 750 },
    ])
  })

  test('a view is left-joined', async () => {
    const view = totals().forUseInLeftJoin()
    const query = db
      .selectFrom(tAuthor)
      .leftJoin(view)
      .on(view.authorId.equals(tAuthor.id))
      .where(tAuthor.id.greaterThan(2))
    const rows = await query
      .select({ id: tAuthor.id, total: { by: view.authorId, pages: view.totalPages } })
      .orderBy('id')
      .executeSelectMany()
    expect(rows).toStrictEqual([{ id: 3, total: { by: 3, pages: 600 } }, { id: 4 }])
  })

  test('one view is used twice, under an alias and in a subquery', async () => {
    const view = totals()
    const other = view.as('other')
    const pairs = db.selectFrom(view).join(other).on(other.totalPages.greaterThan(view.totalPages))
    expect(await pairs.selectCountAll().executeSelectOne()).toBe(3)
    const most = db.selectFrom(view).selectOneColumn(db.max(view.totalPages)).forUseAsInlineQueryValue()
    expect(
      await db.selectFrom(view).where(view.totalPages.equals(most)).selectOneColumn(view.authorId).executeSelectOne(),
    ).toBe(1)
  })

  test('a view reads another, and each parameter stays in its place', async () => {
    const long = db
      .selectFrom(tBook)
      .where(pages.greaterThan(100))
      .select({ id, size: pages.add(1) })
      .forUseInQueryAs('long_book')
    const middling = db
      .selectFrom(long)
      .where(long.size.lessThan(500))
      .select({ id: long.id, size: long.size })
      .forUseInQueryAs('middling')
    const query = db.selectFrom(middling).where(middling.id.notEquals(2)).selectOneColumn(middling.size.multiply(10))
    expect(await query.orderBy('result').executeSelectMany()).toEqual([2510, 4010])
  })

  test('a view that only a subquery reads is defined', async () => {
    const view = totals()
    const brief = db.selectFrom(view).where(view.totalPages.lessThan(500)).selectOneColumn(view.authorId)
    expect(await booksWhere(db, authorId.in(brief))).toEqual([4, 5])
  })

  test('a view keeps its order and limit', async () => {
    const view = db
      .selectFrom(tBook)
      .select({ title, bookPages: pages })
      .orderBy('bookPages', 'desc')
      .limit(2)
      .forUseInQueryAs('longest')
    expect(await db.selectFrom(view).selectOneColumn(view.title).orderBy('result').executeSelectMany()).toEqual([
      'Cedar',
      'Fjord',
    ])
  })

  test('types, adapters and inner objects come through a view', async () => {
    const { born, active, verified, nickname } = tAuthor
    const view = db
      .selectFrom(tAuthor)
      .select({ id: tAuthor.id, active, about: { born, verified, knownAs: { nickname } } })
      .forUseInQueryAs('person')
    const query = db.selectFrom(view).where(view.active).and(view.about.verified.isNot(false))
    expect(await query.select({ id: view.id, about: view.about }).orderBy('id').executeSelectMany()).toStrictEqual([
      { id: 1, about: { born: day('1975-05-11'), verified: true, knownAs: { nickname: 'Countess' } } },
      { id: 4 },
    ])
  })

  test('an object that a left join missed is still absent after a view', async () => {
    const publisher = tPublisher.forUseInLeftJoin()
    const view = db
      .selectFrom(tBook)
      .leftJoin(publisher)
      .on(publisher.id.equals(tBook.publisherId))
      .select({ id, publisher: { name: publisher.name, kind: db.const('house', 'string') } })
      .forUseInQueryAs('published')
    const query = db
      .selectFrom(view)
      .where(view.id.in([1, 3]))
      .select({ id: view.id, publisher: view.publisher })
    expect(await query.orderBy('id').executeSelectMany()).toStrictEqual([
      { id: 1, publisher: { name: 'Atlas', kind: 'house' } },
      { id: 3 },
    ])
  })

  test('the names of a view and of its columns may need quotes', async () => {
    const view = db.selectFrom(tBook).select({ order: id, 'the title': title, X: pages }).forUseInQueryAs('group')
    const query = db.selectFrom(view).where(view.order.equals(2)).select({ title: view['the title'], pages: view.X })
    expect(await query.executeSelectOne()).toEqual({ title: 'Birch', pages: 250 })
  })

  test('two different views of one name each give their own rows', async () => {
    const only = (book: number) => {
      const view = db.selectFrom(tBook).where(id.equals(book)).select({ title }).forUseInQueryAs('chosen')
      return db.selectFrom(view).selectOneColumn(view.title).forUseAsInlineQueryValue()
    }
    expect(
      await db
        .selectFromNoTable()
        .select({ first: only(1), last: only(6) })
        .executeSelectOne(),
    ).toEqual({ first: 'Amber', last: 'Fjord' })
  })

  testWith('correlatedWith')('a view may read the outer row', async () => {
    const own = db
      .subSelectUsing(tAuthor)
      .from(tBook)
      .where(authorId.equals(tAuthor.id))
      .select({ pages })
      .forUseInQueryAs('own')
    const most = db.selectFrom(own).selectOneColumn(db.max(own.pages)).forUseAsInlineQueryValue()
    expect(await forEachAuthor(db, most)).toEqual([400, 250, 600, null])
  })
}

class VOffer extends Values<TestConnection, 'offer'> {
  bookId = this.column('int')
  price = this.column('double')
  note = this.optionalColumn('string')
  until = this.optionalColumn('localDate')
  copies = this.optionalColumn('bigint')
  signed = this.optionalColumn('boolean')
  doubled = this.virtualColumnFromFragment('double', (fragment) => fragment.sql`${this.price} * 2`)
}

export const valuesViews: Cases = ({ db, testWith }) => {
  const full = {
    bookId: 10,
    price: 2.5,
    note: "it's ?",
    until: day('2030-01-31'),
    copies: 2n ** 60n + 1n,
    signed: false,
  }
  const offers = () =>
    Values.create(VOffer, 'offer', [{ price: 8, bookId: 2 }, full, { bookId: 1, price: 9, note: null }])

  testWith('valuesView')('rows come back as they were given, and sort as their types do', async () => {
    const offer = offers()
    const { bookId, price, note, until, copies, signed } = offer
    const query = db.selectFrom(offer).select({ bookId, price, note, until, copies, signed }).orderBy('bookId')
    expect(await query.executeSelectMany()).toStrictEqual([{ bookId: 1, price: 9 }, { bookId: 2, price: 8 }, full])
  })

  testWith('valuesView')('they join a table, and have virtual columns', async () => {
    const offer = offers()
    const query = db.selectFrom(tBook).join(offer).on(offer.bookId.equals(id))
    const rows = await query
      .select({ title, saving: tBook.price.subtract(offer.price), two: offer.doubled })
      .orderBy('title')
      .executeSelectMany()
    expect(rows).toEqual([
      { title: 'Amber', saving: 1, two: 18 },
      { title: 'Birch', saving: 4.5, two: 16 },
    ])
  })

  testWith('valuesView')('they are left-joined under an alias', async () => {
    const offer = offers().forUseInLeftJoinAs('o')
    const query = db.selectFrom(tBook).leftJoin(offer).on(offer.bookId.equals(id)).where(authorId.equals(1))
    expect(await query.selectOneColumn(offer.doubled).orderBy(id).executeSelectMany()).toEqual([18, 16, null])
  })

  testWith('valuesView')('a column of nulls has its type, and text compares with a table', async () => {
    const offer = Values.create(VOffer, 'offer', [{ bookId: 0, price: 1, note: 'Delta' }])
    const query = db.selectFrom(offer).join(tBook).on(title.equals(offer.note))
    expect(await query.selectOneColumn(offer.copies.valueWhenNull(tBook.copies)).executeSelectOne()).toBe(
      1000000000000000001n,
    )
  })

  testWith('valuesView')('a later row may hold longer text and a finer number than the first', async () => {
    const rows = [
      { bookId: 1, price: 1, note: 'a' },
      { bookId: 2_000_000_000, price: 0.1 + 0.2, note: 'é'.repeat(300) },
    ]
    const offer = Values.create(VOffer, 'offer', rows)
    const query = db.selectFrom(offer).select({ bookId: offer.bookId, price: offer.price, note: offer.note })
    expect(await query.orderBy('bookId').executeSelectMany()).toEqual(rows)
  })

  testWith('valuesView')('a column keeps its type when some of its cells are null', async () => {
    class VCount extends Values<TestConnection, 'counted'> {
      whole = this.optionalColumn('int')
      part = this.optionalColumn('double')
    }
    const counted = Values.create(VCount, 'counted', [{}, { whole: 10, part: 10.5 }, { whole: 9, part: 9.5 }])
    const query = db.selectFrom(counted).select({ whole: db.max(counted.whole), part: db.max(counted.part) })
    expect(await query.executeSelectOne()).toEqual({ whole: 10, part: 10.5 })
  })

  test('no rows are refused', async () => {
    const reason = await reasonOf(() => Values.create(VOffer, 'offer', []))
    expect(reason).toEqual({ reason: 'CONSTANT_VALUES_VIEW_CANNOT_BE_EMPTY' })
  })
}
