// What ts-sql-query lacks. The behaviour suite checks the answers, where an engine can run.
import { allBut, type Catalogue, type Given } from '../library'

const ofBooks = (of: (book: any, db: any) => object) => (given: Given) =>
  given.db.selectFrom(given.book).select(of(given.book, given.db))
const ofPayments = (of: (payment: any, db: any) => object) => (given: Given) =>
  given.db.selectFrom(given.payment).select(of(given.payment, given.db))
const keyed = (names: string, of: (name: string) => unknown) =>
  Object.fromEntries(names.split(' ').map((name) => [`of_${name}`, of(name)]))
const titles = ({ db, book }: Given) => db.selectFrom(book).select({ title: book.title })
const upsert = ({ db, author }: Given) =>
  db
    .insertInto(author)
    .values([
      { name: 'Ada', nick: 'a' },
      { name: 'Bo', nick: 'b' },
    ])
    .onConflictOn(author.name)
const latest = ({ db, author, book }: Given) =>
  db
    .subSelectUsing(author)
    .from(book)
    .where(book.authorId.equals(author.id))
    .select({ title: book.title })
    .orderBy('title')
    .limit(1)
    .forUseAsLateral('latest')

const UNITS = 'year month week day hour minute second'
const lateral = allBut('mariaDB', 'sqlite')
const targeted = allBut('mySql', 'mariaDB')
const old = { compatibilityVersion: 1_000_000 }

export const additions: Catalogue = {
  caseWhen: ofBooks((b, db) => ({
    size: db.caseWhen(b.pages.lessThan(9), 'short').when(b.inPrint, b.title).otherwise('long'),
  })),
  castAs: ofBooks((b) => ({
    ...keyed('boolean int bigint double decimal uuid localDate localTime localDateTime instant', (type) =>
      b.title.castAs(type),
    ),
    ...keyed('pages price inPrint releasedAt isbn', (column) => b[column].castAs('string')),
    rounded: b.price.castAs('int'),
    truth: b.pages.castAs('boolean'),
  })),
  collate: ofBooks((b) => ({ title: b.title.collate('some_ci') })),
  replaceAllInsensitive: ofBooks((b) => ({
    plain: b.title.replaceAllInsensitive('a.', '$1'),
    computed: b.title.replaceAllInsensitive(b.title, b.title),
  })),
  ranks: ofBooks((b, db) => ({
    ...keyed('rowNumber rank denseRank percentRank cumeDist', (name) =>
      db[name]().over({ partitionBy: [b.authorId], orderBy: [[b.rating, 'asc nulls last']] }),
    ),
    unordered: db.rowNumber().over(),
    quarter: db.ntile(4).over({ orderBy: [b.id] }),
  })),
  neighbours: ofBooks((b, db) => ({
    before: db.lag(b.pages, 2, 0).over({ orderBy: [b.id] }),
    after: db.lead(b.pages).over({ orderBy: [b.id] }),
    ...keyed('firstValue lastValue', (name) =>
      db[name](b.title).over({ orderBy: [b.id], rows: ['unbounded', 'unbounded'] }),
    ),
  })),
  'a running sum': ofBooks((b, db) => ({ total: db.sum(b.pages).over({ orderBy: [b.id], rows: [-2, 0] }) })),
  nthValue: {
    build: ofBooks((b, db) => ({ second: db.nthValue(b.pages, 2).over({ orderBy: [b.id] }) })),
    on: allBut('sqlServer'),
  },
  'a range with offsets': {
    build: ofBooks((b, db) => ({ near: db.countAll().over({ orderBy: [b.pages], range: [-5, 5] }) })),
    on: allBut('sqlServer'),
  },
  filterWhere: ofBooks((b, db) => ({
    books: db.countAll().filterWhere(b.inPrint),
    pages: db.sum(b.pages).filterWhere(b.id.equals(1)),
  })),
  plus: ofBooks((b) => keyed(UNITS, (unit) => b.releasedAt.plus(2, unit))),
  truncateTo: ofBooks((b) => keyed(UNITS, (unit) => b.releasedAt.truncateTo(unit))),
  'dates and instants': ofPayments((p) => ({
    due: p.due.plus(1, 'month').truncateTo('week'),
    paid: p.paidAt.minus(1, 'day').truncateTo('day'),
  })),
  decimals: ({ db, payment }) =>
    db
      .selectFrom(payment)
      .where(payment.amount.greaterThan('1.50'))
      .select({ amount: payment.amount.add('1') })
      .orderBy('amount'),
  'JSON paths': ofPayments(({ details }) => ({
    part: details.at('a', 0),
    ...keyed('asString asInt asDouble asBoolean', (name) => details.at("it's", 1)[name]()),
  })),
  'new types in an array': ofPayments(({ amount, paidAt, proof, details }, db) => ({
    all: db.aggregateAsArray({ amount, paidAt, proof, details }),
  })),
  'arrays on SQL Server 2022': {
    build: ofBooks(({ id, title, rating, copies, isbn, releasedAt }, db) => ({
      all: db.aggregateAsArray({ id, title, rating, copies, isbn, releasedAt }),
    })),
    on: ['sqlServer'],
    settings: { compatibilityVersion: 16_000_000 },
  },
  'array columns': {
    build: ofPayments(({ tags }) => ({ has: tags.contains('a'), meets: tags.overlaps(['a']), size: tags.length() })),
    on: ['postgreSql'],
  },
  'a list past the limit': ({ db, book }) =>
    db
      .selectFrom(book)
      .where(book.id.in(Array.from({ length: 70_000 }, (_, i) => i)))
      .selectCountAll(),

  crossJoin: (given) => titles(given).crossJoin(given.author),
  rightJoin: (given) => titles(given).rightJoin(given.author).on(given.author.id.equals(given.book.authorId)),
  fullJoin: {
    build: (given) => titles(given).fullJoin(given.author).on(given.author.id.equals(given.book.authorId)),
    on: targeted,
  },
  'a lateral join': {
    build: (given) => {
      const found = latest(given)
      return given.db.selectFrom(given.author).join(found).select({ title: found.title })
    },
    on: lateral,
  },
  'a lateral left join with a condition': {
    build: (given) => {
      const found = latest(given).forUseInLeftJoin()
      return given.db
        .selectFrom(given.author)
        .leftJoin(found)
        .on(found.title.isNotNull())
        .select({ title: found.title })
    },
    on: lateral,
  },
  distinctOn: { build: (given) => titles(given).distinctOn(given.book.authorId), on: ['postgreSql'] },
  forUpdate: { build: (given) => titles(given).forUpdate({ skipLocked: true }), on: allBut('sqlite') },
  forShare: { build: (given) => titles(given).forShare({ noWait: true }), on: allBut('sqlite', 'oracle') },
  'a lock beside a path': {
    build: (given) => titles(given).where(given.book.author.name.equals('Ada')).forUpdate(),
    on: allBut('sqlite'),
  },
  'an inline object': ({ db, author, book }) =>
    db
      .selectFrom(book)
      .selectOneColumn(
        db
          .subSelectUsing(book)
          .from(author)
          .where(author.id.equals(book.authorId))
          .select({ name: author.name })
          .forUseAsInlineObjectValue(),
      ),
  'a to-one path': ofBooks((b) => ({ title: b.title, author: b.author.name })),
  'a to-one path in an update': ({ db, book }) =>
    db.update(book).set({ pages: 1 }).where(book.author.name.equals('Ada')),
  'a to-many path': ({ db, author }) =>
    db
      .selectFrom(author)
      .selectOneColumn(
        db
          .selectFrom(author.books)
          .select({ title: author.books.title })
          .orderBy('title')
          .limit(3)
          .forUseAsInlineAggregatedArrayValue(),
      ),
  'a keyset page': (given) => titles(given).orderBy(given.book.releasedAt, 'desc').executeSelectKeysetPage({ size: 5 }),
  'a default schema': { build: titles, settings: { defaultSchema: 'Tenant 1' } },
  'a raw query': ({ db, book }) => db.rawQuery({ id: 'int' }).sql`select id from ${book} where pages > ${5}`,

  'a write inside with': {
    build: ({ db, book }) => {
      const gone = db.deleteFrom(book).where(book.id.equals(1)).returning({ id: book.id }).forUseInQueryAs('gone')
      return db.selectFrom(gone).selectCountAll()
    },
    on: ['postgreSql'],
  },
  'an upsert': {
    build: (given) =>
      upsert(given).doUpdateSet({ nick: given.author.valuesForInsert().nick }).where(given.author.nick.isNull()),
    on: targeted,
  },
  'an upsert that does nothing': { build: (given) => upsert(given).doNothing(), on: targeted },
  'an upsert from a select': {
    build: ({ db, author, book }) =>
      db
        .insertInto(author)
        .from(db.selectFrom(book).select({ name: book.title }))
        .onConflictOn(author.name)
        .doNothing(),
    on: targeted,
  },
  updateEach: ({ db, book }) =>
    db.updateEach(book, [
      { id: 1, title: 'a' },
      { id: 2, title: 'b', pages: 3 },
    ]),
  'an update of an alias': ({ db, book }) => {
    const other = book.as('other')
    return db.update(other).set({ pages: 1 }).where(other.id.equals(1))
  },
  'a values view on old servers': {
    build: ({ db, changes }) => db.selectFrom(changes({ id: 1, title: null }, { id: 2, title: 'b' })).selectCountAll(),
    on: allBut('mySql'),
    settings: old,
  },
}
