import * as pick from 'sqloom/dynamic/pick'
import { tAuthor, tBook } from '../behaviour/support/mappers'
import { thrownBy } from '../values/mocked'

const { id, title } = tBook
const { name, born } = tAuthor
const fields = { id, title, author: { name, life: { born } } }

/** The paths of a projection's values, in order. */
const pathsOf = (picked: object, prefix = ''): string[] =>
  Object.entries(picked).flatMap(([key, value]) =>
    value.isNull
      ? [prefix + key]
      : Object.keys(value).length
        ? pathsOf(value, `${prefix}${key}.`)
        : ['an empty object'],
  )
const byObject = (asked: any, mandatory?: any) => pathsOf(pick.dynamicPick(fields, asked, mandatory))
const byPaths = (asked: any, mandatory?: any) => pathsOf(pick.dynamicPickPaths(fields, asked, mandatory))

test.each<[object, string[], string[]]>([
  [{ title: true, id: true }, ['title', 'id', 'title'], ['id', 'title']],
  [{ author: true }, ['author', 'author.name'], ['author.name', 'author.life.born']],
  [{ author: { life: { born: true }, name: false } }, ['author.life'], ['author.life.born']],
  [{ author: { life: {} }, id: undefined, title: null }, [], []],
  [{ nope: true, author: { nope: true }, id: { deeper: true } }, ['nope', 'author.nope', 'id.deeper', '', 'ID'], []],
])('%j and %j pick %j', (object, paths, expected) => {
  expect(byObject(object)).toEqual(expected)
  expect(byPaths(paths)).toEqual(expected)
})

test('mandatory paths come whatever is asked', () => {
  expect(byObject({ id: false, author: false }, ['id', 'author.name'])).toEqual(['id', 'author.name'])
  expect(byPaths(['title'], ['author'])).toEqual(['title', 'author.name', 'author.life.born'])
  expect(byObject(undefined, ['id'])).toEqual(['id'])
  expect(byPaths(null, ['id'])).toEqual(['id'])
})

test("a pick holds the fields' own value sources", () => {
  expect(pick.dynamicPickPaths(fields, ['author.name']).author!.name).toBe(name)
})

test("a table's relations and methods cannot be picked", () => {
  expect(pathsOf(pick.dynamicPickPaths(tBook, ['title', 'author', 'author.name', 'as'] as any))).toEqual(['title'])
})

test.each(['__proto__', '__proto__.polluted', 'author.constructor.prototype'])('%s is refused', (path) => {
  const asObject = path.split('.').reduceRight((inner: unknown, key) => ({ [key]: inner }), true)
  expect(() => byPaths([path])).toThrow(`cannot pick "${path}"`)
  expect(() => byObject(asObject)).toThrow(/cannot pick "(__proto__|author.constructor)"/)
  expect({}).not.toHaveProperty('polluted')
})

test('a field may still be called constructor', () => {
  expect(pathsOf(pick.dynamicPickPaths({ constructor: name, id }, ['constructor']))).toEqual(['constructor'])
})

test('a pick of the wrong shape is refused with its place', () => {
  expect(thrownBy(() => byPaths('id')).errorReason).toEqual({
    reason: 'INVALID_ARGUMENT',
    functionName: 'dynamicPickPaths',
  })
  expect(() => byPaths(['id', { a: 1 }])).toThrow('item 1 is an object')
  expect(() => byObject(['id'])).toThrow('takes an object, but got an array')
  expect(() => byObject({ author: { name: 'yes' } })).toThrow('at "author.name", but got a string')
})

test('more than 16 levels are refused', () => {
  const deep = Array.from({ length: 10_000 }).reduce((author) => ({ author }), true)
  expect(() => byObject(deep)).toThrow('more than 16 levels, at "author.author')
  expect(() => byPaths([Array(10_000).fill('author').join('.')])).toThrow('more than 16 levels')
})

test('expanding a type gives the result back', () => {
  const page = { data: [{ id: 1 }], count: 1 }
  expect(pick.expandTypeFromDynamicPickPaths(fields, ['id'], page)).toBe(page)
  expect(pick.expandTypeProjectedAsNullableFromDynamicPickPaths(fields, ['id'], page.data)).toBe(page.data)
})
