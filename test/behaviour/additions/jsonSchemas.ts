import { Table } from 'sqloom/Table'
import * as v from 'valibot'
import { z } from 'zod'
import type { TestConnection } from '../../support'
import { type Cases, createTable, failureOf, insertRows } from '../support'

const schemas = {
  Zod: z.object({ size: z.object({ width: z.number() }), unit: z.string().default('cm') }),
  Valibot: v.object({ size: v.object({ width: v.number() }), unit: v.optional(v.string(), 'cm') }),
}

const parcelTable = (schema: any): any =>
  new (class extends Table<TestConnection, 'TParcel'> {
    id = this.primaryKey('id', 'int')
    shape = this.optionalColumn('shape', 'json', { schema })
  })('parcel')

export const jsonSchemas: Cases = ({ db, database, target, testWith, stored }) => {
  const misfit = { size: { width: 'secret' } }
  const byHand = (shape: object | null) =>
    database.script(insertRows(target.database, 'parcel', 'id, shape', [[1, shape && JSON.stringify(shape)]]))

  beforeAll(() => database.script(createTable(target.database, 'parcel', { id: 'int primary key', shape: 'json' })))
  beforeEach(() => database.script('delete from parcel'))

  describe.each(Object.entries(schemas))('%s', (_, schema) => {
    const tParcel = parcelTable(schema)
    const shapes = () => db.selectFrom(tParcel).selectOneColumn(tParcel.shape).executeSelectMany()

    async function expectRefusal(run: () => unknown, reason: string) {
      const { message, errorReason } = await failureOf(run)
      expect(errorReason.reason).toBe(reason)
      expect(message).toMatch(/does not fit the schema of .*shape: size\.width: .*number/)
      expect(message).not.toContain('secret')
    }

    test('what fits is written and read, and a null is not checked', async () => {
      const shape = { size: { width: 2 }, unit: 'mm' }
      await db.insertInto(tParcel).values({ id: 1, shape }).executeInsert()
      expect(await shapes()).toEqual([shape])
      await db.update(tParcel).set({ shape: null }).where(tParcel.id.equals(1)).executeUpdate()
      expect(await shapes()).toEqual([null])
    })

    test("what is read is the schema's output", async () => {
      await byHand({ size: { width: 2 } })
      expect(await shapes()).toEqual([{ size: { width: 2 }, unit: 'cm' }])
    })

    test('no kind of write stores what does not fit', async () => {
      await byHand(null)
      const fitting = { id: 2, shape: { size: { width: 1 } } }
      const update = (shape) => db.update(tParcel).set({ shape }).where(tParcel.id.equals(1))
      const writes = [
        () => db.insertInto(tParcel).values({ id: 3, shape: misfit }).executeInsert(),
        () =>
          db
            .insertInto(tParcel)
            .values([fitting, { id: 3, shape: misfit }])
            .executeInsert(),
        () => update(misfit).executeUpdate(),
        () => db.updateEach(tParcel, [{ id: 1, shape: misfit }] as any),
        () => db.prepare({ shape: 'json' }, (p) => update(p.shape)).executeUpdate({ shape: misfit }),
      ]
      for (const write of writes) await expectRefusal(write, 'INVALID_VALUE_TO_SEND_TO_DATABASE')
      expect(await stored('select id, shape from parcel')).toEqual([[1, null]])
    })

    test('a stored value that does not fit is refused, but a part of it can be read', async () => {
      await byHand(misfit)
      await expectRefusal(shapes, 'INVALID_VALUE_RECEIVED_FROM_DATABASE')
      const width = tParcel.shape.at('size', 'width').asString()
      expect(await db.selectFrom(tParcel).selectOneColumn(width).executeSelectOne()).toBe('secret')
    })

    testWith('aggregatedArrays')('and so is one inside an aggregated array', async () => {
      await byHand(misfit)
      const gathered = db.selectFrom(tParcel).selectOneColumn(db.aggregateAsArray({ shape: tParcel.shape }))
      await expectRefusal(() => gathered.executeSelectOne(), 'INVALID_VALUE_RECEIVED_FROM_DATABASE')
    })
  })

  test('an asynchronous schema is refused', async () => {
    const tParcel = parcelTable(z.object({}).refine(async () => true))
    const error = await failureOf(() => db.insertInto(tParcel).values({ id: 1, shape: {} }).executeInsert())
    expect(error.message).toMatch(/schema of .*shape is asynchronous/)
  })
}
