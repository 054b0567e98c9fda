import { existsSync } from 'node:fs'
import { relation, table, writeLibrary, writeSchema } from './tblsFiles'
import { filesIn, read, sqlite, sqloom, useWorkspace, write } from './workspace'

useWorkspace()

const page = (name: string) => read(`docs/schema/${name}.md`)
const diagram = (name: string) =>
  /```mermaid\nerDiagram\n(.*)\n```/s
    .exec(page(name))![1]
    .split('\n')
    .map((line) => line.trim())

test('there is an index, and a page for each table', async () => {
  writeLibrary()
  expect(await sqloom('docs')).toMatchObject({ code: 0, err: '' })
  expect(Object.keys(filesIn('docs/schema'))).toEqual(['README.md', 'author_totals.md', 'authors.md', 'books.md'])
  expect(page('README')).toContain('| [author_totals](author_totals.md) | view | 2 |')
  expect(page('authors')).toContain('| full_name | varchar(80) | no |  | As printed |')
  expect(page('authors')).toMatch(/## Referenced by\n.*\| \[books\]\(books.md\) \| author_id \| id \|/s)
  expect(page('books')).toContain('| state | book_state | no | draft, sold out |')
  expect(page('books')).toMatch(/## References\n.*\| author_id \| \[authors\]\(authors.md\) \| id \|/s)
})

test("a table's diagram has its columns and its neighbours, with each key's cardinality", async () => {
  const url = sqlite(`
    create table far (id integer primary key);
    create table land (id integer primary key, far_id int references far, area real);
    create table city (id integer primary key, land_id int not null references land, code text unique);
    create table mayor (city_id int unique references city)`)
  await sqloom('docs', '--url', url)
  expect(diagram('city')).toEqual([
    ...['t1["city"] {', 'integer id PK', 'int land_id FK', 'text code UK', '}'],
    ...['t2["land"] {', 'integer id PK', '}'],
    ...['t3["mayor"] {', 'int city_id FK, UK', '}'],
    't2 ||--o{ t1 : "land_id"',
    't1 |o--o| t3 : "city_id"',
  ])
  expect(diagram('README').filter((line) => line.includes('--'))).toHaveLength(3)
})

test('no diagram has too many tables to read', async () => {
  const children = Array.from({ length: 200 }, (_, i) => table(`child${i}`, { hub_id: 'integer' }))
  writeSchema([table('hub'), ...children], { relations: children.map(({ name }) => relation(name, 'hub_id', 'hub')) })
  await sqloom('docs')
  expect(page('README')).not.toContain('mermaid')
  expect(diagram('hub').filter((line) => line.includes('--'))).toHaveLength(12)
  expect(page('hub')).toContain('leaves out 188')
  expect(page('hub').match(/\]\(child/g)).toHaveLength(200)
})

test('names and comments stay text', async () => {
  const comment = '# <img src=x> | [a](b) *c* &amp;\n```'
  writeSchema([table('<b>"x"</b>', { 'a|b"\n}': { type: 'text', comment } }, { comment })])
  await sqloom('docs')
  const name = '_b__x___b_'
  const shown = '\\# &lt;img src=x&gt; \\| \\[a\\](b) \\*c\\* &amp;amp;<br>\\`\\`\\`'
  expect(page(name)).toContain('# &lt;b&gt;"x"&lt;/b&gt;\n')
  expect(page(name)).toContain(`\n${shown}\n`)
  expect(page(name)).toContain(`| a\\|b"<br>} | text | no | ${shown} |`)
  expect(diagram(name)).toEqual(['t1["#60;b#62;#34;x#34;#60;#47;b#62;"] {', 'text a_b "a#124;b#34; #125;"', '}'])
})

test('each table has a file of its own inside the folder', async () => {
  const names = ['readme', 'a b', 'a/b', 'A_B', '../up', 'nul', '100%']
  writeSchema(names.map((name) => table(`public.${name}`)))
  await sqloom('docs')
  const files = Object.keys(filesIn('docs'))
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length + 1)
  const links = [...page('README').matchAll(/\]\((.*?)\)/g)].map(([, file]) => `schema/${decodeURIComponent(file)}`)
  expect([...links, 'schema/README.md'].sort()).toEqual(files)
})

test('--check lists the stale pages and exits with 1, until docs has run', async () => {
  const url = sqlite('create table kept (x int); create table changed (x int); create table gone (x int)')
  const docs = (...flags: string[]) => sqloom('docs', '--url', url, '-o', 'pages', ...flags)
  expect((await docs('--check')).code).toBe(1)
  expect(existsSync('pages')).toBe(false)
  await docs()
  write({ 'pages/notes.md': 'mine' })
  expect(await docs('--check')).toEqual({ code: 0, out: 'pages is up to date', err: '' })

  sqlite('alter table changed add y int; drop table gone; create table added (x int)')
  const before = filesIn('pages')
  const { code, out } = await docs('--check')
  expect(code).toBe(1)
  expect(out.replaceAll('\\', '/').split('\n')).toEqual([
    'pages/README.md is out of date',
    'pages/added.md is missing',
    'pages/changed.md is out of date',
    'pages/gone.md describes no table',
  ])
  expect(filesIn('pages')).toEqual(before)

  await docs()
  expect(Object.keys(filesIn('pages'))).toEqual(['README.md', 'added.md', 'changed.md', 'kept.md', 'notes.md'])
  expect((await docs('--check')).code).toBe(0)
})

test("a README of the user's is not overwritten", async () => {
  writeLibrary()
  write({ 'docs/README.md': 'mine' })
  expect((await sqloom('docs', '-o', 'docs')).code).toBe(2)
  expect(filesIn('docs')).toEqual({ 'README.md': 'mine' })
})

test("the config file's table filter applies", async () => {
  writeLibrary()
  write({ 'sqloom.config.yaml': 'tables: { include: [books] }\ndocs: { outputDirPath: docs/schema }' })
  await sqloom('docs')
  expect(Object.keys(filesIn('docs/schema'))).toEqual(['README.md', 'books.md'])
  expect(page('books')).toContain('| author_id | authors | id |')
})
