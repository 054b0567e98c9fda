import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { checkMappers } from 'sqloom/codegen'
import { Table } from 'sqloom/Table'
import ts from 'typescript'
import { compile } from './compile'
import { relation, table, writeSchema } from './tblsFiles'
import { filesIn, generate, load, mapper, members, useWorkspace } from './workspace'

useWorkspace()

const everything = { rowTypes: true, valuesTypes: true, extractedColumns: true, columnTypeMappingInterface: true }
const texts = (names: string[]) => Object.fromEntries(names.map((name) => [name, 'text']))

test('a column gets a valid property, and keeps its real name', async () => {
  const columns = [
    ['first name', "firstName = column('first name', 'string')"],
    ['dc:title', "dcTitle = column('dc:title', 'string')"],
    ['abc123def', "abc123Def = column('abc123def', 'string')"],
    ['2fa', "_2Fa = column('2fa', 'string')"],
    ['año', "ano = column('año', 'string')"],
    ['名前', "名前 = column('名前', 'string')"],
    ["it's", `its = column("it's", 'string')`],
    ['back\\slash\n', "backSlash = column('back\\\\slash\\u000a', 'string')"],
    ['HTTPCode', `httpCode = column('"HTTPCode"', 'string')`],
    ['user_id', "userId = column('user_id', 'string')"],
    ['user id', "userId_2 = column('user id', 'string')"],
    ['class', "class = column('class', 'string')"],
    ['constructor', "constructor_ = column('constructor', 'string')"],
    ['column', "column_ = column('column', 'string')"],
    ['as', "as_ = column('as', 'string')"],
    ['%', "unnamed = column('%', 'string')"],
  ]
  writeSchema([table('public.odd', texts(columns.map(([name]) => name)))])
  await generate()
  expect(members('OddTable')).toEqual(columns.map(([, declaration]) => declaration))
  expect(compile()).toEqual([])
})

test("columns may have the name of any of a table's members", async () => {
  const names = new Set<string>()
  for (let owner = Table.prototype; owner; owner = Object.getPrototypeOf(owner)) {
    for (const name of Object.getOwnPropertyNames(owner)) names.add(name)
  }
  const columns = [...names].map((name) => ({ name, type: 'text', nullable: false }))
  writeSchema([table('public.clash', {}, { columns })])
  await generate({ export: everything })
  expect(compile()).toEqual([])
  expect(Object.keys(load().tClashCols)).toHaveLength(names.size)
})

test('one name in two schemas gives distinct names, which stay when a third schema has it too', async () => {
  const sqlNames = () =>
    Object.entries(filesIn('src/generated')).map(([file, text]) => `${file} ${/super\('(.*)'\)/.exec(text)![1]}`)
  const tables = [table('audit.foo'), table('public.foo'), table('audit.only')]
  writeSchema(tables)
  await generate()
  const before = ['AuditFooTable.ts audit.foo', 'FooTable.ts foo', 'OnlyTable.ts audit.only']
  expect(sqlNames()).toEqual(before)

  writeSchema([...tables, table('archive.foo')])
  await generate()
  expect(sqlNames()).toEqual(['ArchiveFooTable.ts archive.foo', ...before])
  expect(compile()).toEqual([])
})

test('files differ by more than case, and are legal on Windows', async () => {
  const names = ['user_log', 'userlog', 'UserLog', 'con', '../../up', 'table', 'é'.repeat(300), '語'.repeat(300)]
  writeSchema(names.map((name) => table(`public.${name}`)))
  await generate({ naming: { tableClassNameSuffix: '' }, export: everything })
  const files = readdirSync('src/generated')
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length)
  expect(files).toEqual(expect.arrayContaining(['Con_.ts', 'Up.ts', 'Table_.ts']))
  expect(compile()).toEqual([])
})

test('comments and labels stay text', async () => {
  const comment = 'ends */ export const escaped = 1 /*\r\n@ts-expect-error\u2028 @internal `${x}` *\\/'
  const values = ["it's", '"', '\\', 'two\nlines', '${x}', '']
  writeSchema([table('public.notes', { mood: { type: 'mood', comment } }, { comment })], {
    enums: [{ name: 'public.mood', values }],
  })
  await generate()
  expect(compile()).toEqual([])
  expect(Object.keys(load()).sort()).toEqual(['NotesTable', 'tNotes'])

  const file = ts.createSourceFile('notes.ts', mapper('NotesTable'), ts.ScriptTarget.Latest)
  const union: any = file.statements.find(ts.isTypeAliasDeclaration)!.type
  expect(union.types.map(({ literal }) => literal.text)).toEqual(values)
  expect(mapper('NotesTable')).toContain('export const escaped = 1')
})

test('a type that is not known compiles as unknown, with a warning', async () => {
  writeSchema([table('public.places', { shape: 'geometry(Point,4326)', odd: `"it's */"[]` })])
  const { warnings } = await generate()
  expect(members('PlacesTable')[0]).toBe("shape = column<unknown>('shape', 'custom', 'geometry')")
  expect(warnings).toEqual([
    expect.stringContaining('places.shape has the type geometry(Point,4326)'),
    expect.any(String),
  ])
  expect(compile()).toEqual([])
})

test('the order of the tables and keys in the source changes nothing', async () => {
  const tables = ['a b', 'a_b', 'aB'].map((name) => table(`public.${name}`, { id: 'int', x: 'int', y: 'int' }))
  const relations = tables.flatMap(({ name }) => ['x', 'y'].map((column) => relation(name, column, 'public.a_b')))
  writeSchema(tables, { relations })
  await generate({ outputDirPath: 'one' })
  writeSchema(tables.toReversed(), { relations: relations.toReversed() })
  await generate({ outputDirPath: 'two' })
  expect(filesIn('two')).toEqual(filesIn('one'))
})

test.each(['postgreSql', 'mariaDB', 'sqlite', 'sqlServer', 'oracle'] as const)(
  'random names compile, load and lead back to their columns on %s',
  async (database) => {
    const pieces = [...`aAbB_1 .-'"\`[]$\\/*é😀İß\n`, 'id', 'Id', 'table', 'as', 'select', 'Row', 'Cols', 'Object']
    const unit = fc.oneof(
      { weight: 5, arbitrary: fc.constantFrom(...pieces) },
      fc.string({ unit: 'grapheme', maxLength: 1 }),
    )
    const canExist = (name: string) => name !== '' && !(database === 'oracle' && name.includes('"'))
    const names = (minLength: number) =>
      fc.uniqueArray(fc.string({ unit, minLength: 1, maxLength: 3 }).filter(canExist), {
        minLength,
        maxLength: minLength,
        selector: (name) => name.toLowerCase(),
      })
    const [tableNames] = fc.sample(names(25), { seed: database.length, numRuns: 1 })
    const columnNames = fc.sample(names(6), { seed: database.length, numRuns: 25 })
    const qualified = (i: number) => (/mariaDB|sqlite/.test(database) ? '' : 's.') + tableNames[i % 25]
    const columnsOf = (i: number) => columnNames[i].filter((name) => name.toLowerCase() !== 'id')
    writeSchema(
      tableNames.map((_, i) => table(qualified(i), { id: 'text', ...texts(columnsOf(i)) }, { comment: tableNames[i] })),
      { relations: tableNames.map((_, i) => relation(qualified(i), columnsOf(i)[0], qualified(i * 7))) },
    )

    const { mappers } = await generate({ database, export: everything })
    expect(mappers).toHaveLength(25)
    expect(compile()).toEqual([])
    expect(await checkMappers({ database }, load())).toEqual([])
  },
)
