import { type Cases, tAuthor, tBook, tBookTag, tPublisher } from '../support'

/** The jobs that people bring to an ORM. */
export const recipes: Cases = ({ db, testWith }) => {
  const { books } = tAuthor
  const names = () => db.selectFrom(tAuthor).selectOneColumn(tAuthor.name)
  const bookCount = (filter = (_book: typeof books) => db.noValueBoolean() as any) =>
    db.selectFrom(books).where(filter(books)).selectCountAll().forUseAsInlineQueryValue()

  test('a count that takes the filter of its caller, selected and compared', async () => {
    const thick = bookCount((book) => book.pages.greaterThan(200))
    const rows = db
      .selectFrom(tAuthor)
      .where(bookCount().greaterOrEqual(2))
      .select({ name: tAuthor.name, thick })
      .orderBy('name')
    expect(await rows.executeSelectMany()).toEqual([
      { name: 'Ada', thick: 2 },
      { name: 'Bram', thick: 1 },
    ])
  })

  test('a computed value as a field of a filter', async () => {
    const filter = db
      .dynamicConditionFor({ isProlific: bookCount().greaterThan(1), name: tAuthor.name })
      .withValues({ isProlific: { equals: false }, name: { notEquals: 'Dov' } })
    expect(await names().where(filter).executeSelectMany()).toEqual(['Cleo'])
  })

  test('parents chosen by a link table and by the table beyond it', async () => {
    const { books: published } = tPublisher
    const links = db
      .selectFrom(published)
      .where(published.binding.equals('ebook'))
      .and(published.author.name.equals('Bram'))
      .selectOneColumn(published.id)
    const rows = db.selectFrom(tPublisher).where(db.exists(links)).selectOneColumn(tPublisher.name)
    expect(await rows.executeSelectMany()).toEqual(['Atlas'])
  })

  test('an ordering with a rule in it', async () => {
    const promotedFirst = db.caseWhen(tBook.author.name.equals('Cleo'), -1).otherwise(tBook.pages)
    const rows = db.selectFrom(tBook).selectOneColumn(tBook.title).orderBy(promotedFirst).limit(3)
    expect(await rows.executeSelectMany()).toEqual(['Fjord', 'Ember', 'Amber'])
  })

  testWith('aggregatedArrays')('unrelated lists and counts in one statement', async () => {
    const retired = names().where(tAuthor.active.negate())
    const row = db.selectFromNoTable().select({
      retired: retired.forUseAsInlineAggregatedArrayValue(),
      tags: db.selectFrom(tBookTag).selectCountAll().forUseAsInlineQueryValue(),
    })
    expect(await row.executeSelectOne()).toEqual({ retired: ['Cleo'], tags: 4 })
  })

  testWith('recursion')('every ancestor of a row', async () => {
    const rows = db
      .selectFrom(tPublisher)
      .where(tPublisher.id.equals(3))
      .select({ id: tPublisher.id, parentId: tPublisher.parentId })
      .recursiveUnionAllOn((child) => child.parentId.equals(tPublisher.id))
      .orderBy('id')
    expect(await rows.executeSelectMany()).toEqual([{ id: 1 }, { id: 2, parentId: 1 }, { id: 3, parentId: 2 }])
  })

  test('a prepared filter that a null switches off', async () => {
    const byAuthor = db.prepare({ name: ['string', 'optional'] }, (p) =>
      db
        .selectFrom(tBook)
        .where(p.name.isNull().or(tBook.author.name.equals(p.name)))
        .selectCountAll(),
    )
    expect(await byAuthor.executeSelectOne({ name: 'Bram' })).toBe(2)
    expect(await byAuthor.executeSelectOne({})).toBe(6)
  })
}
