// What the service does with its database. It knows nothing of HTTP.
import type { DynamicCondition } from 'sqloom/dynamic/condition'
import { dynamicPickPaths, type DynamicPickPaths } from 'sqloom/dynamic/pick'
import { type DB, tAlbum, tTrack } from '../music/schema'

/** All that a request can filter, sort by and ask for. The album and artist are joined only when it does. */
export const trackFields = {
  id: tTrack.id,
  name: tTrack.name,
  ms: tTrack.ms,
  plays: tTrack.plays,
  album: tTrack.album.title,
  artist: tTrack.album.artist.name,
}

export interface TrackSearch {
  filter: DynamicCondition<typeof trackFields>
  fields: DynamicPickPaths<typeof trackFields>[]
  sort?: string
  size: number
  after?: string
  before?: string
}

export function searchTracks(db: DB, { filter, fields, sort, size, after, before }: TrackSearch) {
  return db
    .selectFrom(tTrack)
    .where(db.dynamicConditionFor(trackFields).withValues(filter))
    .select(dynamicPickPaths(trackFields, fields, ['id']))
    .orderByFromStringIfValue(sort)
    .executeSelectKeysetPage({ size, after, before })
}

export interface NewAlbum {
  title: string
  artistId: number
  tracks: { name: string; ms: number }[]
}

/** Stores an album with all its tracks, or nothing. */
export function publishAlbum(db: DB, { title, artistId, tracks }: NewAlbum): Promise<number> {
  return db.transaction(async () => {
    const albumId = await db.insertInto(tAlbum).values({ title, artistId }).returningLastInsertedId().executeInsert()
    await db
      .insertInto(tTrack)
      .values(tracks.map(({ name, ms }) => ({ name, ms, albumId })))
      .executeInsert()
    return albumId
  })
}
