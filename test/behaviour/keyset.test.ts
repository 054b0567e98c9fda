import fc from 'fast-check'
import { Table } from 'sqloom/Table'
import { decodeCursor, encodeCursor } from '../../src/statements/select/keyset/cursor'
import type { TestConnection } from '../support'
import {
  type Cases,
  createTable,
  describeBookshop,
  failureOf,
  insertRows,
  reasonOf,
  tAuthor,
  tBook,
  tBookTag,
  tReview,
  vBookListing,
} from './support'

/** Every page from the first to the last, then back from the last to the first. */
async function walk(query, size: number) {
  const forward = [await query.executeSelectKeysetPage({ size })]
  while (forward.at(-1).nextCursor && forward.length < 100) {
    forward.push(await query.executeSelectKeysetPage({ size, after: forward.at(-1).nextCursor }))
  }
  const backward = [forward.at(-1)]
  while (backward[0].previousCursor && backward.length < 100) {
    backward.unshift(await query.executeSelectKeysetPage({ size, before: backward[0].previousCursor }))
  }
  expect(backward.map((page) => page.data)).toEqual(forward.map((page) => page.data))
  return forward.flatMap((page) => page.data)
}

const pages: Cases = ({ db, connect, database, target }) => {
  const byPages = () => db.selectFrom(tBook).select({ title: tBook.title, pages: tBook.pages }).orderBy('pages')

  test('a page has a cursor on each side where there are more rows, and nothing else', async () => {
    const first = await byPages().executeSelectKeysetPage({ size: 3, after: null })
    expect(first).toStrictEqual({
      data: [
        { title: 'Ember', pages: 50 },
        { title: 'Amber', pages: 100 },
        { title: 'Birch', pages: 250 },
      ],
      nextCursor: expect.stringMatching(/^[\w.-]+$/),
    })
    const last = await byPages().executeSelectKeysetPage({ size: 3, after: first.nextCursor })
    expect(last).toStrictEqual({
      data: [
        { title: 'Delta', pages: 250 },
        { title: 'Cedar', pages: 400 },
        { title: 'Fjord', pages: 600 },
      ],
      previousCursor: expect.any(String),
    })
    expect(await byPages().executeSelectKeysetPage({ size: 3, before: last.previousCursor })).toStrictEqual(first)
    expect(await byPages().where(db.false()).executeSelectKeysetPage({ size: 3 })).toStrictEqual({ data: [] })
  })

  test('an insensitive ordering holds across pages', async () => {
    const nicknames = db.selectFrom(tAuthor).where(tAuthor.nickname.isNotNull()).select({ nickname: tAuthor.nickname })
    expect(await walk(nicknames.orderBy('nickname', 'insensitive'), 1)).toEqual([
      { nickname: 'ace' },
      { nickname: 'Countess' },
    ])
  })

  test('an or in the where stays inside it', async () => {
    const query = db
      .selectFrom(tBook)
      .where(tBook.authorId.equals(1))
      .or(tBook.authorId.equals(3))
      .selectOneColumn(tBook.id)
      .orderBy(tBook.price, 'desc')
    expect(await walk(query, 1)).toEqual([6, 3, 2, 1])
  })

  test('with no ordering, or a nullable one, it keeps the order that a plain select has', async () => {
    expect(await walk(db.selectFrom(tBookTag).selectOneColumn(tBookTag.tag), 1)).toEqual([
      'history',
      'science',
      'science',
      'poetry',
    ])
    for (const direction of ['asc', 'desc'] as const) {
      const query = db.selectFrom(tBook).selectOneColumn(tBook.rating).orderBy('result', direction)
      expect(await walk(query, 1)).toEqual(await query.executeSelectMany())
    }
  })

  test('ordered by an expression, a custom boolean, a date, an enum and a relation', async () => {
    const authors = () => db.selectFrom(tAuthor).selectOneColumn(tAuthor.id)
    expect(await walk(authors().orderBy(tAuthor.verified, 'desc nulls first'), 1)).toEqual([4, 3, 1, 2])
    expect(await walk(authors().orderBy(tAuthor.born, 'asc nulls last'), 1)).toEqual([1, 2, 3, 4])
    expect(await walk(authors().orderBy(tAuthor.nickname, 'asc nulls last insensitive'), 1)).toEqual([3, 1, 2, 4])
    const books = () => db.selectFrom(tBook).selectOneColumn(tBook.id)
    expect(await walk(books().orderBy(tBook.pages.modulo(200)), 2)).toEqual([3, 6, 2, 4, 5, 1])
    expect(await walk(books().orderBy(tBook.binding).orderBy(tBook.inPrint), 2)).toEqual([4, 5, 2, 3, 1, 6])
    expect(await walk(books().orderBy(tBook.author.name, 'desc'), 2)).toEqual([6, 5, 4, 3, 2, 1])
  })

  test("an engine's own enum, which sorts by its declaration, is walked whole", async () => {
    const labels = "('low', 'high', 'extreme')"
    const enums = { postgreSql: 'urgency', mySql: `enum${labels}`, mariaDB: `enum${labels}` }
    if (target.database === 'postgreSql') await database.script(`create type urgency as enum ${labels}`)
    await database.script(
      `create table chore (id int primary key, urgency ${enums[target.database] ?? 'varchar(9)'} not null)`,
    )
    const chores = ['high', 'low', 'extreme', 'low', 'extreme', 'high'].map((urgency, id) => ({ id, urgency }))
    const tChore = new (class TChore extends Table<TestConnection, 'TChore'> {
      id = this.primaryKey('id', 'int')
      urgency = this.column<string>('urgency', 'enum', 'urgency')
    })('chore')
    await db.insertInto(tChore).values(chores).executeInsert()
    const seen = await walk(db.selectFrom(tChore).select(tChore).orderBy('urgency'), 1)
    expect(seen.toSorted((a, b) => a.id - b.id)).toEqual(chores)
  })

  test('a cursor of format 1, as a program may have stored it, opens', async () => {
    // The ordering `book.pages asc ,book.id asc `, and the keys `["250","2"]`, written out by the format's rules.
    const after = '1.1jjztrk.WyIyNTAiLCIyIl0.12bvo7y'
    const page = await db
      .selectFrom(tBook)
      .selectOneColumn(tBook.id)
      .orderBy(tBook.pages)
      .executeSelectKeysetPage({ size: 2, after })
    expect(page.data).toEqual([4, 3])
  })

  test('a join that multiplies rows has both keys; one that does not needs none of its own', async () => {
    const review = tReview.forUseInLeftJoin()
    const many = db
      .selectFrom(tBook)
      .leftJoin(review)
      .on(review.bookId.equals(tBook.id))
      .select({ book: tBook.id, review: { stars: review.stars } })
      .orderBy('book')
    expect((await walk(many, 1)).map(({ book, review }) => `${book}:${review?.stars ?? '-'}`)).toEqual([
      '1:5',
      '1:4',
      '2:3',
      '3:-',
      '4:4',
      '4:4',
      '5:-',
      '6:-',
    ])
    const one = db
      .selectFrom(tReview)
      .optionalJoin(tBook)
      .on(tBook.id.equals(tReview.bookId))
      .selectOneColumn(tReview.id)
      .orderBy(tReview.stars)
    expect(await walk(one, 2)).toEqual([3, 2, 4, 5, 1])
  })

  test('an optional join adds its rows only when the select uses it', async () => {
    const book = tBook.forUseInLeftJoin()
    const authors = (title: string) =>
      db
        .selectFrom(tAuthor)
        .optionalLeftJoin(book)
        .on(book.authorId.equals(tAuthor.id))
        .where(book.title.containsIfValue(title))
        .selectOneColumn(tAuthor.name)
    expect(await walk(authors(''), 3)).toEqual(['Ada', 'Bram', 'Cleo', 'Dov'])
    expect(await walk(authors('r'), 2)).toEqual(['Ada', 'Ada', 'Ada', 'Bram', 'Cleo'])
  })

  test('groups and distinct rows are unique by their values', async () => {
    const groups = db
      .selectFrom(tBook)
      .select({ pages: tBook.pages, books: db.countAll() })
      .groupBy('pages')
      .orderBy('books', 'desc')
    expect((await walk(groups, 2)).map((row) => row.pages)).toEqual([250, 600, 400, 100, 50])
    expect(await walk(db.selectDistinctFrom(vBookListing).selectOneColumn(vBookListing.authorName), 2)).toEqual([
      'Ada',
      'Bram',
      'Cleo',
    ])
    expect(await walk(db.selectDistinctFrom(tBook).selectOneColumn(tBook.pages), 2)).toEqual([50, 100, 250, 400, 600])
  })

  test("the program's own conversions do not disturb the keys", async () => {
    const shouting = connect({
      transformValueFromDB: (value) => (typeof value === 'string' ? value.toUpperCase() : value),
    })
    expect(await walk(shouting.selectFrom(tAuthor).selectOneColumn(tAuthor.name).orderBy('result'), 1)).toEqual([
      'ADA',
      'BRAM',
      'CLEO',
      'DOV',
    ])
  })

  test('what cannot be made unique, or would be changed by a filter, is refused', async () => {
    const page = (query) => reasonOf(() => query.executeSelectKeysetPage({ size: 2 }))
    expect(
      await page(db.selectFrom(vBookListing).select({ title: vBookListing.title }).orderBy('title')),
    ).toMatchObject({ reason: 'NO_PRIMARY_KEY_FOUND' })
    expect(await page(byPages().unionAll(byPages()))).toMatchObject({ reason: 'UNSUPPORTED_QUERY' })
    expect(await page(db.selectFrom(tBook).select({ place: db.rowNumber().over() }))).toMatchObject({
      reason: 'UNSUPPORTED_QUERY',
    })
    expect(await page(byPages().orderBy(db.rawFragment`1`))).toMatchObject({ reason: 'UNSUPPORTED_QUERY' })
    expect(await page(byPages().limit(1))).toMatchObject({ reason: 'INVALID_ARGUMENT' })
    for (const request of [{ size: 0 }, { size: '2' }, { size: 2, after: 'a', before: 'b' }] as any[]) {
      expect(await reasonOf(() => byPages().executeSelectKeysetPage(request))).toMatchObject({
        reason: 'INVALID_ARGUMENT',
      })
    }
  })

  test('a cursor that is damaged, or made for another ordering, is refused', async () => {
    const cursor = (await byPages().executeSelectKeysetPage({ size: 1 })).nextCursor!
    const failure = (after, query = byPages()) => failureOf(() => query.executeSelectKeysetPage({ size: 1, after }))
    const flipped = [...cursor].map((char, i) => cursor.slice(0, i) + (char === 'A' ? 'B' : 'A') + cursor.slice(i + 1))
    for (const damaged of [...flipped, cursor.slice(0, -1), `${cursor}.`, 'x', 7, ['a'], {}, 'a'.repeat(1e6)]) {
      expect((await failure(damaged)).message).toMatch(/^INVALID_PAGE_CURSOR: the page cursor is damaged/)
    }
    expect((await failure(cursor.replace(/^1/, '2'))).message).toMatch(/has format 2/)
    expect((await failure(cursor, byPages().orderBy('title'))).message).toMatch(/another ordering/)
  })

  test('a cursor with a right check but too few or too many values is refused', async () => {
    const cursor = (await byPages().executeSelectKeysetPage({ size: 1 })).nextCursor!
    const [, ordering] = cursor.split('.')
    const whole = decodeCursor(cursor, ordering) as string[]
    for (const values of [whole.slice(1), [...whole, whole[0]]]) {
      const error = await failureOf(() =>
        byPages().executeSelectKeysetPage({ size: 1, after: encodeCursor(ordering, values) }),
      )
      expect(error.message).toMatch(/^INVALID_PAGE_CURSOR: the page cursor is damaged/)
    }
  })
}

const tSample = new (class TSample extends Table<TestConnection, 'TSample'> {
  id = this.primaryKey('id', 'int')
  small = this.optionalColumn('small', 'int')
  big = this.optionalColumn('big', 'bigint')
  real = this.optionalColumn('real_value', 'double')
  word = this.optionalColumn('word', 'string')
  moment = this.optionalColumn('moment', 'localDateTime')
})('sample')

const randomTables: Cases = ({ db, database, target }) => {
  // Each list is in ascending order, and its neighbours are too close for JavaScript's number or Date to tell apart.
  const values = {
    small: [-1, 0, 7],
    big: [-9007199254740993n, 9007199254740992n, 9007199254740993n],
    real: [0.1, 0.30000000000000004, 0.3000000000000001],
    word: target.database === 'oracle' ? ['a', "a'b", 'b'] : ['', "a'b", 'b'],
    moment: ['00.000001', '00.000002', '00.001000'].map((seconds) => ({ dateTime: `2024-03-10 02:30:${seconds}` })),
  }
  const columns = Object.keys(values) as (keyof typeof values)[]
  const microseconds =
    { sqlite: 'text', mySql: 'datetime(6)', mariaDB: 'datetime(6)', sqlServer: 'datetime2(6)' }[target.database] ??
    'timestamp(6)'

  beforeAll(() =>
    database.script(
      createTable(
        target.database,
        'sample',
        { id: 'int not null', small: 'int', big: 'bigint', real_value: 'double', word: 'string', moment: microseconds },
        'primary key (id)',
      ),
    ),
  )

  test('a walk sees every row once, in order, in both directions', async () => {
    const rank = fc.option(fc.nat(2), { freq: 4 })
    const term = fc.record({ column: fc.nat(columns.length - 1), descending: fc.boolean(), nullsFirst: fc.boolean() })
    const property = fc.asyncProperty(
      fc.array(fc.tuple(...columns.map(() => rank)), { minLength: 1, maxLength: 14, size: 'max' }),
      fc.uniqueArray(term, { minLength: 1, maxLength: 3, selector: ({ column }) => column }),
      fc.integer({ min: 1, max: 4 }),
      async (ranks, terms, size) => {
        const rows = ranks.map((row, id) => [
          id,
          ...row.map((rank, i) => (rank === null ? null : values[columns[i]][rank])),
        ])
        await database.script(
          'delete from sample',
          insertRows(target.database, 'sample', 'id, small, big, real_value, word, moment', rows),
        )
        const query = db.selectFrom(tSample).selectOneColumn(tSample.id)
        for (const { column, descending, nullsFirst } of terms) {
          query.orderBy(
            tSample[columns[column]],
            `${descending ? 'desc' : 'asc'} nulls ${nullsFirst ? 'first' : 'last'}`,
          )
        }

        const compare = (a: number, b: number) => {
          for (const { column, descending, nullsFirst } of terms) {
            const place = (id: number) =>
              ranks[id][column] === null ? (nullsFirst ? -9 : 9) : ranks[id][column]! * (descending ? -1 : 1)
            if (place(a) !== place(b)) return place(a) - place(b)
          }
          return terms.at(-1)!.descending ? b - a : a - b
        }
        expect(await walk(query, size)).toEqual(ranks.map((_, id) => id).sort(compare))
      },
    )
    await fc.assert(property, { seed: 20240310, numRuns: 40 })
  }, 120_000)
}

describeBookshop({ 'keyset pages': pages, 'keyset pages of random tables': randomTables })
