// A user's project for tests that run the tooling in this process: a new working folder for each test.
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import Database from 'better-sqlite3'
import { Generator, type GeneratorOptions } from 'sqloom/codegen'
import { run } from '../../src/tooling/command/run'

export function useWorkspace() {
  const home = process.cwd()
  let folder: string
  beforeEach(() => {
    delete process.env.DATABASE_URL
    folder = fs.mkdtempSync(join(tmpdir(), 'sqloom-tooling-'))
    process.chdir(folder)
    write({ 'package.json': '{}' })
  })
  afterEach(() => {
    process.chdir(home)
    fs.rmSync(folder, { recursive: true, force: true })
  })
}

export function write(files: Record<string, string | Buffer>) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(path), { recursive: true })
    fs.writeFileSync(path, content)
  }
}

export const read = (path: string) => fs.readFileSync(path, 'utf8')

/** The text of each file in a folder and below it, by its path from there. */
export function filesIn(folder: string): Record<string, string> {
  const names = (fs.readdirSync(folder, { recursive: true }) as string[]).sort()
  const files = names.filter((name) => fs.statSync(join(folder, name)).isFile())
  return Object.fromEntries(files.map((name) => [name.replaceAll('\\', '/'), read(join(folder, name))]))
}

/** Makes or changes a SQLite database, and gives its URL. */
export function sqlite(script: string, file = 'app.db') {
  new Database(resolve(file)).exec(script).close()
  return `sqlite:${file}`
}

/** Runs the command. */
export async function sqloom(...args: string[]) {
  const out: string[] = []
  const err: string[] = []
  const code = await run(args, { info: (line) => void out.push(line), warn: (line) => void err.push(line) })
  return { code, out: out.join('\n'), err: err.join('\n') }
}

export const silent = { info() {}, warn() {} }

export const generate = (options: GeneratorOptions = {}) => new Generator({ logger: silent, ...options }).generate()

/** The text of a generated mapper. */
export const mapper = (name: string) => read(`src/generated/${name}.ts`)

/** The column and relation declarations of a generated mapper, without `this.`. */
export const members = (name: string) =>
  [...mapper(name).matchAll(/^ {2}(.+) = this\.(.*)/gm)].map(([, property, call]) => `${property} = ${call}`)

/** What all the modules in a folder export. */
export function load(folder = 'src/generated'): Record<string, any> {
  return Object.assign({}, ...fs.readdirSync(folder).map((name) => require(resolve(folder, name))))
}

/** Gives the folder an index that exports all of its modules. */
export function writeIndex(folder = 'src/generated') {
  const lines = fs.readdirSync(folder).map((name) => `export * from './${name.slice(0, -3)}'\n`)
  write({ [`${folder}/index.ts`]: lines.join('') })
}
