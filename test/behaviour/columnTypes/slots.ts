import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Bookshop, createTable } from '../support'

/** A table of one value a row. `declaration` is what follows the name in `optionalColumn`. */
export function slotTable(name: string, ...declaration: unknown[]) {
  return new (class extends Table<TestConnection, 'Slot'> {
    id = this.primaryKey('id', 'int')
    held: any = (this.optionalColumn as any)('held', ...declaration)
  })(name)
}

export type Slot = ReturnType<typeof slotTable>

/** Creates a table `<prefix>_<type>` for each type of `createTable`, and empties it before each test. */
export function useSlots({ database, target }: Bookshop, prefix: string, types: string[]) {
  const tables = types.map((type) => `${prefix}_${type}`.toLowerCase())
  beforeAll(() =>
    database.script(
      ...types.map((type, i) => createTable(target.database, tables[i], { id: 'int primary key', held: type })),
    ),
  )
  beforeEach(() => database.script(...tables.map((table) => `delete from ${table}`)))
  return (type: string, ...declaration: unknown[]) => slotTable(`${prefix}_${type}`.toLowerCase(), ...declaration)
}

/** Stores the values under the ids 1, 2 and so on. */
export async function store(db: TestConnection, slot: Slot, values: unknown[]) {
  const rows: any[] = values.map((held, i) => ({ id: i + 1, held }))
  await db.insertInto(slot).values(rows).executeInsert()
}

/** A value for each row, in the order of their ids. */
export const read = (db: TestConnection, slot: Slot, value = slot.held): Promise<any[]> =>
  db.selectFrom(slot).selectOneColumn(value).orderBy(slot.id).executeSelectMany()

/** The ids of the rows that meet a condition. */
export const idsWhere = (db: TestConnection, slot: Slot, condition: any) =>
  db.selectFrom(slot).where(condition).selectOneColumn(slot.id).orderBy('result').executeSelectMany()

/** The values as they arrive inside an aggregated array, in the order of their ids. */
export async function readAggregated(db: TestConnection, slot: Slot): Promise<unknown[]> {
  const rows = db.aggregateAsArray({ id: slot.id, held: slot.held })
  const found: any[] = await db.selectFrom(slot).selectOneColumn(rows).executeSelectOne()
  return found.sort((a, b) => a.id - b.id).map((row) => row.held ?? null)
}

/** Distinct values, and a null, come back as `expected` by every way of reading, and each finds its own row. */
export async function expectRoundTrip(db: TestConnection, slot: Slot, values: unknown[], expected = values) {
  await store(db, slot, [...values, null])
  expect(await read(db, slot)).toEqual([...expected, null])
  expect(await readAggregated(db, slot)).toEqual([...expected, null])
  for (const [i, value] of expected.entries()) {
    expect(await idsWhere(db, slot, slot.held.equals(value))).toEqual([i + 1])
  }
  expect(await idsWhere(db, slot, slot.held.in(values.slice(0, 2)))).toEqual([1, 2])
  expect(await idsWhere(db, slot, slot.held.is(null))).toEqual([values.length + 1])
}
