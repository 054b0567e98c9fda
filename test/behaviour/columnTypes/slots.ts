import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Bookshop, createTable, has } from '../support'

/** A table of one value a row. `declaration` is what follows the name in `optionalColumn`. */
export function slotTable(name: string, ...declaration: unknown[]) {
  return new (class extends Table<TestConnection, 'Slot'> {
    id = this.primaryKey('id', 'int')
    held: any = (this.optionalColumn as any)('held', ...declaration)
  })(name)
}

export type Slot = ReturnType<typeof slotTable>

/** Whether the target of the running test can aggregate arrays. */
let hasArrays = true

/** Creates a table `<prefix>_<type>` for each type of `createTable`, and empties it before each test. */
export function useSlots({ database, target }: Bookshop, prefix: string, types: string[]) {
  const tables = types.map((type) => `${prefix}_${type}`.toLowerCase())
  beforeAll(() =>
    database.script(
      ...types.map((type, i) => createTable(target.database, tables[i], { id: 'int primary key', held: type })),
    ),
  )
  beforeAll(() => void (hasArrays = has(target, 'aggregatedArrays')))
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

/** The values, in the order of their ids, are `expected` inside an aggregated array too, if the engine has those. */
export async function expectAggregated(
  db: TestConnection,
  slot: Slot,
  expected: unknown[],
  normalised = (value) => value,
) {
  if (!hasArrays) return
  const rows = db.aggregateAsArray({ id: slot.id, held: slot.held })
  const found: any[] = await db.selectFrom(slot).selectOneColumn(rows).executeSelectOne()
  expect(normalised(found.sort((a, b) => a.id - b.id).map((row) => row.held ?? null))).toEqual(expected)
}

/** Distinct values, and a null, come back as `expected` by every way of reading, and each finds its own row. */
export async function expectRoundTrip(db: TestConnection, slot: Slot, values: unknown[], expected = values) {
  await store(db, slot, [...values, null])
  expect(await read(db, slot)).toEqual([...expected, null])
  await expectAggregated(db, slot, [...expected, null])
  for (const [i, value] of expected.entries()) {
    expect(await idsWhere(db, slot, slot.held.equals(value))).toEqual([i + 1])
  }
  expect(await idsWhere(db, slot, slot.held.in(values.slice(0, 2)))).toEqual([1, 2])
  const others = values.slice(2).map((_, i) => i + 3)
  expect(await idsWhere(db, slot, slot.held.notIn(values.slice(0, 2)))).toEqual(others)
  expect(await idsWhere(db, slot, slot.held.is(null))).toEqual([values.length + 1])
}
