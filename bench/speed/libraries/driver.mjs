// Hand-written SQL through the bare drivers, with their object rows.
import { idFor } from '../data.mjs'

const point = 'select id, name, album_id as "albumId" from track where id = '
const allRows =
  'select id, name, album_id as "albumId", genre_id as "genreId", composer, milliseconds, bytes from track'

export function contenders({ openPool, openSqlite }) {
  const [pool, sqlite] = [openPool(), openSqlite()]
  const [sqliteById, sqliteAll] = [sqlite.prepare(`${point}?`), sqlite.prepare(allRows)]
  const rowsOf = (result) => result.rows
  return {
    'the driver': {
      sqlitePoint: (call) => sqlite.prepare(`${point}?`).get(idFor(call)),
      sqlitePrepared: (call) => sqliteById.get(idFor(call)),
      sqliteRows: () => sqliteAll.all(),
      pgPoint: (call) => pool.query(`${point}$1`, [idFor(call)]).then(rowsOf),
      pgPrepared: (call) => pool.query({ name: 'by_id', text: `${point}$1`, values: [idFor(call)] }).then(rowsOf),
      pgRows: () => pool.query(allRows).then(rowsOf),
    },
  }
}
