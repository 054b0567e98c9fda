import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { type Cases, createTable, type Feature, tShelf } from '../support'

/** What a column holds when a statement does not set it: its default, which is also its value before an update. */
const KEPT = 'kept'
const [OLD, NEW] = ['old', 'new']

// One statement tries every pairing of what a column was set to (nothing, null, '' or OLD) with what a rule is given.
const [A, B, C] = ['a', 'b', 'c'].map((group) => [1, 2, 3, 4].map((n) => `${group}${n}`))
const COLUMNS = [...A, ...B, ...C]
const BEFORE = Object.fromEntries(
  [A, B, C].flatMap(([, second, third, fourth]) => [
    [second, null],
    [third, ''],
    [fourth, OLD],
  ]),
)
const GIVEN = Object.fromEntries([
  ...A.map((name) => [name, NEW]),
  ...B.map((name) => [name, undefined]),
  ...C.map((name) => [name, '']),
])
const UNCHANGED = [KEPT, null, null, OLD]

type Outcome = (string | null)[]

// prettier-ignore
const SETTING: Record<string, [givenValue: Outcome, givenNoValue: Outcome]> = {
  //            was set to: nothing null  ''    OLD
  '':                      [[NEW,   NEW,  NEW,  NEW], [null, null, null, null]],
  IfValue:                 [[NEW,   NEW,  NEW,  NEW], UNCHANGED],
  IfSet:                   [[KEPT,  NEW,  NEW,  NEW], [KEPT, null, null, null]],
  IfSetIfValue:            [[KEPT,  NEW,  NEW,  NEW], UNCHANGED],
  IfNotSet:                [[NEW,   null, null, OLD], [null, null, null, OLD]],
  IfNotSetIfValue:         [[NEW,   null, null, OLD], UNCHANGED],
  IfHasValue:              [[KEPT,  null, null, NEW], [KEPT, null, null, null]],
  IfHasValueIfValue:       [[KEPT,  null, null, NEW], UNCHANGED],
  IfHasNoValue:            [[NEW,   NEW,  NEW,  OLD], [null, null, null, OLD]],
  IfHasNoValueIfValue:     [[NEW,   NEW,  NEW,  OLD], UNCHANGED],
}

// prettier-ignore
const IGNORING: Record<string, [listed: Outcome, others: Outcome]> = {
  ignoreIfSet:             [[KEPT, KEPT, KEPT, KEPT], UNCHANGED],
  keepOnly:                [UNCHANGED,                [KEPT, KEPT, KEPT, KEPT]],
  ignoreIfHasValue:        [[KEPT, null, null, KEPT], UNCHANGED],
  ignoreIfHasNoValue:      [[KEPT, KEPT, KEPT, OLD],  UNCHANGED],
  ignoreAnySetWithNoValue: [[KEPT, KEPT, KEPT, OLD],  [KEPT, KEPT, KEPT, OLD]],
}

const tForm = new (class extends Table<TestConnection, 'TForm'> {
  id = this.primaryKey('id', 'int')
  constructor() {
    super('form')
    for (const name of COLUMNS) this[name] = this.optionalColumnWithDefaultValue(name, 'string')
  }
})()

export const setRules: Cases = ({ db, connect, database, target, testWith, stored, reseed }) => {
  beforeAll(() => {
    const columns = Object.fromEntries(COLUMNS.map((name) => [name, `string default '${KEPT}'`]))
    return database.script(createTable(target.database, 'form', { id: 'int primary key', ...columns }))
  })
  afterAll(reseed)

  /** Each writes the row `id`, with `apply` called between the first sets and the rest of the statement. */
  type Writer = (id: number, apply: (builder: any) => any) => Promise<unknown>
  const existing = (id: number) => database.script(`insert into form (id) values (${id})`)
  const updating = (id: number, apply, builder) => existing(id).then(() => apply(builder).executeInsert())

  const statements: [name: string, prefix: string, needs: Feature[], Writer][] = [
    [
      'an insert',
      'set',
      [],
      (id, apply) =>
        apply(db.insertInto(tForm).set({ id, ...BEFORE }))
          .set({ id })
          .executeInsert(),
    ],
    [
      'an insert of several rows',
      'setForAll',
      [],
      (id, apply) =>
        apply(
          db.insertInto(tForm).values([
            { id, ...BEFORE },
            { id: -id, ...BEFORE },
          ]),
        ).executeInsert(),
    ],
    [
      'an update',
      'set',
      [],
      (id, apply) =>
        existing(id).then(() => apply(db.update(tForm).set(BEFORE)).where(tForm.id.equals(id)).executeUpdate()),
    ],
    [
      'doUpdateSet',
      'set',
      ['onConflictOn'],
      (id, apply) =>
        updating(id, apply, db.insertInto(tForm).values({ id }).onConflictOn(tForm.id).doUpdateSet(BEFORE)),
    ],
    [
      'onConflictDoUpdateSet',
      'set',
      ['updateOnAnyConflict'],
      (id, apply) => updating(id, apply, (db.insertInto(tForm).values([{ id }]) as any).onConflictDoUpdateSet(BEFORE)),
    ],
  ]

  let lastId = 0
  for (const [statement, prefix, needs, write] of statements) {
    const outcomeOf = async (apply: (builder: any) => any) => {
      await write(++lastId, apply)
      const rows = await stored(`select ${COLUMNS} from form where abs(id) = ${lastId}`)
      expect(rows).toEqual(prefix === 'setForAll' ? [rows[0], rows[0]] : [rows[0]])
      return rows[0]
    }
    const check = (rule: string, args: unknown[], expected: Outcome) =>
      testWith(...needs)(`${rule} and ${rule}When, on ${statement}`, async () => {
        expect(await outcomeOf((builder) => builder[rule](...args))).toEqual(expected)
        expect(await outcomeOf((builder) => builder[`${rule}When`](true, ...args))).toEqual(expected)
        expect(await outcomeOf((builder) => builder[`${rule}When`](false, ...args))).toEqual([
          ...UNCHANGED,
          ...UNCHANGED,
          ...UNCHANGED,
        ])
      })

    for (const [suffix, [value, noValue]] of Object.entries(SETTING))
      check(prefix + suffix, [GIVEN], [...value, ...noValue, ...noValue])
    for (const [rule, [listed, others]] of Object.entries(IGNORING)) {
      const kept = rule === 'keepOnly' && statement.startsWith('an insert') ? ['id'] : []
      check(rule, rule === 'ignoreAnySetWithNoValue' ? [] : [...kept, ...A], [...listed, ...others, ...others])
    }
  }

  const shelves = (codes: string) =>
    stored(`select capacity, caption, room from shelf where code like '${codes}' order by code`)

  testWith('sharedColumnList')('with several rows, a rule looks at each row by itself', async () => {
    const rows = [{ code: 'r1' }, { code: 'r2', caption: null, room: null }, { code: 'r3', caption: OLD, room: OLD }]
    const before = structuredClone(rows)
    await db
      .insertInto(tShelf)
      .values(rows)
      .setForAllIfNotSet({ caption: NEW })
      .setForAllIfHasValue({ room: NEW })
      .executeInsert()
    expect(await shelves('r_')).toEqual([
      [10, NEW, null],
      [10, null, null],
      [10, OLD, NEW],
    ])
    expect(rows).toEqual(before)
  })

  test('0 and an expression are values', async () => {
    const insert = db.insertInto(tShelf).set({ code: 'z', capacity: 5, caption: db.const('x', 'string').concat('y') })
    await insert.setIfValue({ capacity: 0 }).ignoreAnySetWithNoValue().setIfHasNoValue({ caption: NEW }).executeInsert()
    expect(await shelves('z')).toEqual([[0, 'xy', 'hall']])
  })

  testWith('emptyStrings')("with allowEmptyString, so is ''", async () => {
    const insert = connect({ allowEmptyString: true }).insertInto(tShelf).set({ code: 'e', room: '' })
    await insert.setIfValue({ caption: '' }).setIfHasNoValue({ room: NEW }).ignoreAnySetWithNoValue().executeInsert()
    expect(await shelves('e')).toEqual([[10, '', '']])
  })

  test('a rule takes effect when its result is discarded, even after query()', async () => {
    const insert = db.insertInto(tShelf).set({ code: 'm', room: OLD })
    insert.query()
    insert.set({ caption: NEW, capacity: 3 })
    insert.ignoreIfSet('room')
    expect(insert.params()).toEqual(['m', NEW, 3])
    await insert.executeInsert()
    expect(await shelves('m')).toEqual([[3, NEW, 'hall']])
  })
}
