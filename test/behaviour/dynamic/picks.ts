import { dynamicPick, dynamicPickPaths, type DynamicPickPaths } from 'sqloom/dynamic/pick'
import { type Cases, tAuthor, tBook, tPublisher } from '../support'

const publisher = tPublisher.forUseInLeftJoin()
const fields = {
  id: tBook.id,
  title: tBook.title,
  rating: tBook.rating,
  author: { name: tAuthor.name, nickname: tAuthor.nickname },
  publisher: { name: publisher.name, country: publisher.country },
}

export const picks: Cases = ({ db, testWith }) => {
  const books = () =>
    db
      .selectFrom(tBook)
      .optionalJoin(tAuthor)
      .on(tAuthor.id.equals(tBook.authorId))
      .optionalLeftJoin(publisher)
      .on(publisher.id.equals(tBook.publisherId))
      .where(tBook.id.in([3, 4]))
  const pick = (...paths: DynamicPickPaths<typeof fields>[]) =>
    books()
      .select(dynamicPickPaths(fields, paths, ['id']))
      .orderBy('id')

  test('with nothing picked, only the mandatory fields come, and no optional join is made', async () => {
    expect(await pick().executeSelectMany()).toStrictEqual([{ id: 3 }, { id: 4 }])
    expect(pick().query()).not.toContain('join')
  })

  test('a path takes one value, and makes only its join', async () => {
    expect(await pick('rating', 'author.name').executeSelectMany()).toStrictEqual([
      { id: 3, author: { name: 'Ada' } },
      { id: 4, rating: 4, author: { name: 'Bram' } },
    ])
    expect(pick('author.name').query()).not.toContain('publisher')
  })

  test('naming an object takes all of it', async () => {
    expect(await pick('publisher').executeSelectMany()).toStrictEqual([
      { id: 3 },
      { id: 4, publisher: { name: 'Atlas', country: 'UK' } },
    ])
  })

  test('a pick as an object, with nulls', async () => {
    const picked = dynamicPick(fields, { title: false, author: { nickname: true }, publisher: true }, ['id'])
    expect(await books().select(picked).projectingOptionalValuesAsNullable().orderBy('id').executeSelectMany()).toEqual(
      [
        { id: 3, author: { nickname: 'Countess' }, publisher: null },
        { id: 4, author: null, publisher: { name: 'Atlas', country: 'UK' } },
      ],
    )
  })

  test('a filter makes the join of a field that is not picked, for the count too', async () => {
    const page = books()
      .and(db.dynamicConditionFor(fields).withValues({ author: { name: { equals: 'Bram' } } }))
      .select(dynamicPickPaths(fields, ['title']))
      .orderByFromString('title desc')
      .limit(5)
    expect(await page.executeSelectPage()).toStrictEqual({ data: [{ title: 'Delta' }], count: 1 })
  })

  testWith('aggregatedArrays')('a pick inside an aggregated array', async () => {
    const titles = db.aggregateAsArray(dynamicPickPaths(tBook, ['title']))
    const query = db.selectFrom(tBook).where(tBook.id.equals(6)).selectOneColumn(titles)
    expect(await query.executeSelectOne()).toStrictEqual([{ title: 'Fjord' }])
  })
}
