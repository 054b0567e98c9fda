import { and, eq, gt, sql } from 'drizzle-orm'
import { drizzle as overSqlite } from 'drizzle-orm/better-sqlite3'
import { drizzle as overPg } from 'drizzle-orm/node-postgres'
import * as pgCore from 'drizzle-orm/pg-core'
import * as sqliteCore from 'drizzle-orm/sqlite-core'
import { idFor, newTracks } from '../data.mjs'

const trackColumns = ({ integer, text }) => ({
  id: integer('id').primaryKey(),
  name: text('name').notNull(),
  albumId: integer('album_id').notNull(),
  genreId: integer('genre_id').notNull(),
  composer: text('composer'),
  milliseconds: integer('milliseconds').notNull(),
  bytes: integer('bytes').notNull(),
})

const { pgTable, integer, text } = pgCore
const artist = pgTable('artist', { id: integer('id').primaryKey(), name: text('name').notNull() })
const album = pgTable('album', {
  id: integer('id').primaryKey(),
  title: text('title').notNull(),
  artistId: integer('artist_id').notNull(),
})
const track = pgTable('track', trackColumns(pgCore))
const sqliteTrack = sqliteCore.sqliteTable('track', trackColumns(sqliteCore))

const point = (db, table, id) =>
  db.select({ id: table.id, name: table.name, albumId: table.albumId }).from(table).where(eq(table.id, id))

const queries = (pg, sqlite) => ({
  sqlitePoint: (call) => point(sqlite, sqliteTrack, idFor(call)).get(),
  sqliteRows: () => sqlite.select().from(sqliteTrack).all(),
  pgPoint: (call) => point(pg, track, idFor(call)).execute(),
  pgRows: () => pg.select().from(track).execute(),
})

function preparedQueries(pg, sqlite) {
  const sqliteById = point(sqlite, sqliteTrack, sql.placeholder('id')).prepare()
  const sqliteAll = sqlite.select().from(sqliteTrack).prepare()
  const pgById = point(pg, track, sql.placeholder('id')).prepare('by_id')
  const pgAll = pg.select().from(track).prepare('all')
  return {
    sqlitePrepared: (call) => sqliteById.get({ id: idFor(call) }),
    sqliteRows: () => sqliteAll.all(),
    pgPrepared: (call) => pgById.execute({ id: idFor(call) }),
    pgRows: () => pgAll.execute(),
  }
}

export function contenders({ openPool, openSqlite }) {
  const open = (jit) => [overPg({ client: openPool(), jit }), overSqlite({ client: openSqlite(), jit })]
  const [pg, sqlite] = open(false)
  const jit = open(true)
  return {
    Drizzle: {
      buildPoint: (call) => point(pg, track, idFor(call)).toSQL(),
      buildJoin: (call) =>
        pg
          .select({ id: track.id, name: track.name, title: album.title, artist: artist.name })
          .from(track)
          .innerJoin(album, eq(album.id, track.albumId))
          .innerJoin(artist, eq(artist.id, album.artistId))
          .where(and(eq(track.genreId, idFor(call)), gt(track.milliseconds, 200_000)))
          .orderBy(track.id)
          .limit(10)
          .toSQL(),
      buildUpdate: (call) =>
        pg
          .update(track)
          .set({ name: 'Renamed', milliseconds: 1000 })
          .where(eq(track.id, idFor(call)))
          .toSQL(),
      buildInsert: () => pg.insert(track).values(newTracks).toSQL(),
      ...queries(pg, sqlite),
    },
    'Drizzle, jit': queries(...jit),
    'Drizzle, prepared': preparedQueries(pg, sqlite),
    'Drizzle, prepared, jit': preparedQueries(...jit),
  }
}
