// The work for sqloom and for ts-sql-query. It is loaded once for each, as `fluent.mjs?LIBRARY`,
// so that neither runs code which the engine has tuned for the other.
import { SynchronousPromise } from 'synchronous-promise'
import { idFor, newTracks } from '../data.mjs'

const library = new URL(import.meta.url).search.slice(1)
const { Table } = await import(`${library}/Table.js`)
const { PostgreSqlConnection } = await import(`${library}/connections/PostgreSqlConnection.js`)
const { SqliteConnection } = await import(`${library}/connections/SqliteConnection.js`)
const { PgPoolQueryRunner } = await import(`${library}/queryRunners/PgPoolQueryRunner.js`)
const { BetterSqlite3QueryRunner } = await import(`${library}/queryRunners/BetterSqlite3QueryRunner.js`)

const artist = new (class extends Table {
  id = this.primaryKey('id', 'int')
  name = this.column('name', 'string')
})('artist')

const album = new (class extends Table {
  id = this.primaryKey('id', 'int')
  title = this.column('title', 'string')
  artistId = this.column('artist_id', 'int')
})('album')

const track = new (class extends Table {
  id = this.primaryKey('id', 'int')
  name = this.column('name', 'string')
  albumId = this.column('album_id', 'int')
  genreId = this.column('genre_id', 'int')
  composer = this.optionalColumn('composer', 'string')
  milliseconds = this.column('milliseconds', 'int')
  bytes = this.column('bytes', 'int')
})('track')

class PostgreSql extends PostgreSqlConnection {}
class Sqlite extends SqliteConnection {}

const point = (db, id) =>
  db.selectFrom(track).where(track.id.equals(id)).select({ id: track.id, name: track.name, albumId: track.albumId })

const { id, name, albumId, genreId, composer, milliseconds, bytes } = track
const allRows = (db) => db.selectFrom(track).select({ id, name, albumId, genreId, composer, milliseconds, bytes })

const built = (statement) => ({ sql: statement.query(), params: statement.params() })

/** Takes the outcome of a promise that has already settled. */
function now(promise) {
  let outcome
  promise.then((value) => (outcome = value))
  return outcome
}

export function contenders({ openPool, openSqlite }) {
  const pg = new PostgreSql(new PgPoolQueryRunner(openPool()))
  const sqlite = new Sqlite(new BetterSqlite3QueryRunner(openSqlite()))
  const common = {
    buildPoint: (call) => built(point(pg, idFor(call))),
    buildJoin: (call) =>
      built(
        pg
          .selectFrom(track)
          .innerJoin(album)
          .on(album.id.equals(track.albumId))
          .innerJoin(artist)
          .on(artist.id.equals(album.artistId))
          .where(track.genreId.equals(idFor(call)).and(track.milliseconds.greaterThan(200_000)))
          .select({ id: track.id, name: track.name, title: album.title, artist: artist.name })
          .orderBy('id')
          .limit(10),
      ),
    buildUpdate: (call) =>
      built(
        pg
          .update(track)
          .set({ name: 'Renamed', milliseconds: 1000 })
          .where(track.id.equals(idFor(call))),
      ),
    buildInsert: () => built(pg.insertInto(track).values(newTracks)),
    sqlitePoint: (call) => point(sqlite, idFor(call)).executeSelectOne(),
    sqliteRows: () => allRows(sqlite).executeSelectMany(),
    pgPoint: (call) => point(pg, idFor(call)).executeSelectOne(),
    pgRows: () => allRows(pg).executeSelectMany(),
  }
  if (library !== 'sqloom') return { [library]: common }

  const named = new PostgreSql(new PgPoolQueryRunner(openPool(), { namedStatements: true }))
  const synchronous = new Sqlite(new BetterSqlite3QueryRunner(openSqlite(), { promise: SynchronousPromise }))
  const prepare = (db) => db.prepare({ id: 'int' }, (values) => point(db, values.id))
  const [sqliteById, synchronousById, namedById] = [sqlite, synchronous, named].map(prepare)
  return {
    sqloom: { ...common, sqlitePrepared: (call) => sqliteById.executeSelectOne({ id: idFor(call) }) },
    'sqloom, synchronous': {
      sqlitePoint: (call) => now(point(synchronous, idFor(call)).executeSelectOne()),
      sqlitePrepared: (call) => now(synchronousById.executeSelectOne({ id: idFor(call) })),
    },
    'sqloom, namedStatements': {
      pgPoint: (call) => point(named, idFor(call)).executeSelectOne(),
      pgPrepared: (call) => namedById.executeSelectOne({ id: idFor(call) }),
    },
  }
}

/** Turns on async context tracking for the rest of the process. */
export async function runScopedTransaction({ openPool }) {
  const db = Object.assign(new PostgreSql(new PgPoolQueryRunner(openPool())), { scopedTransactions: true })
  await db.transaction(() => point(db, 1).executeSelectOne())
}
