import {
  type Cases,
  type Feature,
  has,
  reasonOf,
  sorted,
  tAuthor,
  tBook,
  tBookTag,
  tPublisher,
  tShelf,
} from '../support'

const SHELVES = 'select code, capacity, caption from shelf order by code'
const [A, B] = [
  ['A', 20, 'Arts'],
  ['B', 30, null],
]
const proposed = tShelf.valuesForInsert()

export const conflicts: Cases = ({ db, database, target, testWith, stored, reseed }) => {
  afterEach(reseed)
  const shelves = (...codes: string[]) => db.insertInto(tShelf).values(codes.map((code) => ({ code, capacity: 5 })))

  /** The two spellings of one action: `onConflictOn(key).doX()` and `onConflictDoX()`. */
  const spellings: [string, Feature, Feature, (insert: any, action: string, sets?: object, key?: unknown) => any][] = [
    [
      'on a column',
      'onConflictOn',
      'onConflictOn',
      (insert, action, sets, key = tShelf.code) => insert.onConflictOn(key)[`do${action}`](sets),
    ],
    [
      'on any conflict',
      'onAnyConflict',
      'updateOnAnyConflict',
      (insert, action, sets) => insert[`onConflictDo${action}`](sets),
    ],
  ]

  for (const [spelling, skips, updates, onConflict] of spellings) {
    describe(spelling, () => {
      testWith(skips)('do nothing skips the rows that are there, and counts the others', async () => {
        expect(await onConflict(shelves('A', 'C'), 'Nothing').executeInsert()).toBe(1)
        expect(await onConflict(shelves('A'), 'Nothing').executeInsert()).toBe(0)
        expect(await stored(SHELVES)).toEqual([A, B, ['C', 5, null]])
      })

      testWith(skips, 'ignoringOnlyConflicts')(
        'do nothing hides no other error, and stores no altered row',
        async () => {
          const insert = db.insertInto(tShelf).values([{ code: 'C', capacity: null as unknown as number }])
          expect((await reasonOf(() => onConflict(insert, 'Nothing').executeInsert())).constraintType).toBe('not null')
          expect(await stored(SHELVES)).toEqual([A, B])
        },
      )

      testWith(updates)('an update reads the stored row and the proposed one', async () => {
        const sets = { capacity: tShelf.capacity.multiply(10).add(proposed.capacity), caption: 'Seen' }
        await onConflict(shelves('A', 'C'), 'UpdateSet', sets).executeInsert()
        expect(await stored(SHELVES)).toEqual([['A', 205, 'Seen'], B, ['C', 5, null]])
      })

      testWith(updates, 'proposedDefaults')(
        'a column that the insert leaves out is proposed with its default',
        async () => {
          await onConflict(db.insertInto(tShelf).values({ code: 'A' }), 'UpdateSet', {
            capacity: proposed.capacity,
            caption: proposed.caption,
          }).executeInsert()
          expect(await stored(SHELVES)).toEqual([['A', 10, null], B])
        },
      )

      testWith(updates)('each row counts once, whether it is new, changed or left the same', async () => {
        const upsert = (...codes: string[]) =>
          onConflict(shelves(...codes), 'UpdateSet', { capacity: 20 }).executeInsert()
        expect([await upsert('A'), await upsert('B'), await upsert('C')]).toEqual([1, 1, 1])
        expect(await upsert('A', 'C', 'D')).toBe(3)
      })

      testWith(updates)('the IfValue and dynamic forms', async () => {
        await onConflict(shelves('A'), 'UpdateSetIfValue', { capacity: 1, caption: '' }).executeInsert()
        await onConflict(shelves('B'), 'UpdateDynamicSet').set({ caption: 'Maps' }).executeInsert()
        await onConflict(shelves('B'), 'UpdateDynamicSet', { capacity: 2 }).executeInsert()
        expect(await stored(SHELVES)).toEqual([
          ['A', 1, 'Arts'],
          ['B', 2, 'Maps'],
        ])
      })

      testWith(updates)('an update with no sets does nothing', async () => {
        expect(await onConflict(shelves('A', 'C'), 'UpdateSetIfValue', { caption: null }).executeInsert()).toBe(1)
        expect(await stored(SHELVES)).toEqual([A, B, ['C', 5, null]])
      })

      testWith(updates)('the rows may come from a select, with or without a where', async () => {
        const sets = { capacity: tShelf.capacity.add(proposed.capacity) }
        const other = tShelf.as('other')
        await onConflict(
          db
            .insertInto(tShelf)
            .from(db.selectFrom(other).select({ code: other.code, capacity: other.capacity.add(1) })),
          'UpdateSet',
          sets,
        ).executeInsert()
        const amber = db
          .selectFrom(tBook)
          .where(tBook.id.equals(1))
          .select({ code: tBook.title.substr(0, 1), capacity: tBook.pages })
        await onConflict(db.insertInto(tShelf).from(amber), 'UpdateSet', sets).executeInsert()
        expect(await stored(SHELVES)).toEqual([
          ['A', 141, 'Arts'],
          ['B', 61, null],
        ])
      })

      testWith(updates)('or from a select of the same table, with no alias', async () => {
        const same = db.selectFrom(tShelf).select({ code: tShelf.code, capacity: tShelf.capacity.add(1) })
        await onConflict(db.insertInto(tShelf).from(same), 'UpdateSet', {
          capacity: tShelf.capacity.add(proposed.capacity),
        }).executeInsert()
        expect(await stored(SHELVES)).toEqual([
          ['A', 41, 'Arts'],
          ['B', 61, null],
        ])
      })

      testWith(updates, 'explicitGeneratedKeys')('custom booleans are converted', async () => {
        const insert = db.insertInto(tAuthor).values({ id: 1, name: 'x', active: false })
        await onConflict(
          insert,
          'UpdateSet',
          { verified: tAuthor.valuesForInsert().active, active: false },
          tAuthor.id,
        ).executeInsert()
        expect(await stored('select name, active, verified from author where id = 1')).toEqual([['Ada', 'N', 'N']])
      })

      testWith(updates, 'upsertReturning')(
        'returning gives the rows as they end up, and none that was skipped',
        async () => {
          const upsert = onConflict(shelves('A', 'C'), 'UpdateSet', { capacity: 21 }).returning({
            code: tShelf.code,
            capacity: tShelf.capacity,
          })
          expect(sorted(await upsert.executeInsertMany(), 'code' as never)).toEqual([
            { code: 'A', capacity: 21 },
            { code: 'C', capacity: 5 },
          ])
          expect(
            await onConflict(shelves('A', 'D'), 'Nothing').returningOneColumn(tShelf.code).executeInsertMany(),
          ).toEqual(['D'])
          expect(
            await onConflict(shelves('A'), 'Nothing').returning({ code: tShelf.code }).executeInsertNoneOrOne(),
          ).toBeNull()
        },
      )
    })
  }

  testWith('onConflictOn')('the target may be several columns', async () => {
    const tags = db.insertInto(tBookTag).values([
      { bookId: 1, tag: 'science' },
      { bookId: 4, tag: 'science' },
    ])
    expect(await tags.onConflictOn(tBookTag.bookId, tBookTag.tag).doNothing().executeInsert()).toBe(1)
  })

  testWith('onConflictOn', 'explicitGeneratedKeys')('a conflict on another key is still an error', async () => {
    const publisher = db.insertInto(tPublisher).values({ id: 9, name: 'Atlas' }).onConflictOn(tPublisher.id).doNothing()
    expect((await reasonOf(() => publisher.executeInsert())).constraintType).toBe('unique')
  })

  testWith('onConflictOn')('a where limits the update, and and and or extend it', async () => {
    const upsert = (capacity: number) => shelves('A', 'B').onConflictOn(tShelf.code).doUpdateSet({ capacity })
    expect(
      await upsert(1)
        .where(tShelf.capacity.greaterThan(proposed.capacity.multiply(5)))
        .executeInsert(),
    ).toBe(1)
    expect(
      await upsert(2).dynamicWhere().and(tShelf.capacity.equals(0)).or(tShelf.caption.equals('Arts')).executeInsert(),
    ).toBe(1)
    expect(await stored(SHELVES)).toEqual([
      ['A', 2, 'Arts'],
      ['B', 1, null],
    ])
    expect(await upsert(3).where(tShelf.caption.equalsIfValue(null)).executeInsert()).toBe(2)
  })

  testWith('onConflictOn', 'upsertReturning')('a row that the where of an update skips has no id', async () => {
    const upsert = db
      .insertInto(tPublisher)
      .values({ name: 'Atlas' })
      .onConflictOn(tPublisher.name)
      .doUpdateSet({ country: 'FR' })
    const skipped = upsert.where(tPublisher.country.isNull()).returningLastInsertedId()
    expect(await reasonOf(() => skipped.executeInsert())).toEqual({ reason: 'NO_RESULT' })
  })

  describe('with a partial index', () => {
    const script = (sql: string) => () => (has(target, 'onConflictOnPartialIndex') ? database.script(sql) : undefined)
    beforeAll(script('create unique index shelf_room on shelf (room) where caption is not null'))
    afterAll(script('drop index shelf_room'))

    testWith('onConflictOnPartialIndex')('a where after the target picks the index', async () => {
      // SQLite learns of an index that another connection made only when it next reads.
      expect(await db.selectFrom(tShelf).selectCountAll().executeSelectOne()).toBe(2)
      const insert = db.insertInto(tShelf).values([
        { code: 'C', room: 'attic', caption: 'Maps' },
        { code: 'D', room: 'attic' },
      ])
      await insert
        .onConflictOn(tShelf.room)
        .where(tShelf.caption.isNotNull())
        .doUpdateSet({ caption: proposed.caption })
        .where(tShelf.capacity.equals(20))
        .executeInsert()
      expect(await stored(SHELVES)).toEqual([['A', 20, 'Maps'], B, ['D', 10, null]])
    })
  })

  testWith('onConflictOnConstraint')('a constraint is named by a fragment, a string or a constant', async () => {
    for (const name of [db.rawFragment`shelf_pk`, 'shelf_pk', db.const('shelf_pk', 'string')]) {
      await shelves('A')
        .onConflictOnConstraint(name)
        .doUpdateSet({ capacity: tShelf.capacity.add(1) })
        .executeInsert()
    }
    expect(await stored(SHELVES)).toEqual([['A', 23, 'Arts'], B])
  })
}
