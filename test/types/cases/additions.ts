import { Table } from 'sqloom/Table'
import * as v from 'valibot'
import { z } from 'zod'
import { typeOf } from '../exact'
import { db, type DB, type Mood, tAlbum, tArtist, tKinds as k, tTrack } from '../schema'

const tracks = db.selectFrom(tTrack)
const short = tTrack.ms.lessThan(60_000)

typeOf(
  tracks
    .select({
      size: db.caseWhen(short, 'short').when(tTrack.ms.lessThan(300_000), 'normal').otherwise('long'),
      open: db.caseWhen(short, 1).end(),
      weak: db.caseWhen(short, tTrack.id).otherwise(tTrack.albumId),
      text: tTrack.id.castAs('string'),
      exact: tTrack.albumId.castAs('decimal'),
      place: db.rowNumber().over({ partitionBy: [tTrack.albumId], orderBy: [[tTrack.ms, 'desc'], tTrack.id] }),
      moving: db.sum(tTrack.ms).over({ orderBy: [tTrack.id], rows: [-2, 0] }),
      all: db.countAll().over(),
      before: db.lag(tTrack.name).over({ orderBy: [tTrack.id] }),
      after: db.lead(tTrack.name, 1, '').over({ orderBy: [tTrack.id] }),
      shorts: db.countAll().filterWhere(short),
    })
    .executeSelectOne(),
).is<{
  size: string
  open?: number
  weak?: number
  text: string
  exact?: string
  place: number
  moving?: number
  all: number
  before?: string
  after: string
  shorts: number
}>()
const place = db.rank().over({ orderBy: [tTrack.ms] })
tracks.select({ id: tTrack.id }).orderBy(place)
// @ts-expect-error <a window function>
tracks.where(place.equals(1))
// @ts-expect-error <a window function>
tracks.join(tAlbum).on(place.equals(tAlbum.id))
// @ts-expect-error <a window function>
tracks.groupBy(place)
// @ts-expect-error <a window function>
tracks.having(db.sum(tTrack.ms).over().greaterThan(1))
// @ts-expect-error WindowFunctionCall
tracks.select({ place: db.rank() })
// @ts-expect-error "TAlbum"
tracks.select({ place: db.rank().over({ partitionBy: [tAlbum.id] }) })
// @ts-expect-error "TAlbum"
tracks.select({ place: db.rank().over({ orderBy: [[tAlbum.id, 'desc']] }) })
// @ts-expect-error "TAlbum"
tracks.select({ count: db.countAll().filterWhere(tAlbum.id.equals(1)) })
// @ts-expect-error 'over' does not exist
tTrack.ms.over()
// @ts-expect-error is not assignable
db.caseWhen(short, 'short').otherwise(1)
// @ts-expect-error "TAlbum"
tracks.select({ size: db.caseWhen(short, 'a').when(tAlbum.id.equals(1), 'b').end() })
// @ts-expect-error '"json"'
tTrack.id.castAs('json')

typeOf(
  db
    .selectFrom(k)
    .where(k.meta.at('address', 'city').asString().equals('Oslo'))
    .and(k.scores.contains([1, 2]))
    .and(k.scores.overlaps(k.scores))
    .select({
      total: k.price.multiply('1.25').roundn(2),
      due: k.at.plus(3, 'day'),
      month: k.date.truncateTo('month'),
      address: k.meta.at('address'),
      zip: k.meta.at('address', 'zip').asInt(),
      tag: k.meta.at('tags', 0).asString(),
      active: k.meta.at('active').asBoolean(),
      whatever: k.anything.at('a', 1).asDouble(),
      count: k.scores.length(),
    })
    .executeSelectOne(),
).is<{
  total: string
  due: Date
  month: Date
  address?: { city: string; zip?: number }
  zip?: number
  tag?: string
  active?: boolean
  whatever?: number
  count: number
}>()
// @ts-expect-error '"town"'
k.meta.at('address', 'town')
// @ts-expect-error 'number'
k.meta.at('tags', 'first')
// @ts-expect-error is not a number
k.meta.at('address', 'city').asInt()
// @ts-expect-error '"hour"'
k.date.plus(1, 'hour')
// @ts-expect-error Argument of type 'number'
k.price.add(1.5)
// @ts-expect-error "instant"
k.dateTime.equals(k.at)
// @ts-expect-error 'string'
k.scores.contains(['a'])

const tChecked = new (class TChecked extends Table<DB, 'TChecked'> {
  zod = this.column('zod', 'json', { schema: z.object({ size: z.number() }) })
  valibot = this.optionalColumn('valibot', 'json', { schema: v.array(v.string()) })
})('checked')
typeOf(db.selectFrom(tChecked).select(tChecked).executeSelectOne()).is<{ zod: { size: number }; valibot?: string[] }>()
// @ts-expect-error 'string' is not assignable to type 'number'
db.insertInto(tChecked).set({ zod: { size: 'large' } })

// Joins.
const album = tAlbum.forUseInLeftJoin()
const artist = tArtist.forUseInLeftJoin()
typeOf(
  db
    .selectFrom(album)
    .rightJoin(tArtist)
    .on(album.artistId.equals(tArtist.id))
    .select({ title: album.title, name: tArtist.name })
    .executeSelectOne(),
).is<{ title?: string; name: string }>()
db.selectFrom(album).fullJoin(artist).on(album.artistId.equals(artist.id))
db.selectFrom(tAlbum).crossJoin(tArtist).select({ title: tAlbum.title, name: tArtist.name })
// @ts-expect-error each has to be forUseInLeftJoin()
db.selectFrom(tAlbum).rightJoin(tArtist)
// @ts-expect-error left joined
db.selectFrom(album).fullJoin(tArtist)
const ofArtist = db
  .subSelectUsing(tArtist)
  .from(tAlbum)
  .where(tAlbum.artistId.equals(tArtist.id))
  .select({ title: tAlbum.title })
  .limit(1)
const latest = ofArtist.forUseAsLateral('latest')
const maybeLatest = latest.forUseInLeftJoin()
typeOf(db.selectFrom(tArtist).join(latest).select({ title: latest.title }).executeSelectOne()).is<{ title: string }>()
typeOf(
  db.selectFrom(tArtist).leftJoin(maybeLatest).on(db.true()).select({ title: maybeLatest.title }).executeSelectOne(),
).is<{ title?: string }>()
typeOf(db.selectFrom(tArtist).select({ latest: ofArtist.forUseAsInlineObjectValue() }).executeSelectOne()).is<{
  latest?: { title: string }
}>()
// @ts-expect-error "TArtist"
tracks.join(latest)
const gone = db.deleteFrom(tAlbum).where(tAlbum.id.equals(1)).returning({ id: tAlbum.id }).forUseInQueryAs('gone')
typeOf(db.selectFrom(gone).selectOneColumn(gone.id).executeSelectMany()).is<number[]>()

// Ways to run.
const names = tracks.select({ name: tTrack.name })
typeOf(names.executeSelectSlice()).is<{ data: { name: string }[]; hasNext: boolean }>()
typeOf(names.executeSelectKeysetPage({ size: 1 }).then((page) => page.data)).is<{ name: string }[]>()
typeOf(names.withOptions({ timeout: 1 }).executeSelectStream()).is<AsyncIterable<{ name: string }>>()
typeOf(names.explain({ analyze: true })).is<string>()
// @ts-expect-error Expected 0 arguments
db.deleteAllowingNoWhereFrom(tAlbum).explain({ analyze: true })
const base = tracks.where(short).freeze()
typeOf(base.clone().or(short).select({ id: tTrack.id }).executeSelectOne()).is<{ id: number }>()
typeOf(names.freeze().executeSelectOne()).is<{ name: string }>()
// @ts-expect-error 'and' does not exist
base.and(short)
// @ts-expect-error 'limit' does not exist
names.freeze().limit(1)

const byId = db.prepare({ id: 'int', name: ['string', 'optional'], mood: k.mood }, (p) =>
  tracks.where(tTrack.id.equals(p.id)).and(tTrack.name.is(p.name)).select({ name: tTrack.name, mood: p.mood }),
)
typeOf(byId.executeSelectOne({ id: 7, mood: 'calm' })).is<{ name: string; mood: Mood }>()
typeOf(byId.executeSelectMany({ id: 7, name: null, mood: 'calm' })).is<{ name: string; mood: Mood }[]>()
// @ts-expect-error 'id' is missing
byId.executeSelectOne({ mood: 'calm' })
// @ts-expect-error 'string' is not assignable to type 'number'
byId.executeSelectOne({ id: '7', mood: 'calm' })
const rename = db.prepare({ id: 'int', name: 'string' }, (p) =>
  db.update(tTrack).set({ name: p.name }).where(tTrack.id.equals(p.id)),
)
typeOf(rename.executeUpdate({ id: 1, name: 'a' }, 1, 1)).is<number>()
typeOf(db.rawQuery({ id: 'int', name: ['string', 'optional'] }).sql`select ${1}`.executeSelectMany()).is<
  { id: number; name?: string }[]
>()
typeOf(db.rawQuery().sql`vacuum`.execute()).is<number>()
