import type { DynamicCondition } from 'sqloom/dynamic/condition'
import { ALL_BOOKS, type Cases, tBook, tReview } from '../support'

export const extensions: Cases = ({ db }) => {
  const fields = { id: tBook.id, title: tBook.title, pages: tBook.pages, author: { name: tBook.author.name } }
  const reviewsWhere = (filter: DynamicCondition<typeof tReview>) =>
    db.exists(
      db
        .subSelectUsing(tBook)
        .from(tReview)
        .where(tReview.bookId.equals(tBook.id))
        .and(db.dynamicConditionFor(tReview).withValues(filter))
        .selectOneColumn(tReview.id),
    )
  const extension = {
    anyReview: reviewsWhere,
    search: (text: string) => tBook.title.containsIfValue(text).or(tBook.author.name.containsIfValue(text)),
    id: (parity: 'odd' | 'even') => tBook.id.modulo(2).equals(parity === 'odd' ? 1 : 0),
    pages: { range: ([low, high]: [number, number]) => tBook.pages.between(low, high) },
    author: { living: (value: boolean) => tBook.author.active.equals(value) },
    price: { under: (limit: number) => tBook.price.lessThan(limit) },
  }

  test.each<[string, DynamicCondition<typeof fields, typeof extension>, number[]]>([
    ['a rule', { search: 'ra' }, [4, 5]],
    ['a rule that takes a filter of its own', { anyReview: { stars: { equals: 4 } } }, [1, 4]],
    ['a rule hides the field of its name', { id: 'even' }, [2, 4, 6]],
    [
      "a rule under a column, beside the column's operators",
      { pages: { range: [50, 250], notEquals: 100 } },
      [2, 4, 5],
    ],
    ['a rule under an object of fields', { author: { living: true, name: { notEquals: 'Ada' } } }, [4, 5]],
    ['a group of rules that is no field', { price: { under: 11 } }, [1, 4]],
    ['rules inside or and not', { or: [{ not: { anyReview: {} } }, { price: { under: 8 } }] }, [3, 4, 5, 6]],
    ['a rule that turns out neutral', { not: { search: '' } }, ALL_BOOKS],
    ['a rule with no value is not called', { id: undefined, pages: { range: undefined } }, ALL_BOOKS],
  ])('%s', async (_, filter, ids) => {
    const condition = db.dynamicConditionFor(fields, extension).withValues(filter)
    const query = db.selectFrom(tBook).where(condition).selectOneColumn(tBook.id).orderBy('result')
    expect(await query.executeSelectMany()).toEqual(ids)
  })
}
