import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, createTable, failureOf, reasonOf, tAuthor, tBook, vBookListing } from '../support'

const tCell = new (class TCell extends Table<TestConnection, 'TCell'> {
  sheet = this.primaryKey('sheet', 'string')
  line = this.primaryKey('line_no', 'int')
  amount = this.column('amount', 'int')
})('cell')

export const updateEach: Cases = ({ db, database, target, reseed, stored }) => {
  afterEach(reseed)

  test('each row gets its own values, and keeps those that it leaves out', async () => {
    const found = await db.updateEach(tBook, [
      { id: 1, title: 'Ash', rating: null },
      { id: 2, rating: 1.5, copies: 9007199254740993n, releasedAt: new Date('2001-02-03T04:05:06.007') },
      { id: 4, title: undefined, inPrint: false },
      { id: 99, title: 'Nothing' },
    ])
    expect(found).toBe(3)
    const { title, rating, copies, inPrint } = tBook
    expect(
      await db
        .selectFrom(tBook)
        .where(tBook.id.lessThan(5))
        .select({ title, rating, copies, inPrint })
        .orderBy(tBook.id)
        .executeSelectMany(),
    ).toStrictEqual([
      { title: 'Ash', copies: 1000n, inPrint: true },
      { title: 'Birch', rating: 1.5, copies: 9007199254740993n, inPrint: true },
      { title: 'Cedar', copies: 0n, inPrint: false },
      { title: 'Delta', rating: 4, copies: 1000000000000000001n, inPrint: false },
    ])
    expect(
      await db.selectFrom(tBook).where(tBook.id.equals(2)).selectOneColumn(tBook.releasedAt).executeSelectOne(),
    ).toEqual(new Date('2001-02-03T04:05:06.007'))
  })

  test('adapters apply', async () => {
    await db.updateEach(tAuthor, [
      { id: 1, active: false, verified: null },
      { id: 3, active: true, verified: true },
    ])
    expect(await stored('select active, verified from author where id in (1, 3) order by id')).toEqual([
      ['N', null],
      ['Y', 'Y'],
    ])
  })

  test('with nothing to change, it does nothing', async () => {
    expect([await db.updateEach(tBook, []), await db.updateEach(tBook, [{ id: 1 }])]).toEqual([0, 0])
  })

  test('a missing key, a repeated key and a table with no key are refused', async () => {
    expect((await failureOf(() => db.updateEach(tBook, [{ id: 1, pages: 1 }, { pages: 2 } as any]))).message).toMatch(
      /row 1 without its whole primary key/,
    )
    expect(
      (
        await failureOf(() =>
          db.updateEach(tBook, [
            { id: 1, pages: 1 },
            { id: 1, pages: 2 },
          ]),
        )
      ).message,
    ).toMatch(/same primary key in rows 0 and 1/)
    expect(await reasonOf(() => db.updateEach(vBookListing as any, []))).toMatchObject({
      reason: 'NO_PRIMARY_KEY_FOUND',
    })
    expect(await stored('select pages from book where id = 1')).toEqual([[100]])
  })

  test('more rows than one statement takes are updated by a composite key, all or nothing', async () => {
    await database.script(
      createTable(
        target.database,
        'cell',
        { sheet: 'string not null', line_no: 'int not null', amount: 'int not null' },
        'primary key (sheet, line_no)',
      ),
    )
    const cells = Array.from({ length: 24_000 }, (_, i) => ({ sheet: i % 2 ? 'odd' : 'even', line: i >> 1, amount: 0 }))
    await db.insertInto(tCell).values(cells).executeInsert()
    const changes = cells.map((cell, i) => ({ ...cell, amount: i % 10 }))

    const failure = await reasonOf(() =>
      db.updateEach(tCell, [...changes.slice(0, -1), { ...cells.at(-1)!, amount: null as any }]),
    )
    expect(failure).toMatchObject({ reason: 'SQL_CONSTRAINT_VIOLATED', constraintType: 'not null' })
    expect(await stored('select sum(amount) from cell')).toEqual([[0]])

    expect(await db.updateEach(tCell, changes)).toBe(24_000)
    // Each ten rows hold 0 + 2 + … + 8 in the even sheet, and 1 + 3 + … + 9 in the odd one.
    expect(await stored('select sum(amount) from cell group by sheet order by sheet')).toEqual([
      [2400 * 20],
      [2400 * 25],
    ])
  }, 120_000)
}
