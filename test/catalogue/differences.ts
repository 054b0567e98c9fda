// Every way in which sqloom's SQL differs from that of ts-sql-query 1.68, with its reason. Most are spellings of
// version 2; the others correct SQL that fails or gives a wrong answer.
import type { Database } from './library'

/** Pairs of what to find in 1.68's `sql -- params`, and what sqloom has in its place. */
type Rewrite = (string | RegExp)[]

export interface Difference {
  reason: string
  queries: RegExp
  /** By the databases that it applies to, separated by spaces. `my` is MySQL and MariaDB. */
  rewrites: Record<string, Rewrite>
}

export function databasesIn(key: string): Database[] {
  const all = 'postgreSql my sqlite sqlServer oracle'
  return key
    .replace('all', all)
    .replace(/\bmy\b/, 'mySql mariaDB')
    .split(' ') as Database[]
}

const AFFIX = '([sS]tartsWith|[eE]ndsWith|[cC]ontains)'
const ARRAY = /((?:\(select )?json_\w*agg\(.*\)) as (result|`?found`?)(?= from (author|book) --)/

const difference = (reason: string, queries: RegExp, rewrites: Difference['rewrites']) => ({
  reason,
  queries,
  rewrites,
})

export const differences: Difference[] = [
  difference('an empty list is a constant', /^empty /, { sqlite: ['pages in ()', '0', 'pages not in ()', '1'] }),
  difference('isnull would cut the fallback to the first type', /^valueWhenNull$/, {
    sqlServer: ['isnull', 'coalesce'],
  }),
  difference('a condition cannot be compared with 1', /^a parameter as a condition$/, {
    'sqlServer oracle': [/\((\(.0 = 1\)) = 1\)/, '$1'],
  }),
  difference('a test is parenthesised as an operand', /^a test as an operand$/, {
    'postgreSql my sqlite': [/where (.*) = in_print/, 'where ($1) = in_print'],
  }),
  difference('isNull tests the stored column', /^custom boolean is null$/, {
    'postgreSql my sqlite oracle': [/where .* is null/, 'where famous is null'],
  }),
  difference('default() is no condition', /^insert with default\(\)$/, {
    'postgreSql my sqlServer oracle': ["case when default then 'Y' else 'N' end", 'default'],
  }),
  difference('an or stays inside its fragment', /^a fragment as a condition$/, {
    all: [/where (.*) and id/, 'where ($1) and id'],
  }),

  difference('wildcards are escaped as each engine reads them', new RegExp(`^(not)?${AFFIX}(Insensitive)?$`), {
    sqlServer: ['b[]', 'b[_]'],
    oracle: ['a[%]b[]', 'a\\\\%b\\\\_'],
  }),
  difference('the same, in an expression', /^contains an expression$/, {
    my: ["'\\\\\\\\\\\\\\\\'", "'\\\\\\\\'"],
    sqlServer: ["'[]'", "'[_]'"],
    oracle: ["'[', '[[]'", "'\\', '\\\\'", "'[%]'", "'\\%'", "'[]'", "'\\_'"],
  }),
  difference('notEndsWith negates', /^notEndsWith$/, { my: ['like', 'not like'] }),
  difference('a collation follows the pattern directly', new RegExp(`^collated (not)?([lL]ike|${AFFIX})`), {
    'sqlite oracle': [/like \((.* collate some_ci)\)/, 'like $1'],
  }),
  difference('length counts characters, trailing blanks included', /^length$/, {
    my: ['length', 'char_length'],
    sqlServer: ['len(title)', "len(title + '.') - 1"],
  }),
  difference('a null part makes the whole null', /^concat of optionals$/, {
    oracle: ['full_name || nick', 'case when nick is null then null else full_name || nick end'],
  }),
  difference('SQL Server 2025 needs no length', /^substr(ing)?ToEnd$/, {
    sqlServer: [', len(title) - @1', '', '[3,2]', '[3]'],
  }),
  difference('a negative start counts from the end, as in JavaScript', /^substr from the end$/, {
    'postgreSql my sqlServer': [/substr\w*\(title, (\S+), /, 'left(right(title, $1), ', '-2', '3'],
    sqlite: ['substr(title, ?, ', 'substr(substr(title, ?), 1, ', '-2', '-3'],
    oracle: [':0', 'greatest(:0, -length(title))', '-2', '-3'],
  }),
  difference('replaceAll minds case', /^replaceAll$/, {
    sqlServer: [
      'title, @0, @1)',
      'title collate Latin1_General_BIN2, @0 collate Latin1_General_BIN2, @1) collate DATABASE_DEFAULT',
    ],
    oracle: ['title, :0, :1)', 'title collate BINARY, :0 collate BINARY, :1) collate USING_NLS_COMP'],
  }),

  difference('divide casts its left side only', /^divide$/, {
    postgreSql: ['$1::float', '$$1'],
    my: ['pages', 'cast(pages as double)'],
    'sqlite sqlServer': [/\/ cast\((\S+) as \w+\)/, '/ $1'],
  }),
  difference('Oracle has no %', /^modulo$/, { oracle: ['pages % :0', 'mod(pages, :0)'] }),
  difference('a remainder keeps its fraction', /^fractional modulo$/, {
    postgreSql: ['price % price', 'mod((price)::numeric, (price)::numeric)'],
    'sqlite oracle': ['price % price', 'mod(price, price)'],
    sqlServer: [/price/g, 'cast(price as numeric(38, 16))'],
  }),
  difference('SQL Server 2022 has greatest and least', /^m(in|ax)Value$/, {
    sqlServer: [
      'iif(pages > @0, pages, @1)',
      'greatest(pages, @0)',
      'iif(pages < @0, pages, @1)',
      'least(pages, @0)',
      '[2,2]',
      '[2]',
    ],
  }),
  difference('a null operand makes a bound null', /^minValue of an optional$/, {
    'postgreSql sqlServer': [
      /select .* as /,
      'select case when rating is null then null else greatest(rating, price) end as ',
    ],
  }),
  difference('a power has the type of its base', /^power$/, { sqlServer: ['pages', 'cast(pages as float)'] }),
  difference('the base of a logarithm comes first', /^(logn|log10)$/, {
    postgreSql: ['log(pages, $1)', 'log(($$1)::numeric, (pages)::numeric)'],
    'sqlite oracle': [/log\((\w+), (\S+)\)/, 'log($2, $1)'],
  }),
  difference("a function has the engine's own name", /^(ceil|ln|cot|pi|random|currentDate|currentTime)$/, {
    my: ['random()', 'rand()'],
    sqlite: ['log(', 'ln(', 'cot(', '1 / tan(', 'random()', '(random() / 18446744073709551616.0 + 0.5)'],
    sqlServer: ['ceil(', 'ceiling(', 'getdate()', 'current_date'],
    oracle: ['cot(', '1 / tan(', 'pi()', 'acos(-1)', /current_time\b/, 'localtimestamp'],
  }),
  difference('halves round away from zero', /^(round|roundn|asInt|asBigint)$/, {
    postgreSql: ['(price', '((price)::numeric'],
    my: ['(price', '(cast(price as decimal(65, 30))'],
    sqlServer: ['(price)', '(price, 0)'],
  }),
  difference('a conversion to an integer casts', /^(asInt|asBigint)$/, {
    postgreSql: [' as result', '::bigint as result'],
    my: [/(round.*) as result/, 'cast($1 as signed) as result'],
    sqlite: [/(round.*) as result/, 'cast($1 as integer) as result'],
    sqlServer: [/(round.*) as \[result/, 'cast($1 as bigint) as [result'],
    oracle: [/(round.*) as "result/, 'cast($1 as number(38)) as "result'],
  }),
  difference('cbrt is a root, not a cube', /^cbrt$/, {
    'my sqlite oracle': ['power(price, 3)', 'sign(price) * power(abs(price), 1.0e0 / 3.0e0)'],
    sqlServer: ['power(price, 3)', 'sign(price) * power(cast(abs(price) as float), 1.0e0 / 3.0e0)'],
  }),
  difference('asDouble is a well-formed cast', /^asDouble$/, {
    my: ['pages * 1.0', 'cast(pages as double)'],
    'sqlite sqlServer': ['pagesas', 'pages as'],
  }),
  difference('a parameter would take the type of the integer beside it', /^an int plus a fraction$/, {
    postgreSql: ['$1', '$$1::float8'],
  }),
  difference('a prepared statement would compute with a double', /^bigint arithmetic$/, {
    my: ['?', 'cast(? as signed)'],
  }),
  difference('a selected constant would be text', /^a selected constant$/, { postgreSql: ['$1', '$$1::int4'] }),

  difference('the first day of the week is not the session’s to choose', /^getDay$/, {
    sqlServer: ['datepart(weekday, released_at) - 1', '(datepart(weekday, released_at) + @@datefirst - 1) % 7'],
  }),
  difference('parts of a time are truncated', /^get(Seconds|Milliseconds)$/, {
    postgreSql: [/extract\(.*\)/, 'trunc($&)'],
    my: ['round(', 'floor('],
    sqlite: ["strftime('%f', released_at) * 1000", 'cast(round($&) as integer)'],
  }),
  difference('getTime reads a value with no zone as UTC', /^getTime$/, {
    my: ['unix_timestamp(released_at) * 1000', "timestampdiff(microsecond, '1970-01-01 00:00:00', released_at) / 1000"],
    sqlite: ['(julianday(released_at) - 2440587.5) * 86400000.0', "unixepoch(released_at, 'subsec') * 1000"],
    oracle: [
      /extract.*FF3'\)\)/,
      "(cast(released_at as date) - date '1970-01-01') * 86400000 + to_number(to_char(released_at, 'FF3'))",
    ],
  }),

  difference('an average keeps its fraction', /^average of ints$/, {
    postgreSql: ['pages', 'pages::float'],
    my: ['pages', 'cast(pages as double)'],
    sqlite: ['pages', 'cast(pages as real)'],
    'sqlServer oracle': ['pages', 'cast(pages as float)'],
  }),
  difference('a space is missing', /^stringConcat/, { oracle: ['bytitle', 'by title'] }),
  difference('a separator cannot be a parameter', /^stringConcat with a separator$/, {
    'my sqlServer': [/\?|@0/, "'; '", '["; "]', '[]'],
  }),
  difference('an array arrives as text, so that big numbers stay exact', /^aggregateAsArray|inline array/, {
    postgreSql: [ARRAY, '($1)::text as $2'],
    my: [ARRAY, 'cast($1 as char) as $2'],
  }),
  difference('only jsonb has equality', /^aggregateAsArrayDistinct$/, { postgreSql: ['json_build', 'jsonb_build'] }),
  difference('SQL Server 2025 has JSON functions', /^aggregateAsArray|inline array/, {
    sqlServer: [
      /concat\('\[', string_agg\(convert\(nvarchar, (\S+)\), ','\), '\]'\)/,
      'json_arrayagg($1 null on null)',
      /concat\('\[', string_agg\(concat.*'\]'\)/,
      "json_arrayagg(json_object('id':id, 'about.title':title))",
    ],
  }),
  difference('a limit in an aggregate cannot be a parameter', /^a limited inline array$/, {
    mariaDB: ['limit ?', 'limit 3', '[3]', '[]'],
  }),

  difference('MariaDB has sequences', /^(next|current)Value$|by a sequence$/, {
    mariaDB: [
      "'ticket_seq'",
      'ticket_seq',
      /nextValue: db.sequence is not a function/,
      'select nextval(ticket_seq) as result -- []',
      /currentValue: db.sequence is not a function/,
      'select lastval(ticket_seq) as result -- []',
    ],
  }),
  difference('a grouped expression has to match the selected one', /^group by an expression with a parameter$/, {
    'postgreSql sqlServer oracle': [/\+ (\S+)(.*\+ )\S+/, '+ $1$2$1', '[1,1]', '[1]'],
    mySql: ['by pages + ?', 'by longer', '[1,1]', '[1]'],
  }),
  difference(
    'an alias cannot stand inside an expression',
    /^order (.*insensitive|asc nulls last|desc nulls first|by a collation)$/,
    {
      'postgreSql sqlServer': [
        /(lower\(|iif\()"?bookTitle"?/g,
        '$1book.title',
        /"?bookTitle"? collate/,
        'book.title collate',
      ],
    },
  ),
  difference('a collation is always quoted', /^order by a collation$/, { postgreSql: ['some_ci', '"some_ci"'] }),
  difference('an insensitive order stays so when nulls are moved', /^order desc nulls first insensitive$/, {
    my: ['bookTitle desc', 'lower(bookTitle) desc'],
  }),
  difference('only Oracle says minus', /^minus/, { mariaDB: ['minus', 'except'], oracle: ['except', 'minus'] }),
  difference('a compound cannot be ordered by an expression', /^a compound in an insensitive order$/, {
    'postgreSql sqlite sqlServer': [/(.*) order/, 'select * from ($1) as o_1_ order'],
    oracle: [/(.*) order by lower\(2\)/, 'select * from ($1) o_1_ order by lower("bookTitle")'],
  }),
  difference('intersect would bind tighter than the union before it', /^an intersection of a union$/, {
    'postgreSql my': [/(.*) intersect/, '($1) intersect'],
    sqlServer: [/(.*) intersect/, 'select * from ($1) _t_1_ intersect'],
  }),
  difference('MySQL says row, and MariaDB loses the parameters of a prepared values list', /^a values view$/, {
    mySql: [/\(\?/g, 'row(?', 'with changed', 'with `changed`'],
    mariaDB: ['values (?, ?), (?, ?)', 'select ?, ? union all select ?, ?'],
  }),
  difference('a count needs no order', /^a distinct page$/, { all: [/ order by pages( offset 0 rows)?\)/, ')'] }),
  difference('Oracle takes no as before a table alias', /^a customised table$/, { oracle: ['as other', 'other'] }),
  difference('arguments need commas', /^procedure$/, { sqlServer: ['@0 @1', '@0, @1'] }),

  difference('many rows are one block', /^insert of many rows$/, {
    oracle: ['insert allinto', 'begin insert into', '(:0)into', '(:0); insert into', ' select 2 from dual', '; end;'],
  }),
  difference('an out bind is named', /^insert with (its id|many ids)$/, { oracle: [/3003\}/g, '3003,"as":"result"}'] }),
  difference('on conflict would be read as a join’s on', /^do nothing after a select$/, {
    sqlite: ['book on', 'book where true on'],
  }),
  difference('values() is deprecated', /^update on any conflict$/, {
    mySql: [
      ' on duplicate key update nick = ifnull(nick, values(full_name))',
      ' as _new_ on duplicate key update author.nick = ifnull(author.nick, _new_.full_name)',
    ],
    mariaDB: ['values(', 'value('],
  }),
  difference('a set column is qualified beside other tables', /^update from$/, {
    oracle: ['set title', 'set book.title'],
  }),
  difference('Oracle takes no with before an update', /^update by a view$/, {
    oracle: [/(with .*):0\) (update .*):1 (.* in \()/, '$2:0 $3$1:1) ', '[1,"x"]', '["x",1]'],
  }),
]
