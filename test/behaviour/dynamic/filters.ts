import type { DynamicCondition } from 'sqloom/dynamic/condition'
import { ALL_BOOKS, authorsWhere, booksWhere, type Cases, day, reasonOf, tAuthor, tBook } from '../support'

const { id, title, pages, rating, inPrint, copies, binding, releasedAt, author } = tBook
const fields = {
  ...{ id, title, pages, rating, inPrint, copies, binding, releasedAt },
  author: { name: author.name, born: author.born, active: author.active },
}
type Filter = DynamicCondition<typeof fields>

const show = (filter: unknown) =>
  JSON.stringify(filter, (_, value) => (value === undefined || typeof value === 'bigint' ? `<${value}>` : value))

// prettier-ignore
const MATCHES: [Filter, number[]][] = [
  [{ pages: { equals: 250 } },                                [2, 4]],
  [{ pages: { notEquals: 250 } },                             [1, 3, 5, 6]],
  [{ pages: { in: [50, 600] } },                              [5, 6]],
  [{ pages: { notIn: [50, 250, 600] } },                      [1, 3]],
  [{ pages: { lessThan: 250 } },                              [1, 5]],
  [{ pages: { greaterThan: 250 } },                           [3, 6]],
  [{ pages: { greaterOrEqual: 100, lessOrEqual: 250 } },      [1, 2, 4]],
  [{ pages: { greaterOrEquals: 100, lessOrEquals: 250 } },    [1, 2, 4]],
  [{ pages: { largeAs: 100, smallAs: 250 } },                 [1, 2, 4]],
  [{ pages: { larger: 100, smaller: 400 } },                  [2, 4]],
  [{ pages: { equalsIfValue: 50, inIfValue: [50, 100] } },    [5]],
  [{ rating: { isNull: true } },                              [3, 5]],
  [{ rating: { isNull: false } },                             [1, 2, 4, 6]],
  [{ rating: { isNotNull: false } },                          [3, 5]],
  [{ rating: { is: null } },                                  [3, 5]],
  [{ rating: { isNot: 4.5 } },                                [2, 3, 4, 5, 6]],
  [{ rating: { notEquals: 4.5 } },                            [2, 4, 6]],
  [{ inPrint: { equals: false } },                            [3, 5]],
  [{ copies: { equals: 1000000000000000001n } },              [4]],
  [{ binding: { in: ['ebook', 'hardback'] } },                [2, 4, 5]],
  [{ releasedAt: { lessThan: new Date(2020, 1, 29, 21) } },   [1, 4]],
  [{ title: { endsWith: 'mber' } },                           [1, 5]],
  [{ title: { startsWith: 'Am' } },                           [1]],
  [{ title: { notContains: 'r' } },                           [4]],
  [{ title: { like: '_e%' } },                                [3, 4]],
  [{ title: { notLikeInsensitive: '%R' } },                   [2, 4, 6]],
  [{ title: { equalsInsensitive: 'fJORD' } },                 [6]],
  [{ title: { containsInsensitive: 'D', notStartsWithInsensitive: 'c', notEndsWith: 'a' } }, [6]],
  [{ title: { contains: '%' } },                              []],
  [{ title: { equals: "' or '1' = '1" } },                    []],
  [{ author: { name: { equals: 'Bram' } } },                  [4, 5]],
  [{ author: { born: { equals: day('1975-05-11') } } },       [1, 2, 3]],
  [{ author: { not: { active: { equals: true } } } },         [6]],
  [{ pages: { equals: 250 }, binding: { equals: 'ebook' } },  [4]],
  [{ not: { pages: { equals: 250 }, id: { equals: 2 } } },    [1, 3, 4, 5, 6]],
  [{ or: [{ id: { equals: 1 } }, { id: { equals: 3 } }], inPrint: { equals: true } }, [1]],
  [{ or: [{ and: [{ id: { lessThan: 3 } }, { pages: { equals: 250 } }] }, undefined, { id: { equals: 6 } }] }, [2, 6]],
  [{ not: { or: [{ id: { lessThan: 3 } }, { not: { id: { lessThan: 6 } } }] } }, [3, 4, 5]],
  [{ or: [{}, { id: { equals: 6 } }] },                       [6]],
  [{},                                                        ALL_BOOKS],
  [{ not: {}, and: [], id: {}, title: undefined },            ALL_BOOKS],
  [{ id: { equalsIfValue: null, inIfValue: [], isIfValue: undefined } }, ALL_BOOKS],
]

export const filters: Cases = ({ db, connect, stored, reseed, target }) => {
  const find = (filter: unknown, settings?: object) => {
    const connection = connect(settings)
    return booksWhere(connection, connection.dynamicConditionFor(fields).withValues(filter as Filter) as any)
  }
  const strict = { strictDynamicConditions: true }

  for (const [filter, ids] of MATCHES) {
    test(show(filter), async () => {
      expect(await find(filter)).toEqual(ids)
      expect(await find(filter, strict)).toEqual(ids)
    })
  }

  test.each<[object, number[]]>([
    [{ id: { in: [] } }, []],
    [{ not: { id: { notIn: [] } } }, []],
    [{ or: [] }, []],
    [{ or: [undefined] }, []],
    [{ or: [{ id: { in: [] } }, {}] }, []],
    [{ title: { equals: '' } }, []],
  ])('%j is skipped, unless filters are strict', async (filter, ids) => {
    expect(await find(filter)).toEqual(ALL_BOOKS)
    expect(await find(filter, strict)).toEqual(ids)
    expect(await find(filter, { strict: true })).toEqual(ids)
    expect(await find(filter, { strict: true, strictDynamicConditions: false, allowEmptyString: false })).toEqual(
      ALL_BOOKS,
    )
  })

  test('dates and big integers are also taken as JSON carries them', async () => {
    expect(await find({ copies: { in: ['1000000000000000001', 500] } })).toEqual([4, 5])
    expect(await find({ author: { born: { equals: '1990-12-31' } } })).toEqual([4, 5])
    expect(await find({ author: { born: { equals: day('1990-12-31').toJSON() } } })).toEqual([4, 5])
    expect(await find({ releasedAt: { equals: '2021-07-04T08:15' } })).toEqual([2])
    expect(await find({ releasedAt: { equals: new Date(2021, 6, 4, 8, 15).toJSON() } })).toEqual([2])
  })

  if (target.database === 'postgreSql') {
    test("a value of the right type that its column cannot hold is the database's to refuse", async () => {
      for (const filter of [{ pages: { equals: 2 ** 40 } }, { title: { equals: 'a\0' } }]) {
        expect(await reasonOf(() => find(filter))).toMatchObject({ reason: 'SQL_INVALID_VALUE' })
      }
    })
  }

  test('a table stands for its columns', async () => {
    const filter = { verified: { isNull: true }, active: { equals: true } }
    expect(await authorsWhere(db, db.dynamicConditionFor(tAuthor).withValues(filter))).toEqual([4])
  })

  test('aggregates can be filtered in having', async () => {
    const totals = { books: db.countAll(), pages: db.sum(pages) }
    const authors = db
      .selectFrom(tBook)
      .groupBy(tBook.authorId)
      .having(db.dynamicConditionFor(totals).withValues({ books: { greaterThan: 1 }, pages: { lessThan: 500 } }))
      .selectOneColumn(tBook.authorId)
    expect(await authors.executeSelectMany()).toEqual([2])
  })

  test('a filter at its limit of depth runs, and so does one of 1,500 alternatives', async () => {
    let deep: Filter = { id: { equals: 2 } }
    for (let level = 0; level < 62; level++) deep = { not: deep }
    expect(await find(deep)).toEqual([2])
    expect(await find({ or: Array.from({ length: 1500 }, (_, i) => ({ id: { equals: i + 5 } })) })).toEqual([5, 6])
  })

  test('a filter that says nothing deletes nothing', async () => {
    const remove = (filter: DynamicCondition<typeof tAuthor>) =>
      db.deleteFrom(tAuthor).where(db.dynamicConditionFor(tAuthor).withValues(filter)).executeDelete()
    expect(await reasonOf(() => remove({ id: { in: [] } }))).toEqual({ reason: 'MISSING_WHERE' })
    expect(await remove({ id: { in: [4] } })).toBe(1)
    expect(await stored('select id from author order by id')).toEqual([[1], [2], [3]])
    await reseed()
  })
}
