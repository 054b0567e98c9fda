import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { describeTargets, type OpenRunner, testIf } from '../../support'
import { addressOf } from '../../support/drivers/Driver'
import { reasonOf, typed } from '../sqlServer/executions'

describeTargets(
  ({ database, name }) => (database === 'mariaDB' || database === 'mySql') && name !== 'mysql-on-mariadb',
  (database, target) => {
    const isMySql2 = target.runner.startsWith('MySql2')
    let opened: OpenRunner
    let runner: QueryRunner
    beforeAll(async () => {
      await database.script(
        'create table account (id int primary key, token varchar(50), weight float, bits bit(8), tags set("a", "b"))',
        "insert into account values (1, 'first', 1.1, 200, 'a,b'), (2, 'second', null, null, null)",
      )
      opened = await database.open({ poolSize: 1 })
      runner = opened.runner
    })

    const sessionCounter = async ({ sql }: OpenRunner, name: string) =>
      Number((await sql(`show session status like '${name}'`))[0].Value)

    describe('a value never changes the SQL', () => {
      test.each<[string, unknown]>([
        ['an object named after the column', { token: 1 }],
        ['an array', ['first', 'second']],
        ['an object that offers its own SQL', { toSqlString: () => "'' or true" }],
        ['text with quotes', "\\' or true -- "],
      ])('%s', async (_, value) => {
        const where = 'from account where token = ?'
        expect(await runner.executeSelectManyRows(`select id ${where}`, [value])).toEqual([])
        for await (const rows of runner.executeSelectStream!(`select id ${where}`, [value], 10))
          expect(rows).toEqual([])
        await runner.executeProcedure(`delete ${where}`, [value])
        expect(await runner.executeDelete(`delete ${where}`, [value])).toBe(0)
        expect(await database.sql('select id from account')).toHaveLength(2)
      })

      test('a question mark inside a literal is no placeholder', async () => {
        expect(await runner.executeSelectOneRow("select '?' as mark, ? as given", ['x'])).toEqual({
          mark: '?',
          given: 'x',
        })
      })
    })

    test('a statement that has run with one kind of value takes another kind as it is', async () => {
      const echo = (value: unknown) =>
        runner.executeSelectOneColumnOneRow("select cast(coalesce(?, '-') as char) as echoed", [value])
      const given = [null, 'a', 1.5, null, 'b', new Date(2020, 0, 2), 'c', 2, '9007199254740993']
      const echoed: unknown[] = []
      for (const value of given) echoed.push(await echo(value))
      const day = expect.stringMatching(/^2020-01-02/)
      expect(echoed).toEqual(['-', 'a', '1.5', '-', 'b', day, 'c', '2', '9007199254740993'])

      expect(await runner.executeSelectOneColumnOneRow('select ? as alone', [1.5])).toBe(1.5)
      const streamed: unknown[] = []
      for await (const rows of runner.executeSelectStream!('select ? as alone', ['a'], 10)) streamed.push(...rows)
      expect(streamed).toEqual([{ alone: 'a' }])
    })

    test('a number can be a limit, and a large one is bound as an integer', async () => {
      const limited = typed('select id from account order by id limit ? offset ?', [
        ['int', 2 ** 40],
        ['int', 1],
      ])
      expect(await runner.executeSelectOneColumnManyRows(...limited)).toEqual([2])
    })

    test('float, bit and set columns read alike on both drivers', async () => {
      const select = typed('select weight, bits, tags from account where id = 1', [], {
        weight: 'double',
        bits: 'int',
        tags: 'string',
      })
      expect(await runner.executeSelectOneRow(...select)).toEqual({ weight: 1.1, bits: '200', tags: 'a,b' })
    })

    test('the server holds a bounded number of statements, however many lists of different length are sent', async () => {
      const fresh = await database.open({ poolSize: 1 })
      const count = async (length: number) => {
        const ids = Array.from({ length }, (_, id) => id + 1)
        const sql = `select id from account where id in (${ids.map(() => '?')})`
        return (await fresh.runner.executeSelectManyRows(sql, ids)).length
      }
      for (let length = 2; length < 600; length++) expect(await count(length)).toBe(2)
      const prepared = await sessionCounter(fresh, 'Com_stmt_prepare')
      expect(prepared - (await sessionCounter(fresh, 'Com_stmt_close'))).toBeLessThanOrEqual(isMySql2 ? 100 : 256)
      expect([await count(599), await sessionCounter(fresh, 'Com_stmt_prepare')]).toEqual([2, prepared])
      expect(await count(2)).toBe(2)
    })

    test('a null geometry is null', async () => {
      await database.script('create table place (spot point)', 'insert into place values (null)')
      expect(await runner.executeSelectManyRows('select spot from place')).toEqual([{ spot: null }])
    })

    test('a procedure gives its first result', async () => {
      await runner.executeDatabaseSchemaModification(
        'create procedure tokens(most int) select token from account where id <= most',
      )
      expect(await runner.executeSelectManyRows('call tokens(?)', [1])).toEqual([{ token: 'first' }])
    })

    test('an object goes as JSON; one that cannot is refused, and the connection stays usable', async () => {
      const cycle: any = {}
      cycle.self = cycle
      for (const value of [cycle, { big: 1n }, () => 1, Symbol()]) {
        const reason = await reasonOf(runner, runner.executeSelectManyRows('select ? as value', [value]))
        expect(reason.reason).toBe('INVALID_VALUE_TO_SEND_TO_DATABASE')
      }
      expect(await runner.executeSelectOneColumnOneRow('select concat(?)', [{ type: 'Point' }])).toBe(
        '{"type":"Point"}',
      )
    })

    test('an object that the driver has a meaning for is left to it', async () => {
      const [sql, value, expected] = isMySql2
        ? ['select concat(? + 0)', require('mysql2').TypedParameter.BIGINT(2n ** 53n + 1n), '9007199254740993']
        : ['select st_astext(?)', { type: 'Point', coordinates: [1, 2] }, 'POINT(1 2)']
      expect(await runner.executeSelectOneColumnOneRow(sql, [value])).toBe(expected)
    })

    test('an error holds no parameter', async () => {
      const error = await runner.executeUpdate('update nowhere set token = ?', ['secret']).catch((error) => error)
      expect(error.message).toMatch(/nowhere/)
      expect(error.message).not.toMatch(/secret/)
    })

    // The mariadb driver drops the part of the server's answer that says how many rows matched.
    testIf(isMySql2)('an update counts the rows that it matched also without the found-rows flag', async () => {
      const driverOptions = { flags: ['-FOUND_ROWS'] }
      const { runner } = await database.open({ driverOptions, poolSize: 1 })
      expect(await runner.executeUpdate('update account set token = token where id > ?', [0])).toBe(2)
    })

    testIf(isMySql2)("mysql2's promise objects work too, and are what the program is lent", async () => {
      const mysql = require('mysql2/promise')
      const driver = await mysql[target.pooled ? 'createPool' : 'createConnection'](addressOf(database.url))
      try {
        const runner = database.runnerOver(driver)
        expect(await runner.executeSelectOneColumnOneRow('select token from account where id = ?', [1])).toBe('first')
        const [rows] = await runner.execute<any>((connection: any) => connection.query("select 'lent' as how"))
        expect(rows).toEqual([{ how: 'lent' }])
      } finally {
        await driver.end()
      }
    })

    test('the second argument may be just the database', () => {
      const Runner: any = runner.constructor
      const databases = [undefined, 'mySql', 'mariaDB'].map((name) => new Runner(opened.driver, name).database)
      expect(databases).toEqual([isMySql2 ? 'mySql' : 'mariaDB', 'mySql', 'mariaDB'])
      expect(() => new Runner(opened.driver, 'sqlite')).toThrow(/UNSUPPORTED_DATABASE/)
    })
  },
)
