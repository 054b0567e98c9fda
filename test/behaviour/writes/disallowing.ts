import { type Cases, failureOf, reasonOf, tShelf } from '../support'

// prettier-ignore
const REFUSES: Record<string, boolean[]> = {
  // The caption is:   not set null   ''     a value
  disallowIfSet:       [false, true,  true,  true],
  disallowIfNotSet:    [true,  false, false, false],
  disallowIfValue:     [false, false, false, true],
  disallowIfNoValue:   [true,  true,  true,  false],
  disallowAnyOtherSet: [false, true,  true,  true],
}
const STATES = [{}, { caption: null }, { caption: '' }, { caption: 'Maps' }]

export const disallowing: Cases = ({ db, stored, reseed }) => {
  afterAll(reseed)

  const builders: Record<string, (sets: object) => any> = {
    'an insert': (sets) => db.insertInto(tShelf).set({ code: 'C', ...sets }),
    'an insert of several rows': (sets) => db.insertInto(tShelf).values([{ code: 'C', ...sets }]),
    'an update': (sets) => db.update(tShelf).set({ code: 'C', ...sets }),
    'an upsert': (sets) =>
      db.insertInto(tShelf).set({ code: 'C', caption: 'x', room: 'y' }).onConflictOn(tShelf.code).doUpdateSet(sets),
  }

  for (const [statement, builder] of Object.entries(builders)) {
    test.each(Object.keys(REFUSES))(`%s and its When form throw when called, on ${statement}`, (rule) => {
      const args = ['No.', rule === 'disallowAnyOtherSet' ? 'code' : 'caption']
      const refusals = (call: (builder: any) => unknown) =>
        STATES.map((sets) => {
          const built = builder(sets)
          try {
            return call(built) !== built
          } catch (error: any) {
            expect(error.errorReason).toMatchObject({
              reason: 'DISALLOWED_BY_QUERY_RULE',
              message: 'No.',
              disallowedProperty: 'caption',
            })
            return true
          }
        })
      expect(refusals((built) => built[rule](...args))).toEqual(REFUSES[rule])
      expect(refusals((built) => built[`${rule}When`](true, ...args))).toEqual(REFUSES[rule])
      expect(refusals((built) => built[`${rule}When`](false, ...args))).toEqual([false, false, false, false])
    })
  }

  test('with several rows, the error names the first row that breaks the rule', async () => {
    const insert = db.insertInto(tShelf).values([{ code: 'C' }, { code: 'D', room: 'x' }, { code: 'E', caption: 'y' }])
    expect(await reasonOf(() => insert.disallowIfSet('No.', 'caption', 'room'))).toEqual({
      reason: 'DISALLOWED_BY_QUERY_RULE',
      message: 'No.',
      disallowedProperty: 'room',
      disallowedRowIndex: 1,
    })
  })

  test("the program's own error is thrown, tagged with the property", async () => {
    const own = new RangeError('No.')
    expect(await failureOf(() => db.update(tShelf).set({ room: 'x' }).disallowIfValue(own, 'caption', 'room'))).toBe(
      own,
    )
    expect(own).toMatchObject({ disallowedProperty: 'room' })
  })

  test('a guard judges the sets so far, so the program may set the column after it', async () => {
    const update = db
      .update(tShelf)
      .set({ caption: 'Maps' })
      .disallowAnyOtherSet('No.', 'caption')
      .set({ room: 'loft' })
    await update.where(tShelf.code.equals('B')).executeUpdate()
    expect(await stored("select caption, room from shelf where code = 'B'")).toEqual([['Maps', 'loft']])
  })

  test('a guard on a misspelt column is an error, since it would guard nothing', () => {
    expect(() =>
      db
        .update(tShelf)
        .set({ room: 'x' })
        .disallowIfSet('No.', 'rooom' as 'room'),
    ).toThrow(/rooom/)
  })
}
