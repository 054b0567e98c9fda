// The sqloom command on a large schema, from the start of its process to the end.
import { execFileSync } from 'node:child_process'
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import pg from 'pg'
import { stringify } from 'yaml'
import { withPostgres } from '../postgres.mjs'
import { benchFolder, emptyWorkFolder, formatTime, isQuick, printTable, saveFigures, summarise } from '../shared.mjs'

const tableCount = isQuick ? 100 : 1000
const rounds = isQuick ? 1 : 3
const types = ['integer', 'text', 'varchar(80)', 'numeric(12,2)', 'boolean', 'timestamp', 'date', 'bigint', 'json']

/** Twenty columns: a key, a foreign key to the table before, and eighteen others. One chain is the deepest to import. */
const tables = Array.from({ length: tableCount }, (_, index) => ({
  name: `table_${index}`,
  parent: `table_${Math.max(index - 1, 0)}`,
  columns: [
    { name: 'id', type: 'integer', nullable: false },
    { name: 'parent_id', type: 'integer', nullable: true },
    ...[...types, ...types].map((type, column) => ({ name: `column_${column}`, type, nullable: column % 2 === 0 })),
  ],
}))

const statements = tables.map(({ name, parent, columns }) => {
  const definitions = columns.map(({ name, type, nullable }) => `${name} ${type}${nullable ? '' : ' not null'}`)
  return `create table ${name} (${definitions}, primary key (id), foreign key (parent_id) references ${parent} (id))`
})

const tbls = {
  driver: { name: 'postgres' },
  tables: tables.map(({ name, columns }) => ({
    name: `public.${name}`,
    columns,
    constraints: [{ name: `${name}_pkey`, type: 'PRIMARY KEY', columns: ['id'] }],
  })),
  relations: tables.map(({ name, parent }) => ({
    table: `public.${name}`,
    columns: ['parent_id'],
    parentTable: `public.${parent}`,
    parentColumns: ['id'],
  })),
}

const folder = emptyWorkFolder('generate')
writeFileSync(join(folder, 'package.json'), '{}')
writeFileSync(join(folder, 'schema.json'), JSON.stringify(tbls, undefined, 2))
writeFileSync(join(folder, 'schema.yaml'), stringify(tbls))
new Database(join(folder, 'app.db')).exec(`begin; ${statements.join(';')}; commit`).close()

const command = join(benchFolder, 'node_modules/sqloom/dist/bin/sqloom.js')
const sqloom = (args) => execFileSync(process.execPath, [command, ...args], { cwd: folder })

function time(args, output) {
  const samples = Array.from({ length: rounds }, () => {
    if (output) rmSync(join(folder, output), { recursive: true, force: true })
    const start = performance.now()
    sqloom(args)
    return performance.now() - start
  })
  if (output && readdirSync(join(folder, output)).length < tableCount) throw new Error(`${output} lacks files.`)
  return summarise(samples)
}

await withPostgres(async (url) => {
  const client = new pg.Client(url)
  await client.connect()
  for (const statement of statements) await client.query(statement)
  await client.end()

  const sources = {
    PostgreSQL: ['--url', url],
    SQLite: ['--url', 'sqlite:app.db'],
    'tbls JSON': ['--schema', 'schema.json'],
    'tbls YAML': ['--schema', 'schema.yaml'],
  }
  const figures = {}
  for (const [source, flags] of Object.entries(sources)) {
    const generate = time(['generate', ...flags], 'src/generated')
    // The first check compiles the mappers, and keeps them for the later ones.
    sqloom(['check', ...flags])
    figures[source] = { generate, check: time(['check', ...flags]), docs: time(['docs', ...flags], 'docs/schema') }
  }
  saveFigures('generate', figures)
  printTable(
    `The sqloom command on ${tableCount.toLocaleString('en-US')} tables of 20 columns`,
    Object.entries(figures).map(([source, times]) => ({
      Source: source,
      ...Object.fromEntries(Object.entries(times).map(([command, time]) => [command, formatTime(time)])),
    })),
  )
})
