// Every artist with its albums, each with its three longest tracks and their genre, in one statement.
// The data has the size and the shape of the Chinook sample database.
import Sqlite from 'better-sqlite3'
import assert from 'node:assert/strict'
import pg from 'pg'
import { measure } from '../measure.mjs'
import { withPostgres } from '../postgres.mjs'
import { formatTime, printTable, reportTarget, saveFigures } from '../shared.mjs'
import { libraries } from './libraries.mjs'

const rows = (count, make) => Array.from({ length: count }, (_, index) => `(${make(index + 1)})`).join()

const schema = `
  create table artist (id integer primary key, name text not null);
  create table genre (id integer primary key, name text not null);
  create table album (id integer primary key, title text not null, artist_id integer not null);
  create table track (
    id integer primary key, name text not null, album_id integer not null, genre_id integer, milliseconds integer not null
  );
  create index album_artist on album (artist_id);
  create index track_album on track (album_id);
  insert into artist values ${rows(275, (id) => `${id}, 'Artist ${id}'`)};
  insert into genre values ${rows(25, (id) => `${id}, 'Genre ${id}'`)};
  insert into album values ${rows(347, (id) => `${id}, 'Album ${id}', ${1 + (id % 204)}`)};
  insert into track values ${rows(3503, (id) => `${id}, 'Track ${id}', ${1 + (id % 347)}, ${1 + (id % 25)}, ${(id * 7919) % 400_009}`)};
  analyze;
`

const figures = {}

async function compare(title, runs) {
  const entrants = Object.entries(runs)
  const expected = await entrants[0][1]()
  assert.equal(expected.flatMap((artist) => artist.albums.flatMap((album) => album.tracks)).length, 347 * 3)
  for (const [name, run] of entrants) assert.deepEqual(await run(), expected, `${name} differs on ${title}`)
  const times = await measure(entrants.map(([, run]) => run))
  figures[title] = entrants.map(([name], index) => ({ name, ...times[index] }))
  printTable(
    `Nested data on ${title}`,
    figures[title].map((result) => ({ Library: result.name, Time: formatTime(result) })),
  )
  reportTarget(
    'sqloom is the fastest',
    times.every(({ median }) => median >= times[0].median),
  )
}

const runsOn = (engine, handle) =>
  Object.fromEntries(Object.entries(libraries).map(([name, open]) => [name, open(engine, handle)]))

await withPostgres(async (connectionString) => {
  const pool = new pg.Pool({ connectionString, max: 1 })
  try {
    await pool.query(schema)
    await compare('PostgreSQL', runsOn('pg', pool))
  } finally {
    await pool.end()
  }
})
await compare('SQLite', runsOn('sqlite', new Sqlite(':memory:').exec(schema)))
saveFigures('nested', figures)
