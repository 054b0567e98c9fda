import { type Cases, reasonOf, tShelf } from '../support'

const SHAPE = { key: 'code', label: 'caption' } as const

export const shapes: Cases = ({ db, testWith, stored, reseed }) => {
  afterEach(reseed)
  const shelves = (...codes: string[]) =>
    stored(`select capacity, caption, room from shelf where code in ('${codes.join("', '")}') order by code`)
  /** As a request might come: with columns that the shape does not offer. */
  const request = (key: string) => ({ key, label: 'Maps', room: 'vault', capacity: 999 })

  test('an insert takes only what the shape names', async () => {
    await db.insertInto(tShelf).shapedAs(SHAPE).set(request('C')).executeInsert()
    await db
      .insertInto(tShelf)
      .shapedAs(SHAPE)
      .values([request('D'), request('E')])
      .executeInsert()
    expect(await shelves('C', 'D', 'E')).toEqual(Array(3).fill([10, 'Maps', 'hall']))
  })

  test('so does an update, whose shape may name a column or be one', async () => {
    await db
      .update(tShelf)
      .shapedAs({ label: 'caption' })
      .set(request(''))
      .where(tShelf.code.equals('A'))
      .executeUpdate()
    await db
      .update(tShelf)
      .shapedAs({ label: tShelf.room })
      .set(request(''))
      .where(tShelf.code.equals('B'))
      .executeUpdate()
    expect(await shelves('A', 'B')).toEqual([
      [20, 'Maps', 'attic'],
      [30, null, 'Maps'],
    ])
  })

  test('extendShape admits a property from then on, and not what was offered before', async () => {
    const wider = { room: 'room', size: 'capacity' } as const
    await db.insertInto(tShelf).shapedAs(SHAPE).set(request('C')).extendShape(wider).set({ size: 1 }).executeInsert()
    await db
      .insertInto(tShelf)
      .shapedAs(SHAPE)
      .values([request('D')])
      .extendShape(wider)
      .setForAll({ size: 2 })
      .executeInsert()
    const update = db.update(tShelf).shapedAs(SHAPE).set(request('A')).extendShape(wider).set({ size: 3 })
    await update.where(tShelf.code.equals('A')).executeUpdate()
    expect(await shelves('A', 'C', 'D')).toEqual([
      [3, 'Maps', 'attic'],
      [1, 'Maps', 'hall'],
      [2, 'Maps', 'hall'],
    ])
  })

  test("the rules use the shape's names", async () => {
    const update = () =>
      db.update(tShelf).shapedAs({ label: 'caption', place: 'room' }).set({ label: 'Maps', place: null })
    await update()
      .ignoreIfHasNoValue('place')
      .setIfSet({ label: 'Atlases' })
      .where(tShelf.code.equals('A'))
      .executeUpdate()
    expect(await shelves('A')).toEqual([[20, 'Atlases', 'attic']])
    expect((await reasonOf(() => update().disallowAnyOtherSet('No.', 'label'))).disallowedProperty).toBe('place')
  })

  testWith('onConflictOn')('and so does the update of a conflict', async () => {
    const insert = db.insertInto(tShelf).shapedAs(SHAPE).set({ key: 'A' })
    const { key: _, ...changes } = request('')
    await insert.onConflictOn(tShelf.code).doUpdateSet(changes).executeInsert()
    expect(await shelves('A')).toEqual([[20, 'Maps', 'attic']])
  })

  test('a property cannot be mapped twice, or to something that is no column', async () => {
    const shaped = db.update(tShelf).shapedAs(SHAPE)
    expect(await reasonOf(() => shaped.extendShape({ label: 'room' } as never))).toEqual({
      reason: 'INVALID_SHAPE_OVERRIDE',
      property: 'label',
    })
    expect(
      await reasonOf(() =>
        db
          .update(tShelf)
          .shapedAs({ label: 'title' as 'caption' })
          .set({ label: 'x' })
          .where(db.true())
          .query(),
      ),
    ).toEqual({
      reason: 'MAPPED_SHAPED_COLUMN_NOT_IN_TABLE',
      shapeProperty: 'label',
      mappedTo: 'title',
    })
  })
}
