import { buildSync, transformSync } from 'esbuild'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { samplesOf } from '../docs/samples'
import { describeTargets, testIf } from '../support'
import { extra, Project, publicSpecifiers, root, slow } from './Project'

jest.setTimeout(slow)

const secondNote = '[{"id":2,"text":"two"}]'
const bun = extra('@oven/bun-linux-x64/bin/bun')

async function expectCommandToGenerate(project: Project) {
  await project.node('--eval', "require('better-sqlite3')('app.db').exec('create table note (id integer primary key)')")
  await project.run('npx', '--no', 'sqloom', 'generate', '--url', 'sqlite:app.db', '--output-dir', 'generated')
  const files = readdirSync(join(project.folder, 'generated'), { recursive: true, encoding: 'utf8' })
  const texts = files.filter((file) => file.endsWith('.ts')).map((file) => project.read(`generated/${file}`))
  expect(texts).toContainEqual(expect.stringMatching(/extends Table<[^]*['"]note['"]/))
}

async function expectQuickStartToRun(project: Project) {
  const [{ code }] = samplesOf(readFileSync(join(root, 'README.md'), 'utf8'))
  project.write({ 'books.mjs': transformSync(code, { loader: 'ts', target: 'node20' }).code })
  expect(await project.node('books.mjs')).toBe("[ { title: 'Middlemarch', year: 1871 } ]")
}

describe('the tarball, in a project with one driver', () => {
  let project: Project
  beforeAll(async () => void (project = await Project.create(['better-sqlite3'])))

  test('brings no driver with it', () => {
    const installed = readdirSync(join(project.folder, 'node_modules')).filter((name) => !name.startsWith('.'))
    expect(installed).toEqual(['better-sqlite3', 'jiti', 'sqloom', 'yaml'])
  })

  test("runs the README's quick start", () => expectQuickStartToRun(project))

  test('runs by import', async () => {
    expect(await project.node('imports.mjs')).toBe(secondNote)
  })

  test('runs by require, even where require cannot load ES modules', async () => {
    const script = "require('./requires.cjs').then(console.log)"
    expect(await project.node('--no-experimental-require-module', '--eval', script)).toBe(secondNote)
  })

  test("runs under Jest's default set-up", async () => {
    project.write({
      'app.test.js': `test('notes', async () => expect(await require('./requires.cjs')).toBe('${secondNote}'))`,
    })
    const report = JSON.parse(await project.node(join(root, 'node_modules/jest/bin/jest.js'), '--json'))
    expect(report).toMatchObject({ success: true, numPassedTests: 1 })
  })

  testIf(bun)('runs on Bun, as one copy', async () => {
    expect(await project.run(bun!, '--no-install', 'bun.mjs')).toBe(secondNote)
    expect(await project.run(bun!, '--no-install', 'everyPath.mjs', 'sqloom', 'sqloom/Table')).toBe('[]')
  })

  test('the root and the single paths give the same classes', async () => {
    const script = `const root = require('sqloom')
      for (const name of ['Table', 'View', 'TsSqlError']) console.log(root[name] === require('sqloom/' + name)[name])`
    expect(await project.node('--eval', script)).toBe('true\ntrue\ntrue')
  })

  test.each(['sqloom/schema/Table', 'sqloom/dist/node/Table.js', 'sqloom/tree/nodes'])('hides %s', async (path) => {
    await expect(project.node('--eval', `require('${path}')`)).rejects.toThrow('Cannot find module')
  })

  test('has the command', () => expectCommandToGenerate(project))
})

test('every public path loads by import and by require, with and without .js, as one copy', async () => {
  const project = await Project.create([
    'mssql',
    'tedious',
    'oracledb',
    'pg',
    'mysql2',
    'mariadb',
    '@opentelemetry/api',
  ])
  expect(JSON.parse(await project.node('everyPath.mjs', ...(await publicSpecifiers())))).toEqual([])
})

describeTargets(['pg-pool'], (database) => {
  test("a PostgreSQL application's bundle runs, and holds no other dialect, no tooling and no module of Node", async () => {
    const project = await Project.create(['pg'])
    const { metafile } = buildSync({
      absWorkingDir: project.folder,
      entryPoints: ['postgreSql.mjs'],
      outfile: 'bundle.mjs',
      bundle: true,
      minify: true,
      platform: 'node',
      format: 'esm',
      external: ['pg'],
      metafile: true,
    })
    const { inputs, imports } = metafile.outputs['bundle.mjs']
    const files = Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0)
    expect(files).toContain('node_modules/sqloom/dist/esm/schema/Table.mjs')
    expect(files.filter((file) => /mysql|maria|sqlite|sqlserver|oracle|tooling|chunks/i.test(file))).toEqual([])
    expect([...new Set(imports.map(({ path }) => path))]).toEqual(['pg'])
    expect(await project.node('bundle.mjs', database.url)).toBe(secondNote)
  })
})

// npm installs every dev dependency in order to build, which is too slow for each `npm test`.
testIf(process.env.SQLOOM_GIT_INSTALL)(
  'the last commit installs from a git URL',
  async () => {
    const project = await Project.create(['better-sqlite3'], `git+${pathToFileURL(root)}`)
    expect(await project.node('imports.mjs')).toBe(secondNote)
    await expectQuickStartToRun(project)
    await expectCommandToGenerate(project)
  },
  3 * slow,
)
