import { Table } from 'sqloom/Table'
import { type OpenDriver, type Target, type TestConnection, type TestDatabase, testIf } from '../../support'
import { driverVariants } from './carelessOptions'
import { expectExact, familyOf, tSample as t, useSamples } from './schema'

const BIG = 219701380107997185n
const EXACT = '12345678901234567890.0123456789'

const full = {
  id: 1,
  big: BIG,
  exact: EXACT,
  ratio: 0.1 + 0.2,
  flag: false,
  note: "it's ? :name $1 \\ 𝄞",
  bytes: new Uint8Array([0, 92, 39, 255]),
  doc: { text: 'é "𝄞"', list: [1, null] },
  born: new Date('1975-05-11T10:00:00Z'),
  clock: new Date(1970, 0, 1, 20, 30, 15, 250),
  wall: new Date(2020, 6, 1, 20, 0, 0, 123),
  moment: new Date('2021-01-31T23:59:59.999Z'),
}

/** The same table, as a program with types of its own maps it. */
class TOwn extends Table<TestConnection, 'TOwn'> {
  id = this.primaryKey('id', 'int')
  big = this.column('big', 'bigint')
  exact = this.column('exact', 'decimal')
  ownDoc = this.column<unknown>('doc', 'custom', 'Doc')
  ownWall = this.column<unknown>('wall', 'custom', 'Wall')
  ownNote = this.column<unknown>('note', 'custom', 'Note')
  constructor() {
    super('sample')
  }
}
const tOwn = new TOwn()

/** Values arrive whole, whatever the program has told its driver, and the driver stays as the program set it. */
export function valueSuite(database: TestDatabase, target: Target) {
  const family = familyOf(target)
  useSamples(database)

  describe.each(driverVariants(database))('with %s', (variant, openDriver) => {
    let open: OpenDriver
    let db: TestConnection
    beforeAll(async () => {
      open = await openDriver()
      db = database.connectionOver(database.runnerOver(open.driver))
    })
    afterAll(() => open.close())

    test('every type comes back as it was sent, also from a stream, and null stays null', async () => {
      await db
        .insertInto(t)
        .values([full, { id: 2 }])
        .executeInsert()
      const query = db.selectFrom(t).select(t).orderBy('id')
      expect(await query.executeSelectMany()).toEqual([full, { id: 2 }])
      const streamed: unknown[] = []
      for await (const row of query.executeSelectStream()) streamed.push(row)
      expect(streamed).toEqual([full, { id: 2 }])
    })

    test('the engine holds the very digits, the day and the document that were sent', async () => {
      await db.insertInto(t).values(full).executeInsert()
      const text = (column) => `cast(${column} as ${family === 'mySql' ? 'char' : 'text'})`
      const first = family === 'postgreSql' ? "doc #>> '{list,0}'" : "json_extract(doc, '$.list[0]')"
      const stored = await database.sql(
        `select ${['big', 'exact', 'born', first].map((value, index) => `${text(value)} as c${index}`)} from sample`,
      )
      expect(stored.map(Object.values)).toEqual([['219701380107997185', EXACT, '1975-05-11', '1']])
    })

    test('each value finds its row, and not a neighbour that a double would confuse with it', async () => {
      const neighbour = { id: 2, big: BIG - 1n, exact: EXACT.replace(/9$/, '8') }
      await db.insertInto(t).values([full, neighbour]).executeInsert()
      const { id: _id, doc: _doc, ...comparable } = full
      const found = {}
      for (const [name, value] of Object.entries(comparable)) {
        found[name] = await db.selectFrom(t).where(t[name].equals(value)).selectOneColumn(t.id).executeSelectMany()
      }
      expect(found).toEqual(Object.fromEntries(Object.keys(comparable).map((name) => [name, [1]])))
    })

    // A driver that reshapes rows gives the bare query nothing to compare with.
    testIf(!/reshaped|transforms|binary|no typeCast/.test(variant))(
      "the program's own types get the driver's usual value, beside exact ones",
      async () => {
        await db.insertInto(t).values(full).executeInsert()
        const [usual] = await open.sql('select doc, wall, note from sample')
        const { big, exact, ownDoc: doc, ownWall: wall, ownNote: note } = tOwn
        const row = await db.selectFrom(tOwn).select({ big, doc, exact, wall, note }).executeSelectOne()
        expect(row).toEqual({ ...usual, big: BIG, exact: EXACT })
      },
    )

    test("the program's own queries give what they gave before", async () => {
      await database.script(
        `insert into sample (id, exact, note, doc, wall) values (1, '1.5', 'a', '[1]', '2020-01-02')`,
      )
      const untouched = await openDriver()
      const sql = 'select id, exact, note, doc, wall from sample'
      const expected = await untouched.sql(sql).finally(untouched.close)
      const { id, exact, note, doc, wall } = t
      await db.selectFrom(t).select({ id, exact, note, doc, wall }).executeSelectMany()
      expect(await open.sql(sql)).toEqual(expected)
    })
  })

  describe('edges', () => {
    let db: TestConnection
    beforeAll(async () => void (db = await database.connect({ strict: true })))

    async function roundTrip(column: string, values: unknown[]) {
      const rows = values.map((value, id) => ({ id, [column]: value }))
      await db.insertInto(t).values(rows).executeInsert()
      return db.selectFrom(t).selectOneColumn(t[column]).orderBy(t.id).executeSelectMany()
    }

    test.each<[string, unknown[]]>([
      [
        'big',
        [
          0n,
          -1n,
          2n ** 31n,
          -(2n ** 31n) - 1n,
          2n ** 53n - 1n,
          2n ** 53n + 1n,
          -(2n ** 53n) - 1n,
          2n ** 63n - 1n,
          -(2n ** 63n),
        ],
      ],
      ['ratio', [0, -1.5, 2 ** 31, 2 ** 53, 1e21, 1e-300, Number.MAX_VALUE]],
      ['note', ['', 'true', 'NULL', '[0]', '007', '2020-01-01', '\\x00']],
      ['bytes', [new Uint8Array(), new Uint8Array([1, 2, 3, 4]).subarray(1, 3)]],
      ['doc', ['text', '"quoted"', '1', 1.5, false, [], {}, { type: 'Point', coordinates: [1, 2] }]],
    ])('%s', async (column, values) => {
      expect(await roundTrip(column, values)).toEqual(values)
    })

    test('an int that a number would round is an error', async () => {
      await db.insertInto(t).values(full).executeInsert()
      const asInt = db.fragmentWithType('int', 'required').sql`${t.big}`
      await expect(db.selectFrom(t).selectOneColumn(asInt).executeSelectOne()).rejects.toMatchObject({
        errorReason: { reason: 'PRECISION_LOST_RECEIVING_VALUE_FROM_DATABASE' },
      })
    })

    test('a big integer is an integer in an expression too, where no column gives it a type', async () => {
      await db.insertInto(t).values(full).executeInsert()
      const sum = t.big.add(2n ** 40n)
      const query = db
        .selectFrom(t)
        .where(sum.equals(BIG + 2n ** 40n))
        .selectOneColumn(sum)
      expect(await query.executeSelectMany()).toEqual([BIG + 2n ** 40n])
    })

    test('hand-written SQL keeps every digit too', async () => {
      await db.insertInto(t).values(full).executeInsert()
      const query = db.rawQuery({ big: 'bigint', exact: 'decimal' }).sql`select exact, id, big from sample`
      expect(await query.executeSelectMany()).toEqual([{ big: BIG, exact: EXACT }])
    })

    testIf(target.database !== 'mySql')('so do the rows that a write returns', async () => {
      const returned = db.insertInto(t).values(full).returning({ big: t.big, exact: t.exact }).executeInsertOne()
      await expectExact(target, returned, { big: BIG, exact: EXACT })
    })

    test('columns of one name, from two tables, stay apart', async () => {
      await db
        .insertInto(t)
        .values([
          { id: 1, note: 'a' },
          { id: 2, note: 'b' },
        ])
        .executeInsert()
      const next = t.as('next_one')
      const query = db
        .selectFrom(t)
        .join(next)
        .on(next.id.equals(t.id.add(1)))
      const row = await query.select({ 2: t.note, 1: next.note, id: t.id, ID: next.id }).executeSelectOne()
      expect(row).toEqual({ 2: 'a', 1: 'b', id: 1, ID: 2 })
    })
  })
}
