import { Table } from 'sqloom/Table'
import type { OpenRunner, TestConnection, TestDatabase } from '../../support'

class TShape extends Table<TestConnection, 'TShape'> {
  id = this.primaryKey('id', 'int')
  size = this.column('size', 'double')
  constructor() {
    super('shape')
  }
}
const t = new TShape()

/** Whatever the driver or the runner keeps prepared, a statement sees the schema as it is now. */
export function schemaChangeSuite(database: TestDatabase) {
  const recreate = (columns: string, values: string) =>
    database.script(
      'drop table if exists shape',
      `create table shape (${columns})`,
      `insert into shape values (${values})`,
    )
  let opened: OpenRunner
  let db: TestConnection
  beforeAll(async () => {
    opened = await database.open({ poolSize: 1 })
    db = database.connectionOver(opened.runner)
  })
  beforeEach(() => recreate('id int, size int', '1, 2'))

  test("a select follows a change of its column's type", async () => {
    const size = () => db.selectFrom(t).where(t.id.equals(1)).selectOneColumn(t.size).executeSelectOne()
    expect([await size(), await size()]).toEqual([2, 2])
    await recreate('size double precision, id bigint', '2.5, 1')
    expect(await size()).toBe(2.5)
  })

  test("a write follows a change of its parameter's type", async () => {
    const resize = (size: number) => db.update(t).set({ size }).where(t.id.equals(1)).executeUpdate()
    await resize(3)
    await recreate('id int, size double precision', '1, 2')
    await resize(3.5)
    expect(await database.sql('select size from shape')).toEqual([{ size: 3.5 }])
  })

  test('select * follows added, moved and renamed columns', async () => {
    const all = () => opened.runner.executeSelectManyRows('select * from shape')
    const declared = () => db.rawQuery({ size: 'int' }).sql`select * from shape where id = ${1}`.executeSelectMany()
    expect([await all(), await declared()]).toEqual([[{ id: 1, size: 2 }], [{ size: 2 }]])
    await recreate('size int, sides int, id int', '3, 4, 1')
    expect([await all(), await declared()]).toEqual([[{ size: 3, sides: 4, id: 1 }], [{ size: 3 }]])
    await recreate('corners int, size int, id int', '5, 6, 1')
    expect([await all(), await declared()]).toEqual([[{ corners: 5, size: 6, id: 1 }], [{ size: 6 }]])
  })

  test('a statement fails while its table is gone, and runs once it is back', async () => {
    const ids = () => db.selectFrom(t).selectOneColumn(t.id).executeSelectMany()
    expect(await ids()).toEqual([1])
    await database.script('drop table shape')
    await expect(ids()).rejects.toMatchObject({ errorReason: { reason: 'SQL_OBJECT_NOT_FOUND', tableName: 'shape' } })
    await recreate('id int', '7')
    expect(await ids()).toEqual([7])
  })
}
