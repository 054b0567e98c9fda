import { CustomBooleanTypeAdapter } from 'sqloom/TypeAdapter'
import { authorsWhere, type Cases, forEachAuthor, tAuthor } from '../support'
import { expectRoundTrip, idsWhere, slotTable, useSlots } from './slots'

const { active, verified } = tAuthor

export const customBooleans: Cases = (bookshop) => {
  const { db, stored, reseed, testWith } = bookshop
  const slot = useSlots(bookshop, 'flagged', ['int', 'string'])
  const storedFlags = () => stored('select active, verified from author order by id')

  test('the stored letters are read as booleans', async () => {
    expect(await forEachAuthor(db, active)).toEqual([true, true, false, true])
    expect(await forEachAuthor(db, verified)).toEqual([true, false, null, null])
    expect(await forEachAuthor(db, verified.valueWhenNull(true))).toEqual([true, false, true, true])
  })

  test('the column is a condition', async () => {
    expect(await authorsWhere(db, active)).toEqual([1, 2, 4])
    expect(await authorsWhere(db, active.negate())).toEqual([3])
    expect(await authorsWhere(db, verified.negate())).toEqual([2])
    expect(await authorsWhere(db, active.and(verified).or(tAuthor.id.equals(3)))).toEqual([1, 3])
    expect(await authorsWhere(db, verified.equals(false))).toEqual([2])
    expect(await authorsWhere(db, verified.isNot(true))).toEqual([2, 3, 4])
    expect(await authorsWhere(db, verified.isNull())).toEqual([3, 4])
    expect(await authorsWhere(db, active.notEquals(verified))).toEqual([2])
  })

  test('numbers can stand for true and false', async () => {
    await expectRoundTrip(db, slot('int', 'boolean', new CustomBooleanTypeAdapter(-1, 2)), [true, false])
    expect(await stored('select held from flagged_int order by id')).toEqual([[-1], [2], [null]])
  })

  test('the stored texts are escaped in the SQL', async () => {
    await expectRoundTrip(db, slot('string', 'boolean', new CustomBooleanTypeAdapter("it's?", 'no\\')), [true, false])
    expect(await stored('select held from flagged_string order by id')).toEqual([["it's?"], ['no\\'], [null]])
  })

  test('a column with another mapping is translated, in a comparison and in a copy', async () => {
    const flags = slotTable('flagged_int', 'boolean', new CustomBooleanTypeAdapter(1, 0))
    const verdicts = db.selectFrom(tAuthor).select({ id: tAuthor.id, held: verified })
    await db
      .insertInto(flags)
      .from(verdicts as any)
      .executeInsert()
    expect(await stored('select held from flagged_int order by id')).toEqual([[1], [0], [null], [null]])
    const same = db
      .subSelectUsing(flags)
      .from(tAuthor)
      .where(tAuthor.id.equals(flags.id))
      .and(active.equals(flags.held))
    expect(await idsWhere(db, flags, db.exists(same.selectOneColumn(tAuthor.id)))).toEqual([1])
  })

  describe('writes', () => {
    afterEach(reseed)

    test('an update stores letters for values, conditions and other columns', async () => {
      const set = (id: number, sets: object) =>
        db.update(tAuthor).set(sets).where(tAuthor.id.equals(id)).executeUpdate()
      await set(1, { active: false, verified: null })
      await set(2, { verified: tAuthor.name.equals('Bram') })
      await set(3, { verified: active })
      await set(4, { verified: tAuthor.nickname.equals('Dove') })
      expect(await storedFlags()).toEqual([
        ['N', null],
        ['Y', 'Y'],
        ['N', 'N'],
        ['Y', null],
      ])
    })

    testWith('insertReturning')('an insert stores letters, and returns booleans', async () => {
      const insert = db.insertInto(tAuthor).values({ name: 'Eve', active: false, verified: true })
      expect(await insert.returning({ active, verified }).executeInsertOne()).toEqual({ active: false, verified: true })
      expect((await storedFlags())[4]).toEqual(['N', 'Y'])
    })
  })
}
