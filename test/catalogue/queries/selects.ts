import { allBut, type Catalogue, type Given } from '../library'

const titles = ({ db, book }: Given) => db.selectFrom(book).select({ id: book.id, bookTitle: book.title })
const names = ({ db, author }: Given) => db.selectFrom(author).select({ id: author.id, bookTitle: author.name })
const booksOf = ({ db, author, book }: Given) =>
  db.subSelectUsing(author).from(book).where(book.authorId.equals(author.id))
const perAuthor = (of: (given: Given) => unknown) => (given: Given) =>
  given.db.selectFrom(given.author).select({ id: given.author.id, found: of(given) })
const raw = ({ db }: Given, text: string) => db.rawFragment([text])

const MODES = [
  'asc',
  'desc',
  'asc nulls first',
  'asc nulls last',
  'desc nulls first',
  'desc nulls last',
  'insensitive',
  'desc nulls first insensitive',
]

const mentors = ({ db, author }: Given) =>
  db
    .selectFrom(author)
    .where(author.id.equals(1))
    .select({ id: author.id, mentorId: author.mentorId })
    .recursiveUnionAllOn((child) => child.mentorId.equals(author.id))

const optionallyJoined = ({ db, book, author }: Given, name?: string) =>
  db
    .selectFrom(book)
    .optionalJoin(author)
    .on(author.id.equals(book.authorId))
    .where(author.name.equalsIfValue(name))
    .select({ id: book.id })

export const selects: Catalogue = {
  columns: titles,
  'nested columns': ({ db, book }) => db.selectFrom(book).select({ id: book.id, about: { pageCount: book.pages } }),
  'names that need quotes': ({ db, odd }) =>
    db.selectFrom(odd).select({ x: odd.x, select: odd.from, spaced: odd.spaced }),
  'an alias': ({ db, book }) => {
    const other = book.as('other')
    return db.selectFrom(other).selectOneColumn(other.id)
  },
  distinct: ({ db, book }) => db.selectDistinctFrom(book).selectOneColumn(book.pages),
  'two tables': ({ db, book, author }) => db.selectFrom(book).from(author).selectOneColumn(author.name),
  ...Object.fromEntries(
    ['join', 'innerJoin', 'leftJoin', 'leftOuterJoin'].map((join) => [
      join,
      ({ db, book, author }: Given) => {
        const writer = author.forUseInLeftJoinAs('writer')
        const joined = db.selectFrom(book)[join](writer)
        return joined.on(writer.id.equals(book.authorId)).and(writer.active).selectOneColumn(writer.name)
      },
    ]),
  ),
  'an optional join in use': (given) => optionallyJoined(given, 'Ada'),
  'an optional join not in use': (given) => optionallyJoined(given),
  'group by and having': ({ db, book }) =>
    db
      .selectFrom(book)
      .select({ authorId: book.authorId, total: db.countAll() })
      .groupBy('authorId')
      .having(db.countAll().greaterThan(1)),
  'group by an expression with a parameter': ({ db, book }) =>
    db
      .selectFrom(book)
      .select({ longer: book.pages.add(1), total: db.countAll() })
      .groupBy('longer'),

  ...Object.fromEntries(
    MODES.map((mode) => [`order ${mode}`, (given: Given) => titles(given).orderBy('bookTitle', mode)]),
  ),
  'order by an expression': (given) => titles(given).orderBy(given.book.pages.add(1), 'desc').orderBy(given.book.id),
  'order by a collation': {
    build: (given) => titles(given).orderBy('bookTitle', 'insensitive'),
    settings: { insensitiveCollation: 'some_ci' },
  },
  orderByFromString: (given) => titles(given).orderByFromString('BOOKTITLE desc, id'),
  limit: (given) => titles(given).orderBy('id').limit(5),
  'limit and offset': (given) => titles(given).orderBy('id').limit(5).offset(10),
  'offset alone': (given) => titles(given).orderBy('id').limitIfValue(null).offsetIfValue(10),
  'limit with no order': (given) => titles(given).limit(5).offset(10),

  ...Object.fromEntries(
    ['union', 'unionAll', 'intersect', 'except', 'minus'].map((name) => [
      name,
      (given: Given) => titles(given)[name](names(given)),
    ]),
  ),
  ...Object.fromEntries(
    ['intersectAll', 'exceptAll', 'minusAll'].map((name) => [
      name,
      { build: (given: Given) => titles(given)[name](names(given)), on: allBut('sqlite', 'sqlServer') },
    ]),
  ),
  'an ordered compound': (given) => titles(given).union(names(given)).orderBy('bookTitle', 'desc').limit(3),
  'a compound in an insensitive order': (given) =>
    titles(given).union(names(given)).orderBy('bookTitle', 'insensitive'),
  'an arm with its own limit': (given) => titles(given).unionAll(names(given).orderBy('id').limit(1)),
  'a chain of compounds': (given) => titles(given).union(names(given)).except(titles(given)),
  'an intersection of a union': (given) => titles(given).union(names(given)).intersect(titles(given)),

  exists: (given) => names(given).where(given.db.exists(booksOf(given).selectOneColumn(given.book.id))),
  notExists: (given) => names(given).where(given.db.notExists(booksOf(given).selectOneColumn(given.book.id))),
  'in a select': (given) =>
    titles(given).where(given.book.authorId.notIn(given.db.selectFrom(given.author).selectOneColumn(given.author.id))),
  'an inline value': perAuthor((given) =>
    booksOf(given).selectOneColumn(given.db.max(given.book.pages)).forUseAsInlineQueryValue(),
  ),
  'an inline array of values': perAuthor((given) =>
    booksOf(given).selectOneColumn(given.book.id).forUseAsInlineAggregatedArrayValue(),
  ),
  'an inline array of objects': perAuthor((given) =>
    booksOf(given).select({ id: given.book.id, bookTitle: given.book.title }).forUseAsInlineAggregatedArrayValue(),
  ),
  'an ordered inline array': perAuthor((given) =>
    booksOf(given)
      .select({ id: given.book.id, bookTitle: given.book.title })
      .orderBy('bookTitle')
      .forUseAsInlineAggregatedArrayValue(),
  ),
  'a limited inline array': perAuthor((given) =>
    booksOf(given).selectOneColumn(given.book.id).orderBy('result').limit(3).forUseAsInlineAggregatedArrayValue(),
  ),
  'a compound inline array': perAuthor((given) =>
    titles(given).union(titles(given)).forUseAsInlineAggregatedArrayValue(),
  ),

  with: (given) => {
    const view = titles(given).forUseInQueryAs('titled')
    return given.db.selectFrom(view).selectOneColumn(view.bookTitle)
  },
  'with in a subquery, after what it reads': (given) => {
    const { db } = given
    const first = titles(given).where(given.book.id.equals(1)).forUseInQueryAs('first_view')
    const second = db
      .selectFrom(first)
      .where(first.id.equals(2))
      .select({ id: first.id })
      .forUseInQueryAs('second_view')
    return names(given).where(
      given.author.id.notEquals(3).and(given.author.id.in(db.selectFrom(second).selectOneColumn(second.id))),
    )
  },
  'with a compound': (given) => {
    const view = titles(given).union(names(given)).forUseInQueryAs('both_views')
    return given.db.selectFrom(view).selectOneColumn(view.id)
  },
  'a correlated with': {
    build: perAuthor((given) => {
      const own = booksOf(given).select({ id: given.book.id }).forUseInQueryAs('own')
      return given.db.subSelectUsing(given.author).from(own).selectCountAll().forUseAsInlineQueryValue()
    }),
    on: ['postgreSql', 'sqlite', 'mySql'],
  },
  'with, inlined for MySQL 5.7': {
    build: (given) => {
      const view = titles(given).forUseInQueryAs('titled')
      return given.db.selectFrom(view).selectOneColumn(view.bookTitle)
    },
    on: ['mySql'],
    settings: { compatibilityMode: true },
  },
  recursive: mentors,
  'recursive, named': (given) => {
    const line = mentors(given).forUseInQueryAs('lineage')
    return given.db.selectFrom(line).selectOneColumn(line.id)
  },
  'a values view': ({ db, changes }) => {
    const changed = changes({ id: 1, title: 'a' }, { id: 2, title: 'b' })
    return db.selectFrom(changed).select({ id: changed.id, title: changed.title })
  },
  'connect by': {
    build: (given) =>
      given.db
        .selectFrom(given.author)
        .select({ id: given.author.id })
        .startWith(given.author.id.equals(1))
        .connectByNoCycle((prior) => prior(given.author.id).equals(given.author.mentorId))
        .orderBy('id')
        .orderingSiblingsOnly(),
    on: ['oracle'],
  },

  'a page': (given) =>
    titles(given).where(given.book.pages.equals(1)).orderBy('id').limit(5).offset(0).executeSelectPage(),
  'a distinct page': ({ db, book }) =>
    db.selectDistinctFrom(book).select({ pages: book.pages }).orderBy('pages').limit(5).offset(0).executeSelectPage(),
  hooks: (given) =>
    given.db
      .selectDistinctFrom(given.book)
      .select({ id: given.book.id })
      .orderBy('id')
      .customizeQuery({
        beforeQuery: raw(given, '/* a */'),
        afterSelectKeyword: raw(given, '/* b */'),
        beforeColumns: raw(given, '/* c */'),
        beforeOrderByItems: raw(given, '1'),
        afterOrderByItems: raw(given, '1 desc'),
        afterQuery: raw(given, '/* d */'),
      }),
  'hooks around with': (given) => {
    const hooks = {
      beforeQuery: raw(given, '/* a */'),
      beforeWithQuery: raw(given, '/* b */'),
      afterWithQuery: raw(given, '/* c */'),
    }
    const view = titles(given).customizeQuery(hooks).forUseInQueryAs('titled')
    return given.db
      .selectFrom(view)
      .selectOneColumn(view.id)
      .customizeQuery({ beforeQuery: raw(given, '/* d */') })
  },
  'a window hook': (given) => titles(given).customizeQuery({ customWindow: raw(given, 'w as (order by id)') }),
  'a select in a raw fragment': (given) =>
    titles(given).orderBy(
      given.db.rawFragment`(${given.db.selectFrom(given.author).selectOneColumn(given.db.max(given.author.id))})`,
    ),
  'a customised table': ({ db, book }) => {
    const hinted = db.createTableOrViewCustomization((table, alias) => db.rawFragment`${table} /* hint */ ${alias}`)(
      book.as('other'),
      'hinted',
    )
    return db.selectFrom(hinted).selectOneColumn(hinted.id)
  },
  procedure: ({ db }) => db.executeProcedure('tidy', [db.const(1, 'int'), db.const('a', 'string')]),
  function: ({ db }) => db.executeFunction('dbo.total', [db.const(1, 'int')], 'int', 'required'),
}
