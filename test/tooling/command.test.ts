import { once } from 'node:events'
import { existsSync, readdirSync } from 'node:fs'
import { type AddressInfo, createServer } from 'node:net'
import { COMMANDS, COMMON_FLAGS } from '../../src/tooling/command/flags'
import { describeTargets } from '../support'
import { writeLibrary } from './tblsFiles'
import { filesIn, mapper, read, sqlite, sqloom, useWorkspace, write } from './workspace'

useWorkspace()
beforeEach(writeLibrary)

/** The one line of an error. */
async function refusal(...args: string[]) {
  const { code, out, err } = await sqloom(...args)
  expect({ code, out }).toEqual({ code: 2, out: '' })
  expect(err).toMatch(/^sqloom: [^\n]+$/)
  expect(existsSync('src')).toBe(false)
  return err
}

describe('--help', () => {
  test.each(Object.entries(COMMANDS))('lists every flag of %s', async (name, { flags }) => {
    for (const args of [['--help'], [name, '--help'], [name, '-h'], ['help', name]]) {
      const { code, out } = await sqloom(...args)
      expect(code).toBe(0)
      for (const flag of [...flags, ...COMMON_FLAGS]) expect(out).toMatch(new RegExp(`--${flag.name} .* \\w+`))
    }
  })

  test('has no flag that the manual lacks', async () => {
    const manual = read(`${__dirname}/../../docs/command.md`)
    const flags = (await sqloom('--help')).out.match(/--[a-z][a-z-]*[a-z]\b/g)!
    expect(flags.filter((flag) => !manual.includes(flag))).toEqual([])
  })
})

describe("ts-sql-codegen's flags", () => {
  test.each([
    ['-s tables.json -c lib/db -o lib/tables'],
    ['--schema ./tables.json --connection-source ./lib/db.ts --output-dir ./lib/tables/'],
    ['--schema=tables.json -clib/db --output-dir=lib/tables'],
  ])('%s', async (line) => {
    write({ 'tables.json': read('schema.yaml'), 'schema.yaml': 'not this one' })
    expect(await sqloom('generate', ...line.split(' '))).toMatchObject({ code: 0, err: '' })
    expect(readdirSync('lib').sort()).toEqual(['db.ts', 'tables'])
    expect(read('lib/tables/BooksTable.ts')).toContain("from '../db'")
  })

  test.each([
    ['--export-row-types', 'export type BooksSRow', true],
    ['--export-values-types', 'export type InsertableBooks', true],
    ['--export-extracted-columns', 'export const tBooksCols', true],
    ['--export-table-instances', 'export const tBooks', true],
    ['--export-table-classes', 'export class', true],
    ['--export-table-classes=false', 'export class', false],
    ['--no-export-table-instances', 'export const', false],
    ['--no-relations', 'belongsTo', false],
    ['--output-import-ext=.js', "'./AuthorsTable.js'", true],
  ])('%s', async (flag, text, isThere) => {
    await sqloom('generate', flag)
    expect(mapper('BooksTable').includes(text)).toBe(isThere)
  })
})

test.each([
  ['', 'Start with generate, check or docs'],
  ['genrate', 'There is no command genrate'],
  ['--schema schema.yaml', 'Start with generate, check or docs'],
  ['generate --output', 'generate has no flag --output'],
  ['docs --json', 'docs has no flag --json'],
  ['generate --schema', '--schema needs a value'],
  ['generate -o --dry-run', '-o needs a value'],
  ['generate --url=', '--url is empty'],
  ['generate --dry-run=later', '--dry-run takes no value'],
  ['generate --remove-extraneous some', 'takes one of all, interactively, never'],
  ['generate --output-import-ext .txt', 'must be an extension'],
  ['generate schema.yaml', 'takes only flags'],
  ['generate --schema none.yaml', 'none.yaml: there is no such file'],
  ['generate --schema .', 'it is a folder'],
  ['generate --schema schema.yaml --url sqlite:app.db', 'not both'],
  ['generate --url app.db', 'The URL must start with'],
  ['generate --url sqlite:schema.yaml', 'file is not a database'],
  ['generate -o schema.yaml', 'Cannot use schema.yaml'],
  ['generate --config none.json', 'none.json: there is no such file'],
  ['check', 'src/generated: there is no such file'],
])('sqloom %s is refused', async (line, message) => {
  expect(await refusal(...line.split(' ').filter(Boolean))).toContain(message)
})

describe('the source', () => {
  test('is the flag, else the config file, else DATABASE_URL, else schema.yaml', async () => {
    const source = async (...flags: string[]) => (await sqloom('generate', '--dry-run', ...flags)).out.split(' ').at(-1)
    const database = (name: string) => sqlite('create table a (id int)', name)
    expect(await source()).toBe('schema.yaml')
    process.env.DATABASE_URL = database('environment.db')
    expect(await source()).toBe('sqlite:environment.db')
    write({ 'sqloom.config.json': JSON.stringify({ url: database('config.db') }) })
    expect(await source()).toBe('sqlite:config.db')
    expect(await source('--url', database('flag.db'))).toBe('sqlite:flag.db')
    expect(await source('-s', 'schema.yaml')).toBe('schema.yaml')
  })

  test('a missing SQLite file is not created', async () => {
    expect(await refusal('generate', '--url', 'sqlite:none.db')).toContain('There is no SQLite database at')
    expect(existsSync('none.db')).toBe(false)
  })

  test('a SQLite file is not changed, and a view that no longer works is left out with a warning', async () => {
    const url = sqlite('create table a (x int); create table b (x int); create view v as select x from b; drop table b')
    const before = read('app.db')
    expect((await sqloom('generate', '--url', url)).err).toMatch(/^Warning: v is left out.*no such table/)
    expect(Object.keys(filesIn('src/generated'))).toEqual(['ATable.ts'])
    expect(read('app.db')).toBe(before)
  })
})

describe('no message holds the password', () => {
  let closed: string
  beforeEach(async () => {
    const server = createServer().listen(0, '127.0.0.1')
    await once(server, 'listening')
    closed = `127.0.0.1:${(server.address() as AddressInfo).port}`
    await once(server.close(), 'close')
  })

  test.each(['postgres', 'mysql', 'mariadb', 'mssql', 'oracle'])('when %s does not answer', async (scheme) => {
    const message = await refusal('generate', '--url', `${scheme}://ann:hunter%402@${closed}/shop`)
    expect(message).toMatch(new RegExp(`^sqloom: Cannot read ${scheme}://${closed}/shop: .*connect`, 'i'))
    expect(message).not.toContain('hunter')
  })

  test.each([
    'generate --url postgres://ann@HOST/shop?password=hunter2',
    'generate --url postgres://ann:hunter/2@HOST/shop',
    'generate --url postgres://ann:1#hunter@HOST/shop',
    'generate --url postgres://ann:hunter%@HOST/shop',
    'generate --url pgsql://ann:hunter2@HOST/shop',
    'generate --ulr=postgres://ann:hunter2@HOST/shop',
    'generate --schema postgres://ann:hunter2@HOST/shop',
    'generate --config postgres://ann:hunter2@HOST/shop',
    'check postgres://ann:hunter2@HOST/shop',
    'postgres://ann:hunter2@HOST/shop',
  ])('sqloom %s', async (line) => {
    expect(await refusal(...line.replace('HOST', closed).split(' '))).not.toContain('hunter')
  })

  test.each([
    ['sqloom.config.json', '{ "url": "postgres://ann:hunter2@HOST/shop" "dryRun": true }'],
    ['sqloom.config.yaml', 'url: "postgres://ann:hunter2@HOST/shop'],
    ['sqloom.config.yaml', 'postgres://ann:hunter2@HOST/shop: true'],
  ])('when %s is %s', async (file, text) => {
    write({ [file]: text.replace('HOST', closed) })
    const message = await refusal('generate')
    expect(message).toContain(file)
    expect(message).not.toContain('hunter')
  })
})

describeTargets(['pg-pool', 'mariadb-pool'], (database) => {
  test('a database that is not there, or is empty, is named', async () => {
    expect(await refusal('generate', '--url', `${database.url}_none`)).toMatch(/does not exist|Unknown database/)
    expect(await refusal('generate', '--url', database.url)).toContain('There are no tables in')
  })
})

describe('the config file', () => {
  const json = '{ "outputDirPath": "out", "tables": { "include": ["books"] }, "export": { "rowTypes": true } }'

  test.each([
    ['sqloom.config.json', json],
    ['sqloom.config.json', `// Mine\n${json.replace('"out",', '".//out", /* and */').replace(/ }$/, ', }')}`],
    ['sqloom.config.json', Buffer.from(`\ufeff${json}\r\n`, 'utf16le')],
    ['sqloom.config.yaml', 'outputDirPath: out\ntables:\n  include: [books]\nexport:\n  rowTypes: true\n'],
  ])('%s gives the options, and flags win over it', async (file, text) => {
    write({ [file]: text })
    await sqloom('generate', '--export-values-types')
    expect(filesIn('out')).toEqual({ 'BooksTable.ts': expect.stringMatching(/BooksSRow.*InsertableBooks/s) })
    await sqloom('generate', '-o', 'other', '--no-export-row-types')
    expect(filesIn('other')).toEqual({ 'BooksTable.ts': expect.not.stringContaining('BooksSRow') })
  })

  test('an unknown option is named, with the file', async () => {
    write({ 'mine.json': '{ "export": { "rowtypes": true } }' })
    expect(await refusal('generate', '--config', 'mine.json')).toContain(
      'mine.json: There is no option export.rowtypes',
    )
  })

  test('two of them are refused', async () => {
    write({ 'sqloom.config.json': '{}', 'sqloom.config.yml': '{}' })
    expect(await refusal('generate')).toContain('two config files')
  })
})
