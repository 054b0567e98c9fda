import type { DynamicCondition, DynamicConditionForModel, DynamicDefinitionForModel } from 'sqloom/dynamic/condition'
import type { OrderByForModel } from 'sqloom/dynamic/orderBy'
import type { DynamicPick, DynamicPickPaths, PickValuesPath, PickValuesPathWitAllProperties } from 'sqloom/dynamic/pick'
import type { PickValuesPathProjectedAsNullable } from 'sqloom/dynamic/pick'
import { expandTypeFromDynamicPickPaths, expandTypeProjectedAsNullableFromDynamicPickPaths } from 'sqloom/dynamic/pick'
import { dynamicPick, dynamicPickPaths } from 'sqloom/dynamicCondition'
import { typeOf } from '../exact'
import { type Cents, db, type Mood, tAlbum, tArtist, tKinds, tTrack } from '../schema'

declare function given<T>(): T

// Filters
const kinds = db.dynamicConditionFor(tKinds)
db.selectFrom(tKinds).where(
  kinds.withValues({
    flag: { equals: true, isNull: false },
    int: { in: [1, 2], lessOrEqual: 3, lessOrEquals: 3, greaterThanIfValue: null },
    big: { greaterThan: 1n },
    text: { containsInsensitive: 'a', is: null },
    uuid: { startsWith: 'a' },
    mood: { notIn: ['calm'] },
    version: { lessThan: '2' },
    cents: { greaterThan: 5 as Cents },
    at: { lessThan: new Date() },
    price: { equals: '1.5' },
    meta: { isNull: true },
    scores: { contains: 1, overlaps: [1, 2] },
    or: [{ not: { date: { equals: new Date() } } }, undefined, { and: [{}] }],
  }),
)
// @ts-expect-error 'nope' does not exist
kinds.withValues({ nope: { equals: 1 } })
// @ts-expect-error 'nope' does not exist
kinds.withValues({ or: [{ not: { nope: { equals: 1 } } }] })
// @ts-expect-error 'contains' does not exist
kinds.withValues({ int: { contains: '1' } })
// @ts-expect-error 'between' does not exist
kinds.withValues({ int: { between: [1, 2] } })
// @ts-expect-error 'lessThan' does not exist
kinds.withValues({ flag: { lessThan: true } })
// @ts-expect-error 'lessThan' does not exist
kinds.withValues({ mood: { lessThan: 'calm' } })
// @ts-expect-error 'lessThan' does not exist
kinds.withValues({ email: { lessThan: 'a' } })
// @ts-expect-error 'equals' does not exist
kinds.withValues({ meta: { equals: 1 } })
// @ts-expect-error 'string' is not assignable to type 'number'
kinds.withValues({ int: { equals: '1' } })
// @ts-expect-error 'number' is not assignable to type 'bigint'
kinds.withValues({ big: { in: [1] } })
// @ts-expect-error '"sad"' is not assignable
kinds.withValues({ mood: { equals: 'sad' } })
// @ts-expect-error 'null' is not assignable
kinds.withValues({ text: { equals: null } })
// @ts-expect-error '"TKinds"' is not assignable
db.selectFrom(tArtist).where(kinds.withValues({}))
// @ts-expect-error 'albums' does not exist
db.dynamicConditionFor(tArtist).withValues({ albums: {} })

const fields = { id: tAlbum.id, title: tAlbum.title, by: { name: tAlbum.artist.name, born: tAlbum.artist.born } }
db.selectFrom(tAlbum).where(db.dynamicConditionFor(fields).withValues({ by: { or: [{ name: { like: 'A%' } }] } }))
// @ts-expect-error 'title' does not exist
db.dynamicConditionFor(fields).withValues({ by: { title: { equals: 'a' } } })

const withArray = { id: tArtist.id, titles: db.aggregateAsArrayOfOneColumn(tArtist.name) }
db.selectFrom(tArtist).where(db.dynamicConditionFor(withArray).withValues({ id: { equals: 1 } }))
// @ts-expect-error 'isNull' does not exist
db.dynamicConditionFor(withArray).withValues({ titles: { isNull: true } })

// A filter's type can be written without the tables.
type Declared = DynamicCondition<{ int: 'int'; text: 'string'; mood: ['enum', Mood]; cents: ['customInt', Cents] }>
kinds.withValues(given<Declared>())
db.dynamicConditionFor(fields).withValues(given<DynamicCondition<{ id: 'int'; by: { born: 'localDate' } }>>())
db.dynamicConditionFor(fields).withValues(given<DynamicCondition<typeof fields>>())
// @ts-expect-error is not assignable
kinds.withValues(given<DynamicCondition<{ int: 'string' }>>())

// Extensions
const extension = {
  starred: (least: number) => tAlbum.stars.greaterOrEqual(least),
  title: { shorterThan: (length: number) => tAlbum.title.length().lessThan(length) },
  by: { mentored: (name: string) => tAlbum.artist.mentor.name.equalsIfValue(name) },
  made: { by: (id: number) => tAlbum.producerId.equals(id) },
}
const extended = db.dynamicConditionFor(fields, extension)
db.selectFrom(tAlbum).where(
  extended.withValues({
    starred: 3,
    title: { shorterThan: 5, contains: 'a' },
    by: { mentored: 'a', name: { equals: 'b' } },
    not: { made: { by: 1 } },
  }),
)
extended.withValues(given<DynamicCondition<typeof fields, typeof extension>>())
// @ts-expect-error 'string' is not assignable to type 'number'
extended.withValues({ starred: 'many' })
// @ts-expect-error 'string' is not assignable to type 'number'
extended.withValues({ title: { shorterThan: 'five' } })
// @ts-expect-error A rule of an extension has to give a condition
db.dynamicConditionFor(fields, { plus: (n: number) => tAlbum.id.add(n) }).withValues({ plus: 1 })
const foreign = db.dynamicConditionFor(fields, { long: (ms: number) => tTrack.ms.greaterThan(ms) })
// @ts-expect-error '"TTrack"' is not assignable
db.selectFrom(tAlbum).where(foreign.withValues({}))

// Models
interface Album {
  id: number
  title: string
  tags: string[]
  by?: { name: string; born?: Date }
}
typeOf(given<DynamicDefinitionForModel<{ id: number; on?: boolean; mood: Mood; tags: string[] }>>()).is<{
  id: 'double'
  on: 'boolean'
  mood: ['enum', Mood]
}>()
db.dynamicConditionFor(fields).withValues(given<DynamicConditionForModel<Album>>())
// @ts-expect-error 'tags' does not exist
export const byTags: DynamicConditionForModel<Album> = { tags: {} }

export const orders: OrderByForModel<Album>[] = ['id', 'title desc', 'by.born asc nulls last', 'by.name insensitive']
// @ts-expect-error '"by"' is not assignable
export const byObject: OrderByForModel<Album> = 'by'
// @ts-expect-error '"tags"' is not assignable
export const byArray: OrderByForModel<Album> = 'tags'
// @ts-expect-error '"id down"' is not assignable
export const byBadMode: OrderByForModel<Album> = 'id down'

interface Employee {
  name: string
  boss?: Employee
}
export const byBoss: OrderByForModel<Employee> = 'boss.boss.name desc'
export const underBoss: DynamicConditionForModel<Employee> = { boss: { boss: { name: { equals: 'a' } } } }

// Picks
type Path = DynamicPickPaths<typeof fields>
typeOf(given<Path>()).is<'id' | 'title' | 'by' | 'by.name' | 'by.born'>()
typeOf(given<DynamicPickPaths<typeof fields, 'id' | 'by.name'>>()).is<'title' | 'by' | 'by.born'>()
typeOf(given<DynamicPickPaths<typeof tArtist>>()).is<'id' | 'name' | 'born' | 'mentorId'>()

const albums = () => db.selectFrom(tAlbum)
typeOf(albums().select(dynamicPickPaths(fields, given<Path[]>())).executeSelectOne()).is<{
  id?: number
  title?: string
  by?: { name?: string; born?: Date }
}>()
typeOf(
  albums()
    .select(dynamicPick(fields, given<DynamicPick<typeof fields, 'id'>>(), ['id', 'by.name']))
    .orderBy('by.born')
    .executeSelectOne(),
).is<{ id: number; title?: string; by: { name: string; born?: Date } }>()
typeOf(
  albums()
    .select(dynamicPick(fields, { title: true }, ['by']))
    .executeSelectOne(),
).is<{ id?: number; title?: string; by: { name: string; born?: Date } }>()
typeOf(
  db
    .selectFrom(tArtist)
    .select(dynamicPickPaths(tArtist, ['born'], ['id']))
    .projectingOptionalValuesAsNullable()
    .executeSelectOne(),
).is<{ id: number; name?: string; born?: Date | null; mentorId?: number | null }>()

// @ts-expect-error 'nope' does not exist
dynamicPick(fields, { by: { nope: true } })
// @ts-expect-error '"by.nope"' is not assignable
dynamicPickPaths(fields, ['by.nope'])
// @ts-expect-error '"nope"' is not assignable
dynamicPickPaths(fields, [], ['nope'])
// @ts-expect-error 'id' does not exist
export const mandatoryAgain: DynamicPick<typeof fields, 'id'> = { id: true }
const picked = dynamicPickPaths(fields, given<Path[]>(), ['id'])
// @ts-expect-error Selectable<"TTrack">
db.selectFrom(tTrack).select(picked)

typeOf(given<PickValuesPath<typeof fields, 'id' | 'by.born'>>()).is<{ id: number; by?: { born?: Date } }>()
typeOf(given<PickValuesPath<typeof fields, 'by'>>()).is<{ by: { name: string; born?: Date } }>()
typeOf(given<PickValuesPathProjectedAsNullable<typeof fields, 'by.name' | 'by.born'>>()).is<{
  by: { name: string; born: Date | null }
}>()
const withAll = given<PickValuesPathWitAllProperties<typeof fields, 'title'>>()
typeOf(withAll.title).is<string>()
typeOf(withAll.id).is<number | undefined>()

// A generic function tells its caller which fields came.
async function load<PICKED extends Path>(paths: PICKED[]): Promise<PickValuesPath<typeof fields, PICKED | 'id'>[]> {
  const rows = await albums()
    .select(dynamicPickPaths(fields, paths, ['id']))
    .executeSelectMany()
  return expandTypeFromDynamicPickPaths(fields, paths, rows, ['id'])
}
typeOf(load(['title', 'by.name'])).is<{ id: number; title: string; by: { name: string } }[]>()

const flat = { id: tAlbum.id, title: tAlbum.title }
type Flat = Pick<Album, 'id' | 'title'>
export async function loadModel<KEY extends keyof Flat>(keys: KEY[]): Promise<Pick<Flat, KEY | 'id'>> {
  const row = await albums()
    .select(dynamicPickPaths(flat, keys, ['id']))
    .executeSelectOne()
  return expandTypeFromDynamicPickPaths(flat, keys, row, ['id'])
}

export async function expanded() {
  const query = albums().select(picked)
  const page = expandTypeFromDynamicPickPaths(fields, ['title'], await query.executeSelectPage())
  typeOf(page.data[0].title).is<string>()
  typeOf(page.count).is<number>()
  const keyset = expandTypeFromDynamicPickPaths(fields, ['title'], await query.executeSelectKeysetPage({ size: 1 }))
  typeOf(keyset.data[0].title).is<string>()
  const maybe = expandTypeFromDynamicPickPaths(fields, ['title'], await query.executeSelectNoneOrOne())
  // @ts-expect-error possibly 'null'
  typeOf(maybe.title).is<string>()
  const row = await query.projectingOptionalValuesAsNullable().executeSelectOne()
  typeOf(expandTypeProjectedAsNullableFromDynamicPickPaths(fields, ['by'], row).by.born).is<Date | null>()
}
