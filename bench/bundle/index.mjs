// The size of a small PostgreSQL application, without the driver.
import { build } from 'esbuild'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { benchFolder, printTable, reportTarget, saveFigures } from '../shared.mjs'

/** Just above today's size, so that growth has to be decided on. */
const CEILING = 66_000

// Knex names all of these, whichever one is used.
const drivers = [
  'pg',
  'pg-query-stream',
  'mysql',
  'mysql2',
  'mariadb',
  'oracledb',
  'tedious',
  'sqlite3',
  'better-sqlite3',
]

async function bundle(library, application, alias) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: benchFolder,
    entryPoints: [join('bundle/applications', application)],
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    external: drivers,
    // Otherwise the paths of the project's tsconfig would lead to the source, and not to the built package.
    tsconfigRaw: {},
    alias,
    write: false,
    metafile: true,
  })
  const { contents } = outputFiles[0]
  const { inputs } = Object.values(metafile.outputs)[0]
  const bytesByFile = library === 'sqloom' ? inputs : undefined
  return { library, minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length, bytesByFile }
}

const figures = [
  await bundle('sqloom', 'fluent.mjs'),
  await bundle('ts-sql-query', 'fluent.mjs', { sqloom: 'ts-sql-query' }),
  await bundle('Kysely', 'kysely.mjs'),
  await bundle('Drizzle', 'drizzle.mjs'),
  await bundle('Knex', 'knex.mjs'),
]
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`
saveFigures('bundle', figures)
printTable(
  "A PostgreSQL application's bundle",
  figures.map(({ library, minified, gzipped }) => ({
    Library: library,
    Minified: kilobytes(minified),
    Gzipped: kilobytes(gzipped),
  })),
)
console.log(`\nsqloom's is ${(figures[0].gzipped / figures[1].gzipped).toFixed(2)} times ts-sql-query's, gzipped.`)
reportTarget(`no growth past ${kilobytes(CEILING)}, gzipped`, figures[0].gzipped <= CEILING)
