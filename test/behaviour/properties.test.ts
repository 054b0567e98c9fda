import fc from 'fast-check'
import { describeTargets, type TestConnection } from '../support'
import { TRAPS } from './properties/traps'
import type { Sort, Value } from './properties/operations'
import { describeTerm, ROWS, sourceOf, type Term, terms, tSample, valueOf } from './properties/terms'
import { createTable, has, insertRows } from './support'

// To search further: SQLOOM_PROPERTY_SEED=7 SQLOOM_PROPERTY_RUNS=5000 npx jest properties
const settings = {
  seed: Number(process.env.SQLOOM_PROPERTY_SEED ?? 20_240_229),
  numRuns: Number(process.env.SQLOOM_PROPERTY_RUNS ?? 200),
}
const TIMEOUT = 60_000 + settings.numRuns * 50

const withoutNegativeZero = (value: unknown) => (value === 0 ? 0 : value)

describeTargets((database, target) => {
  let db: TestConnection

  beforeAll(async () => {
    const columns = {
      id: 'int primary key',
      whole: 'int',
      part: 'double',
      twos: 'double',
      word: 'string',
      mark: 'string',
      flag: 'boolean',
      maybe: 'boolean',
      answer: 'char(1)',
    }
    const rows = ROWS.map((row) =>
      Object.values({ ...row, answer: row.answer === null ? null : row.answer ? 'Y' : 'N' }),
    )
    await database.script(
      createTable(target.database, 'specimen', columns),
      insertRows(target.database, 'specimen', Object.keys(columns).join(', '), rows),
    )
    db = await database.connect({ allowEmptyString: true })
  })

  /** Whether every engine holds the value exactly, as an int, a double or a decimal, so that results must be equal. */
  const isExact = (value: Value) =>
    typeof value === 'number'
      ? Math.abs(value) < 2 ** 24 && Number.isInteger(value * 2 ** 12)
      : value !== '' || has(target, 'emptyStrings')

  function expressions(sort: Sort) {
    const exact = terms(sort, 4).filter((term) => {
      const seen: Value[] = []
      for (const row of ROWS) valueOf(term, row, seen)
      return seen.every(isExact)
    })
    const shown = (term: Term) =>
      `${describeTerm(term)}\n${db.selectFrom(tSample).selectOneColumn(sourceOf(term, db)).query()}`
    return exact.map((term) => ({ term, [fc.toStringMethod]: () => shown(term) }))
  }

  test.each(['int', 'double', 'string', 'boolean'] as const)(
    'a random %s expression has the value that it has in JavaScript',
    (sort) =>
      fc.assert(
        fc.asyncProperty(expressions(sort), async ({ term }) => {
          const values = await db
            .selectFrom(tSample)
            .selectOneColumn(sourceOf(term, db))
            .orderBy(tSample.id)
            .executeSelectMany()
          expect(values.map(withoutNegativeZero)).toEqual(ROWS.map((row) => withoutNegativeZero(valueOf(term, row))))
        }),
        { ...settings, includeErrorInReport: true },
      ),
    TIMEOUT,
  )

  test(
    'a random condition keeps the rows for which it is true in JavaScript',
    () =>
      fc.assert(
        fc.asyncProperty(expressions('boolean'), async ({ term }) => {
          const ids = await db
            .selectFrom(tSample)
            .where(sourceOf(term, db))
            .selectOneColumn(tSample.id)
            .orderBy('result')
            .executeSelectMany()
          expect(ids).toEqual(ROWS.filter((row) => valueOf(term, row)).map((row) => row.id))
        }),
        { ...settings, seed: settings.seed + 1, includeErrorInReport: true },
      ),
    TIMEOUT,
  )

  for (const [name, build, expected] of TRAPS) {
    test(name, async () => {
      const query = db.selectFrom(tSample).where(tSample.id.equals(4)).selectOneColumn(build(db))
      expect(await query.executeSelectOne()).toBe(expected)
    })
  }
})
