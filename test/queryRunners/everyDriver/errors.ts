import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { type Target, type TestDatabase, testIf } from '../../support'
import { reasonOf } from '../sqlServer/executions'

/** The same mistake gives the same reason, with the names that the engine gives. */
export function errorSuite(database: TestDatabase, target: Target) {
  const family = target.database === 'mariaDB' ? 'mySql' : target.database
  const on = (families: string, names: object) => (families.split(' ').includes(family) ? names : {})
  const isServer = family !== 'sqlite'
  const hasChecks = target.engine !== 'mySql' || target.version >= 8_000_016
  let runner: QueryRunner
  const failureOf = (sql: string) =>
    reasonOf(runner, sql.startsWith('select') ? runner.executeSelectManyRows(sql) : runner.executeUpdate(sql))

  beforeAll(async () => {
    await database.script(
      `create table owner (id int primary key, email varchar(5) not null, age smallint,
        constraint one_email unique (email), constraint born check (age >= 0))`,
      'create table pet (id int primary key, owner_id int, constraint has_owner foreign key (owner_id) references owner (id))',
      "insert into owner values (1, 'a@b', 30), (2, 'c@d', 40)",
      'insert into pet values (1, 1)',
    )
    runner = (await database.open()).runner
  })

  const violated = (constraintType: string) => ({ reason: 'SQL_CONSTRAINT_VIOLATED', constraintType })
  const foreignKey = {
    ...violated('foreign key'),
    ...on('postgreSql mySql', { constraintName: 'has_owner', tableName: 'pet' }),
  }
  const notNull = { ...violated('not null'), columnName: 'email', ...on('postgreSql sqlite', { tableName: 'owner' }) }
  const invalid = (errorType: string, columnName: string) => ({
    reason: 'SQL_INVALID_VALUE',
    errorType,
    ...on('mySql', { columnName }),
  })
  const missing = (objectType: string, objectName: string) => ({
    reason: 'SQL_OBJECT_NOT_FOUND',
    objectType,
    objectName,
  })
  const noTable = { ...missing('table or view', 'nowhere'), tableName: 'nowhere' }
  const noColumn = { ...missing('column', 'nope'), columnName: 'nope' }

  const cases: [sql: string, expected: object, applies?: boolean][] = [
    [
      "insert into owner values (3, 'a@b', 1)",
      {
        ...violated('unique'),
        ...on('postgreSql mySql', { constraintName: 'one_email' }),
        ...on('postgreSql sqlite', { tableName: 'owner', columnName: 'email' }),
      },
    ],
    ["insert into owner values (1, 'x', 1)", violated('unique')],
    ['insert into owner values (3, null, 1)', notNull],
    ['insert into owner (id) values (3)', notNull],
    ['update owner set email = null', notNull],
    ['insert into pet values (2, 9)', { ...foreignKey, ...on('postgreSql mySql', { columnName: 'owner_id' }) }],
    ['delete from owner where id = 1', foreignKey],
    ['update owner set age = -1', { ...violated('check'), constraintName: 'born' }, hasChecks],
    ["insert into owner values (3, 'too long', 1)", invalid('too long', 'email'), isServer],
    ['update owner set age = 70000', invalid('out of range', 'age'), isServer],
    ["update owner set age = 'old'", invalid('invalid format', 'age'), isServer],
    ['update owner set age = age / 0', { reason: 'SQL_DIVISION_BY_ZERO' }, isServer],
    ['select (select id from owner) as id', { reason: 'SQL_CARDINALITY_VIOLATION' }, isServer],
    ['select id from nowhere', noTable],
    ['delete from nowhere', noTable],
    ['drop table nowhere', noTable],
    ['select nope from owner', noColumn],
    ['select owner.nope from owner', noColumn],
    ['insert into owner (nope) values (1)', noColumn],
    ['update owner set nope = 1', noColumn],
    ['select nothing_like_it(1)', missing('routine', 'nothing_like_it')],
    [
      'create table owner (id int)',
      { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'table or view', tableName: 'owner' },
    ],
    ['alter table owner add age int', { reason: 'SQL_OBJECT_ALREADY_EXISTS', objectType: 'column', columnName: 'age' }],
    ['select id from owner, pet', { reason: 'SQL_AMBIGUOUS_IDENTIFIER', identifier: 'id' }],
    ['select id from where', { reason: 'SQL_SYNTAX_ERROR' }],
    ["select 'unended", { reason: 'SQL_SYNTAX_ERROR' }],
    ['select id from owner where count(*) > 1', { reason: 'SQL_INVALID_SQL_STATEMENT' }],
    ['insert into pet (id) values (5, 1)', { reason: 'SQL_INVALID_SQL_STATEMENT' }],
    ['select id from owner union select id, owner_id from pet', { reason: 'SQL_INVALID_SQL_STATEMENT' }],
  ]
  for (const [sql, expected, applies = true] of cases) {
    testIf(applies)(sql, async () => {
      expect(await failureOf(sql)).toMatchObject({ ...expected, databaseErrorMessage: expect.stringMatching(/\w/) })
    })
  }

  test('a key of several columns names none of them', async () => {
    await database.script('create table pair (a int, b int, unique (a, b))')
    const reason = await failureOf('insert into pair values (1, 2), (1, 2)')
    expect([reason.constraintType, reason.columnName]).toEqual(['unique', undefined])
  })

  testIf(isServer)('a write in a read-only transaction', async () => {
    await runner.executeBeginTransaction([undefined, 'read only'])
    try {
      expect(await failureOf('delete from pet')).toMatchObject({ reason: 'SQL_READ_ONLY_VIOLATION' })
    } finally {
      await runner.executeRollback()
    }
  })

  // The mariadb driver ignores the surplus.
  testIf(!target.runner.startsWith('MariaDB'))('more parameters than placeholders', async () => {
    const params: unknown[] = []
    const sql = `select id from owner where id = ${runner.addParam(params, 1)}`
    const reason = await reasonOf(runner, runner.executeSelectManyRows(sql, [1, 2]))
    expect(reason).toMatchObject({ reason: 'SQL_INVALID_PARAMETER' })
  })

  testIf(target.engine !== 'pglite')('a driver that the program has closed', async () => {
    const { runner, close } = await database.open()
    await runner.executeSelectManyRows('select id from owner')
    await close()
    const reason = await reasonOf(runner, runner.executeSelectManyRows('select id from owner'))
    expect(reason).toMatchObject({ reason: 'SQL_CONNECTION_ERROR' })
  })

  test("the program's own errors are not the driver's", () => {
    const errors = [new Error('mine'), Object.assign(new Error('no file'), { code: 'ENOENT', errno: -2 }), null, 'text']
    expect(errors.filter((error) => runner.isSqlError!(error))).toEqual([])
  })

  test('none of these failures wrote anything, or spoiled the runner', async () => {
    expect(await runner.executeSelectManyRows('select email, age from owner order by id')).toEqual([
      { email: 'a@b', age: 30 },
      { email: 'c@d', age: 40 },
    ])
  })
}
