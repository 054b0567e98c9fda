import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { LoggingQueryRunner } from 'sqloom/queryRunners/LoggingQueryRunner'
import ts from 'typescript'
import * as schema from '../../examples/music/schema'
import { setUp } from '../../examples/music/setUp'
import { describeTargets } from '../support'
import { programOf, samplesOf } from './samples'

const root = join(__dirname, '../..')
const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }))
  .map((page) => ({
    ...page,
    samples: samplesOf(page.text),
    module: join(__dirname, `${page.path.replace(/\W/g, '_')}.ts`),
  }))

let program: ts.Program | undefined

function compile() {
  const { config } = ts.readConfigFile(join(__dirname, '../tsconfig.json'), ts.sys.readFile)
  const options = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, join(__dirname, '..')).options,
    noImplicitAny: true,
  }
  const modules = new Map(pages.map(({ module, samples }) => [module, programOf(samples)]))
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => modules.get(join(path)) ?? ts.sys.readFile(path)
  return ts.createProgram([...modules.keys()], options, host)
}

const spaceless = (sql: string) => sql.replace(/\s+/g, '').replace(/;$/, '')

describe.each(pages)('$path', ({ path, text, samples, module }) => {
  test('its links lead to files and headings that exist', () => {
    const anchorsOf = (page: string) =>
      [...page.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = file ? join(root, dirname(path), file) : join(root, path)
      return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, 'utf8')).includes(anchor))
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })

  if (samples.length === 0) return

  test('its samples compile', () => {
    program ??= compile()
    const file = program.getSourceFile(module)!
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
      const line = file.text.split('\n')[file.getLineAndCharacterOfPosition(error.start!).line]
      return `${line.trim()}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`
    })
    expect(errors).toEqual([])
    expect(samples.filter(({ runs, sql, code }) => !runs && (sql || code.includes('// =>')))).toEqual([])
  }, 300_000)

  const running = samples.filter(({ runs }) => runs)
  if (running.length === 0) return

  describeTargets(['pg-pool'], (database) => {
    test('its samples send the SQL, and give the values, that it shows', async () => {
      const { runner, driver } = await database.open()
      await setUp(new schema.DB(runner))
      const sent: string[] = []
      const db = new schema.DB(
        new LoggingQueryRunner({ onQuery: (_, query) => void (query && sent.push(query)) }, runner),
      )
      const checkSql = (expected?: string) => {
        const actual = sent.splice(0).join(';\n')
        if (expected && spaceless(actual) !== spaceless(expected)) expect(actual).toBe(expected)
      }

      const source = programOf(running, ({ sql }) => `checkSql(${JSON.stringify(sql) ?? ''})`)
      const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022, esModuleInterop: true }
      const exports: any = {}
      const load = (name: string) => (name === './given' ? { ...schema, db, pool: driver } : require(name))
      // eslint-disable-next-line no-new-func -- the samples have to share this test's modules and its `expect`
      new Function('exports', 'require', 'checkSql', ts.transpile(source, compilerOptions))(exports, load, checkSql)
      await exports.run()
    })
  })
})
