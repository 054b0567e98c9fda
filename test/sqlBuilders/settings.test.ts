// The connection's settings that shape SQL.
import type { Database } from '../catalogue/library'
import { type Build, conditionOf, type Settings, sqlOf, valueOf } from './text'

/** Each row has the databases that it holds for, the settings, and the SQL. */
function spellings(name: string, read: typeof valueOf, build: Build, rows: [string, Settings, string][]) {
  const each = rows.flatMap(([databases, ...rest]) =>
    databases.split(' ').map((one) => [one as Database, ...rest] as const),
  )
  test.each(each)(`${name} on %s with %j`, async (database, settings, sql) => {
    expect(await read(database, build, settings)).toBe(sql)
  })
}

const platform = { usePlatformDependentRound: true }
spellings('round', valueOf, ({ book }) => book.price.round(), [['postgreSql mySql mariaDB', platform, 'round(price)']])
spellings('roundn', valueOf, ({ book }) => book.price.roundn(book.id), [
  ['postgreSql', platform, 'round((price)::numeric, id)'],
  ['mySql mariaDB', platform, 'round(price, id)'],
])

spellings('minValue', valueOf, ({ book }) => book.rating.minValue(book.price), [
  ['postgreSql sqlServer', { ignoreNullInMinAndMaxValue: true }, 'greatest(rating, price)'],
  [
    'postgreSql sqlServer',
    { minValueFunction: 'util.at_least', maxValueFunction: 'unused' },
    'util.at_least(rating, price)',
  ],
])
spellings('maxValue', valueOf, ({ book }) => book.price.maxValue(book.rating), [
  [
    'postgreSql sqlServer',
    { minValueFunction: 'unused' },
    'case when rating is null then null else least(price, rating) end',
  ],
  ['postgreSql sqlServer', { ignoreNullInMinAndMaxValue: true }, 'least(price, rating)'],
  ['postgreSql sqlServer', { maxValueFunction: 'at_most' }, 'at_most(price, rating)'],
])

spellings(
  'concat',
  (database, build, settings) => valueOf(database, build, settings, 'author'),
  ({ author }) => author.name.concat(author.nick).concat(author.name),
  [
    ['oracle', {}, 'case when nick is null then null else full_name || nick || full_name end'],
    ['oracle', { ignoreNullInConcat: true }, 'full_name || nick || full_name'],
    ['oracle', { concatFunction: 'glue' }, 'glue(glue(full_name, nick), full_name)'],
  ],
)
spellings('length', valueOf, ({ book }) => book.title.length(), [
  ['sqlServer', { excludeTrailingBlanksInLength: true }, 'len(title)'],
])

spellings('replaceAll', valueOf, ({ book }) => book.title.replaceAll('a', 'b'), [
  ['sqlServer', { replaceCollation: '' }, 'replace(title, @0, @1)'],
  ['sqlServer', { replaceCollation: 'cs' }, 'replace(title collate cs, @0 collate cs, @1) collate DATABASE_DEFAULT'],
  ['oracle', { replaceCollation: '' }, 'replace(title, :0, :1)'],
  ['oracle', { replaceCollation: 'cs' }, 'replace(title collate cs, :0 collate cs, :1) collate USING_NLS_COMP'],
])

const collated = { insensitiveCollation: 'ci' }
const trusted = { insensitiveCollation: '' }
spellings('replaceAllInsensitive', valueOf, ({ book }) => book.title.replaceAllInsensitive('a', 'b'), [
  ['postgreSql', collated, "regexp_replace(title, $1, $2, 'gi')"],
  ['mySql mariaDB', {}, 'regexp_replace(title, ?, ?)'],
  ['mySql mariaDB', collated, 'regexp_replace(title collate ci, ? collate ci, ?)'],
  ['sqlite', {}, 'replace(title, ?, ?)'],
  ['sqlite', { replaceAllInsensitiveFunction: 'swap' }, 'swap(title, ?, ?)'],
  ['sqlServer', {}, 'replace(title, @0, @1)'],
  ['sqlServer', collated, 'replace(title collate ci, @0 collate ci, @1) collate DATABASE_DEFAULT'],
  ['oracle', {}, 'replace(title collate BINARY_CI, :0 collate BINARY_CI, :1) collate USING_NLS_COMP'],
  [
    'oracle',
    { replaceInsensitiveCollation: 'ai' },
    'replace(title collate ai, :0 collate ai, :1) collate USING_NLS_COMP',
  ],
])
spellings('equalsInsensitive', conditionOf, ({ book }) => book.title.equalsInsensitive('a'), [
  ['postgreSql', collated, 'title = $1 collate "ci"'],
  ['mySql mariaDB sqlite', collated, 'title = ? collate ci'],
  ['mySql mariaDB sqlite', { insesitiveCollation: 'ci' }, 'title = ? collate ci'],
  ['mySql mariaDB sqlite', trusted, 'title = ?'],
])
spellings('startsWithInsensitive', conditionOf, ({ book }) => book.title.startsWithInsensitive('a'), [
  ['postgreSql', trusted, "title ilike ($1 || '%')"],
  ['mySql mariaDB', trusted, "title like concat(?, '%')"],
  ['sqlite', collated, "title like (? || '%') collate ci escape '\\'"],
  ['sqlServer', collated, "title like (@0 + '%') collate ci"],
  ['oracle', trusted, "title like (:0 || '%') escape '\\'"],
])

const uuid = '6f1b3c1e-8d0a-4b6e-9c57-0a1b2c3d4e5f'
const asText = { uuidStrategy: 'string' }
spellings(
  'a uuid',
  sqlOf,
  ({ db, book }) => db.selectFrom(book).where(book.isbn.equals(uuid)).select({ isbn: book.isbn }),
  [
    ['mySql', {}, 'select bin_to_uuid(isbn) as isbn from book where isbn = uuid_to_bin(?)'],
    ['sqlite', {}, 'select uuid_str(isbn) as isbn from book where isbn = uuid_blob(?)'],
    ['mariaDB', {}, 'select isbn as isbn from book where isbn = ?'],
    ['mySql mariaDB sqlite', asText, 'select isbn as isbn from book where isbn = ?'],
    ['oracle', {}, 'select raw_to_uuid(isbn) as "isbn" from book where isbn = uuid_to_raw(:0)'],
    [
      'oracle',
      { uuidStrategy: 'custom-functions' },
      'select raw_to_uuid(isbn) as "isbn" from book where isbn = uuid_to_raw(:0)',
    ],
    ['oracle', asText, 'select isbn as "isbn" from book where isbn = :0'],
  ],
)
spellings(
  'a uuid in a view',
  sqlOf,
  ({ db, book }) => {
    const codes = db.selectFrom(book).select({ isbn: book.isbn }).forUseInQueryAs('codes')
    return db.selectFrom(codes).select({ isbn: codes.isbn })
  },
  [['mySql', {}, 'with codes as (select isbn as isbn from book) select bin_to_uuid(isbn) as isbn from codes']],
)
spellings(
  'a returned uuid',
  sqlOf,
  ({ db, book }) => db.deleteAllowingNoWhereFrom(book).returningOneColumn(book.isbn),
  [['oracle', {}, 'delete from book returning raw_to_uuid(isbn) into :0']],
)

describe('SQLite’s date formats', () => {
  const storing = (format: string) => ({ getDateTimeFormat: () => format })
  const local = ["date('now', 'localtime')", "time('now', 'localtime')"]
  const utc = ["date('now')", "time('now')"]
  const zoned = ["date('now')", "(time('now') || 'Z')"]

  test.each([
    ['localdate as text', [...local, "datetime('now', 'localtime')"]],
    ['localdate as text using T separator', [...local, "strftime('%Y-%m-%dT%H:%M:%S', 'now', 'localtime')"]],
    ['UTC as text', [...utc, "datetime('now')"]],
    ['UTC as text using T separator', [...utc, "strftime('%Y-%m-%dT%H:%M:%S', 'now')"]],
    ['UTC as text using Z timezone', [...zoned, "strftime('%Y-%m-%d %H:%M:%SZ', 'now')"]],
    ['UTC as text using T separator and Z timezone', [...zoned, "strftime('%Y-%m-%dT%H:%M:%SZ', 'now')"]],
    [
      'Julian day as real number',
      [
        "julianday(date('now'))",
        "(julianday(strftime('1970-01-01 %H:%M:%f', 'now')) - julianday('1970-01-01'))",
        "julianday('now')",
      ],
    ],
    [
      'Unix time seconds as integer',
      ["unixepoch(date('now'))", "unixepoch(strftime('1970-01-01 %H:%M:%S', 'now'))", "unixepoch('now')"],
    ],
    [
      'Unix time milliseconds as integer',
      [
        "(unixepoch(date('now')) * 1000)",
        "cast(unixepoch(strftime('1970-01-01 %H:%M:%f', 'now'), 'subsec') * 1000 as integer)",
        "cast(unixepoch('now', 'subsec') * 1000 as integer)",
      ],
    ],
  ])('now, as %s', async (format, expected) => {
    const found = ['currentDate', 'currentTime', 'currentDateTime'].map((name) =>
      valueOf('sqlite', ({ db }) => db[name](), storing(format)),
    )
    expect(await Promise.all(found)).toEqual(expected)
  })

  test.each([
    [
      'Julian day as real number',
      [
        "cast(strftime('%w',released_at) as integer)",
        "cast(round(strftime('%f', released_at) * 1000) as integer) % 1000",
        "round(unixepoch(released_at, 'subsec') * 1000)",
      ],
    ],
    [
      'Unix time seconds as integer',
      ["cast(strftime('%w',released_at, 'unixepoch') as integer)", '0', '(released_at * 1000)'],
    ],
    [
      'Unix time milliseconds as integer',
      [
        "cast(strftime('%w',released_at / 1000.0, 'unixepoch', 'subsec') as integer)",
        '((released_at % 1000) + 1000) % 1000',
        'released_at',
      ],
    ],
  ])('the parts of a %s', async (format, expected) => {
    const found = ['getDay', 'getMilliseconds', 'getTime'].map((name) =>
      valueOf('sqlite', ({ book }) => book.releasedAt[name](), storing(format)),
    )
    expect(await Promise.all(found)).toEqual(expected)
  })
})
