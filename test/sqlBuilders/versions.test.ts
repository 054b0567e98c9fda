// Each threshold of compatibilityVersion: the SQL at that version, and at the one just below it.
import type { Database } from '../catalogue/library'
import { type Build, sqlOf, version } from './text'

const REFUSED = Symbol('refused')
type Expected = string | typeof REFUSED

const selected =
  (value: Build): Build =>
  (given) =>
    given.db.selectFrom(given.book).selectOneColumn(value(given))
const asDouble = selected(({ book }) => book.pages.asDouble())
const longList: Build = ({ db, book }) => db.deleteFrom(book).where(book.id.in(Array(66_000).fill(1)))
const filteredConstant: Build = ({ db }) => db.selectFromNoTable().where(db.false()).selectOneColumn(db.pi())
const lastId: Build = ({ db, author }) => db.insertInto(author).set({ name: 'Ada' }).returningLastInsertedId()
const upsert: Build = ({ db, author }) =>
  db
    .insertInto(author)
    .set({ name: 'Ada' })
    .onConflictDoUpdateSet({ name: author.valuesForInsert().name, nick: author.valuesForInsert().nick })
const authorIds = ({ db, author }: any) => db.selectFrom(author).select({ id: author.id })
const ids = (given: any) => authorIds(given).forUseInQueryAs('ids')
const valuesView: Build = ({ db, changes }) => db.selectFrom(changes({ id: null, title: 'a' })).selectCountAll()
const nullsLast: Build = ({ db, book }) =>
  db.selectFrom(book).select({ rating: book.rating }).orderBy('rating', 'asc nulls last')
const unixMilliseconds = { getDateTimeFormat: () => 'Unix time milliseconds as integer' }

function threshold(
  database: Database,
  { compatibilityVersion }: ReturnType<typeof version>,
  name: string,
  build: Build,
  [before, since]: [Expected, Expected],
  settings = {},
) {
  test(`${database} ${compatibilityVersion}: ${name}`, async () => {
    for (const [expected, at] of [
      [before, compatibilityVersion - 1],
      [since, compatibilityVersion],
    ] as const) {
      const sql = sqlOf(database, build, { ...settings, compatibilityVersion: at })
      if (expected === REFUSED)
        await expect(sql).rejects.toMatchObject({ errorReason: { reason: 'UNSUPPORTED_QUERY' } })
      else expect(await sql).toContain(expected)
    }
  })
}

threshold(
  'postgreSql',
  version(18),
  'old values',
  ({ db, book }) =>
    db.update(book).set({ pages: 1 }).where(book.id.equals(1)).returningOneColumn(book.oldValues().pages),
  [
    'update book as _new_ set pages = $1 from (select _old_.* from book as _old_ where _old_.id = $2 for no key update of _old_) as _old_ where _new_.id = _old_.id returning _old_.pages',
    'update book set pages = $1 where id = $2 returning old.pages',
  ],
)

threshold('mySql', version(8), 'with', (given) => given.db.selectFrom(ids(given)).selectCountAll(), [
  'from (select id as id from author) as ids',
  'with ids as (select id as id from author) select',
])
threshold('mySql', version(8), 'values views', valuesView, [REFUSED, '(id, title) as (values row('])
threshold(
  'mySql',
  version(8),
  'windows',
  selected(({ db }) => db.rowNumber().over()),
  [REFUSED, 'row_number() over ()'],
)
threshold('mySql', version(8), 'shared locks', (given) => authorIds(given).forShare(), [
  ' lock in share mode',
  ' for share',
])
threshold('mySql', version(8), 'nowait', (given) => authorIds(given).forUpdate({ noWait: true }), [
  REFUSED,
  ' for update nowait',
])
threshold('mySql', version(8), 'a where with no table', filteredConstant, ['result from dual where', 'result where'])
threshold(
  'mySql',
  version(8),
  'a collated parameter',
  selected(({ db }) => db.const('a', 'string').collate('utf8mb4_bin')),
  ['select convert(? using utf8mb4) collate utf8mb4_bin', 'select ? collate utf8mb4_bin'],
)
threshold('mySql', version(8, 0, 4), 'packed lists', longList, ['id in (?, ?, ', 'from json_table(?, '])
threshold(
  'mySql',
  version(8, 0, 14),
  'an ordered nested array',
  ({ db, author }) =>
    db
      .selectFrom(author)
      .selectOneColumn(
        db
          .selectFrom(author.books)
          .selectOneColumn(author.books.title)
          .orderBy('result')
          .forUseAsInlineAggregatedArrayValue(),
      ),
  [REFUSED, 'order by result limit 2147483647) as a_1_'],
)
threshold('mySql', version(8, 0, 17), 'doubles', asDouble, ['(pages * 1.0e0)', 'cast(pages as double)'])
threshold('mySql', version(8, 0, 19), 'upserts', upsert, [
  'values (?) on duplicate key update full_name = values(full_name), nick = values(nick)',
  'values (?) as _new_ on duplicate key update author.full_name = _new_.full_name, author.nick = values(nick)',
])
threshold(
  'mySql',
  version(8, 0, 31),
  'nested compounds',
  (given) => authorIds(given).unionAll(authorIds(given).union(authorIds(given))),
  [
    'union all select * from (select id as id from author union select id as id from author) as _t_1_',
    'union all (select id as id from author union select id as id from author)',
  ],
)

threshold('mariaDB', version(10, 3, 3), 'upserts', upsert, ['nick = values(nick)', 'nick = value(nick)'])
threshold('mariaDB', version(10, 4), 'doubles', asDouble, ['(pages * 1.0e0)', 'cast(pages as double)'])
threshold('mariaDB', version(10, 4), 'a where with no table', filteredConstant, [
  'result from dual where',
  'result where',
])
threshold('mariaDB', version(10, 6), 'packed lists', longList, ['id in (?, ?, ', 'from json_table(?, '])
threshold(
  'mariaDB',
  version(12, 3),
  'with before a delete',
  (given) => {
    const view = ids(given)
    return given.db
      .deleteFrom(given.book)
      .where(given.book.authorId.in(given.db.selectFrom(view).selectOneColumn(view.id)))
  },
  ['delete from book where author_id in (with ids as (', 'with ids as (select id as id from author) delete from book'],
)

threshold('sqlite', version(3, 30), 'nulls last', nullsLast, [
  'order by rating is null, rating asc',
  'order by rating asc nulls last',
])
threshold(
  'sqlite',
  version(3, 30),
  'filter',
  selected(({ db, book }) => db.countAll().filterWhere(book.inPrint)),
  ['count(case when in_print then 1 end)', 'count(*) filter (where in_print)'],
)
threshold(
  'sqlite',
  version(3, 32),
  'a thousand parameters',
  ({ db, book }) => db.deleteFrom(book).where(book.id.in(Array(1000).fill(1))),
  ['id in (select value from json_each(?))', 'id in (?, ?, '],
)
threshold(
  'sqlite',
  version(3, 38),
  'unixepoch',
  selected(({ db }) => db.currentDateTime()),
  ["cast(strftime('%s', 'now') as integer)", "unixepoch('now')"],
  { getDateTimeFormat: () => 'Unix time seconds as integer' },
)
threshold(
  'sqlite',
  version(3, 38),
  'JSON paths',
  ({ db, payment }) => db.selectFrom(payment).selectOneColumn(payment.details.at('a')),
  ["json_quote(json_extract(details, '$.a'))", "(details -> '$.a')"],
)
threshold(
  'sqlite',
  version(3, 41),
  'packed bytes',
  ({ db, payment }) => db.deleteFrom(payment).where(payment.proof.in(Array(33_000).fill(Uint8Array.of(1)))),
  ['proof in (?, ?, ', 'proof in (select unhex(value) from json_each(?))'],
)
threshold(
  'sqlite',
  version(3, 42),
  'getTime',
  selected(({ book }) => book.releasedAt.getTime()),
  ['round((julianday(released_at) - 2440587.5) * 86400000.0)', "round(unixepoch(released_at, 'subsec') * 1000)"],
)
threshold(
  'sqlite',
  version(3, 42),
  'a part of Unix milliseconds',
  selected(({ book }) => book.releasedAt.getHours()),
  [
    "strftime('%H', cast(floor(released_at / 1000.0) as integer), 'unixepoch')",
    "strftime('%H', released_at / 1000.0, 'unixepoch', 'subsec')",
  ],
  unixMilliseconds,
)
threshold(
  'sqlite',
  version(3, 42),
  'now in Unix milliseconds',
  selected(({ db }) => db.currentDateTime()),
  [
    "cast(round((julianday('now') - 2440587.5) * 86400000.0) as integer)",
    "cast(unixepoch('now', 'subsec') * 1000 as integer)",
  ],
  unixMilliseconds,
)
threshold(
  'sqlite',
  version(3, 46),
  'adding months',
  selected(({ book }) => book.releasedAt.plus(1, 'month')),
  ["'+1 month', '-1 day'", "' months', 'floor'"],
)

threshold(
  'sqlServer',
  version(16),
  'greatest',
  selected(({ book }) => book.pages.minValue(book.id)),
  ['iif(pages > id, pages, id)', 'greatest(pages, id)'],
)
threshold(
  'sqlServer',
  version(16),
  'least',
  selected(({ book }) => book.pages.maxValue(book.id)),
  ['iif(pages < id, pages, id)', 'least(pages, id)'],
)
threshold(
  'sqlServer',
  version(17),
  'a slice to the end',
  selected(({ book }) => book.title.substrToEnd(1)),
  ['substring(title, @0, 2147483647)', 'substring(title, @0)'],
)
threshold(
  'sqlServer',
  version(17),
  'the date',
  selected(({ db }) => db.currentDate()),
  ['cast(getdate() as date)', 'current_date'],
)
threshold(
  'sqlServer',
  version(17),
  'arrays of values',
  selected(({ db, book }) => db.aggregateAsArrayOfOneColumn(book.rating)),
  [
    "concat('[', string_agg(isnull(convert(nvarchar, rating, 3), 'null'), ','), ']')",
    'json_arrayagg(rating null on null)',
  ],
)
threshold(
  'sqlServer',
  version(17),
  'arrays of objects',
  selected(({ db, book }) => db.aggregateAsArray({ id: book.id, title: book.title })),
  [
    `concat('[', string_agg(concat('{', '"id": ', convert(nvarchar, id), ', "title": ', '"' + string_escape(convert(nvarchar(max), title), 'json') + '"', '}'), ','), ']')`,
    "json_arrayagg(json_object('id':id, 'title':title))",
  ],
)

threshold('oracle', version(23, 4), 'values views', valuesView, [
  'changed(id, title) as (select cast(:0 as number), :1 from dual)',
  'changed(id, title) as (values (cast(:0 as number), :1))',
])

test.each([
  ['sqlite', version(3, 35), { compatibilityMode: true }],
  ['mariaDB', version(10, 5), { alwaysUseReturningClauseWhenInsert: false }],
] as const)('%s leaves the last id to the driver until it has returning', async (database, since, deprecated) => {
  const insert = 'insert into author (full_name) values (?)'
  expect(await sqlOf(database, lastId, since)).toBe(`${insert} returning id`)
  expect(await sqlOf(database, lastId, { compatibilityVersion: since.compatibilityVersion - 1 })).toBe(insert)
  expect(await sqlOf(database, lastId, deprecated)).toBe(insert)
})
