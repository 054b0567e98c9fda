import knex from 'knex'
import { idFor, newTracks } from '../data.mjs'

const point = (db, id) => db('track').where('id', id).select('id', 'name', 'album_id as albumId')

const allRows = (db) =>
  db('track').select('id', 'name', 'album_id as albumId', 'genre_id as genreId', 'composer', 'milliseconds', 'bytes')

const rowsToInsert = newTracks.map(({ albumId, genreId, ...rest }) => ({
  ...rest,
  album_id: albumId,
  genre_id: genreId,
}))

function built(statement) {
  const { sql, bindings } = statement.toSQL().toNative()
  return { sql, params: bindings }
}

export function contenders({ postgresUrl, openSqlite, onClose }) {
  const pg = knex({ client: 'pg', connection: postgresUrl, pool: { min: 1, max: 1 } })
  const sqlite = knex({ client: 'better-sqlite3', connection: { filename: ':memory:' }, useNullAsDefault: true })
  // Knex has no option for a handle that is already open.
  sqlite.client.acquireRawConnection = async () => openSqlite()
  onClose(() => Promise.all([pg.destroy(), sqlite.destroy()]))
  return {
    Knex: {
      buildPoint: (call) => built(point(pg, idFor(call))),
      buildJoin: (call) =>
        built(
          pg('track')
            .innerJoin('album', 'album.id', 'track.album_id')
            .innerJoin('artist', 'artist.id', 'album.artist_id')
            .where('track.genre_id', idFor(call))
            .where('track.milliseconds', '>', 200_000)
            .select('track.id', 'track.name', 'album.title', 'artist.name as artist')
            .orderBy('track.id')
            .limit(10),
        ),
      buildUpdate: (call) =>
        built(pg('track').update({ name: 'Renamed', milliseconds: 1000 }).where('id', idFor(call))),
      buildInsert: () => built(pg('track').insert(rowsToInsert)),
      sqlitePoint: (call) => point(sqlite, idFor(call)),
      sqliteRows: () => allRows(sqlite),
      pgPoint: (call) => point(pg, idFor(call)),
      pgRows: () => allRows(pg),
    },
  }
}
