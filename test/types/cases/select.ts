import type { Connection } from 'sqloom/Connection'
import { Values } from 'sqloom/Values'
import { typeOf } from '../exact'
import { db, on, tAlbum, tArtist, tTrack, vChart, VRename } from '../schema'

const artists = db.selectFrom(tArtist)
const named = artists.select({ id: tArtist.id, name: tArtist.name, born: tArtist.born })
type Named = { id: number; name: string; born?: Date }

typeOf(named.executeSelectOne()).is<Named>()
typeOf(named.executeSelectNoneOrOne()).is<Named | null>()
typeOf(named.executeSelectMany()).is<Named[]>()
typeOf(named.executeSelectPage()).is<{ data: Named[]; count: number }>()
typeOf(named.executeSelectPage({ cached: true })).is<{ data: Named[]; count: number; cached: boolean }>()
typeOf(named.executeSelectPage({ count: 3 })).is<{ data: Named[]; count: number }>()
typeOf(named.projectingOptionalValuesAsNullable().executeSelectOne()).is<{
  id: number
  name: string
  born: Date | null
}>()
typeOf(artists.selectOneColumn(tArtist.name).executeSelectMany()).is<string[]>()
typeOf(artists.selectOneColumn(tArtist.born).executeSelectOne()).is<Date | null>()
typeOf(artists.selectCountAll().executeSelectOne()).is<number>()
typeOf(db.transaction(() => named.executeSelectOne())).is<Named>()
typeOf(db.transaction(() => 1)).is<number>()
typeOf(db.transaction(() => [named.executeSelectOne(), artists.selectCountAll().executeSelectOne()])).is<
  [Named, number]
>()
export const anyConnection: Connection<any>[] = [db, on.sqlite.db]

// The four rules of inner objects.
const album = tAlbum.forUseInLeftJoin()
const track = tTrack.forUseInLeftJoinAs('t')
const joined = artists
  .leftJoin(album)
  .on(album.artistId.equals(tArtist.id))
  .leftJoin(track)
  .on(track.albumId.equals(album.id))
const nested = joined.select({
  title: album.title,
  marked: { born: tArtist.born.asRequiredInOptionalObject(), name: tArtist.name, title: album.title },
  oneTable: { id: album.id, producerId: album.producerId, one: db.const(1, 'int'), track: { name: track.name } },
  required: { name: tArtist.name, title: album.title },
  requiredInside: { born: tArtist.born, inner: { id: tArtist.id } },
  twoTables: { title: album.title, name: track.name },
  allOptional: { born: tArtist.born },
})
typeOf(nested.executeSelectOne()).is<{
  title?: string
  marked?: { born: Date; name: string; title?: string }
  oneTable?: { id: number; producerId?: number; one: number; track?: { name: string } }
  required: { name: string; title?: string }
  requiredInside: { born?: Date; inner: { id: number } }
  twoTables?: { title?: string; name?: string }
  allOptional?: { born?: Date }
}>()
typeOf(nested.projectingOptionalValuesAsNullable().executeSelectOne()).is<{
  title: string | null
  marked: { born: Date; name: string; title: string | null } | null
  oneTable: { id: number; producerId: number | null; one: number; track: { name: string } | null } | null
  required: { name: string; title: string | null }
  requiredInside: { born: Date | null; inner: { id: number } }
  twoTables: { title: string | null; name: string | null } | null
  allOptional: { born: Date | null } | null
}>()
nested.orderBy('oneTable.track.name', 'desc nulls last insensitive').groupBy('marked.born')
declare const picked: { id: typeof tArtist.id; name?: typeof tArtist.name; more?: { born?: typeof tArtist.born } }
typeOf(artists.select(picked).executeSelectOne()).is<{ id: number; name?: string; more?: { born?: Date } }>()

// Aggregated arrays and inline values.
const albumsOfArtist = db.subSelectUsing(tArtist).from(tAlbum).where(tAlbum.artistId.equals(tArtist.id))
typeOf(
  joined
    .select({
      albums: db.aggregateAsArray({ id: album.id, producerId: album.producerId }),
      nullable: db
        .aggregateAsArray({ id: album.id, producerId: album.producerId })
        .projectingOptionalValuesAsNullable(),
      titles: db.aggregateAsArrayOfOneColumn(album.title).asOptionalNonEmptyArray(),
      count: albumsOfArtist.selectCountAll().forUseAsInlineQueryValue(),
      first: albumsOfArtist.selectOneColumn(tAlbum.title).limit(1).forUseAsInlineQueryValue(),
      rows: albumsOfArtist.select({ id: tAlbum.id, by: tAlbum.producerId }).forUseAsInlineAggregatedArrayValue(),
      values: albumsOfArtist.selectOneColumn(tAlbum.producerId).forUseAsInlineAggregatedArrayValue(),
      any: db.exists(albumsOfArtist.selectOneColumn(tAlbum.id)),
    })
    .executeSelectOne(),
).is<{
  albums: { id: number; producerId?: number }[]
  nullable: { id: number; producerId: number | null }[]
  titles?: string[]
  count: number
  first?: string
  rows: { id: number; by?: number }[]
  values: number[]
  any: boolean
}>()

// Views from selects, compounds and recursion.
const view = joined
  .select({ id: tArtist.id, title: album.title, album: { id: album.id, by: album.producerId } })
  .forUseInQueryAs('v')
typeOf(db.selectFrom(view).select({ id: view.id, title: view.title, album: view.album }).executeSelectOne()).is<{
  id: number
  title?: string
  album?: { id: number; by?: number }
}>()
const leftView = view.forUseInLeftJoinAs('lv')
typeOf(
  artists
    .leftJoin(leftView)
    .on(leftView.album.id.equals(tArtist.id))
    .select({ v: { id: leftView.id, title: leftView.title } })
    .executeSelectOne(),
).is<{ v?: { id: number; title?: string } }>()
const titles = db.selectFrom(tAlbum).select({ id: tAlbum.id, name: tAlbum.title })
const names = artists.select({ name: tArtist.name, id: tArtist.id })
typeOf(titles.union(names).orderBy('name').limit(1).executeSelectMany()).is<{ id: number; name: string }[]>()
artists.selectOneColumn(tArtist.id).unionAll(db.selectFrom(tAlbum).selectOneColumn(tAlbum.id)).orderBy('result')
const withMentor = artists.select({ id: tArtist.id, mentorId: tArtist.mentorId })
typeOf(withMentor.recursiveUnionAllOn((found) => found.mentorId.equals(tArtist.id)).executeSelectMany()).is<
  { id: number; mentorId?: number }[]
>()
withMentor.recursiveUnion((found) =>
  artists.join(found).on(found.mentorId.equals(tArtist.id)).select({ id: tArtist.id, mentorId: tArtist.mentorId }),
)
const renames = Values.create(VRename, 'rename', [{ id: 1, name: 'a' }, { id: 2 }])
typeOf(db.selectFrom(renames).select(renames).executeSelectOne()).is<{ id: number; name?: string }>()
const sample = db.sampled(tAlbum, 'sample', 10)
db.selectFrom(sample).select({ id: sample.id })

// compose and split.
const albumRows = (ids: number[]) =>
  db
    .selectFrom(tAlbum)
    .where(tAlbum.artistId.in(ids))
    .select({ id: tAlbum.id, artistId: tAlbum.artistId })
    .executeSelectMany()
const link = { externalProperty: 'id', internalProperty: 'artistId', propertyName: 'albums' } as const
typeOf(names.compose(link).withMany(albumRows).executeSelectOne()).is<{
  name: string
  id: number
  albums: { id: number; artistId: number }[]
}>()
typeOf(names.composeDeletingInternalProperty(link).withNoneOrOne(albumRows).executeSelectOne()).is<{
  name: string
  id: number
  albums?: { id: number }
}>()
typeOf(named.split('about', { called: 'name', born: 'born' }).executeSelectOne()).is<{
  id: number
  about: { called: string; born?: Date }
}>()
typeOf(named.split('about', { born: 'born' }).executeSelectOne()).is<{
  id: number
  name: string
  about?: { born?: Date }
}>()
typeOf(named.guidedSplitOptional('about', { born: 'born!', name: 'name?' }).executeSelectOne()).is<{
  id: number
  about?: { born: Date; name?: string }
}>()

// Scope.
// @ts-expect-error Type '"TAlbum"' is not assignable to type 'InScope<"TArtist">'
artists.where(tAlbum.id.equals(1))
// @ts-expect-error "TAlbum"
artists.where(tArtist.id.equals(tAlbum.artistId))
// @ts-expect-error "TAlbum"
artists.where(tArtist.id.in([1, tAlbum.id]))
// @ts-expect-error "TAlbum"
artists.select({ title: tAlbum.title })
// @ts-expect-error "TAlbum"
artists.select({ a: { b: { title: tAlbum.title } } })
// @ts-expect-error "TAlbum"
artists.select({ all: db.aggregateAsArray({ a: { title: tAlbum.title } }) })
// @ts-expect-error "TArtist as a"
artists.select({ id: tArtist.as('a').id })
// @ts-expect-error "TAlbum"
joined.select({ title: tAlbum.title })
// @ts-expect-error "TTrack"
artists.join(tAlbum).on(tTrack.albumId.equals(tAlbum.id))
// @ts-expect-error "TAlbum"
artists.groupBy(tAlbum.id)
// @ts-expect-error "TAlbum"
named.orderBy(tAlbum.id)
// @ts-expect-error "TArtist"
db.selectFrom(vChart).where(db.exists(albumsOfArtist.selectOneColumn(tAlbum.id)))
// @ts-expect-error cannot be executed by itself
albumsOfArtist.selectOneColumn(tAlbum.id).executeSelectMany()
// @ts-expect-error left joined
artists.leftJoin(tAlbum)
// @ts-expect-error "sqlite:X"
db.selectFrom(on.sqlite.t)
// @ts-expect-error 'select' does not exist
artists.join(tAlbum).select({ id: tArtist.id })

// What a clause takes.
// @ts-expect-error Condition
artists.where(tArtist.name)
// @ts-expect-error 'boolean'
artists.where(true)
// @ts-expect-error 'number'
artists.select({ one: 1 })
// @ts-expect-error IfValueSource
artists.select({ maybe: tArtist.name.equalsIfValue(null) })
artists.select({ a: { b: { c: { d: { id: tArtist.id } } } } })
// @ts-expect-error 'id' does not exist
artists.select({ a: { b: { c: { d: { e: { id: tArtist.id } } } } } })
// @ts-expect-error An inline value has one column
named.forUseAsInlineQueryValue()
artists.groupBy(tArtist.id).having(db.countAll().greaterThan(1)).and(db.max(tArtist.id).lessThan(9))
// @ts-expect-error <an aggregate>
artists.where(db.countAll().greaterThan(1))
// @ts-expect-error <an aggregate>
artists.dynamicWhere().and(tArtist.id.equals(db.max(tArtist.id).add(1)))
// @ts-expect-error <an aggregate>
artists.join(tAlbum).on(db.count(tAlbum.id).equals(1))
// @ts-expect-error <an aggregate>
artists.groupBy(db.countAll())
// @ts-expect-error '"title"'
named.orderBy('title')
// @ts-expect-error '"oneTable"'
nested.orderBy('oneTable')
// @ts-expect-error '"descending"'
named.orderBy('id', 'descending')
// @ts-expect-error "TAlbum"
titles.union(names).orderBy(tAlbum.id)
// @ts-expect-error "TArtist"
withMentor.recursiveUnionAllOn((found) => found.mentorId.equals(tArtist.id)).orderBy(tArtist.id)
// @ts-expect-error 'beforeColumns' does not exist
titles.union(names).customizeQuery({ beforeColumns: db.rawFragment`1,` })
// @ts-expect-error 'name' is missing
titles.union(artists.select({ id: tArtist.id }))
// @ts-expect-error The first select has no such column
titles.union(named)
// @ts-expect-error 'number' is not assignable to type 'string'
titles.union(artists.select({ id: tArtist.id, name: tArtist.id }))
// @ts-expect-error "optional"
titles.union(artists.select({ id: tArtist.mentorId, name: tArtist.name }))
// @ts-expect-error "TArtist"
named.limit(tArtist.id)

// @ts-expect-error "renames"
Values.create(VRename, 'renames', [{ id: 1 }])
// @ts-expect-error 'id' is missing
Values.create(VRename, 'rename', [{ name: 'a' }])
// @ts-expect-error 'title' does not exist
Values.create(VRename, 'rename', [{ id: 1, title: 'a' }])
// @ts-expect-error Expected 1 arguments
new VRename()
