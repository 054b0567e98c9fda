// Each library's own way to nest rows. Each gives a function that builds and runs the query.
import { defineRelations } from 'drizzle-orm'
import { drizzle as overSqlite } from 'drizzle-orm/better-sqlite3'
import { drizzle as overPg } from 'drizzle-orm/node-postgres'
import * as pgCore from 'drizzle-orm/pg-core'
import * as sqliteCore from 'drizzle-orm/sqlite-core'
import { Kysely, ParseJSONResultsPlugin, PostgresDialect, SqliteDialect } from 'kysely'
import * as pgHelpers from 'kysely/helpers/postgres'
import * as sqliteHelpers from 'kysely/helpers/sqlite'
import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { SqliteConnection } from 'sqloom/connections/SqliteConnection'
import { BetterSqlite3QueryRunner } from 'sqloom/queryRunners/BetterSqlite3QueryRunner'
import { PgPoolQueryRunner } from 'sqloom/queryRunners/PgPoolQueryRunner'
import { Table } from 'sqloom/Table'

const tGenre = new (class extends Table {
  id = this.primaryKey('id', 'int')
  name = this.column('name', 'string')
})('genre')

const tTrack = new (class extends Table {
  id = this.primaryKey('id', 'int')
  name = this.column('name', 'string')
  albumId = this.column('album_id', 'int')
  genreId = this.optionalColumn('genre_id', 'int')
  milliseconds = this.column('milliseconds', 'int')
  genre = this.belongsTo(() => tGenre, { genreId: 'id' })
})('track')

const tAlbum = new (class extends Table {
  id = this.primaryKey('id', 'int')
  title = this.column('title', 'string')
  artistId = this.column('artist_id', 'int')
  tracks = this.hasMany(() => tTrack, { id: 'albumId' })
})('album')

const tArtist = new (class extends Table {
  id = this.primaryKey('id', 'int')
  name = this.column('name', 'string')
  albums = this.hasMany(() => tAlbum, { id: 'artistId' })
})('artist')

function sqloom(engine, handle) {
  const db =
    engine === 'pg'
      ? new (class extends PostgreSqlConnection {})(new PgPoolQueryRunner(handle))
      : new (class extends SqliteConnection {})(new BetterSqlite3QueryRunner(handle))
  const { albums } = tArtist
  const { tracks } = albums
  return () =>
    db
      .selectFrom(tArtist)
      .select({
        name: tArtist.name,
        albums: db
          .selectFrom(albums)
          .select({
            title: albums.title,
            tracks: db
              .selectFrom(tracks)
              .select({ name: tracks.name, milliseconds: tracks.milliseconds, genre: { name: tracks.genre.name } })
              .orderBy('milliseconds', 'desc')
              .limit(3)
              .forUseAsInlineAggregatedArrayValue(),
          })
          .orderBy(albums.id)
          .forUseAsInlineAggregatedArrayValue(),
      })
      .orderBy(tArtist.id)
      .executeSelectMany()
}

function drizzle(engine, client, jit) {
  const { integer, text, pgTable, sqliteTable } = engine === 'pg' ? pgCore : sqliteCore
  const table = (name, columns) => (pgTable ?? sqliteTable)(name, { id: integer('id').primaryKey(), ...columns })
  const tables = {
    artist: table('artist', { name: text('name').notNull() }),
    genre: table('genre', { name: text('name').notNull() }),
    album: table('album', { title: text('title').notNull(), artistId: integer('artist_id').notNull() }),
    track: table('track', {
      name: text('name').notNull(),
      albumId: integer('album_id').notNull(),
      genreId: integer('genre_id'),
      milliseconds: integer('milliseconds').notNull(),
    }),
  }
  const relations = defineRelations(tables, (r) => ({
    artist: { albums: r.many.album({ from: r.artist.id, to: r.album.artistId }) },
    album: { tracks: r.many.track({ from: r.album.id, to: r.track.albumId }) },
    track: { genre: r.one.genre({ from: r.track.genreId, to: r.genre.id }) },
  }))
  const db = (engine === 'pg' ? overPg : overSqlite)({ client, relations, jit })
  const tracks = {
    columns: { name: true, milliseconds: true },
    orderBy: { milliseconds: 'desc' },
    limit: 3,
    with: { genre: { columns: { name: true } } },
  }
  const albums = { columns: { title: true }, orderBy: { id: 'asc' }, with: { tracks } }
  return () => db.query.artist.findMany({ columns: { name: true }, orderBy: { id: 'asc' }, with: { albums } }).execute()
}

function kysely(engine, handle) {
  const { jsonArrayFrom, jsonObjectFrom } = engine === 'pg' ? pgHelpers : sqliteHelpers
  const db = new Kysely(
    engine === 'pg'
      ? { dialect: new PostgresDialect({ pool: handle }) }
      : { dialect: new SqliteDialect({ database: handle }), plugins: [new ParseJSONResultsPlugin()] },
  )
  const genre = (eb) =>
    jsonObjectFrom(eb.selectFrom('genre').whereRef('genre.id', '=', 'track.genre_id').select('genre.name'))
  const tracks = (eb) =>
    jsonArrayFrom(
      eb
        .selectFrom('track')
        .whereRef('track.album_id', '=', 'album.id')
        .select((inner) => ['track.name', 'track.milliseconds', genre(inner).as('genre')])
        .orderBy('track.milliseconds', 'desc')
        .limit(3),
    )
  const albums = (eb) =>
    jsonArrayFrom(
      eb
        .selectFrom('album')
        .whereRef('album.artist_id', '=', 'artist.id')
        .select((inner) => ['album.title', tracks(inner).as('tracks')])
        .orderBy('album.id'),
    )
  return () =>
    db
      .selectFrom('artist')
      .select((eb) => ['artist.name', albums(eb).as('albums')])
      .orderBy('artist.id')
      .execute()
}

export const libraries = {
  sqloom,
  Drizzle: (engine, handle) => drizzle(engine, handle, false),
  'Drizzle, jit': (engine, handle) => drizzle(engine, handle, true),
  Kysely: kysely,
}
