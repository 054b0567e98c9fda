import { execFile } from 'node:child_process'
import * as fs from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

export const root = join(__dirname, '../..')

/** A file among the optional tools that `.ci/install` installs, if it is there. */
export function extra(path: string) {
  const file = join(root, '.ci/extras/binaries/node_modules', path)
  return fs.existsSync(file) ? file : undefined
}

/** Packing and installing are slow beside other tests. */
export const slow = 300_000

/** A user's environment: without what `npm test` adds. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_OPTIONS|NODE_PATH|JEST_|npm_)/.test(name)),
)

/** Gives a command's standard output, or rejects with all that it printed. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: Infinity }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout.trim()),
    )
  })
}

/** Packing builds, so it works on a copy: the repository's own dist may be in use. */
async function pack(folder: string) {
  const copy = join(folder, 'repository')
  for (const name of fs.readdirSync(root)) {
    if (/^(src|scripts|package\.json|tsconfig.*|LICENSE|README\.md)$/.test(name)) {
      fs.cpSync(join(root, name), join(copy, name), { recursive: true })
    }
  }
  fs.symlinkSync(join(root, 'node_modules'), join(copy, 'node_modules'), 'junction')
  await run(copy, 'npm', 'pack', '--pack-destination', folder)
}

/** Packs the package once for the whole run. The test file that makes the folder packs, and the others wait. */
export async function tarball(): Promise<string> {
  const folder = join(process.env.SQLOOM_RUN_FOLDER!, 'tarball')
  const outcome = join(folder, 'outcome')
  try {
    fs.mkdirSync(folder)
    const failure = await pack(folder).then(() => '', String)
    fs.writeFileSync(`${outcome}.part`, failure)
    fs.renameSync(`${outcome}.part`, outcome)
  } catch (error: any) {
    if (error.code !== 'EEXIST') throw error
  }
  while (!fs.existsSync(outcome)) await setTimeout(200)
  const failure = fs.readFileSync(outcome, 'utf8')
  if (failure) throw new Error(failure)
  return join(folder, `sqloom-${require('../../package.json').version}.tgz`)
}

/** A user's project, in a new folder outside the repository. */
export class Project {
  readonly folder = fs.mkdtempSync(join(process.env.SQLOOM_RUN_FOLDER!, 'project-'))

  /** Installs sqloom, then adds the named packages as links to the repository's own, to spare compiling them. */
  static async create(packages: string[], source?: string) {
    const project = new Project()
    project.write({ 'package.json': '{ "private": true }' })
    await project.run('npm', 'install', '--prefer-offline', '--no-audit', source ?? (await tarball()))
    for (const name of packages) {
      const link = join(project.folder, 'node_modules', name)
      fs.mkdirSync(dirname(link), { recursive: true })
      fs.symlinkSync(join(root, 'node_modules', name), link, 'junction')
    }
    fs.cpSync(join(__dirname, 'fixtures'), project.folder, { recursive: true })
    return project
  }

  write(files: Record<string, string>) {
    for (const [name, text] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(this.folder, name)), { recursive: true })
      fs.writeFileSync(join(this.folder, name), text)
    }
  }

  read(name: string) {
    return fs.readFileSync(join(this.folder, name), 'utf8')
  }

  run(command: string, ...args: string[]) {
    return run(this.folder, command, ...args)
  }

  node(...args: string[]) {
    return this.run(process.execPath, ...args)
  }
}

/** Every specifier that the package promises, such as `sqloom/Table`. */
export async function publicSpecifiers(): Promise<string[]> {
  const script =
    "import('./scripts/publicPaths.mjs').then((table) => console.log(Object.keys(table.sourceFiles).join()))"
  return (await run(root, process.execPath, '--eval', script)).split(',')
}
