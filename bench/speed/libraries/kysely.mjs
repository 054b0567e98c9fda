import { Kysely, PostgresDialect, SqliteDialect } from 'kysely'
import { idFor, newTracks } from '../data.mjs'

const point = (db, id) => db.selectFrom('track').where('id', '=', id).select(['id', 'name', 'album_id as albumId'])

const allRows = (db) =>
  db
    .selectFrom('track')
    .select(['id', 'name', 'album_id as albumId', 'genre_id as genreId', 'composer', 'milliseconds', 'bytes'])

const rowsToInsert = newTracks.map(({ albumId, genreId, ...rest }) => ({
  ...rest,
  album_id: albumId,
  genre_id: genreId,
}))

function built(statement) {
  const { sql, parameters } = statement.compile()
  return { sql, params: parameters }
}

export function contenders({ openPool, openSqlite }) {
  const pg = new Kysely({ dialect: new PostgresDialect({ pool: openPool() }) })
  const sqlite = new Kysely({ dialect: new SqliteDialect({ database: openSqlite() }) })
  return {
    Kysely: {
      buildPoint: (call) => built(point(pg, idFor(call))),
      buildJoin: (call) =>
        built(
          pg
            .selectFrom('track')
            .innerJoin('album', 'album.id', 'track.album_id')
            .innerJoin('artist', 'artist.id', 'album.artist_id')
            .where('track.genre_id', '=', idFor(call))
            .where('track.milliseconds', '>', 200_000)
            .select(['track.id', 'track.name', 'album.title', 'artist.name as artist'])
            .orderBy('track.id')
            .limit(10),
        ),
      buildUpdate: (call) =>
        built(pg.updateTable('track').set({ name: 'Renamed', milliseconds: 1000 }).where('id', '=', idFor(call))),
      buildInsert: () => built(pg.insertInto('track').values(rowsToInsert)),
      sqlitePoint: (call) => point(sqlite, idFor(call)).executeTakeFirst(),
      sqliteRows: () => allRows(sqlite).execute(),
      pgPoint: (call) => point(pg, idFor(call)).executeTakeFirst(),
      pgRows: () => allRows(pg).execute(),
    },
  }
}
