import { Table } from 'sqloom/Table'
import type { TestConnection } from '../support'
import { mocked, thrownBy } from '../values/mocked'

const t = new (class extends Table<TestConnection, 'T'> {
  id = this.column('id', 'int')
  big = this.column('big', 'bigint')
  weight = this.column('weight', 'double')
  name = this.optionalColumn('name', 'string')
  flag = this.column('flag', 'boolean')
  born = this.column('born', 'localDate')
  mood = this.column('mood', 'enum', 'Mood')
  price = this.column('price', 'decimal')
  meta = this.column('meta', 'json')
  scores = this.column('scores', 'int[]')
  secret = this.column('secret', 'string')
})('t')

const { id, big, weight, name, flag, born, mood, price, meta, scores } = t
const fields = {
  ...{ id, big, weight, name, flag, born, mood, price, meta, scores },
  owner: { name },
  ids: mocked().aggregateAsArrayOfOneColumn(id),
}
const extension = {
  even: () => id.modulo(2).equals(0),
  sum: (value: number) => id.add(value),
  plain: () => true,
  name: { length: { atMost: (length: number) => name.length().lessOrEqual(length) } },
}

const apply = (filter: unknown, settings?: object): any =>
  mocked([], settings)
    .dynamicConditionFor(fields, extension as any)
    .withValues(filter as any)

function expectRefusal(filter: unknown, reason: string, path: string, settings?: object) {
  const error = thrownBy(() => apply(filter, settings))
  expect(error.name).toBe('TsSqlProcessingError')
  expect([error.errorReason.reason, error.errorReason.path]).toEqual([`DYNAMIC_CONDITION_${reason}`, path])
  expect(error.message).toContain(path.slice(0, 100))
  return error
}

const nested = (depth: number, wrap: (inner: object) => object) =>
  Array.from({ length: depth }).reduce<object>(wrap, { id: { equals: 1 } })

test.each([
  ['{ "secret": { "equals": "a" } }', 'secret'],
  ['{ "secret": null }', 'secret'],
  ['{ "owner": { "id": {} } }', 'owner.id'],
  ['{ "owner.name": {} }', 'owner.name'],
  ['{ "or": [{}, { "not": { "ID": {} } }] }', 'or.1.not.ID'],
  ['{ "1=1 --": {} }', '1=1 --'],
  ['{ "__proto__": { "polluted": { "equals": 1 } } }', '__proto__'],
  ['{ "constructor": { "prototype": {} } }', 'constructor'],
  ['{ "owner": { "toString": 1 } }', 'owner.toString'],
])('%s names no field', (json, path) => {
  expectRefusal(JSON.parse(json), 'UNKNOWN_COLUMN', path)
  expect({}).not.toHaveProperty('polluted')
})

test.each([
  ['id', 'between'],
  ['id', 'contains'],
  ['id', 'add'],
  ['id', 'inN'],
  ['id', 'and'],
  ['id', 'isNullIfValue'],
  ['id', 'equalsIfValueIfValue'],
  ['id', '__proto__'],
  ['id', 'constructor'],
  ['name', 'concat'],
  ['name', 'collate'],
  ['name', 'hasOwnProperty'],
  ['flag', 'lessThan'],
  ['mood', 'greaterThan'],
  ['meta', 'equals'],
  ['ids', 'isNull'],
])('%s has no operator %s, with or without a value', (field, operator) => {
  for (const value of [1, null]) {
    const error = expectRefusal({ [field]: { [operator]: value } }, 'UNKNOWN_OPERATION', `${field}.${operator}`)
    expect(error.errorReason.name).toBe(operator)
  }
})

test("a group of rules has none of its field's operators", () => {
  expectRefusal({ name: { length: { equals: 'a' } } }, 'UNKNOWN_OPERATION', 'name.length.equals')
})

test.each<[unknown, string]>([
  ['id = 1', ''],
  [[{}], ''],
  [{ id: 1 }, 'id'],
  [{ id: [1] }, 'id'],
  [{ born: new Date(0) }, 'born'],
  [{ owner: 'Ada' }, 'owner'],
  [{ not: true }, 'not'],
  [{ not: [] }, 'not'],
  [{ and: {} }, 'and'],
  [{ or: [{}, 0] }, 'or.1'],
  [{ id: { equals: '1' } }, 'id.equals'],
  [{ id: { equals: 1.5 } }, 'id.equals'],
  [{ id: { equals: 1e20 } }, 'id.equals'],
  [{ id: { equalsIfValue: { $gt: 0 } } }, 'id.equalsIfValue'],
  [{ id: { is: [1] } }, 'id.is'],
  [{ id: { in: 1 } }, 'id.in'],
  [{ id: { in: [1, '2'] } }, 'id.in.1'],
  [{ id: { notIn: [1, null] } }, 'id.notIn.1'],
  [{ id: { in: [[1]] } }, 'id.in.0'],
  [{ id: { isNull: 'false' } }, 'id.isNull'],
  [{ big: { equals: '1e3' } }, 'big.equals'],
  [{ big: { equals: 2 ** 60 } }, 'big.equals'],
  [{ weight: { lessThan: NaN } }, 'weight.lessThan'],
  [{ name: { equals: { toString: 'a' } } }, 'name.equals'],
  [{ name: { contains: 1 } }, 'name.contains'],
  [{ flag: { equals: 1 } }, 'flag.equals'],
  [{ born: { equals: '2021-02-29' } }, 'born.equals'],
  [{ born: { equals: 'yesterday' } }, 'born.equals'],
  [{ born: { equals: 0 } }, 'born.equals'],
  [{ mood: { equals: { a: 1 } } }, 'mood.equals'],
  [{ price: { equals: 1.5 } }, 'price.equals'],
  [{ scores: { overlaps: [1, 'a'] } }, 'scores.overlaps.1'],
])('%j has the wrong type at "%s"', (filter, path) => {
  expectRefusal(filter, 'INVALID_FILTER', path)
})

test.each<[object, string]>([
  [{ id: { equals: undefined } }, 'id.equals'],
  [{ id: { equals: null } }, 'id.equals'],
  [{ id: { in: null } }, 'id.in'],
  [{ name: { contains: undefined } }, 'name.contains'],
  [{ name: { isNull: null } }, 'name.isNull'],
  [{ id: null }, 'id'],
  [{ owner: null }, 'owner'],
  [{ not: null }, 'not'],
  [{ or: null }, 'or'],
  [{ or: [null] }, 'or.0'],
  [{ even: null }, 'even'],
])('%p is skipped, but a strict filter refuses it', (filter, path) => {
  expect(mocked().selectFrom(t).where(apply(filter)).select({ id }).query()).toBe('select id as id from t')
  expectRefusal(filter, 'INVALID_FILTER', path, { strict: true })
})

test('a rule has to give a condition', () => {
  expect(expectRefusal({ and: [{ sum: 2 }] }, 'INVALID_EXTENSION_RETURN_TYPE', 'and.0.sum').errorReason).toMatchObject({
    extensionName: 'sum',
    processedValue: 2,
    returnedTypeName: 'int',
  })
  expect(expectRefusal({ plain: 1 }, 'INVALID_EXTENSION_RETURN_TYPE', 'plain').errorReason.returnedValue).toBe(true)
})

describe('limits', () => {
  test('64 levels', () => {
    apply(nested(63, (not) => ({ not })))
    const error = expectRefusal(
      nested(64, (not) => ({ not })),
      'INVALID_FILTER',
      `${'not.'.repeat(64)}id`,
    )
    expect(error.message).toContain('more than 64 levels')
  })

  test('10,000 levels and a cycle stop at the limit', () => {
    const cycle: any = {}
    cycle.or = [cycle]
    const path = Array(65).fill('or.0').join('.')
    expectRefusal(
      nested(10_000, (inner) => ({ or: [inner] })),
      'INVALID_FILTER',
      path,
    )
    expectRefusal(cycle, 'INVALID_FILTER', path)
  })

  test('50,000 entries', () => {
    apply({ or: Array(16_000).fill({ id: { equals: 1 } }) })
    expect(expectRefusal({ or: Array(50_000).fill({}) }, 'INVALID_FILTER', 'or').message).toContain('50000 entries')
  })

  test('one object that is shared at every level counts each time', () => {
    expect(() => apply(nested(60, (inner) => ({ and: [inner, inner] })))).toThrow('50000 entries')
  })

  test('250,000 list values in all', () => {
    const list = Array(125_000).fill(1)
    apply({ id: { in: list, notIn: list } })
    const error = expectRefusal({ id: { in: list, notIn: [...list, 1] } }, 'INVALID_FILTER', 'id.notIn')
    expect(error.message).toContain('250000 list values')
  })
})

test('a message is short, stays on one line, and shows no value', () => {
  const { message } = thrownBy(() => apply({ [`a\n${'b'.repeat(10_000)}`]: 1 }))
  expect(message).toMatch(/^.{1,300}$/)
  expect(thrownBy(() => apply({ id: { equals: 'hunter2' } })).message).not.toContain('hunter2')
})

test('values reach the database only as parameters', () => {
  const query = mocked()
    .selectFrom(t)
    .where(apply({ name: { equals: "'; drop table t --", in: ['$1'] } }))
    .select({ id })
  expect(query.query()).toBe('select id as id from t where name = $1 and name in ($2)')
  expect(query.params()).toEqual(["'; drop table t --", '$1'])
})
