// Names, keys, paths, collations and separators stay text, whatever is in them.
import { Table } from 'sqloom/Table'
import type { Database } from '../catalogue/library'
import { type Build, sqlOf, valueOf } from './text'

function from(table: string, column: string, alias = 'found'): Build {
  class Named extends (Table as any) {
    value = this.column(column, 'int')
    constructor() {
      super(table)
    }
  }
  const named = new Named()
  return ({ db }) => db.selectFrom(named).select({ [alias]: named.value })
}

const SIGNS = 'a`]"b'
test.each([
  ['postgreSql', '"a`]""b"'],
  ['sqlite', '"a`]""b"'],
  ['mySql', '`a``]"b`'],
  ['mariaDB', '`a``]"b`'],
  ['sqlServer', '[a`]]"b]'],
] as const)('%s doubles its own closing quote', async (database, name) => {
  const sql = await sqlOf(database, from(SIGNS, SIGNS, SIGNS), { defaultSchema: SIGNS })
  expect(sql).toBe(`select ${name} as ${name} from ${name}.${name}`)
})

test('Oracle, which cannot escape a quote, refuses one', async () => {
  const refusal = 'Oracle has no names with a double quote in them'
  for (const build of [from('a"b', 'id'), from('book', 'a"b'), from('book', 'id', 'a"b')]) {
    await expect(sqlOf('oracle', build)).rejects.toThrow(refusal)
  }
  await expect(sqlOf('oracle', from('book', 'id'), { defaultSchema: 'a"b' })).rejects.toThrow(refusal)
})

test.each<[Database, string, string]>([
  ['postgreSql', 'shop.book', 'shop.book'],
  ['postgreSql', 'shop.order', 'shop."order"'],
  ['postgreSql', '"a.b"."Book"', '"a.b"."Book"'],
  ['postgreSql', 'book; drop table book', '"book; drop table book"'],
  ['postgreSql', '"a" join "b"', '"a"" join ""b"'],
  ['mySql', '"Book"', '`Book`'],
  ['sqlServer', '[my shop].[a]]b]', '[my shop].[a]]b]'],
  ['sqlServer', 'shop..book', 'shop..book'],
  ['sqlServer', '#scratch', '#scratch'],
  ['oracle', 'book@remote', 'book@remote'],
])('%s writes the table %s as %s', async (database, name, written) => {
  expect((await sqlOf(database, from(name, 'id'))).split(' from ')[1]).toBe(written)
})

test('a default schema is one name, and yields to a table’s own', async () => {
  expect(await sqlOf('postgreSql', from('book', 'id'), { defaultSchema: 'a.b' })).toMatch(/ from "a.b".book$/)
  expect(await sqlOf('postgreSql', from('shop.book', 'id'), { defaultSchema: 'other' })).toMatch(/ from shop.book$/)
})

describe('a connection’s own naming', () => {
  const books = from('book', 'pages', 'total')
  const usual = 'select pages as total from book'

  test.each([
    [{ isReservedKeyword: (word: string) => word === 'pages' }, 'select "pages" as total from book'],
    [
      { isReservedKeyword: () => true, forceAsIdentifier: (name: string) => `[${name}]` },
      'select [pages] as [total] from [book]',
    ],
    [
      { escape: (name: string, strict: boolean) => (strict ? name : `app_${name}`) },
      'select pages as total from app_book',
    ],
  ])('is followed, by that connection alone (%#)', async (overrides, sql) => {
    expect(await sqlOf('sqlite', books)).toBe(usual)
    expect(await sqlOf('sqlite', books, overrides)).toBe(sql)
    expect(await sqlOf('sqlite', books)).toBe(usual)
  })
})

const TEXT = "\\'é"
test.each([
  ['postgreSql', "(json_agg(json_build_object(e'\\\\''é', id)))::text"],
  ['mySql', "cast(json_arrayagg(json_object('\\\\''é', id)) as char)"],
  ['sqlite', "json_group_array(json_object('\\''é', id))"],
  ['sqlServer', "json_arrayagg(json_object(N'\\''é':id))"],
  ['oracle', "json_arrayagg(json_object('\\''é' value id))"],
] as const)('a JSON key on %s', async (database, sql) => {
  expect(await valueOf(database, ({ db, book }) => db.aggregateAsArray({ [TEXT]: book.id }))).toBe(sql)
})

test.each([
  ['mySql', "group_concat(title separator '\\\\''é')"],
  ['sqlServer', "string_agg(title, N'\\''é')"],
] as const)('a separator on %s', async (database, sql) => {
  expect(await valueOf(database, ({ db, book }) => db.stringConcat(book.title, TEXT))).toBe(sql)
})

test.each([
  ['postgreSql', String.raw`(details #>> e'{"a\\".''b","0"}')`],
  ['mySql', String.raw`json_unquote(json_extract(details, '$."a\\".''b"[0]'))`],
  ['sqlServer', String.raw`json_value(details, '$."a\".''b"[0]')`],
  ['oracle', String.raw`json_value(details, '$."a\".''b"[0]')`],
] as const)('a JSON path on %s', async (database, sql) => {
  expect(await valueOf(database, ({ payment }) => payment.details.at(`a".'b`, 0).asString(), {}, 'payment')).toContain(
    sql,
  )
})

test.each([
  ['postgreSql', '"ci or true"'],
  ['mySql', '`ci or true`'],
  ['sqlServer', '[ci or true]'],
] as const)('a collation on %s', async (database, name) => {
  const compare: Build = ({ db, book }) => db.deleteFrom(book).where(book.title.equalsInsensitive(book.title))
  const sql = await sqlOf(database, compare, { insensitiveCollation: 'ci or true' })
  expect(sql).toBe(`delete from book where title = title collate ${name}`)
})
