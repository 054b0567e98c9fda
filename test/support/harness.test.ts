import { describeTargets, TestDatabase } from '.'

describeTargets((database, target) => {
  beforeAll(() => database.script('create table note (id int)', 'insert into note values (7)'))

  test('the bare driver sees what hand-written SQL stored', async () => {
    const { sql } = await database.openDriver()
    expect((await sql('select id from note')).map(Object.values)).toEqual([[7]])
  })

  test('each database is apart from the others', async () => {
    const other = await new TestDatabase(target).create()
    try {
      await expect(other.sql('select id from note')).rejects.toBeDefined()
    } finally {
      await other.drop()
    }
  })
})

describeTargets(['pglite'], (database, target) => {
  test('the stated version is the real one', async () => {
    const [{ server_version_num }] = await database.sql('show server_version_num')
    expect(Math.floor(server_version_num / 1e4)).toBe(target.version / 1e6)
  })
})
