// What bundlers get: real ES modules, one for each source file, so that they can leave out whole files.
import { build } from 'esbuild'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../publicPaths.mjs'
import { dist, entries, esbuildOptions, specifier, write } from './shared.mjs'

const keepImports = {
  name: 'keep imports',
  setup(plugin) {
    plugin.onResolve({ filter: /^\./ }, ({ path, kind, resolveDir }) => {
      if (kind === 'entry-point') return undefined
      const isFile = existsSync(join(resolveDir, `${path}.ts`))
      return { path: isFile ? `${path}.mjs` : `${path}/index.mjs`, external: true }
    })
  },
}

export async function buildForBundlers() {
  const sources = readdirSync(join(root, 'src'), { recursive: true }).filter((file) => /(?<!\.d)\.ts$/.test(file))
  await build({
    ...esbuildOptions,
    platform: 'neutral',
    entryPoints: sources.map((file) => join('src', file)),
    plugins: [keepImports],
    outbase: 'src',
    outdir: join(dist, 'esm'),
    outExtension: { '.js': '.mjs' },
  })
  for (const [path, source] of entries) {
    const file = `bundler/${path}.mjs`
    write(file, `export * from '${specifier(file, `esm/${source}.mjs`)}'\n`)
  }
}
