// Rows that a healthy engine would not deliver, or that only some drivers do.
import { failureOf, tAuthor, tBook } from '../behaviour/support'
import type { TypeAdapter } from 'sqloom/TypeAdapter'
import { mocked } from '../values/mocked'

const { id, title, rating, copies, releasedAt } = tBook
const select = (rows: unknown[], columns: any, settings?: object) =>
  mocked(rows, settings).selectFrom(tBook).select(columns).executeSelectMany()

describe('rows', () => {
  test('each column is converted by its type; nulls and unknown properties are left out', async () => {
    const rows = [{ id: '1', title: 'Amber', rating: null, copies: 5, extra: true }]
    expect(await select(rows, { id, title, rating, copies })).toStrictEqual([{ id: 1, title: 'Amber', copies: 5n }])
  })

  test('a mocked row may be dotted or nested', async () => {
    const rows = [{ 'a.b.id': 1 }, { a: { b: { id: 2 } } }, { a: { 'b.id': 3 } }]
    expect(await select(rows, { a: { b: { id } } })).toEqual([1, 2, 3].map((id) => ({ a: { b: { id } } })))
  })

  test('names that every object has are ordinary properties', async () => {
    const columns = { ['__proto__']: title, constructor: rating, toString: id }
    const [row] = await select([JSON.parse('{ "__proto__": "Amber", "toString": 1 }')], columns)
    expect(Object.entries(row)).toEqual([
      ['__proto__', 'Amber'],
      ['toString', 1],
    ])
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype)
  })

  test('a missing required value is reported with its row and path', async () => {
    const error = await failureOf(() => select([{ 'book.id': 1 }, { 'book.id': null }], { book: { id } }))
    expect(error.name).toBe('TsSqlQueryExecutionError')
    expect(error.errorReason).toEqual({
      reason: 'MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE',
      value: null,
      typeName: 'int',
      rowIndex: 1,
      columnPath: 'book.id',
    })
    expect(error.message).toMatch(/^MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE: at book.id in row 1, a required/)
  })

  test('a value that is not of its type is reported with its row and path', async () => {
    for (const bad of [1.5, 'x', true]) {
      expect((await failureOf(() => select([{ id: 1 }, { id: 2 }, { id: bad }], { id }))).errorReason).toEqual({
        reason: 'INVALID_VALUE_RECEIVED_FROM_DATABASE',
        value: bad,
        typeName: 'int',
        rowIndex: 2,
        columnPath: 'id',
      })
    }
  })

  test("a required '' names the setting that would allow it", async () => {
    expect((await failureOf(() => select([{ title: '' }], { title }))).message).toContain('Set strict')
    expect(await select([{ title: '' }], { title }, { strict: true })).toEqual([{ title: '' }])
  })

  test('the check for a required value comes after the adapter', async () => {
    const swapping: TypeAdapter = {
      transformValueFromDB: (value) => (value === null ? 0 : undefined),
      transformValueToDB: (value) => value,
    }
    const columns = { count: mocked().const(1, 'int', swapping) }
    expect(await select([{ count: null }], columns)).toEqual([{ count: 0 }])
    await expect(select([{ count: 1 }], columns)).rejects.toThrow('MANDATORY_VALUE_NOT_RECEIVED_FROM_DATABASE')
  })
})

describe('aggregated arrays', () => {
  const books = mocked().aggregateAsArray({ copies, rating, title, at: { releasedAt } })
  const arrayFrom = async (value: unknown) => (await select([{ books: value }], { books }))[0].books

  test('text and parsed JSON give the same values', async () => {
    const elements = [{ copies: '7', rating: 1.5, title: '[1]', 'at.releasedAt': '2020-02-29T20:00:00' }]
    const expected = [{ copies: 7n, rating: 1.5, title: '[1]', at: { releasedAt: new Date(2020, 1, 29, 20) } }]
    expect(await arrayFrom(elements)).toStrictEqual(expected)
    expect(await arrayFrom(JSON.stringify(elements))).toStrictEqual(expected)
    expect(await arrayFrom(JSON.stringify(elements.map((element) => JSON.stringify(element))))).toStrictEqual(expected)
  })

  test('a long integer in the text keeps every digit, and digits inside a string stay text', async () => {
    const text = '[{"copies": -1000000000000000001, "rating":0.30000000000000004, "title":"\\":1000000000000000001"}]'
    expect(await arrayFrom(text)).toEqual([
      { copies: -1000000000000000001n, rating: 0.1 + 0.2, title: '":1000000000000000001' },
    ])
  })

  test.each([[null], [undefined], ['[]'], ['null'], [[null]]])('%j is an empty array', async (value) => {
    expect(await arrayFrom(value)).toEqual([])
  })

  test.each(['[{"title": "secret', '{"title": "secret"}', '[7]'])('%s is refused, and not shown', async (text) => {
    const error = await failureOf(() => arrayFrom(text))
    expect(error.errorReason).toMatchObject({ reason: 'INVALID_JSON_RECEIVED_FROM_DATABASE', rowIndex: 0 })
    expect(error.message).not.toContain('secret')
  })

  test('a fault deep inside is reported with the whole path', async () => {
    const db = mocked([
      {
        books: [
          { id: 1, ids: [1] },
          { id: 2, ids: [1, 2, 'three'] },
        ],
      },
    ])
    const ids = db.selectFrom(tBook).selectOneColumn(id).forUseAsInlineAggregatedArrayValue()
    const query = db.selectFrom(tAuthor).select({ books: db.aggregateAsArray({ id: tAuthor.id, ids }) })
    expect((await failureOf(() => query.executeSelectMany())).errorReason).toMatchObject({
      value: 'three',
      columnPath: 'books.1.ids.2',
    })
  })
})
