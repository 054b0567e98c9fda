import { Table } from 'sqloom/Table'
import { Values } from 'sqloom/Values'
import type { TestConnection } from '../../support'
import { type Cases, createTable, has, reasonOf } from '../support'

interface Profile {
  name: string | null
  age?: number
  admin?: boolean
  tags: string[]
  address: { city: string; height: number }
  odd?: Record<string, string>
}

const tPerson = new (class TPerson extends Table<TestConnection, 'TPerson'> {
  id = this.primaryKey('id', 'int')
  profile = this.column<Profile>('profile', 'json')
})('person')

export const jsonPaths: Cases = ({ db, database, target }) => {
  const { profile } = tPerson
  const oddKeys = ["it's", 'a.b', 'a"b', 'a b', '$', '0', '{x,y}', "'); drop table person; --", 'é']
  const ids = (condition) =>
    db.selectFrom(tPerson).where(condition).selectOneColumn(tPerson.id).orderBy('result').executeSelectMany()

  beforeAll(async () => {
    await database.script(createTable(target.database, 'person', { id: 'int not null', profile: 'json not null' }))
    await db
      .insertInto(tPerson)
      .values([
        {
          id: 1,
          profile: {
            name: 'Ada',
            age: 36,
            admin: true,
            tags: ['x', 'y'],
            address: { city: 'Oslo', height: 1.5 },
            odd: Object.fromEntries(oddKeys.map((key, i) => [key, `value ${i}`])),
          },
        },
        { id: 2, profile: { name: null, age: 9, admin: false, tags: [], address: { city: 'null', height: -2 } } },
        { id: 3, profile: { name: 'say "hi"', tags: ['z'], address: { city: 'Lima', height: 100 } } },
      ])
      .executeInsert()
  })

  test('scalars come with their types, and a JSON null or a missing key is null', async () => {
    const rows = db
      .selectFrom(tPerson)
      .select({
        name: profile.at('name').asString(),
        age: profile.at('age').asInt(),
        admin: profile.at('admin').asBoolean(),
        tag: profile.at('tags', 0).asString(),
        city: profile.at('address').at('city').asString(),
        height: profile.at('address', 'height').asDouble(),
      })
      .orderBy(tPerson.id)
    expect(await rows.executeSelectMany()).toStrictEqual([
      { name: 'Ada', age: 36, admin: true, tag: 'x', city: 'Oslo', height: 1.5 },
      { age: 9, admin: false, city: 'null', height: -2 },
      { name: 'say "hi"', tag: 'z', city: 'Lima', height: 100 },
    ])
  })

  test('a path with no conversion gives the JSON there', async () => {
    const row = db
      .selectFrom(tPerson)
      .where(tPerson.id.equals(1))
      .select({
        address: profile.at('address'),
        tags: profile.at('tags'),
        name: profile.at('name'),
        age: profile.at('age'),
      })
    expect(await row.executeSelectOne()).toEqual({
      address: { city: 'Oslo', height: 1.5 },
      tags: ['x', 'y'],
      name: 'Ada',
      age: 36,
    })
  })

  test('paths filter and order as their type does', async () => {
    expect(await ids(profile.at('address', 'city').asString().equals('Oslo'))).toEqual([1])
    expect(await ids(profile.at('age').asInt().greaterThan(10))).toEqual([1])
    expect(await ids(profile.at('admin').asBoolean())).toEqual([1])
    expect(await ids(profile.at('admin').asBoolean().negate())).toEqual([2])
    expect(await ids(profile.at('name').asString().isNull())).toEqual([2])
    const byAge = db
      .selectFrom(tPerson)
      .selectOneColumn(tPerson.id)
      .orderBy(profile.at('age').asInt(), 'asc nulls last')
    expect(await byAge.executeSelectMany()).toEqual([2, 1, 3])
  })

  test.each(oddKeys.map((key, i) => [key, i] as const))('the key %s stays data', async (key, i) => {
    expect(await ids(profile.at('odd', key).asString().equals(`value ${i}`))).toEqual([1])
  })

  test('a segment that is neither a key nor an index is refused', async () => {
    for (const segment of [-1, 0.5, null, {}] as any[]) {
      expect(await reasonOf(() => profile.at('tags', segment))).toMatchObject({ reason: 'INVALID_ARGUMENT' })
    }
  })
}

const tPayment = new (class TPayment extends Table<TestConnection, 'TPayment'> {
  id = this.primaryKey('id', 'int')
  amount = this.column('amount', 'decimal')
  paidAt = this.column('paid_at', 'instant')
  proof = this.column('proof', 'binary')
  details = this.column<unknown>('details', 'json')
})('payment')

class VPayment extends Values<TestConnection, 'given'> {
  id = this.column('int')
  amount = this.column('decimal')
  paidAt = this.column('instant')
  proof = this.column('binary')
  details = this.column<unknown>('json')
}

export const typesEverywhere: Cases = ({ db, database, target, testWith }) => {
  const payment = {
    id: 1,
    amount: '12345678901234567890.0123456789',
    paidAt: new Date('2024-03-31T01:30:00.125Z'),
    proof: Uint8Array.of(0, 255, 39, 92),
    details: { big: 'text', list: [1, null] },
  }
  const small = {
    ...payment,
    id: 2,
    amount: '0.1000000001',
    paidAt: new Date('2024-01-31T23:30:00Z'),
    details: 'just a string',
  }
  const asPlain = (row) => ({ ...row, proof: Uint8Array.from(row.proof) })
  const one = () => db.selectFrom(tPayment).where(tPayment.id.equals(1))

  beforeAll(() =>
    database.script(
      createTable(
        target.database,
        'payment',
        {
          id: 'int not null',
          amount: 'decimal not null',
          paid_at: 'instant not null',
          proof: 'binary not null',
          details: 'json not null',
        },
        'primary key (id)',
      ),
    ),
  )
  beforeEach(async () => {
    await database.script('delete from payment')
    await db.insertInto(tPayment).values([payment, small]).executeInsert()
  })

  testWith('aggregatedArrays')('in aggregated arrays and inline objects', async () => {
    const [gathered] = await one().selectOneColumn(db.aggregateAsArray(tPayment)).executeSelectOne()
    expect(asPlain(gathered)).toEqual(payment)
    const inline = db.selectFrom(tPayment).where(tPayment.id.equals(2)).select(tPayment).forUseAsInlineObjectValue()
    expect(asPlain(await db.selectFromNoTable().selectOneColumn(inline).executeSelectOne())).toEqual(small)
  })

  testWith('valuesView')('in a values view', async () => {
    const given = Values.create(VPayment, 'given', [payment, small])
    const matching = db
      .selectFrom(given)
      .join(tPayment)
      .on(tPayment.amount.equals(given.amount))
      .and(tPayment.paidAt.equals(given.paidAt))
      .and(tPayment.proof.equals(given.proof))
      .select(given)
      .orderBy('id')
    expect((await matching.executeSelectMany()).map(asPlain)).toEqual([payment, small])
  })

  testWith('insertReturning')('in returning', async () => {
    const row = { ...payment, id: 3 }
    expect(asPlain(await db.insertInto(tPayment).values(row).returning(tPayment).executeInsertOne())).toEqual(row)
  })

  test('in prepared statements and updateEach', async () => {
    const types = { id: 'int', amount: 'decimal', paidAt: 'instant', proof: 'binary', details: 'json' } as const
    await db.prepare(types, (p) => db.insertInto(tPayment).values(p)).executeInsert({ ...payment, id: 3 })
    await db.updateEach(tPayment, [{ ...payment, id: 2 }])
    const matching = db.prepare(types, (p) =>
      db
        .selectFrom(tPayment)
        .where(tPayment.amount.equals(p.amount))
        .and(tPayment.paidAt.equals(p.paidAt))
        .and(tPayment.proof.equals(p.proof))
        .select(tPayment)
        .orderBy('id'),
    )
    expect((await matching.executeSelectMany(payment)).map(asPlain)).toEqual(
      [1, 2, 3].map((id) => ({ ...payment, id })),
    )
  })

  testWith('exactDecimalArithmetic')('decimal arithmetic and aggregates keep every digit', async () => {
    const trimmed = (text) => text.replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '')
    const row = await one()
      .select({
        plus: tPayment.amount.add('0.0000000001'),
        twice: tPayment.amount.multiply('2'),
        rounded: tPayment.amount.roundn(3),
      })
      .executeSelectOne()
    expect(Object.values(row).map(trimmed)).toEqual([
      '12345678901234567890.012345679',
      '24691357802469135780.0246913578',
      '12345678901234567890.012',
    ])
    expect(trimmed(await db.selectFrom(tPayment).selectOneColumn(db.sum(tPayment.amount)).executeSelectOne())).toBe(
      '12345678901234567890.112345679',
    )
  })

  test('decimals compare and sort as numbers', async () => {
    await db
      .insertInto(tPayment)
      .values({ ...payment, id: 3, amount: '9.5' })
      .executeInsert()
    const ids = db.selectFrom(tPayment).selectOneColumn(tPayment.id).orderBy(tPayment.amount)
    expect(await ids.executeSelectMany()).toEqual([2, 3, 1])
    expect(await ids.where(tPayment.amount.between('2', '10')).executeSelectMany()).toEqual([3])
    const greatest = await db.selectFrom(tPayment).selectOneColumn(db.max(tPayment.amount)).executeSelectOne()
    expect(Number(greatest)).toBe(Number(payment.amount))
    if (has(target, 'exactDecimalArithmetic')) expect(greatest).toBe(payment.amount)
  })

  test('a list finds a decimal by its value, down to the last digit', async () => {
    const ids = (condition) => db.selectFrom(tPayment).where(condition).selectOneColumn(tPayment.id).executeSelectMany()
    const amounts = ['0.10000000010', '12345678901234567890.0123456788']
    expect(await ids(tPayment.amount.in(amounts))).toEqual([2])
    expect(await ids(tPayment.amount.notIn(amounts))).toEqual([1])
  })

  test('as the keys of a keyset page', async () => {
    const { amount, paidAt, proof } = tPayment
    await db.updateEach(tPayment, [{ id: 2, proof: Uint8Array.of(0, 255, 39) }])
    for (const key of [amount, paidAt, proof]) {
      const ids = db.selectFrom(tPayment).selectOneColumn(tPayment.id).orderBy(key)
      const first = await ids.executeSelectKeysetPage({ size: 1 })
      const second = await ids.executeSelectKeysetPage({ size: 5, after: first.nextCursor })
      expect([first.data, second.data]).toEqual([[2], [1]])
    }
  })

  test('an instant moves and truncates in UTC', async () => {
    const { paidAt } = tPayment
    const row = db
      .selectFrom(tPayment)
      .where(tPayment.id.equals(2))
      .select({
        month: paidAt.plus(1, 'month'),
        days: paidAt.plus(90, 'day'),
        day: paidAt.truncateTo('day'),
        time: paidAt.getTime(),
      })
    expect(await row.executeSelectOne()).toEqual({
      month: new Date('2024-02-29T23:30:00Z'),
      days: new Date('2024-04-30T23:30:00Z'),
      day: new Date('2024-01-31T00:00:00Z'),
      time: small.paidAt.getTime(),
    })
  })

  testWith('arrayColumns')('PostgreSQL arrays are tested, aggregated, prepared and returned', async () => {
    const tPost = new (class TPost extends Table<TestConnection, 'TPost'> {
      id = this.primaryKey('id', 'int')
      tags = this.column('tags', 'string[]')
      views = this.optionalColumn('views', 'bigint[]')
    })('post')
    await database.script('create table post (id int, tags varchar(20)[], views bigint[])')
    const posts = [
      { id: 1, tags: ['a,b', '"', 'NULL'], views: [9007199254740993n] },
      { id: 2, tags: [] },
      { id: 3, tags: ['"', 'z'], views: [] },
    ]
    expect(await db.insertInto(tPost).values(posts).returning(tPost).executeInsertMany()).toEqual(posts)

    const ids = (condition) => db.selectFrom(tPost).where(condition).selectOneColumn(tPost.id).orderBy('result')
    expect(await ids(tPost.tags.contains(['"', 'a,b'])).executeSelectMany()).toEqual([1])
    expect(await ids(tPost.tags.contains('"')).executeSelectMany()).toEqual([1, 3])
    expect(await ids(tPost.tags.overlaps(['z', 'NULL'])).executeSelectMany()).toEqual([1, 3])
    expect(await ids(tPost.tags.length().equals(0)).executeSelectMany()).toEqual([2])
    expect(
      await db
        .prepare({ tags: 'string[]' }, (p) => ids(tPost.tags.overlaps(p.tags)))
        .executeSelectMany({ tags: ['z'] }),
    ).toEqual([3])
    const gathered = db.selectFrom(tPost).select(tPost).orderBy('id').forUseAsInlineAggregatedArrayValue()
    expect(await db.selectFromNoTable().selectOneColumn(gathered).executeSelectOne()).toEqual(posts)
  })
}
