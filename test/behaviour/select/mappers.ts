import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, createTable, tAuthor } from '../support'

class TCrate extends Table<TestConnection, 'TCrate'> {
  id = this.primaryKey('id', 'int')
  width = this.column('width', 'int')
  height = this.optionalColumn('height', 'int')
  girth = this.computedColumn('girth', 'int')
  area = this.optionalComputedColumn('area', 'int')
  padded = this.virtualColumnFromFragment('int', (fragment) => fragment.sql`${this.width} + 2`)
  tall = this.optionalVirtualColumnFromFragment('boolean', (fragment) => fragment.sql`${this.height} > ${this.padded}`)
  constructor() {
    super('crate')
  }
}
const tCrate = new TCrate()

/** Its properties have the names that a library might want for itself. */
const tAwkward = new (class extends Table<TestConnection, 'TAwkward'> {
  name = this.primaryKey('code', 'string')
  table = this.column('capacity', 'int')
  columns = this.optionalColumn('caption', 'string')
  alias = this.optionalColumn('room', 'string')
  kind = this.computedColumn('capacity', 'int')
})('shelf')

export const mappers: Cases = ({ db, database, target }) => {
  beforeAll(async () => {
    const generated = (sql: string) =>
      target.database === 'sqlServer'
        ? `as (${sql})`
        : `int generated always as (${sql})${target.database === 'postgreSql' ? ' stored' : ''}`
    const columns = {
      id: 'int primary key',
      width: 'int not null',
      height: 'int',
      girth: generated('width * 4'),
      area: generated('width * height'),
    }
    await database.script(
      createTable(target.database, 'crate', columns),
      'insert into crate (id, width, height) values (1, 3, 10)',
      'insert into crate (id, width, height) values (2, 5, null)',
    )
  })

  test('computed and virtual columns are read like any other', async () => {
    expect(
      await db.selectFrom(tCrate).where(tCrate.id.lessThan(3)).select(tCrate).orderBy('id').executeSelectMany(),
    ).toStrictEqual([
      { id: 1, width: 3, height: 10, girth: 12, area: 30, padded: 5, tall: true },
      { id: 2, width: 5, girth: 20, padded: 7 },
    ])
  })

  test('a virtual column is one operand, and a condition', async () => {
    expect(
      await db.selectFrom(tCrate).where(tCrate.tall).selectOneColumn(tCrate.padded.multiply(10)).executeSelectOne(),
    ).toBe(50)
  })

  test('a virtual column follows its table through an alias and a left join', async () => {
    const next = tCrate.as('following')
    const pair = db
      .selectFrom(tCrate)
      .join(next)
      .on(next.id.equals(tCrate.id.add(1)))
    expect(await pair.select({ own: tCrate.padded, next: next.padded }).executeSelectOne()).toEqual({ own: 5, next: 7 })
    const crate = tCrate.forUseInLeftJoin()
    const query = db.selectFrom(tAuthor).leftJoin(crate).on(crate.id.equals(tAuthor.id)).selectOneColumn(crate.padded)
    expect(await query.orderBy(tAuthor.id).executeSelectMany()).toEqual([5, 7, null, null])
  })

  test('a row that was read can be written back: its computed and virtual columns are left out', async () => {
    const row = await db.selectFrom(tCrate).where(tCrate.id.equals(1)).select(tCrate).executeSelectOne()
    await db
      .insertInto(tCrate)
      .values({ ...row, id: 9, width: 1 })
      .executeInsert()
    const changed = { ...row, id: 9, width: 2 }
    await db.update(tCrate).set(changed).where(tCrate.id.equals(9)).executeUpdate()
    expect(await db.selectFrom(tCrate).where(tCrate.id.equals(9)).selectOneColumn(tCrate.area).executeSelectOne()).toBe(
      20,
    )
  })

  test('columns may be called name, table, columns, alias and kind', async () => {
    const expected = { name: 'A', table: 20, columns: 'Arts', alias: 'attic', kind: 20 }
    for (const table of [tAwkward, tAwkward.as('other') as unknown as typeof tAwkward]) {
      expect(await db.selectFrom(table).where(table.name.equals('A')).select(table).executeSelectOne()).toStrictEqual(
        expected,
      )
    }
    const view = db.selectFrom(tAwkward).select(tAwkward).forUseInQueryAs('awkward')
    expect(await db.selectFrom(view).where(view.kind.equals(20)).select(view).executeSelectOne()).toStrictEqual(
      expected,
    )
  })
}
