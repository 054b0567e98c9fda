import { allBut, type Catalogue, type Given } from '../library'

const UUID = '6f1a1c9e-4b7d-4c1e-9a53-0d2f7c8b9e10'

/** A select of one value of each book. */
const value = (of: (book: any, given: Given) => unknown) => (given: Given) =>
  given.db.selectFrom(given.book).selectOneColumn(of(given.book, given))

/** A select of the books that meet a condition. */
const filter = (by: (book: any, given: Given) => unknown) => (given: Given) =>
  given.db.selectFrom(given.book).where(by(given.book, given)).selectOneColumn(given.book.id)

const ofAuthors = (build: (author: any, select: any, db: any) => unknown) => (given: Given) =>
  build(given.author, given.db.selectFrom(given.author), given.db)

const each = (names: string, entry: (name: string) => Catalogue[string], prefix = ''): Catalogue =>
  Object.fromEntries(names.split(' ').map((name) => [prefix + name, entry(name)]))

const TEXT_TESTS = [
  'like',
  'notLike',
  'startsWith',
  'notStartsWith',
  'endsWith',
  'notEndsWith',
  'contains',
  'notContains',
]
const INSENSITIVE = ['equals', 'notEquals', ...TEXT_TESTS].map((name) => `${name}Insensitive`).join(' ')
const collated = { insensitiveCollation: 'some_ci' }

export const expressions: Catalogue = {
  ...each('equals notEquals lessThan greaterThan lessOrEqual greaterOrEqual', (name) =>
    filter((b) => b.pages[name](7)),
  ),
  ...each('between notBetween', (name) => filter((b) => b.pages[name](1, b.id))),
  ...each('in notIn', (name) => filter((b) => b.pages[name]([1, 2]))),
  ...each('in notIn', (name) => filter((b) => b.pages[name]([])), 'empty '),
  ...each('isNull isNotNull', (name) => filter((b) => b.rating[name]())),
  ...each('is isNot', (name) => filter((b) => b.rating[name](b.rating.add(1)))),
  ...each('is isNot', (name) => filter((b) => b.pages[name](b.id)), 'required '),
  ...each('is isNot', (name) => filter((b) => b.rating[name](b.price)), 'half-optional '),
  ...each('is isNot', (name) => filter((b) => b.rating[name](null)), 'null '),
  valueWhenNull: value((b) => b.rating.valueWhenNull(2)),
  nullIfValue: value((b) => b.pages.nullIfValue(0)),
  'switched off': value((b) => b.title.onlyWhenOrNull(false)),

  'and within or': filter((b) => b.id.equals(1).and(b.pages.equals(2)).or(b.id.equals(3).and(b.rating.isNull()))),
  'or within and': filter((b) =>
    b.id
      .equals(1)
      .or(b.pages.equals(2))
      .and(b.id.equals(3).or(b.title.like('x'))),
  ),
  'neutral terms': filter((b) => b.id.equalsIfValue(null).and(b.pages.equals(2)).or(b.title.equalsIfValue(''))),
  'all neutral': filter((b) => b.id.equalsIfValue(null).negate()),
  'neutral closed': filter((b) => b.id.equalsIfValue(null).falseWhenNoValue()),
  'true in and': filter((b, { db }) => db.true().and(b.id.equals(1))),
  'not of a comparison': filter((b) => b.id.equals(1).negate()),
  'not of a junction': filter((b) => b.id.equals(1).or(b.id.equals(2)).negate()),
  'not of a test': filter((b) => b.rating.isNull().negate()),
  'not of a column': filter((b) => b.inPrint.negate()),
  'a column as a condition': filter((b) => b.inPrint.and(b.signed)),
  'a parameter as a condition': filter((b, { db }) => db.const(true, 'boolean').or(b.inPrint)),
  'a condition as a value': value((b) => b.pages.greaterThan(1)),
  'an optional condition as a value': value((b) => b.rating.greaterThan(1)),
  'a condition as an operand': filter((b) => b.pages.greaterThan(1).equals(b.inPrint)),
  'a test as an operand': filter((b) => b.title.like('x').equals(b.inPrint)),
  'isNull of a condition': filter((b) => b.rating.greaterThan(1).isNull()),
  ...each('true false', (name) => value((_, { db }) => db[name]())),

  'custom boolean as a condition': ofAuthors((a, select) => select.where(a.active).selectOneColumn(a.id)),
  'custom boolean as a value': ofAuthors((a, select) => select.select({ active: a.active, famous: a.famous })),
  'custom boolean compared': ofAuthors((a, select) => select.where(a.active.equals(true)).selectOneColumn(a.id)),
  'custom booleans compared': ofAuthors((a, select) => select.where(a.famous.equals(a.retired)).selectOneColumn(a.id)),
  'custom boolean is null': ofAuthors((a, select) => select.where(a.famous.isNull()).selectOneColumn(a.id)),

  ...each(`${TEXT_TESTS.join(' ')} ${INSENSITIVE}`, (name) => filter((b) => b.title[name]('a%b_'))),
  ...each(INSENSITIVE, (name) => ({ build: filter((b) => b.title[name]('ab')), settings: collated }), 'collated '),
  ...each(
    'equalsInsensitive containsInsensitive',
    (name) => ({ build: filter((b) => b.title[name]('ab')), settings: { insensitiveCollation: '' } }),
    'trusted ',
  ),
  'contains an expression': filter((b) => b.title.contains(b.title.toUpperCase())),
  ...each('toLowerCase toUpperCase length trim trimLeft trimRight reverse', (name) => value((b) => b.title[name]())),
  concat: value((b) => b.title.concat('!').concat(b.title)),
  'concat of optionals': ofAuthors((a, select) => select.selectOneColumn(a.name.concat(a.nick))),
  ...each('substr substring', (name) => value((b) => b.title[name](1, 3))),
  ...each('substrToEnd substringToEnd', (name) => value((b) => b.title[name](2))),
  'substr by expressions': value((b) => b.title.substr(b.id, b.pages)),
  'substring by expressions': value((b) => b.title.substring(b.id, b.pages)),
  'substr from the end': value((b) => b.title.substr(-3, 2)),
  replaceAll: value((b) => b.title.replaceAll('a', 'b')),

  ...each('add subtract multiply divide modulo minValue maxValue power logn atan2', (name) =>
    value((b) => b.pages[name](2)),
  ),
  ...each('abs ceil floor round sign exp ln log10 sqrt cbrt asInt asBigint', (name) => value((b) => b.price[name]())),
  ...each('acos asin atan cos cot sin tan asDouble', (name) => value((b) => b.pages[name]())),
  ...each('pi random currentDate currentTime currentDateTime currentTimestamp', (name) =>
    value((_, { db }) => db[name]()),
  ),
  roundn: value((b) => b.price.roundn(2)),
  'chained arithmetic': value((b) =>
    b.pages
      .add(1)
      .add(b.id)
      .multiply(2)
      .multiply(b.id.subtract(b.pages.subtract(1))),
  ),
  'minValue of an optional': value((b) => b.rating.minValue(b.price)),
  'fractional modulo': value((b) => b.price.modulo(b.price)),
  'an int plus a fraction': value((b) => b.pages.add(0.5)),
  'bigint arithmetic': value((b) => b.copies.add(1n)),

  ...each('getFullYear getMonth getDate getDay getHours getMinutes getSeconds getMilliseconds getTime', (name) =>
    value((b) => b.releasedAt[name]()),
  ),
  'uuid selected and compared': ({ db, book }) =>
    db.selectFrom(book).where(book.isbn.equals(UUID)).selectOneColumn(book.isbn),
  'uuid as a string': filter((b) => b.isbn.asString().contains('6f')),
  'uuid as a string, in any case': filter((b) => b.isbn.asString().startsWithInsensitive('6F')),
  'uuid stored as a string': { build: filter((b) => b.isbn.equals(UUID)), settings: { uuidStrategy: 'string' } },

  countAll: value((_, { db }) => db.countAll()),
  ...each('count countDistinct sum sumDistinct min max average averageDistinct', (name) =>
    value((b, { db }) => db[name](b.price)),
  ),
  'average of ints': value((b, { db }) => db.average(b.pages)),
  stringConcat: value((b, { db }) => db.stringConcat(b.title)),
  'stringConcat with a separator': value((b, { db }) => db.stringConcat(b.title, '; ')),
  'stringConcat with nothing between': value((b, { db }) => db.stringConcat(b.title, '')),
  stringConcatDistinct: { build: value((b, { db }) => db.stringConcatDistinct(b.title)), on: allBut('sqlServer') },
  aggregateAsArray: value((b, { db }) => db.aggregateAsArray({ id: b.id, about: { title: b.title } })),
  aggregateAsArrayOfOneColumn: value((b, { db }) => db.aggregateAsArrayOfOneColumn(b.id)),
  aggregateAsArrayDistinct: {
    build: value((b, { db }) => db.aggregateAsArrayDistinct({ id: b.id })),
    on: ['postgreSql', 'sqlite', 'mariaDB'],
  },

  'a selected constant': ({ db }) => db.selectFromNoTable().selectOneColumn(db.const(1, 'int')),
  'a typed fragment': value((b, { db }) =>
    db.fragmentWithType('int', 'required').sql`f(${b.id}, ${b.pages.add(1)})`.add(2),
  ),
  'a fragment as a condition': filter((b, { db }) =>
    db.fragmentWithType('boolean', 'required').sql`${b.id} = 1 or ${b.inPrint}`.and(b.id.equals(2)),
  ),
  ...each('nextValue currentValue', (name) => ({
    build: ({ db }) => db.selectFromNoTable().selectOneColumn(db.sequence('ticket_seq', 'int')[name]()),
    on: allBut('mySql', 'sqlite'),
  })),
}
