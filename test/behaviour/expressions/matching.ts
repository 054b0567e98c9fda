import type { Condition } from '../../../src/expressions/operands'
import type { Database } from '../../support'
import { ALL_BOOKS, authorsWhere, booksWhere, type Cases, evaluate, insertRows, sorted } from '../support'
import { tAuthor, tBook, tShelf } from '../support'

// The titles are Amber, Birch, Cedar, Delta, Ember and Fjord.
const tests: [name: string, term: string, ids: number[]][] = [
  ['Like', '_mb%', [1, 5]],
  ['StartsWith', 'De', [4]],
  ['EndsWith', 'r', [1, 3, 5]],
  ['Contains', 'r', [1, 2, 3, 5, 6]],
]

const captions = { a: '50% off', b: '500 off', c: 'a_b', d: 'axb', e: 'c:\\dir', f: 'c:dir', g: '[x]', h: 'x' }

/** For each database, a collation that ignores case and one that minds it. */
const collations: Record<Database, [insensitive: string | undefined, sensitive: string]> = {
  postgreSql: [undefined, 'C'],
  mariaDB: ['utf8mb4_general_ci', 'utf8mb4_bin'],
  mySql: ['utf8mb4_general_ci', 'utf8mb4_bin'],
  sqlite: ['NOCASE', 'BINARY'],
  sqlServer: ['Latin1_General_CI_AS', 'Latin1_General_BIN2'],
  oracle: ['BINARY_CI', 'BINARY'],
}

export const matching: Cases = ({ db, connect, database, target, testWith, reseed }) => {
  async function expectMatches(name: string, term: string, ids: number[]) {
    expect(await booksWhere(db, tBook.title[name](term))).toEqual(ids)
    expect(await booksWhere(db, tBook.title[name](db.const(term, 'string').trim()))).toEqual(ids)
    expect(await booksWhere(db, tBook.title[`${name}IfValue`](term))).toEqual(ids)
    for (const none of [null, undefined, ''])
      expect(await booksWhere(db, tBook.title[`${name}IfValue`](none))).toEqual(ALL_BOOKS)
  }
  const allBut = (ids: number[]) => ALL_BOOKS.filter((id) => !ids.includes(id))

  for (const [suffix, term, ids] of tests) {
    const name = suffix[0].toLowerCase() + suffix.slice(1)
    test(name, () => expectMatches(name, term, ids))
    test(`not${suffix}`, () => expectMatches(`not${suffix}`, term, allBut(ids)))
    test(`${name}Insensitive`, () => expectMatches(`${name}Insensitive`, term.toUpperCase(), ids))
    test(`not${suffix}Insensitive`, () => expectMatches(`not${suffix}Insensitive`, term.toUpperCase(), allBut(ids)))
  }
  test('equalsInsensitive', () => expectMatches('equalsInsensitive', 'bIRCH', [2]))
  test('notEqualsInsensitive', () => expectMatches('notEqualsInsensitive', 'bIRCH', allBut([2])))

  testWith('caseSensitiveLike')('the plain forms mind case', async () => {
    expect(await booksWhere(db, tBook.title.contains('E'))).toEqual([5])
    expect(await booksWhere(db, tBook.title.like('a%'))).toEqual([])
  })

  test('a null text or term matches nothing, even when negated', async () => {
    expect(await authorsWhere(db, tAuthor.nickname.notContains('z'))).toEqual([1, 3])
    expect(await authorsWhere(db, tAuthor.name.concat('ace').endsWith(tAuthor.nickname))).toEqual([3])
    expect(await authorsWhere(db, tAuthor.name.notStartsWith(tAuthor.nickname))).toEqual([1, 3])
  })

  describe('wildcards', () => {
    beforeAll(() =>
      database.script(
        'delete from shelf',
        insertRows(target.database, 'shelf', 'code, caption', Object.entries(captions)),
      ),
    )
    afterAll(reseed)

    const shelvesWhere = async (condition: Condition<'TShelf'>) =>
      sorted(await db.selectFrom(tShelf).where(condition).selectOneColumn(tShelf.code).executeSelectMany()).join('')

    test.each([
      ['contains', '%', 'a'],
      ['contains', '_', 'c'],
      ['contains', '\\', 'e'],
      ['contains', '[x]', 'g'],
      ['startsWith', '50%', 'a'],
      ['startsWith', 'c:\\', 'e'],
      ['endsWith', '_b', 'c'],
      ['endsWith', '\\dir', 'e'],
      ['containsInsensitive', 'A_B', 'c'],
      ['notContains', '%', 'bcdefgh'],
    ])('%s takes %s literally, as a value or an expression', async (name, term, codes) => {
      expect(await shelvesWhere(tShelf.caption[name](term))).toBe(codes)
      expect(await shelvesWhere(tShelf.caption[name](db.const(term, 'string')))).toBe(codes)
      expect(await shelvesWhere(tShelf.caption[name](db.const(term, 'string').trim()))).toBe(codes)
    })

    test('like keeps them', async () => {
      expect(await shelvesWhere(tShelf.caption.like('a_b'))).toBe('cd')
      expect(await shelvesWhere(tShelf.caption.like('50%'))).toBe('ab')
    })
  })

  describe('collations', () => {
    const [builtIn, sensitive] = collations[target.database]
    const { name, nickname } = tAuthor

    test('collate decides a comparison and an order', async () => {
      expect(await authorsWhere(db, name.collate(sensitive).equals('ADA'))).toEqual([])
      expect(await authorsWhere(db, name.concat('m').collate(sensitive).equals('Adam'))).toEqual([1])
      const nicknames = db.selectFrom(tAuthor).where(nickname.isNotNull()).selectOneColumn(nickname)
      expect(await nicknames.orderBy(nickname.collate(sensitive)).executeSelectMany()).toEqual(['Countess', 'ace'])
    })

    // PostgreSQL's own case-blind collations need ICU and refuse `ilike`, so there the name is only seen to be accepted.
    test.each(['insensitiveCollation', 'insesitiveCollation'])('%s takes the place of lower()', async (setting) => {
      const collated = connect({ [setting]: builtIn ?? sensitive })
      const equal = collated
        .selectFrom(tAuthor)
        .where(name.equalsInsensitive(builtIn ? 'ADA' : 'Ada'))
        .select({ name })
      expect(equal.query()).not.toContain('lower(')
      expect(await equal.executeSelectMany()).toEqual([{ name: 'Ada' }])
      expect(await authorsWhere(collated, name.containsInsensitive('RA'))).toEqual([2])
      expect(await authorsWhere(collated, name.notLikeInsensitive('%O%'))).toEqual([1, 2])
      const ordered = collated.selectFrom(tAuthor).where(nickname.isNotNull()).select({ nickname })
      const [first] = await ordered.orderBy('nickname', 'asc insensitive').executeSelectMany()
      expect(first).toEqual({ nickname: builtIn ? 'ace' : 'Countess' })
    })

    testWith('caseSensitiveEquals')("an empty insensitiveCollation trusts the column's own", async () => {
      const trusting = connect({ insensitiveCollation: '' })
      expect(await authorsWhere(trusting, name.equalsInsensitive('ADA'))).toEqual([])
      expect(await authorsWhere(trusting, name.equalsInsensitive('Ada'))).toEqual([1])
    })
  })

  test('a test of text is a value too', async () => {
    const text = db.const('Mixed', 'string')
    expect(await evaluate(db, { yes: text.containsInsensitive('XE'), no: text.startsWith('x') })).toStrictEqual({
      yes: true,
      no: false,
    })
  })
}
