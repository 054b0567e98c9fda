import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describeIf } from '../support'
import { extra, Project, publicSpecifiers, root, run, slow, tarball } from './Project'

jest.setTimeout(slow)

const drivers = ['pg', 'mariadb', 'mysql2', 'tedious', '@electric-sql/pglite', '@opentelemetry/api']
const driverTypes = ['node', 'pg', 'better-sqlite3', 'mssql', 'oracledb'].map((name) => `@types/${name}`)

const resolutions = {
  node: { module: 'commonjs', moduleResolution: 'node', esModuleInterop: true },
  node16: { module: 'node16' },
  nodenext: { module: 'nodenext' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
}

const ownCompiler = join(root, 'node_modules/typescript/bin/tsc')

const compilers = [
  { name: 'TypeScript 5.4', tsc: extra('typescript-oldest/bin/tsc'), modes: ['node', 'node16', 'nodenext', 'bundler'] },
  { name: "the repository's TypeScript", tsc: ownCompiler, modes: ['node16'] },
  { name: 'the newest TypeScript', tsc: extra('typescript-newest/bin/tsc'), modes: ['node16', 'nodenext', 'bundler'] },
]

/** Gives the compiler's errors. */
function compile(project: Project, tsc: string, files: string[], options: object) {
  const compilerOptions = {
    target: 'es2022',
    strict: true,
    exactOptionalPropertyTypes: true,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: '.',
    outDir: 'out',
    types: [],
    ...options,
  }
  project.write({ 'tsconfig.json': JSON.stringify({ compilerOptions, files }) })
  return project.node(tsc, '--pretty', 'false').catch((error) => error.message)
}

let bare: Project
beforeAll(async () => void (bare = await Project.create([])))

for (const { name, tsc, modes } of compilers) {
  describeIf(tsc)(name, () => {
    test.each(modes)('compiles a program and its declarations under %s resolution', async (mode) => {
      expect(await compile(bare, tsc!, ['typed/application.mts'], resolutions[mode])).toBe('')
    })

    // The repository's own compiler has these cases in test/types.
    if (tsc !== ownCompiler)
      test('gives every expected result type, and refuses every mistake', async () => {
        const project = await Project.create(['zod', 'valibot'])
        cpSync(join(root, 'test/types'), join(project.folder, 'types'), { recursive: true })
        const cases = readdirSync(join(project.folder, 'types/cases')).map((name) => `types/cases/${name}`)
        const options = { ...resolutions.bundler, declaration: false, emitDeclarationOnly: false, noEmit: true }
        expect(
          await compile(project, tsc!, cases, { ...options, skipLibCheck: true, exactOptionalPropertyTypes: false }),
        ).toBe('')
      })

    test('finds no fault in the declarations of any public path', async () => {
      const project = await Project.create([...drivers, ...driverTypes])
      const imports = (await publicSpecifiers()).map((path, index) => `export * as path${index} from '${path}'\n`)
      project.write({ 'all.mts': imports.join('') })
      const output = await compile(project, tsc!, ['all.mts'], { ...resolutions.node16, types: ['node'] })
      // The drivers' own declarations are reached through links, so their paths lead out of the project.
      expect(output.split('\n').filter((line) => /error TS/.test(line) && !line.startsWith('..'))).toEqual([])
    })
  })
}

test('publint finds nothing', async () => {
  expect(await run(root, 'npx', '--no', 'publint', 'run', await tarball(), '--strict')).toContain('All good')
})

test('arethetypeswrong finds nothing', async () => {
  const paths = ['.', 'Table', 'Table.js', 'connections/PostgreSqlConnection', 'queryRunners/MockQueryRunner']
  const output = await run(
    root,
    'npx',
    '--no',
    'attw',
    await tarball(),
    '--no-definitely-typed',
    '--entrypoints',
    ...paths,
  )
  expect(output).toContain('No problems found')
})
