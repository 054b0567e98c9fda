// SQL Server and Oracle, through their real drivers and scripted servers. The rows follow each catalogue's manual.
import { antlr4tsSQL, SQLDialect } from 'antlr4ts-sql'
import { checkMappers } from 'sqloom/codegen'
import MySQLParser from 'ts-mysql-parser'
import { parseAddress } from '../../src/tooling/readers/address'
import { DRIVERS } from '../../src/tooling/readers/drivers'
import { readDatabase } from '../../src/tooling/readers/readDatabase'
import { OracleDouble } from '../queryRunners/oracle/OracleDouble'
import { rows, TdsServer } from '../queryRunners/sqlServer/TdsServer'
import { compile } from './compile'
import { generate, load, mapper, members, read, useWorkspace } from './workspace'

useWorkspace()

type Answer = [query: RegExp, columns: string, rows: (string | number | null)[][]]

/** The column's type for a double: a number if any row has one there. */
const typesOf = ([, columns, rows]: Answer, number: string, text: string) =>
  Object.fromEntries(
    columns.split(' ').map((name, i) => [name, rows.some((row) => typeof row[i] === 'number') ? number : text]),
  )

/** A double answers whatever it is asked, so this ties its columns to the queries. */
function expectColumnsIn(queries: string[], answers: Answer[]) {
  expect(queries).toHaveLength(answers.length)
  answers.forEach(([pattern, columns], i) => {
    expect(queries[i]).toMatch(pattern)
    for (const name of columns.split(' ')) expect(queries[i]).toMatch(new RegExp(`(as |\\.)${name}\\b`, 'i'))
  })
}

async function queriesOf(database: 'sqlServer' | 'oracle' | 'mySql') {
  const sent: string[] = []
  await readDatabase(database, (sql) => (sent.push(sql) === 1 ? [{ database_name: 'a', version: '8.0.30' }] : []))
  expect(sent).toHaveLength(5)
  return sent
}

const refusing: any = {
  syntaxError(_recognizer, _symbol, line, column, message) {
    throw new Error(`${line}:${column} ${message}`)
  },
  reportAmbiguity() {},
  reportAttemptingFullContext() {},
  reportContextSensitivity() {},
}

function expectToParse(queries: string[], dialect: SQLDialect, ending = '') {
  const grammar = new antlr4tsSQL(dialect)
  const parse = (sql) =>
    grammar.getParseTree(grammar.getParser(grammar.getTokens(sql + ending, [refusing]), [refusing]))
  for (const sql of queries) {
    parse(sql)
    expect(() => parse(sql.replace(',', ',,'))).toThrow()
  }
}

describe('SQL Server', () => {
  const answers: Answer[] = [
    [/serverproperty/, 'database_name version search_schema', [['shop', '16.0.4135.4', 'dbo']]],
    [
      /as kind,\s+\(/,
      'table_schema table_name kind remark',
      [
        ['dbo', 'Customer', 'table', 'Who buys'],
        ['sales', 'Order Line', 'table', null],
        ['dbo', 'Names', 'view', null],
      ],
    ],
    [
      /sys\.columns/,
      'table_schema table_name column_name user_type system_type byte_length type_precision type_scale ' +
        'is_nullable default_value generation remark',
      [
        ['dbo', 'Customer', 'CustomerID', 'int', 'int', 4, 10, 0, 0, null, 'identity always', null],
        ['dbo', 'Customer', 'Phone', 'PhoneNumber', 'nvarchar', 50, 0, 0, 1, '(NULL)', null, 'An alias type'],
        ['dbo', 'Customer', 'Active', 'bit', 'bit', 1, 1, 0, 0, '((1))', null, null],
        ['dbo', 'Customer', 'Stamp', 'timestamp', 'timestamp', 8, 0, 0, 0, null, 'computed', null],
        ['dbo', 'Customer', 'Place', 'geography', 'geography', -1, 0, 0, 1, null, null, null],
        ['sales', 'Order Line', 'Id', 'bigint', 'bigint', 8, 19, 0, 0, '(NEXT VALUE FOR [sales].[ids])', null, null],
        ['sales', 'Order Line', 'CustomerID', 'int', 'int', 4, 10, 0, 0, null, null, null],
        ['sales', 'Order Line', 'Price', 'decimal', 'decimal', 9, 12, 2, 0, null, null, null],
        ['sales', 'Order Line', 'At', 'datetimeoffset', 'datetimeoffset', 10, 34, 7, 1, null, null, null],
        ['dbo', 'Names', 'Name', 'nvarchar', 'nvarchar', -1, 0, 0, 0, null, null, null],
      ],
    ],
    [
      /sys\.indexes/,
      'table_schema table_name index_name column_name kind',
      [
        ['dbo', 'Customer', 'PK_Customer', 'CustomerID', 'primary key'],
        ['sales', 'Order Line', 'PK_Line', 'Id', 'primary key'],
      ],
    ],
    [
      /sys\.foreign_keys/,
      'table_schema table_name key_name column_name target_schema target_name target_column is_enforced',
      [['sales', 'Order Line', 'FK_Line', 'CustomerID', 'dbo', 'Customer', 'CustomerID', 1]],
    ],
  ]

  let server: TdsServer
  let url: string
  const script = () => answers.forEach((one) => server.reply(one[0], [rows(typesOf(one, 'Int', 'NVarChar'), one[2])]))
  beforeEach(async () => {
    server = new TdsServer()
    url = `mssql://ann:secret@127.0.0.1:${await server.listen()}/shop?encrypt=false`
    script()
  })
  afterEach(() => server.close())

  test('the catalogue becomes mappers that compile and pass check', async () => {
    const { warnings } = await generate({ url })
    expectColumnsIn(server.log, answers)
    expect(members('CustomerTable')).toEqual([
      "customerId = autogeneratedPrimaryKey('CustomerID', 'int')",
      "phone = optionalColumn('Phone', 'string')",
      "active = columnWithDefaultValue('Active', 'boolean')",
      "stamp = computedColumn('Stamp', 'binary')",
      "place = optionalColumn<unknown>('Place', 'custom', 'geography')",
      "orderLines = hasMany(() => tOrderLine, { customerId: 'customerId' })",
    ])
    expect(members('OrderLineTable')).toEqual([
      "id = autogeneratedPrimaryKeyBySequence('Id', 'sales.ids', 'bigint')",
      "customerId = column('CustomerID', 'int')",
      "price = column('Price', 'decimal')",
      "at = optionalColumn('At', 'instant')",
      "customer = belongsTo(() => tCustomer, { customerId: 'customerId' })",
    ])
    expect(mapper('CustomerTable')).toMatch(/\/\*\* Who buys \*\/.*\/\*\* An alias type \*\//s)
    expect(warnings).toEqual([expect.stringContaining('Customer.Place')])
    expect(read('src/db/connection-source.ts')).toMatch(/extends SqlServerConnection.*= 16_000_999/s)
    expect(compile()).toEqual([])
    script()
    expect(await checkMappers({ url }, load())).toEqual([])
  })

  test('tedious reads it too, with the sizes of its types', async () => {
    const session = await DRIVERS.sqlServer.tedious(require('tedious'), parseAddress(url))
    const { tables } = await readDatabase('sqlServer', session.query).finally(session.close)
    const [customer, names, line] = tables.map(({ columns }) => columns)
    expect(customer[1]).toMatchObject({ type: 'PhoneNumber', baseType: 'nvarchar(25)' })
    expect([names[0].type, line[2].type]).toEqual(['nvarchar(max)', 'decimal(12,2)'])
  })

  test("the queries follow T-SQL's grammar", async () => {
    expectToParse(await queriesOf('sqlServer'), SQLDialect.TSQL)
  })
})

describe('Oracle', () => {
  const answers: Answer[] = [
    [/product_component_version/, 'DATABASE_NAME SEARCH_SCHEMA VERSION', [['HR', 'HR', '19.0.0.0.0']]],
    [
      /all_tables/,
      'TABLE_SCHEMA TABLE_NAME REMARK KIND',
      [
        ['HR', 'STAFF', 'Who works here', 'table'],
        ['HR', 'Shift', null, 'table'],
        ['HR', 'TOTALS', null, 'materialized view'],
      ],
    ],
    [
      /all_tab_cols/,
      'TABLE_SCHEMA TABLE_NAME COLUMN_NAME DATA_TYPE DATA_LENGTH CHAR_LENGTH DATA_PRECISION DATA_SCALE ' +
        'IS_NULLABLE REMARK GENERATION DEFAULT_VALUE',
      [
        ['HR', 'STAFF', 'ID', 'NUMBER', 22, 0, 9, 0, 0, null, 'identity', '"HR"."ISEQ$$_7".nextval'],
        ['HR', 'STAFF', 'FULL_NAME', 'VARCHAR2', 320, 80, null, null, 0, null, null, 'NULL\n'],
        ['HR', 'STAFF', 'HIRED', 'DATE', 7, 0, null, null, 0, null, null, 'sysdate '],
        ['HR', 'STAFF', 'PAY', 'NUMBER', 22, 0, 8, 2, 1, null, null, null],
        ['HR', 'STAFF', 'YEARLY', 'NUMBER', 22, 0, null, null, 1, null, 'computed', '"PAY"*12'],
        ['HR', 'Shift', 'ID', 'NUMBER', 22, 0, null, 0, 0, null, null, '"HR"."SHIFT_IDS"."NEXTVAL"'],
        ['HR', 'Shift', 'staffId', 'NUMBER', 22, 0, 9, 0, 1, null, null, null],
        ['HR', 'Shift', 'START', 'TIMESTAMP(6) WITH TIME ZONE', 13, 0, null, 6, 1, null, null, null],
        ['HR', 'TOTALS', 'NOTE', 'CLOB', 4000, 0, null, null, 1, null, null, null],
      ],
    ],
    [
      /all_indexes/,
      'TABLE_SCHEMA TABLE_NAME INDEX_NAME COLUMN_NAME KIND COLUMN_POSITION',
      [
        ['HR', 'STAFF', 'SYS_C001', 'ID', 'primary key', 1],
        ['HR', 'Shift', 'SYS_C002', 'ID', 'primary key', 1],
      ],
    ],
    [
      /r_constraint_name/,
      'TABLE_SCHEMA TABLE_NAME KEY_NAME COLUMN_NAME TARGET_SCHEMA TARGET_NAME TARGET_COLUMN IS_ENFORCED',
      [['HR', 'Shift', 'SYS_C003', 'staffId', 'HR', 'STAFF', 'ID', 0]],
    ],
  ]

  test('the catalogue becomes mappers that compile and pass check', async () => {
    const server = new OracleDouble()
    const connect = jest.spyOn(require('oracledb'), 'getConnection').mockImplementation(async () => {
      for (const one of answers) {
        const asText = one[2].map((row) => row.map((value) => value?.toString() ?? null))
        server.reply(one[0], { columns: typesOf(one, 'NUMBER', 'VARCHAR'), rows: asText })
      }
      return server.connect()
    })
    const url = 'oracle://hr:p%40ss@double.invalid/FREEPDB1'

    expect((await generate({ url })).warnings).toEqual([])
    expect(connect.mock.calls[0][0]).toMatchObject({ connectString: 'double.invalid:1521/FREEPDB1', password: 'p@ss' })
    expectColumnsIn(server.log, answers)
    expect(server.dropped).toBe(1)
    expect(members('StaffTable')).toEqual([
      "id = autogeneratedPrimaryKey('ID', 'int')",
      "fullName = column('FULL_NAME', 'string')",
      "hired = columnWithDefaultValue('HIRED', 'localDateTime')",
      "pay = optionalColumn('PAY', 'decimal')",
      "yearly = optionalComputedColumn('YEARLY', 'decimal')",
      "shifts = hasMany(() => tShift, { id: 'staffId' })",
    ])
    expect(members('ShiftTable')).toEqual([
      "id = autogeneratedPrimaryKeyBySequence('ID', 'SHIFT_IDS', 'bigint')",
      `staffId = optionalColumn('"staffId"', 'int')`,
      "start = optionalColumn('START', 'instant')",
      "staff = hasOne(() => tStaff, { staffId: 'id' })",
    ])
    expect(mapper('ShiftTable')).toContain(`super('"Shift"')`)
    expect(mapper('TotalsTable')).toContain('extends View<')
    expect(compile()).toEqual([])
    expect(await checkMappers({ url }, load())).toEqual([])
  })

  test("the queries follow Oracle's grammar", async () => {
    expectToParse(await queriesOf('oracle'), SQLDialect.PLSQL, ';')
  }, 300_000)
})

test("the MySQL queries follow MySQL 8's grammar", async () => {
  for (const sql of await queriesOf('mySql')) {
    const { lexerError, parserError } = new MySQLParser({ version: '8.0.30' }).parse(sql)
    expect(lexerError ?? parserError).toBeUndefined()
  }
})
