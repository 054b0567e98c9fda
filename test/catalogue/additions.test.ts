// The SQL of the additions on the engines that cannot run here, written out by hand from their documented syntax.
import { additions, entriesFor, entryOf, shared } from '.'
import { type Database, databases, render } from './library'

const expected: Record<string, Partial<Record<Database, string>>> = {
  'an upsert': {
    sqlServer:
      'merge into author with (holdlock) as d using (values (@0, @1), (@2, @3)) as s(full_name, nick) on d.full_name = s.full_name ' +
      'when matched and (d.nick is null) then update set nick = s.nick ' +
      'when not matched then insert (full_name, nick) values (s.full_name, s.nick);',
    oracle:
      'merge into author d using (select :0 full_name, :1 nick from dual union all select :2, :3 from dual) s on (d.full_name = s.full_name) ' +
      'when matched then update set d.nick = s.nick where d.nick is null ' +
      'when not matched then insert (full_name, nick) values (s.full_name, s.nick)',
  },
  'a lateral join': {
    mySql:
      'select latest.title as title from author join lateral ' +
      '(select title as title from book where author_id = author.id order by title limit ?) as latest on true',
    sqlServer:
      'select latest.title as title from author cross apply ' +
      '(select title as title from book where author_id = author.id order by title offset 0 rows fetch next @0 rows only) as latest',
    oracle:
      'select latest.title as "title" from author cross apply ' +
      '(select title as title from book where author_id = author.id order by title fetch next :0 rows only) latest',
  },
  forUpdate: {
    mySql: 'select title as title from book for update skip locked',
    sqlServer: 'select title as title from book with (updlock, rowlock, readpast)',
    oracle: 'select title as "title" from book for update skip locked',
  },
  forShare: {
    mySql: 'select title as title from book for share nowait',
    sqlServer: 'select title as title from book with (repeatableread, rowlock, nowait)',
  },
  filterWhere: {
    sqlServer:
      'select count(case when (in_print = 1) then 1 end) as books, sum(case when id = @0 then pages end) as pages from book',
  },
  'a to-one path in an update': {
    oracle:
      'update book set pages = :0 where ' +
      '(select book__author.full_name from author book__author where book__author.id = book.author_id) = :1',
  },
  'an update of an alias': { sqlServer: 'update other set pages = @0 from book as other where other.id = @1' },
  'a default schema': {
    mySql: 'select title as title from `Tenant 1`.book',
    sqlServer: 'select title as title from [Tenant 1].book',
    oracle: 'select title as "title" from "Tenant 1".book',
  },
  'a values view on old servers': {
    oracle:
      'with changed(id, title) as (select :0, :1 from dual union all select :2, :3 from dual) select count(*) as "result" from changed',
  },
  updateEach: {
    sqlServer:
      'update book set title = given_.column2, pages = case when given_.column4 = 1 then given_.column3 else book.pages end ' +
      'from (values (@0, @1, @2, 0), (@3, @4, @5, 1)) as given_(column1, column2, column3, column4) where book.id = given_.column1',
  },
}

test.each(
  Object.entries(expected).flatMap(([name, texts]) =>
    Object.entries(texts).map(([database, sql]) => [name, database, sql]),
  ),
)('%s on %s', async (name, database, sql) => {
  const [sent] = await render('sqloom', database as Database, entryOf(additions[name]))
  expect(sent.sql).toBe(sql)
})

describe.each(databases)('%s', (database) => {
  test.each(entriesFor(additions, database))('%s binds one parameter for each placeholder', async (_, entry) => {
    const [{ sql, params }] = await render('sqloom', database, entry)
    const placeholders = sql.replace(/'[^']*'/g, '').match(/\?|[$@:]\d+/g) ?? []
    const count = placeholders[0] === '?' ? placeholders.length : new Set(placeholders).size
    expect(count).toBe(params.length)
  })

  // These are about one version, or are left to the server, which may have them by an extension or a later release.
  const NOT_REFUSED = /SQL Server 2022|MySQL 5.7|correlated with|by a sequence|old values|on any conflict|^do nothing/
  const lacking = entriesFor({ ...shared, ...additions }, database, false).filter(([name]) => !NOT_REFUSED.test(name))
  test.each(lacking)('%s is refused, past the types', async (_, entry) => {
    const outcome = await render('sqloom', database, entry).catch((error) => error.errorReason?.reason)
    expect(outcome).toBe('UNSUPPORTED_QUERY')
  })
})
