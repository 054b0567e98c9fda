// SQL that an engine would refuse or misread if it were written in the plain way.
import { SqlServerConnection } from 'sqloom/connections/SqlServerConnection'
import { MockQueryRunner } from 'sqloom/queryRunners/MockQueryRunner'
import { Table } from 'sqloom/Table'
import { type Build, conditionOf, sentBy, sqlOf, valueOf, version } from './text'

const holders = ({ db, ticket, book }: any, finish: (select: any) => unknown) =>
  db.insertInto(ticket).from(finish(db.selectFrom(book).select({ holder: book.title })))

describe('SQL Server', () => {
  test('passes an expression or a decimal to a procedure through a variable', async () => {
    const call: Build = ({ db }) =>
      db.executeProcedure('pay', [
        db.const(1, 'int'),
        db.const('1.50', 'decimal'),
        db.true(),
        db.const('a', 'string').trim(),
      ])
    expect(await sentBy('sqlServer', call)).toEqual({
      sql:
        'declare @argument1 nvarchar(max) = cast(@1 as decimal(38, 2)); declare @argument2 bit = convert(bit, 1); ' +
        'declare @argument3 nvarchar(max) = trim(@2); exec pay @0, @argument1, @argument2, @argument3',
      params: [1, '1.50', 'a'],
    })
    expect(await sqlOf('sqlServer', ({ db }) => db.executeProcedure('tidy', []))).toBe('exec tidy')
  })

  test('delivers all four places of money', async () => {
    expect(await valueOf('sqlServer', ({ payment }) => payment.amount, {}, 'payment')).toBe(
      'convert(varchar(50), amount, 2)',
    )
  })

  test('unpacks a list of decimals with all their places', async () => {
    const amounts = ['1', '0.000000000001', ...Array(2100).fill('1.5')]
    expect(
      await sqlOf('sqlServer', ({ db, payment }) => db.deleteFrom(payment).where(payment.amount.in(amounts))),
    ).toBe('delete from payment where amount in (select cast([value] as decimal(38, 12)) from openjson(@0))')
  })

  test("resumes a keyset page after all the places of the cursor's decimal", async () => {
    class DB extends SqlServerConnection<'DB'> {}
    const rate = new (class extends Table<DB, 'Rate'> {
      amount = this.primaryKey('amount', 'decimal')
    })('rate')
    const sent: string[] = []
    const rows = ['0.000000000001', '0.000000000002'].map((amount) => ({ amount, sqloom_key_0: amount }))
    const db = new DB(new MockQueryRunner((_, sql) => (sent.push(sql), rows), 'sqlServer'))
    const rates = db.selectFrom(rate).select({ amount: rate.amount }).orderBy('amount')
    const { nextCursor } = await rates.executeSelectKeysetPage({ size: 1 })
    await rates.executeSelectKeysetPage({ size: 1, after: nextCursor })
    expect(sent[1]).toContain('where amount > cast(@0 as decimal(38, 12))')
  })

  test('casts a float and a date to text that loses nothing', async () => {
    expect(await valueOf('sqlServer', ({ book }) => book.price.castAs('string'))).toBe(
      "format(cast(price as float), 'R', 'en-US')",
    )
    expect(await valueOf('sqlServer', ({ book }) => book.releasedAt.castAs('string'))).toBe(
      'convert(nvarchar(max), released_at, 121)',
    )
  })

  test('takes an empty text that is sent as null for null in is and isNot', async () => {
    expect(await conditionOf('sqlServer', ({ book }) => book.title.isNot(''))).toBe('title is not null')
    expect(await conditionOf('sqlServer', ({ book }) => book.title.isNot(''), { allowEmptyString: true })).toBe(
      'title <> @0',
    )
  })

  test('keeps JSON well formed before 2025 when an inner array has no rows', async () => {
    const nested: Build = ({ db, book }) => {
      const books = db.selectFrom(book).select({ id: book.id }).forUseAsInlineAggregatedArrayValue()
      const shelf = db.selectFromNoTable().select({ books }).forUseInQueryAs('shelf')
      return db.selectFrom(shelf).selectOneColumn(db.aggregateAsArray({ books: shelf.books }))
    }
    expect(await sqlOf('sqlServer', nested, version(16))).toContain(
      `concat('{', '"books": ', isnull(books, 'null'), '}')`,
    )
  })

  test('finds a sequence whose name needs quotes', async () => {
    expect(await valueOf('sqlServer', ({ db }) => db.sequence('[my ids]', 'int').currentValue())).toBe(
      "(select current_value from sys.sequences where object_id = object_id('[my ids]'))",
    )
  })

  test('refuses a sequence in a merge, as the server would', async () => {
    const upsert: Build = ({ db, ticket }) =>
      db.insertInto(ticket).set({ holder: 'a' }).onConflictOn(ticket.holder).doNothing()
    await expect(sqlOf('sqlServer', upsert)).rejects.toThrow('SQL Server has no upsert that draws from a sequence')
  })

  test('draws keys outside an ordered select', async () => {
    expect(await sqlOf('sqlServer', (given) => holders(given, (select) => select.orderBy('holder')))).toBe(
      'insert into ticket (holder, id) select t_1_.*, next value for ticket_seq as id ' +
        'from (select title as holder from book order by holder offset 0 rows) as t_1_',
    )
  })
})

describe('Oracle', () => {
  test('draws keys outside a grouped select', async () => {
    expect(await sqlOf('oracle', (given) => holders(given, (select) => select.groupBy('holder')))).toBe(
      'insert into ticket (holder, id) select t_1_.*, ticket_seq.nextval as "id" from (select title as "holder" from book group by title) t_1_',
    )
  })

  test('matches no row with an empty term that is sent as null, like the other databases', async () => {
    const search: Build = ({ book }) => book.title.startsWith('')
    expect(await conditionOf('oracle', search)).toBe(
      "title like (case when :0 is null then null else :1 || '%' end) escape '\\'",
    )
    expect(await conditionOf('oracle', search, { allowEmptyString: true })).toBe("title like (:0 || '%') escape '\\'")
  })

  test('casts a date to text with no time', async () => {
    expect(await valueOf('oracle', ({ payment }) => payment.due.castAs('string'), {}, 'payment')).toBe(
      "to_char(due, 'YYYY-MM-DD')",
    )
  })

  test.each([
    ['in', 'or id in'],
    ['notIn', 'and id not in'],
  ])('splits %s after 1,000 values', async (method, continued) => {
    const sql = await conditionOf('oracle', ({ book }) => book.id[method](Array(1001).fill(1)))
    expect(sql.slice(sql.indexOf(':999'))).toBe(`:999) ${continued} (:1000))`)
  })
})

describe('MySQL', () => {
  test('does not pass a key that is no integer through last_insert_id', async () => {
    class Token extends (Table as any) {
      id = this.autogeneratedPrimaryKey('id', 'uuid')
      uses = this.column('uses', 'int')
      constructor() {
        super('token')
      }
    }
    const upsert: Build = ({ db }) =>
      db.insertInto(new Token()).set({ uses: 1 }).onConflictDoUpdateSet({ uses: 2 }).returningLastInsertedId()
    expect(await sqlOf('mySql', upsert)).toBe(
      'insert into token (uses) values (?) as _new_ on duplicate key update token.uses = ?',
    )
  })
})

test.each([
  ['sqlServer', 'group by () order by (select convert(bit, 1))'],
  ['oracle', 'group by () order by (select 1 from dual)'],
] as const)('%s takes no constant key for a position', async (database, clauses) => {
  const sorted: Build = ({ db, book }) =>
    db.selectFrom(book).selectCountAll().groupBy(book.id.in([])).orderBy(book.id.notIn([]))
  expect((await sqlOf(database, sorted)).split(' from book ')[1]).toBe(clauses)
})
