import { createTable } from 'sqloom/ddl'
import { type DB, tAlbum, tArtist, tTrack } from './schema'

/** Creates the manual's tables in an empty database, and fills them. The ids count from 1. */
export async function setUp(db: DB): Promise<void> {
  await createTable(db, tArtist, { columns: { name: { unique: true } } }).execute()
  await createTable(db, tAlbum).execute()
  await createTable(db, tTrack, { columns: { plays: { default: 0 } } }).execute()
  await db.insertAll([
    [tArtist, [{ name: 'Low Tide', country: 'NO' }, { name: 'Tin Kettle', country: 'NZ' }, { name: 'Umbra' }]],
    [
      tAlbum,
      [
        { title: 'Harbour', artistId: 1, released: new Date(2019, 4, 17) },
        { title: 'Undertow', artistId: 1 },
        { title: 'Updraft', artistId: 2, released: new Date(2021, 9, 8) },
      ],
    ],
    [
      tTrack,
      [
        { name: 'Moorings', albumId: 1, ms: 180_000, plays: 40 },
        { name: 'Foghorn', albumId: 1, ms: 420_000, plays: 12 },
        { name: 'Riptide', albumId: 2, ms: 240_000, plays: 7 },
        { name: 'String', albumId: 3, ms: 45_000, plays: 90 },
        { name: 'Sketch', ms: 90_000 },
      ],
    ],
  ])
}
