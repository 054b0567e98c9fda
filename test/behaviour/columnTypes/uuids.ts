import type { TestConnection } from '../../support'
import type { Cases } from '../support'
import { expectAggregated, idsWhere, read, type Slot, store, useSlots } from './slots'

const FIRST = '0b5e6c1a-7f3d-4c2e-9a41-5d8f2e6b7c90'
const SECOND = 'f1e2d3c4-b5a6-4978-8695-a4b3c2d1e0ff'

/** SQL Server answers in upper case. */
const lowered = (values: any[]) => values.map((value) => value?.toLowerCase() ?? null)

async function expectUuidsToWork(db: TestConnection, slot: Slot) {
  await store(db, slot, [FIRST, SECOND, null])
  expect(lowered(await read(db, slot))).toEqual([FIRST, SECOND, null])
  await expectAggregated(db, slot, [FIRST, SECOND, null], lowered)
  expect(lowered(await read(db, slot, slot.held.asString().substr(0, 8)))).toEqual(['0b5e6c1a', 'f1e2d3c4', null])
  expect(lowered(await read(db, slot, slot.held.valueWhenNull(FIRST)))).toEqual([FIRST, SECOND, FIRST])
  expect(await idsWhere(db, slot, slot.held.equals(SECOND))).toEqual([2])
  expect(await idsWhere(db, slot, slot.held.notIn([SECOND]))).toEqual([1])

  const second = db.selectFrom(slot).where(slot.id.equals(2)).selectOneColumn(slot.held)
  expect(await idsWhere(db, slot, slot.held.in(second))).toEqual([2])
  const filter = db.dynamicConditionFor({ uuid: slot.held as ReturnType<typeof uuidOf> })
  expect(await idsWhere(db, slot, filter.withValues({ uuid: { containsInsensitive: '7F3D-4c' } }))).toEqual([1])
  expect(await idsWhere(db, slot, filter.withValues({ uuid: { equals: SECOND } }))).toEqual([2])
}

const uuidOf = (db: TestConnection) => db.const(FIRST, 'uuid')

export const uuids: Cases = (bookshop) => {
  const { connect, database, target, stored } = bookshop
  const slot = useSlots(bookshop, 'keyed', ['uuid', 'binary'])
  const asText = ['mySql', 'sqlite', 'oracle'].includes(target.database) ? { uuidStrategy: 'string' } : {}
  const storedBytes = [[FIRST], [SECOND], [null]].map(([uuid]) => [uuid && uuid.replaceAll('-', '').toUpperCase()])

  test("in the database's own type, or as text", () => expectUuidsToWork(connect(asText), slot('uuid', 'uuid')))

  test('a constant comes back as it went', async () => {
    const db = connect(asText)
    expect(lowered(await db.selectFromNoTable().selectOneColumn(uuidOf(db)).executeSelectMany())).toEqual([FIRST])
  })

  if (target.name === 'better-sqlite3') {
    test('as 16 bytes, through the functions of the uuid extension', async () => {
      const { driver, runner } = await database.open()
      driver.function('uuid_blob', (text) => text && Buffer.from(text.replaceAll('-', ''), 'hex'))
      driver.function(
        'uuid_str',
        (bytes) => bytes && bytes.toString('hex').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
      )
      await expectUuidsToWork(database.connectionOver(runner), slot('binary', 'uuid'))
      expect(await stored("select nullif(hex(held), '') from keyed_binary order by id")).toEqual(storedBytes)
    })
  }

  if (target.database === 'mySql') {
    test('as 16 bytes, through uuid_to_bin and bin_to_uuid', async () => {
      // Only MySQL 8 has them built in.
      if (target.engine === 'mariaDB' || target.version < 8_000_000) {
        await database.script(
          "create function uuid_to_bin(u char(36)) returns binary(16) deterministic return unhex(replace(u, '-', ''))",
          `create function bin_to_uuid(b binary(16)) returns char(36) charset ascii deterministic
           return lower(insert(insert(insert(insert(hex(b), 9, 0, '-'), 14, 0, '-'), 19, 0, '-'), 24, 0, '-'))`,
        )
      }
      await expectUuidsToWork(connect(), slot('binary', 'uuid'))
      expect(await stored('select hex(held) from keyed_binary order by id')).toEqual(storedBytes)
    })
  }
}
