import { runInThisContext } from 'node:vm'
import { LoggingQueryRunner } from 'sqloom/queryRunners/LoggingQueryRunner'
import * as metadata from 'sqloom/queryRunners/QueryRunner'
import { QueryExecutionSource, TsSqlQueryExecutionError } from 'sqloom/TsSqlError'
import { describeTargets } from '../../support'
import { collect, failureOf, isKnown, tAccount, tEntry, useBank } from '../../transactions/support/bank'
import { mocked, over } from '../../transactions/support/connections'

/** A program's function, in a file of its own: Jest's source maps rename the functions of a test. */
const runsQuery = runInThisContext(
  '(function runsQuery(query, method) {\n  return query[method]()\n})',
  'application.js',
)

describe('what a runner can learn of an execution', () => {
  function watching() {
    const seen: [string, any[]][] = []
    const logger = { onQuery: (_, query, params) => void seen.push([query, params]) }
    return { seen, ...over(new LoggingQueryRunner(logger, mocked({ selectOneColumnOneRow: 0 }).runner)) }
  }

  test('its name and metadata, for every kind of statement', async () => {
    const { db, seen } = watching()
    const named = (name: string) => ({ queryExecutionName: name, queryExecutionMetadata: { name } })
    const first = tEntry.id.equals(1)
    await db.selectFrom(tEntry).select({ id: tEntry.id }).customizeQuery(named('s')).executeSelectMany()
    await db.insertInto(tEntry).values({ id: 1 }).customizeQuery(named('i')).executeInsert()
    await db.update(tEntry).set({ note: 'n' }).where(first).customizeQuery(named('u')).executeUpdate()
    await db.deleteFrom(tEntry).where(first).customizeQuery(named('d')).executeDelete()
    await db.deleteFrom(tEntry).where(first).executeDelete()
    expect(seen.map((call) => metadata.getQueryExecutionName(...call))).toEqual([...'siud', undefined])
    expect(metadata.getQueryExecutionMetadata(...seen[1])).toEqual({ name: 'i' })
    expect(Reflect.ownKeys(seen[3][1])).toEqual(['0', 'length'])
    expect(metadata.getQueryExecutionName(seen[0][0], [...seen[0][1]])).toBeUndefined()
  })

  test("which of a page's two queries is the count, and the function that ran both", async () => {
    const { db, seen } = watching()
    await runsQuery(
      db.selectFrom(tEntry).select({ id: tEntry.id }).orderBy('id').limit(5).offset(5),
      'executeSelectPage',
    )
    expect(seen.map((call) => metadata.isSelectPageCountQuery(...call))).toEqual([false, true])
    for (const call of seen) {
      expect(metadata.getQueryExecutionSource(...call)).toBeInstanceOf(QueryExecutionSource)
      expect(metadata.getQueryExecutionStack(...call)).toContain('runsQuery')
      expect(metadata.getFunctionExecutingQuery(...call)).toEqual({
        functionName: 'runsQuery',
        fileName: 'application.js',
        lineNumber: '2',
        positionNumber: expect.stringMatching(/^\d+$/),
      })
    }
  })

  test('a wrapper that changes the parameters does not change the next execution', async () => {
    const { db, seen } = watching()
    const removal = db.deleteFrom(tEntry).where(tEntry.id.equals(1))
    await removal.executeDelete()
    seen[0][1][0] = 2
    await removal.executeDelete()
    expect(seen[1][1]).toEqual([1])
  })
})

describeTargets(isKnown, (database) => {
  const { connect } = useBank(database)

  test("an error has its caller's stack, however the statement ran", async () => {
    const { db, runner } = await connect()
    for (const each of [db, database.connectionOver(new LoggingQueryRunner({}, runner))]) {
      const missing = () => each.rawQuery({ id: 'int' }).sql`select id from nowhere`
      const calls = [
        runsQuery(missing(), 'executeSelectMany'),
        collect(runsQuery(missing(), 'executeSelectStream')),
        runsQuery(missing().withOptions({ timeout: 50_000 }), 'executeSelectMany'),
        runsQuery(each.selectFrom(tAccount).select({ id: tAccount.id }), 'executeSelectOne'),
        runsQuery(each.selectFrom(tEntry).select({ id: tEntry.id }), 'executeSelectOne'),
        runsQuery(each.insertInto(tAccount).values({ id: 1, balance: 0 }), 'executeInsert'),
      ]
      for (const error of await Promise.all(calls.map(failureOf))) {
        expect(error).toBeInstanceOf(TsSqlQueryExecutionError)
        expect(error.stack).toContain('at runsQuery (application.js:2:')
      }
    }
  })

  test('an error does not repeat the parameters', async () => {
    const { db, enter } = await connect()
    const secret = tEntry.note.equals('secret')
    await enter(1, 'secret')
    await enter(2, 'secret')
    const errors = [
      await failureOf(enter(1, 'secret')),
      await failureOf(db.selectFrom(tEntry).where(secret).select({ note: tEntry.note }).executeSelectOne()),
      await failureOf(db.update(tEntry).set({ note: 'secret' }).where(secret).executeUpdate(3)),
      await failureOf(db.deleteFrom(tEntry).where(secret).withOptions({ signal: AbortSignal.abort() }).executeDelete()),
    ]
    for (const error of errors) expect(error.stack + JSON.stringify(error.errorReason)).not.toContain('secret')
  })
})
