import { type Cases, type Feature, reasonOf, tBook, tReview, tShelf } from '../support'

const { id, bookId } = tReview
const REVIEWS = 'select count(*) a, sum(stars) b from review'

export const bounds: Cases = ({ db, testWith, stored, reseed }) => {
  afterEach(reseed)

  const twoRows: [verb: string, Feature, () => any][] = [
    [
      'Insert',
      'insertReturning',
      () =>
        db.insertInto(tReview).values([
          { bookId: 3, stars: 1 },
          { bookId: 3, stars: 2 },
        ]),
    ],
    ['Update', 'updateReturning', () => db.update(tReview).set({ stars: 1 }).where(bookId.equals(1))],
    ['Delete', 'deleteReturning', () => db.deleteFrom(tReview).where(bookId.equals(1))],
  ]

  async function check(execute: (min?: number, max?: number) => Promise<number>) {
    const tooMany = { reason: 'MAXIMUM_ROWS_EXCEEDED', count: 2, max: 1 }
    const undone = (min?: number, max?: number) => reasonOf(() => db.transaction(() => execute(min, max)))
    expect(await undone(3)).toEqual({ reason: 'MINIMUM_ROWS_NOT_REACHED', count: 2, min: 3 })
    expect(await undone(0, 1)).toEqual(tooMany)
    expect(await undone(undefined, 1)).toEqual(tooMany)
    expect(await undone(undefined, 0)).toEqual({ ...tooMany, max: 0 })
    expect(await stored(REVIEWS)).toEqual([[5, 20]])
    expect(await execute(2, 2)).toBe(2)
  }

  for (const [verb, feature, write] of twoRows) {
    test(`execute${verb} checks its bounds, and a transaction undoes it`, () =>
      check((min, max) => write()[`execute${verb}`](min, max)))
    testWith(feature)(`so does execute${verb}Many`, () =>
      check(async (min, max) => (await write().returningOneColumn(id)[`execute${verb}Many`](min, max)).length),
    )
  }

  test('min holds for a write that has nothing to run', async () => {
    const expected = { reason: 'MINIMUM_ROWS_NOT_REACHED', count: 0, min: 1 }
    expect(await reasonOf(() => db.insertInto(tShelf).values([]).executeInsert(1))).toEqual(expected)
    expect(await reasonOf(() => db.update(tReview).dynamicSet().where(id.equals(1)).executeUpdate(1))).toEqual(expected)
  })

  test('an update or a delete with no where, or a neutral one, is refused', async () => {
    const update = () => db.update(tReview).set({ stars: 1 })
    const neutral = [
      id.equalsIfValue(undefined),
      id.inIfValue([]).or(db.noValueBoolean()).negate(),
      id.equals(1).onlyWhen(false),
    ]
    const writes = [
      () => (update() as any).executeUpdate(),
      () => (db.deleteFrom(tReview) as any).executeDelete(),
      () => update().dynamicWhere().executeUpdate(),
      () => db.update(tReview).dynamicSet().dynamicWhere().executeUpdate(),
      () => db.deleteFrom(tReview).dynamicWhere().query(),
      () => db.deleteFrom(tReview).where(db.dynamicConditionFor({ id }).withValues({})).executeDelete(),
      ...neutral.map((condition) => () => update().where(condition).executeUpdate()),
      ...neutral.map((condition) => () => db.deleteFrom(tReview).where(condition).executeDelete()),
    ]
    for (const write of writes) expect(await reasonOf(write)).toEqual({ reason: 'MISSING_WHERE' })
    expect(await stored(REVIEWS)).toEqual([[5, 20]])
  })

  testWith('deleteUsing')('the on of a join is no where', async () => {
    const other = tBook.as('other')
    const deletion = db.deleteFrom(tReview).using(tBook).join(other).on(other.id.equals(tBook.id)).dynamicWhere()
    expect(await reasonOf(() => deletion.executeDelete())).toEqual({ reason: 'MISSING_WHERE' })
  })

  test('a missing value or an empty list never widens a write to every row', async () => {
    const conditions = [
      () => id.equals(undefined as never),
      () => id.in([]).or(db.noValueBoolean()),
      () => id.in(undefined as never),
    ]
    for (const condition of conditions) {
      const deleted = await (async () => db.deleteFrom(tReview).where(condition()).executeDelete())().catch(
        (error) => error.name,
      )
      expect([0, 'TsSqlProcessingError']).toContain(deleted)
    }
    expect(await stored(REVIEWS)).toEqual([[5, 20]])
  })

  test('every row is written when the program says so', async () => {
    expect(await db.update(tReview).set({ stars: 2 }).where(db.true()).executeUpdate()).toBe(5)
    expect(await db.updateAllowingNoWhere(tReview).set({ stars: 1 }).executeUpdate()).toBe(5)
    expect(await stored(REVIEWS)).toEqual([[5, 5]])
    expect(await db.deleteAllowingNoWhereFrom(tReview).where(id.equalsIfValue(1)).executeDelete()).toBe(1)
    expect(await db.deleteAllowingNoWhereFrom(tReview).where(id.equalsIfValue(null)).executeDelete()).toBe(4)
  })
}
