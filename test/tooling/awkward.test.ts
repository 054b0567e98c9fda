// Each engine's awkward schema is in fixtures/, with a program that uses the mappers generated from it.
import { join, resolve } from 'node:path'
import { format } from 'prettier'
import { checkMappers } from 'sqloom/codegen'
import { extractColumnsFrom } from 'sqloom/extras/utils'
import { describeTargets } from '../support'
import { compile } from './compile'
import { filesIn, generate, load, mapper, read, useWorkspace, write, writeIndex } from './workspace'

useWorkspace()

/** A driver's bytes may be a Buffer, or come from outside Jest's sandbox. */
const comparable = (row: object) =>
  Object.entries(row)
    .map(([key, value]) => [key, ArrayBuffer.isView(value) ? [...(value as Uint8Array)] : value])
    .sort(([a], [b]) => (a < b ? -1 : 1))

describeTargets(['pg-pool', 'mariadb-pool', 'mysql', 'better-sqlite3'], (database, target) => {
  const edition = target.database === 'mariaDB' ? 'mySql' : target.database
  const fixture = (name: string) => read(join(__dirname, 'fixtures', name))
  let warnings: string[]

  beforeAll(() => database.script(fixture(`${edition}.sql`)))
  beforeEach(async () => {
    ;({ warnings } = await generate({ url: database.url }))
    writeIndex()
    write({ 'src/program.ts': fixture(`${edition}.ts`), 'src/rows.ts': fixture('rows.ts') })
  })

  const program = () => require(resolve('src/program.ts'))
  const connect = async () => new (load('src/db').DBConnection)((await database.open()).runner)

  test('the mappers compile, with the types that the program expects', () => {
    expect(compile()).toEqual([])
  })

  test('only a type that sqloom does not know gets a warning', () => {
    expect(warnings).toEqual(program().warnings.map((start) => expect.stringContaining(start)))
  })

  test('the code is as Prettier would write it, and the same on a second run', async () => {
    for (const text of Object.values(filesIn('src/generated'))) {
      expect(await format(text, { parser: 'typescript', semi: false, singleQuote: true, printWidth: 120 })).toBe(text)
    }
    expect((await generate({ url: database.url })).written).toEqual([])
  })

  if (edition !== 'sqlite') {
    test('comments become doc comments', () => {
      expect(mapper('OrderTable')).toContain('/** ends *\\/ here */\nexport class')
      expect(mapper('OrderTable')).toContain('   * two\n   * lines\n   */\n  select = ')
    })
  }

  test('every table is written and read', async () => {
    const db = await connect()
    const { rows, paths } = program()
    const instances = Object.values(load()).filter((value) => typeof value === 'object')
    expect(instances.filter((table) => !rows.some((row) => row.table === table))).toEqual([])

    const written = rows.filter(({ inserted }) => inserted)
    for (const { table, inserted } of written) {
      await db.insertInto(table).values(inserted).executeInsert()
      expect(await db.updateAllowingNoWhere(table).set(inserted).executeUpdate()).toBe(1)
    }
    for (const { table, expected } of rows) {
      const found = await db.selectFrom(table).select(extractColumnsFrom(table)).executeSelectOne()
      expect(comparable(found)).toEqual(comparable(expected))
    }
    for (const query of paths(db)) expect(await query.executeSelectMany()).toEqual(['parent'])
    for (const { table } of written.toReversed()) {
      expect(await db.deleteAllowingNoWhereFrom(table).executeDelete()).toBe(1)
    }
  })

  // Last, since it changes the schema.
  test('check passes, and then names a column that is dropped and one that is made nullable', async () => {
    expect(await checkMappers({ url: database.url }, load())).toEqual([])
    expect(await checkMappers(await connect(), load())).toEqual([])

    const changes = {
      postgreSql: 'alter table "order" drop "first name", alter "select" drop not null',
      mySql: 'alter table `order` drop `first name`, modify `select` text',
      sqlite: `alter table "order" drop "first name"; alter table "order" drop "select"; alter table "order" add "select" text`,
    }
    await database.script(changes[edition])
    expect(await checkMappers({ url: database.url }, load())).toMatchObject([
      { kind: 'nullability', table: 'order', column: 'select' },
      { kind: 'missing-column', table: 'order', column: 'first name' },
    ])
  })
})
