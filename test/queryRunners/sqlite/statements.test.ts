import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { describeTargets, testIf } from '../../support'
import { reasonOf, typed } from '../sqlServer/executions'

const LIMIT = 200

describeTargets(
  (target) => target.database === 'sqlite',
  (database, target) => {
    const isSynchronous = target.name !== 'sqlite3'
    let runner: QueryRunner
    beforeAll(async () => {
      await database.script('create table item (id integer primary key, name text)')
      runner = (await database.open()).runner
    })

    test("each value is bound as SQLite's own kind", async () => {
      const values = [1, 2 ** 40, 1.5, 7n, true, 'text', new Uint8Array([1]), null, undefined]
      const kinds: unknown[] = []
      for (const value of values) kinds.push(await runner.executeSelectOneColumnOneRow('select typeof(?)', [value]))
      // sqlite3 has no way to bind an integer of more than 32 bits.
      expect(kinds).toEqual([
        'integer',
        isSynchronous ? 'integer' : 'real',
        'real',
        'integer',
        'integer',
        'text',
        'blob',
        'null',
        'null',
      ])
    })

    test.each<[string, unknown]>([
      ['an object', { name: 'x' }],
      ['an array', ['x']],
      ['an integer of 65 bits', 2n ** 63n],
    ])('%s is refused, and nothing is written', async (_, value) => {
      const reason = await reasonOf(runner, runner.executeInsert('insert into item (name) values (?)', [value]))
      expect(reason).toMatchObject({ reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE' })
      expect(await database.sql('select id from item')).toEqual([])
    })

    test('a schema change may be several statements', async () => {
      await runner.executeDatabaseSchemaModification('create table one (id int); create table two (id int)')
      expect(await runner.executeSelectManyRows('select one.id from one, two')).toEqual([])
    })

    test("a trigger's own error, and a file that another connection has locked", async () => {
      await database.script(
        'create table guarded (id int)',
        "create trigger guard before insert on guarded begin select raise(abort, 'not today'); end",
      )
      const insert = (table: string) => reasonOf(runner, runner.executeInsert(`insert into ${table} (id) values (1)`))
      expect(await insert('guarded')).toMatchObject({ reason: 'SQL_ROUTINE_ERROR', databaseErrorMessage: 'not today' })
      // The WebAssembly build's files in memory have no locks.
      if (target.name === 'sqlite-wasm') return
      await runner.executeConnectionConfiguration('pragma busy_timeout = 0')
      await database.script('begin immediate')
      const reason = await insert('item').finally(() => database.script('rollback'))
      expect(reason).toMatchObject({ reason: 'SQL_TIMEOUT', timeoutType: 'database file busy' })
    })

    testIf(isSynchronous)(
      'the latest statements stay prepared, for all runners over a database, and no others',
      async () => {
        const { driver, runner } = await database.open()
        const select = (n: number, through = runner) =>
          through.executeSelectOneColumnOneRow(...typed(`select ${n} as n`, [], { n: 'int' }))
        await select(-1)
        const prepare = driver.prepare
        let prepared = 0
        driver.prepare = (sql: string) => (prepared++, prepare.call(driver, sql))

        for (let n = 0; n < 3 * LIMIT; n++) expect(await select(n)).toBe(n)
        for (let n = 2 * LIMIT; n < 3 * LIMIT; n++) expect(await select(n, database.runnerOver(driver))).toBe(n)
        expect(prepared).toBe(3 * LIMIT)
        expect([await select(2 * LIMIT - 1), prepared]).toEqual([2 * LIMIT - 1, 3 * LIMIT + 1])
        if (driver.openStatementCount) expect(driver.openStatementCount()).toBe(LIMIT)
      },
    )

    test('a database that has run statements can be closed', async () => {
      const { runner, close } = await database.open()
      await runner.executeSelectManyRows(...typed('select id from item', [], { id: 'int' }))
      await runner.executeDelete('delete from item')
      await close()
      const reason = await reasonOf(runner, runner.executeDelete('delete from item'))
      expect(reason).toMatchObject({ reason: 'SQL_CONNECTION_ERROR' })
    })
  },
)
