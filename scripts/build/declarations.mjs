// One set of declarations, which the entries for `import` and for `require` both re-export.
import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { root } from '../publicPaths.mjs'
import { dist, entries, specifier, write } from './shared.mjs'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')

/** Writes a declaration file for each file in src. `npm run typecheck` does the checking. */
export async function emitDeclarations(folder) {
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--noCheck', '--stripInternal', '--rootDir', 'src']
  await promisify(execFile)(process.execPath, [tsc, ...flags, '--outDir', folder], { cwd: root })
}

export async function buildDeclarations() {
  await emitDeclarations(join(dist, 'types'))
  for (const [path, source] of entries) {
    const file = `node/${path}`
    const text = `export * from '${specifier(file, `types/${source}.js`)}'\n`
    write(`${file}.d.ts`, text)
    write(`${file}.d.mts`, text)
  }
}
