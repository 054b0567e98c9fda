import { Table } from 'sqloom/Table'
import { typeOf } from '../exact'
import { db, type DB, tAlbum, tArtist, tTrack } from '../schema'

// A to-one path is optional when a key on the way is.
typeOf(
  db
    .selectFrom(tAlbum)
    .where(tAlbum.artist.mentor.mentor.name.equals('a'))
    .select({
      artist: tAlbum.artist.name,
      producer: tAlbum.producer.name,
      mentor: tAlbum.artist.mentor.name,
      made: { id: tAlbum.producer.id, born: tAlbum.producer.born },
      two: { producer: tAlbum.producer.name, mentor: tAlbum.artist.mentor.name },
    })
    .orderBy(tAlbum.artist.name)
    .executeSelectOne(),
).is<{
  artist: string
  producer?: string
  mentor?: string
  made?: { id: number; born?: Date }
  two?: { producer?: string; mentor?: string }
}>()
typeOf(db.selectFrom(tTrack).selectOneColumn(tTrack.album.artist.name).executeSelectOne()).is<string | null>()
db.update(tAlbum).set({ stars: 1 }).where(tAlbum.artist.name.equals('a'))
db.deleteFrom(tTrack).where(tTrack.album.artist.name.equals('a'))

typeOf(db.selectFrom(tTrack).select({ by: tTrack.album.artist }).orderBy('by.name').executeSelectOne()).is<{
  by?: { id: number; name: string; born?: Date; mentorId?: number }
}>()

// Relations are not columns.
typeOf(db.selectFrom(tAlbum).select(tAlbum).executeSelectOne()).is<{
  id: number
  title: string
  artistId: number
  producerId?: number
  stars: number
  slug: string
  shout: string
}>()

const { albums } = tArtist
typeOf(
  db
    .selectFrom(tArtist)
    .select({
      count: db.selectFrom(albums).selectCountAll().forUseAsInlineQueryValue(),
      albums: db
        .selectFrom(albums)
        .select({
          title: albums.title,
          producer: albums.producer.name,
          tracks: db
            .selectFrom(albums.tracks)
            .select({ minutes: albums.tracks.minutes() })
            .forUseAsInlineAggregatedArrayValue(),
        })
        .forUseAsInlineAggregatedArrayValue(),
    })
    .executeSelectOne(),
).is<{ count: number; albums: { title: string; producer?: string; tracks: { minutes: number }[] }[] }>()
typeOf(
  db.selectFrom(tArtist).join(albums).join(albums.tracks).selectOneColumn(albums.tracks.name).executeSelectOne(),
).is<string>()
const maybeAlbums = albums.forUseInLeftJoin()
typeOf(db.selectFrom(tArtist).leftJoin(maybeAlbums).selectOneColumn(maybeAlbums.title).executeSelectOne()).is<
  string | null
>()

// Computed values follow their table.
const alias = tAlbum.as('a')
const left = tAlbum.forUseInLeftJoin()
typeOf(
  db
    .selectFrom(alias)
    .leftJoin(left)
    .on(left.id.equals(alias.id))
    .where(alias.titled('A'))
    .select({
      label: alias.label,
      artist: alias.artist.name,
      leftLabel: left.label,
      leftTest: left.titled('A'),
      leftArtist: left.artist.name,
    })
    .executeSelectOne(),
).is<{ label: string; artist: string; leftLabel?: string; leftTest?: boolean; leftArtist?: string }>()
typeOf(db.selectFrom(tTrack).selectOneColumn(tTrack.album.label).executeSelectOne()).is<string | null>()

// @ts-expect-error "TAlbum >
db.selectFrom(tTrack).select({ name: tAlbum.artist.name })
// @ts-expect-error "each TArtist >
db.selectFrom(tArtist).select({ title: albums.title })
// @ts-expect-error producerId
db.selectFrom(tArtist).join(albums).select({ title: tArtist.produced.title })
// @ts-expect-error "TArtist"
db.selectFrom(tTrack).join(albums)
// @ts-expect-error cannot be executed by itself
db.selectFrom(albums).selectCountAll().executeSelectOne()
// @ts-expect-error joined by using its columns
db.selectFrom(tAlbum).join(tAlbum.artist)
// @ts-expect-error "TAlbum as a"
db.selectFrom(tAlbum).where(alias.titled('A'))
// @ts-expect-error 'number' is not assignable to parameter of type 'string'
alias.titled(1)

export class TReview extends Table<DB, 'TReview'> {
  albumId = this.column('album_id', 'int')
  albumTitle = this.column('album_title', 'string')
  bigId = this.column('big_id', 'bigint')
  album = this.belongsTo(() => tAlbum, { albumId: 'id', albumTitle: 'title' })
  // @ts-expect-error 'string' is not assignable to type 'number'
  byTitle = this.belongsTo(() => tAlbum, { albumTitle: 'id' })
  // @ts-expect-error 'bigint' is not assignable to type 'number'
  byBigId = this.hasOne(() => tAlbum, { bigId: 'id' })
  // @ts-expect-error '"code"'
  byCode = this.hasMany(() => tAlbum, { albumId: 'code' })
  // @ts-expect-error 'code' is missing
  fromCode = this.belongsTo(() => tAlbum, { code: 'id' })
}
const tReview = new TReview('review')
typeOf(db.selectFrom(tReview).selectOneColumn(tReview.album.stars).executeSelectOne()).is<number>()
