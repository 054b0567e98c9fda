import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { describeTargets, testIf } from '../../support'
import { reasonOf, typed } from '../sqlServer/executions'

describeTargets(
  (target) => target.database === 'postgreSql' && target.name !== 'pg-named',
  (database, target) => {
    let runner: QueryRunner
    beforeAll(async () => {
      await database.script("create type mood as enum ('sad', 'so, so')")
      runner = (await database.open({ poolSize: 1 })).runner
    })
    const valueOf = (expression: string, kind: string, params: [string, unknown][] = []) =>
      runner.executeSelectOneColumnOneRow(...typed(`select ${expression} as value`, params, { value: kind }))

    test('an array of an enum is an array of labels', async () => {
      expect(await valueOf(`array['sad', 'so, so']::mood[]`, 'string[]')).toEqual(['sad', 'so, so'])
    })

    test('the elements of an array keep their quotes, their digits and their nulls', async () => {
      expect(await valueOf(`array['NULL', null, '', 'a"\\{b}']`, 'string[]')).toEqual(['NULL', null, '', 'a"\\{b}'])
      expect(await valueOf(`'[3:4]={0.10000000000000000001,2}'::numeric[]`, 'decimal[]')).toEqual([
        '0.10000000000000000001',
        '2',
      ])
    })

    test('numbers are read to the ends of their ranges', async () => {
      const read = async (type: string, texts: string[]) => {
        const select = typed(`select unnest('{${texts}}'::${type}[]) as value`, [], { value: 'double' })
        expect(await runner.executeSelectOneColumnManyRows(...select)).toEqual(texts.map(Number))
      }
      await read('int2', ['-32768', '0', '32767'])
      await read('int4', ['-2147483648', '-1', '10', '2147483647'])
      await read('float8', ['-Infinity', '-0', '5e-324', '1e+300', 'Infinity', 'NaN'])
    })

    test('text is not encoded again for the type that the server infers', async () => {
      expect(await valueOf('jsonb_typeof($1)', 'string', [['json', '{"a":1}']])).toBe('object')
      expect(await valueOf('not $1', 'boolean', [['string', 'true']])).toBe(false)
      const microseconds = '2020-06-01 20:00:00.123456'
      expect(await valueOf('$1::timestamp::text', 'string', [['string', microseconds]])).toBe(microseconds)
    })

    test('a Date is its local day, its wall clock or its moment, as the column needs', async () => {
      const date = new Date(2020, 5, 1, 23, 30)
      const sent = (kind: string, cast: string) => valueOf(cast, 'string', [[kind, date]])
      expect(await sent('localDate', '$1::date::text')).toBe('2020-06-01')
      expect(await sent('localDateTime', '$1::timestamp::text')).toBe('2020-06-01 23:30:00')
      expect(await sent('localDateTime', 'extract(epoch from $1::timestamptz)::bigint::text')).toBe(
        String(+date / 1000),
      )
    })

    test("bytes are read in either of the server's forms", async () => {
      const bytes = await runner.executeInTransaction(async () => {
        await runner.executeConnectionConfiguration("set local bytea_output = 'escape'")
        return valueOf(`'\\x005c41ff'::bytea`, 'binary')
      }, runner)
      expect([...bytes]).toEqual([0, 92, 65, 255])
    })

    test('more parameters than the protocol can count are refused clearly', async () => {
      const params = Array.from({ length: 65_540 }, () => 1)
      const sql = `select 1 where 1 in (${params.map((_, index) => `$${index + 1}`)})`
      expect(await reasonOf(runner, runner.executeSelectManyRows(sql, params))).toMatchObject({
        reason: 'SQL_INVALID_PARAMETER',
      })
    })

    test('a query that gives rows is one statement', async () => {
      const reason = await reasonOf(runner, runner.executeSelectManyRows('select $1::int; select 2', [1]))
      expect(reason).toMatchObject({ reason: 'SQL_INVALID_SQL_STATEMENT' })
    })

    testIf(target.name === 'postgres-3')('a transform of rows that cannot be turned off is refused', async () => {
      const { runner } = await database.open({ driverOptions: { transform: { row: { from: Object.entries } } } })
      expect(await reasonOf(runner, runner.executeSelectManyRows('select 1'))).toMatchObject({
        reason: 'INVALID_CONFIGURATION',
        name: 'transform.row',
      })
    })

    testIf(target.pooled)('a database that is not there', async () => {
      const { runner } = await database.open({ url: `${database.url}_gone` })
      expect(await reasonOf(runner, runner.executeSelectManyRows('select 1'))).toMatchObject({
        reason: 'SQL_OBJECT_NOT_FOUND',
        objectType: 'database',
      })
    })
  },
)
