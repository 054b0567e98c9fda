// What Node loads: CommonJS in a few large chunks, since start-up time goes by the number of files,
// and ES module entries that only re-export it, so that `import` and `require` share one copy.
import { build, transform } from 'esbuild'
import { posix, relative } from 'node:path'
import { root } from '../publicPaths.mjs'
import { dist, entries, esbuildOptions, write } from './shared.mjs'

const options = { ...esbuildOptions, platform: 'node', write: false, metafile: true }

async function filesLoadedBy(...paths) {
  const entryPoints = entries.filter(([path]) => paths.includes(path)).map(([, source]) => `src/${source}.ts`)
  return Object.keys((await build({ ...options, entryPoints, outdir: dist })).metafile.inputs)
}

/** The files that any application loads, whatever its database. */
async function coreFiles() {
  const onPostgreSql = await filesLoadedBy(
    'Table',
    'connections/PostgreSqlConnection',
    'queryRunners/PgPoolQueryRunner',
  )
  const onSqlite = await filesLoadedBy('Table', 'connections/SqliteConnection', 'queryRunners/BetterSqlite3QueryRunner')
  return onPostgreSql.filter((file) => onSqlite.includes(file))
}

/** esbuild makes one chunk of the files that the same entries import, so every entry imports the whole core. */
function entriesWithCore(core) {
  const imports = core.map((file) => `import './${file}'\n`).join('')
  return {
    name: 'entries',
    setup(plugin) {
      plugin.onResolve({ filter: /^entry:/ }, ({ path }) => ({ path, namespace: 'entry' }))
      plugin.onLoad({ filter: /^entry:/, namespace: 'entry' }, ({ path }) => ({
        contents: `export * from './src/${path.split(':')[2]}.ts'\n${imports}`,
        resolveDir: root,
      }))
    },
  }
}

/**
 * Links the chunks by plain values. The getters that esbuild would put there slow every call between them, and
 * defining them is much of the time that loading takes. No chunk exports a variable that changes.
 */
function withPlainLinks(code) {
  const isChunk = '(\\.[^"]+)'
  const pairs = (names) =>
    names
      .split(',')
      .filter((name) => name.trim())
      .map((name) => name.trim().split(' as '))
  return code
    .replace(new RegExp(`^import \\{([^}]*)\\} from "${isChunk}";`, 'gm'), (_, names, file) => {
      return `const { ${pairs(names)
        .map((pair) => pair.join(': '))
        .join(', ')} } = require("${file}");`
    })
    .replace(new RegExp(`^import "${isChunk}";`, 'gm'), 'require("$1");')
    .replace(/^export \{([^}]*)\};/m, (_, names) => {
      const members = pairs(names).map((pair) => pair.reverse().join(': '))
      return `module.exports = { ${members.join(', ')} };\nObject.defineProperty(module.exports, "__esModule", { value: true });`
    })
}

export async function buildForNode() {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [
      ...entries.map(([path, source]) => ({ in: `entry:${path}:${source}`, out: `node/${path}` })),
      { in: 'entry:bin:tooling/cli', out: 'bin/sqloom' },
    ],
    plugins: [entriesWithCore(await coreFiles())],
    outdir: dist,
    chunkNames: 'chunks/[name]-[hash]',
    // esbuild splits only ES modules, so each output becomes CommonJS afterwards.
    splitting: true,
    ignoreAnnotations: true,
  })

  for (const output of outputFiles) {
    const file = relative(dist, output.path).replaceAll('\\', '/')
    const isCommand = file.startsWith('bin/')
    const { code } = await transform(withPlainLinks(output.text), {
      format: 'cjs',
      platform: 'node',
      // Text in ASCII is read sooner.
      charset: 'ascii',
      // Less to parse, with the names and the lines that a stack trace needs.
      minifySyntax: true,
      logLevel: 'error',
      banner: `${isCommand ? '#!/usr/bin/env node\n' : ''}"use strict";`,
      // Jest's default set-up cannot run import().
      supported: { 'dynamic-import': false },
    })
    write(file, code, isCommand ? 0o755 : undefined)
  }

  for (const [path] of entries) {
    const names = metafile.outputs[`dist/node/${path}.js`].exports
    write(`node/${path}.mjs`, `export { ${names.join(', ')} } from './${posix.basename(path)}.js'\n`)
  }
}
