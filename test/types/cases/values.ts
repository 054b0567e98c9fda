import type { BooleanValueSource, StringValueSource } from 'sqloom/expressions/values'
import { typeOf } from '../exact'
import { type Cents, db, type Meta, type Mood, tAlbum, tArtist, tKinds as k, tTrack } from '../schema'

const kinds = db.selectFrom(k)

typeOf(kinds.select(k).executeSelectOne()).is<{
  flag: boolean
  int: number
  double: number
  big: bigint
  stringInt: string | number
  text: string
  uuid: string
  date: Date
  time: Date
  dateTime: Date
  mood: Mood
  email: string
  phone: string
  version: string
  cents: Cents
  ratio: number
  day: string
  price: string
  at: Date
  bytes: Uint8Array
  meta: Meta
  anything?: unknown
  scores: number[]
}>()

// An operation is as optional as its weakest operand.
typeOf(
  db
    .selectFrom(tArtist)
    .select({
      sum: tArtist.id.add(1),
      weak: tArtist.id.add(tArtist.mentorId),
      test: tArtist.mentorId.equals(1),
      isNull: tArtist.mentorId.isNull(),
      is: tArtist.mentorId.is(null),
      filled: tArtist.mentorId.valueWhenNull(0),
      stillWeak: tArtist.id.valueWhenNull(tArtist.mentorId),
      nulled: tArtist.id.nullIfValue(0),
      switched: tArtist.name.onlyWhenOrNull(true),
      closed: tArtist.name.equalsIfValue(null).trueWhenNoValue(),
      mixed: tArtist.name.equalsIfValue(null).and(tArtist.id.equals(1)),
      between: tArtist.id.between(1, tArtist.mentorId),
      count: db.count(tArtist.born),
      max: db.max(tArtist.name),
      constant: db.const(1n, 'bigint'),
      maybe: db.optionalConst<Mood>(null, 'enum', 'Mood'),
      year: tArtist.born.getFullYear(),
    })
    .executeSelectOne(),
).is<{
  sum: number
  weak?: number
  test?: boolean
  isNull: boolean
  is: boolean
  filled: number
  stillWeak?: number
  nulled?: number
  switched?: string
  closed: boolean
  mixed: boolean
  between?: boolean
  count: number
  max?: string
  constant: bigint
  maybe?: Mood
  year?: number
}>()

typeOf(
  kinds
    .select({
      cents: k.cents.add(k.cents).multiply(2 as Cents),
      ratio: k.ratio.sqrt(),
      big: k.int.asBigint().add(k.big),
      sum: db.sum(k.price),
      average: db.average(k.big),
      shifted: db.shift(k.int, 2),
      sure: db.initcap(k.text),
      unsure: db.initcap(k.text.asOptional()),
      ticket: db.ticket.nextValue(),
      fragment: db.fragmentWithType<Mood>('enum', 'Mood', 'optional').sql`mood(${k.int})`,
    })
    .executeSelectOne(),
).is<{
  cents: Cents
  ratio: number
  big: bigint
  sum?: string
  average?: number
  shifted: number
  sure: string
  unsure?: string
  ticket: bigint
  fragment?: Mood
}>()
typeOf(db.score(1)).is<number | null>()
typeOf(db.moodOf(1)).is<Mood>()
typeOf(db.refresh()).is<void>()
typeOf(db.const('a', 'string').getConstValue()).is<string>()

// Programs annotate their helpers with these.
const isNamed = (name: StringValueSource<any, 'required'>): BooleanValueSource<any, 'required'> => name.equals('x')
db.selectFrom(tArtist).where(isNamed(tArtist.name))
let growing = db.dynamicBooleanExpressionUsing(tArtist, tAlbum)
growing = growing.and(tArtist.born.isNull()).or(tAlbum.title.equalsIfValue(''))
db.selectFrom(tArtist).from(tAlbum).where(growing)
// @ts-expect-error "TAlbum"
db.selectFrom(tArtist).where(growing)
// @ts-expect-error "TTrack"
growing.and(tTrack.id.equals(1))

k.int.equals(k.double)
k.int.in([1, k.double] as const)
k.int.inN(1, 2, k.int)
// @ts-expect-error 'string' is not assignable
k.int.equals('1')
// @ts-expect-error BigintValueSource
k.int.equals(k.big)
// @ts-expect-error is not assignable
k.big.add(1)
// @ts-expect-error UuidValueSource
k.text.equals(k.uuid)
// @ts-expect-error LocalDateTimeValueSource
k.date.equals(k.dateTime)
// @ts-expect-error "Phone"
k.email.equals(k.phone)
// @ts-expect-error "Email"
k.text.equals(k.email)
// @ts-expect-error '"angry"'
k.mood.equals('angry')
// @ts-expect-error 'null'
k.text.equals(null)
// @ts-expect-error 'undefined'
k.text.equals(undefined)
// @ts-expect-error 'string'
k.int.in(['1'])
// @ts-expect-error is not assignable
k.int.in(db.selectFrom(tArtist).selectOneColumn(tArtist.name))
// @ts-expect-error is not assignable
k.int.in(db.selectFrom(tArtist).select({ id: tArtist.id }))
// @ts-expect-error is not assignable
db.const('1', 'int')
// @ts-expect-error "integer"
db.const(1, 'integer')

// @ts-expect-error 'lessThan' does not exist
k.flag.lessThan(true)
// @ts-expect-error 'greaterThan' does not exist
k.mood.greaterThan('calm')
// @ts-expect-error 'lessThan' does not exist
k.email.lessThan('a')
k.version.lessThan('2')
// @ts-expect-error 'startsWith' does not exist
k.int.startsWith('1')
// @ts-expect-error 'contains' does not exist
k.uuid.contains('a')
// @ts-expect-error 'divide' does not exist
k.big.divide(2n)
// @ts-expect-error 'multiply' does not exist
k.big.multiply(2n)
// @ts-expect-error 'sqrt' does not exist
k.cents.sqrt()
// @ts-expect-error 'asInt' does not exist
k.ratio.asInt()
// @ts-expect-error 'getHours' does not exist
k.date.getHours()
// @ts-expect-error 'getFullYear' does not exist
k.time.getFullYear()
// @ts-expect-error 'getHours' does not exist
k.day.getHours()
// @ts-expect-error AnyNumber
db.sum(k.text)
// @ts-expect-error AnyComparable
db.max(k.flag)

// @ts-expect-error AnyValueSource
void db.fragmentWithType('int', 'required').sql`1 + ${1}`
// @ts-expect-error 'null'
db.shift(k.int, null)
// @ts-expect-error 'number'
db.shift(1, k.int)
// @ts-expect-error "optional"
db.shift(k.int.asOptional(), 1)
kinds.where(db.isAbove(k.int, undefined))
// @ts-expect-error "TKinds"
db.selectFrom(tArtist).where(db.isAbove(k.int, 1))
// @ts-expect-error <an aggregate>
kinds.where(db.median(k.int).greaterThan(1))
