// The command as a user has it: from the packed package, in a process of its own.
import { execFile } from 'node:child_process'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Project, root, slow } from '../package/Project'
import { describeIf, describeTargets, samples } from '../support'
import { relation, table } from './tblsFiles'
import { read } from './workspace'

jest.setTimeout(slow)

let project: Project
beforeAll(async () => void (project = await Project.create(['pg', 'mariadb', 'mysql2', 'better-sqlite3'])))

/** Empties the project, and gives it these files. */
function startWith(files: Record<string, string>, type = 'commonjs') {
  for (const name of ['src', 'out', 'tsconfig.json', 'sqloom.config.ts']) {
    rmSync(join(project.folder, name), { recursive: true, force: true })
  }
  project.write({ 'package.json': JSON.stringify({ type }), ...files })
}

function sqloom(...args: string[]): Promise<{ code: unknown; out: string; err: string }> {
  const command = join(project.folder, 'node_modules/sqloom/dist/bin/sqloom.js')
  const options = { cwd: project.folder, env: { TZ: process.env.TZ, TMPDIR: project.folder } }
  return new Promise((resolve) => {
    execFile(process.execPath, [command, ...args], options, (error, out, err) =>
      resolve({ code: error?.code ?? 0, out: out.trim(), err: err.trim() }),
    )
  })
}

/** Builds src into out, with declarations. */
function build() {
  const compilerOptions = { target: 'es2022', module: 'node16', strict: true, declaration: true, skipLibCheck: true }
  project.write({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, types: [], rootDir: 'src', outDir: 'out' },
      include: ['src'],
    }),
  })
  return project.node(join(root, 'node_modules/typescript/bin/tsc'))
}

const schemaOf = (tables: object[], relations: object[] = []) => ({
  'schema.yaml': JSON.stringify({ driver: { name: 'postgres' }, tables, relations }),
})

describeIf(samples)('Chinook', () => {
  describeTargets(['pg-pool', 'mariadb-pool', 'mysql', 'better-sqlite3'], (database, target) => {
    const edition = { postgreSql: 'PostgreSql', sqlite: 'Sqlite' }[target.database] ?? 'MySql'
    const inEdition = (sql: string) =>
      edition === 'PostgreSql' ? sql.replace(/'[^']*'|\B[A-Z]/g, (text) => (text.length > 1 ? text : `_${text}`)) : sql

    async function rows(sql: string) {
      const found = await database.sql(inEdition(sql))
      expect(found).not.toHaveLength(0)
      return found.map((row) => ('albums' in row ? { ...row, albums: Number(row.albums) } : row))
    }

    beforeAll(async () => {
      const script = read(join(samples!, `chinook/Chinook_${edition}.sql`))
      // What comes before the first table would replace the server's own chinook database.
      await database.script(script.slice(script.indexOf('CREATE TABLE')))
      startWith({}, edition === 'Sqlite' ? 'commonjs' : 'module')
    })

    test('generate gives mappers that compile, and whose relations give the rows of joins written by hand', async () => {
      const generated = await sqloom('generate', '--url', database.url, '--export-row-types')
      expect(generated).toEqual({ code: 0, out: expect.stringContaining('\n11 mappers from '), err: '' })
      cpSync(join(__dirname, 'fixtures/chinook.mts'), join(project.folder, 'src/chinook.mts'))
      cpSync(join(__dirname, 'fixtures/runQueries.mjs'), join(project.folder, 'runQueries.mjs'))
      await build()

      expect(JSON.parse(await project.node('runQueries.mjs', database.url))).toEqual({
        toOne: await rows(`
          select TrackId as id, Title as title from Track t, Album b, Artist a
          where b.AlbumId = t.AlbumId and a.ArtistId = b.ArtistId and a.Name = 'Queen' order by 1`),
        toMany: await rows(`
          select a.ArtistId as id, count(AlbumId) as albums
          from Artist a left join Album b on b.ArtistId = a.ArtistId group by a.ArtistId order by 1`),
        manyToMany: await rows(`
          select TrackId as id, Name as name from Track
          where TrackId in (select TrackId from PlaylistTrack natural join Playlist p where p.Name = 'Grunge') order by 1`),
        toItself: await rows(`
          select e.EmployeeId as id, m.LastName as name from Employee e, Employee m
          where m.EmployeeId = e.ReportsTo order by 1`),
      })
    })

    test('check passes, and then names a column that is dropped and one that is made nullable', async () => {
      const check = (...args: string[]) => sqloom('check', '--url', database.url, ...args)
      expect(await check()).toEqual({ code: 0, out: expect.stringContaining('No differences between 11'), err: '' })
      expect(await check('--json', 'out/generated')).toEqual({ code: 0, out: '[]', err: '' })

      const nullable = {
        PostgreSql: 'alter table album alter title drop not null',
        MySql: 'alter table Album modify Title varchar(160)',
        Sqlite: 'alter table Album drop Title; alter table Album add Title text',
      }
      await database.script(nullable[edition], 'alter table Track drop Composer')
      const { code, out } = await check()
      expect(code).toBe(1)
      expect(out.toLowerCase().split('\n')).toEqual([
        'album.title: it can be null, but the mapper says that it cannot',
        'track.composer: the table has no such column',
      ])
      const json = await check('--json')
      expect(json.code).toBe(1)
      expect(JSON.parse(json.out)).toMatchObject([{ kind: 'nullability' }, { kind: 'missing-column' }])
    })
  })
})

test('200 related tables compile with declarations, and so does the inferred type of a query', async () => {
  const names = Array.from({ length: 200 }, (_, i) => `part${i}`)
  startWith({
    ...schemaOf(
      names.map((name) => table(name, { id: 'integer', next_id: 'integer', root_id: 'integer?', meta: 'jsonb' })),
      names.flatMap((name, i) => [relation(name, 'next_id', names[(i + 1) % 200]), relation(name, 'root_id', 'part0')]),
    ),
    'src/query.ts': `
      import type { DBConnection } from './db/connection-source'
      import { tPart7 } from './generated/Part7Table'
      export const query = (db: DBConnection) => db.selectFrom(tPart7).select({ id: tPart7.next.next.root.id })`,
  })
  await sqloom('generate', '--export-extracted-columns')
  expect(await build()).toBe('')
  expect(await sqloom('check')).toMatchObject({ code: 0, out: 'No differences between 200 mappers and schema.yaml' })
})

test('a TypeScript config file names hand-written modules, which may use aliases and leave a timer running', async () => {
  startWith({
    ...schemaOf([table('public.a'), table('public.b')]),
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'sqloom.config.ts': `
      import type { Config } from 'sqloom/codegen'
      export default { tables: { exclude: [/^b/] }, check: { modules: ['src/mine.ts'] } } satisfies Config`,
    'src/name.ts': "export const name: string = 'b'",
    'src/mine.ts': `
      import { Table } from 'sqloom/Table'
      import { name } from '@/name'
      setInterval(() => {}, 1000)
      export const tB = new (class extends Table<any, 'B'> { id = this.primaryKey('id', 'string') })(name)`,
  })
  expect((await sqloom('generate')).out).toContain('1 mapper from')
  expect(await sqloom('check')).toEqual({
    code: 1,
    out: 'b.id: it is integer in the database, but string in the mapper',
    err: '',
  })
})

test.each([
  ['a syntax error', 'export const = 1', /^sqloom: Cannot load src.bad.ts: .*bad.ts:1:\d+\)$/],
  ['a missing import', "import './none'", /^sqloom: Cannot load src.bad.ts: Cannot find module '.\/none'$/],
  ['no mapper', 'export const a = 1', /^sqloom: The modules export no table or view.*$/],
  [
    'a failure in the background',
    "Promise.reject(new Error('postgres://ann:hunter2@db.invalid')); await new Promise(() => {})",
    /^sqloom: postgres:..ann:\*\*\*@db.invalid$/,
  ],
])('a module with %s gives one line and exit code 2', async (_, text, message) => {
  startWith({ ...schemaOf([table('a')]), 'src/bad.ts': text })
  expect(await sqloom('check', 'src/bad.ts')).toEqual({ code: 2, out: '', err: expect.stringMatching(message) })
})

test('a config module may be in UTF-16, but not in a code page', async () => {
  const text = "export default { rawContent: { after: '// Größe' } }"
  startWith(schemaOf([table('a')]))
  writeFileSync(join(project.folder, 'sqloom.config.ts'), `\ufeff${text}`, 'utf16le')
  expect((await sqloom('generate', '--dry-run')).out).toContain('// Größe')
  writeFileSync(join(project.folder, 'sqloom.config.ts'), text, 'latin1')
  expect(await sqloom('generate')).toMatchObject({ code: 2, err: expect.stringContaining('Save the file as UTF-8') })
})

test('a missing driver is named', async () => {
  startWith({})
  expect(await sqloom('docs', '--url', 'mssql://ann:hunter2@db.invalid/shop')).toEqual({
    code: 2,
    out: '',
    err: 'sqloom: No driver for mssql://db.invalid/shop is installed. Run: npm install mssql (or tedious)',
  })
})

test('npx finds the command, and it knows its version', async () => {
  expect(await project.run('npx', '--no', '--', 'sqloom', '--version')).toBe(require('../../package.json').version)
})
