import type { Database } from '../../support'
import { createTable, insertRows } from './ddl'

/** The statements that create the tables of `mappers.ts`. */
export const schema = (database: Database) => [
  createTable(
    database,
    'publisher',
    { id: 'id', name: 'string not null', country: 'string', parent_id: 'int' },
    'constraint publisher_name_key unique (name)',
    'constraint publisher_parent_fk foreign key (parent_id) references publisher (id)',
  ),
  createTable(database, 'author', {
    id: 'id',
    name: 'string not null',
    nickname: 'string',
    born: 'date',
    active: "char(1) default 'Y' not null",
    verified: 'char(1)',
  }),
  createTable(
    database,
    'book',
    {
      id: 'id',
      title: 'string not null',
      author_id: 'int not null',
      publisher_id: 'int',
      pages: 'int not null',
      price: 'double not null',
      rating: 'double',
      in_print: 'boolean default true not null',
      copies: 'bigint default 0 not null',
      binding: "string default 'paperback' not null",
      released_at: 'dateTime',
    },
    'constraint book_author_fk foreign key (author_id) references author (id)',
    'constraint book_publisher_fk foreign key (publisher_id) references publisher (id)',
  ),
  createTable(
    database,
    'review',
    { id: 'id', book_id: 'int not null', stars: 'int not null', remark: 'string' },
    'constraint review_book_fk foreign key (book_id) references book (id)',
    'constraint review_stars_check check (stars between 1 and 5)',
  ),
  createTable(
    database,
    'book_tag',
    { book_id: 'int not null', tag: 'string not null' },
    'primary key (book_id, tag)',
    'constraint book_tag_book_fk foreign key (book_id) references book (id)',
  ),
  createTable(
    database,
    'shelf',
    { code: 'string not null', capacity: 'int default 10 not null', caption: 'string', room: "string default 'hall'" },
    'constraint shelf_pk primary key (code)',
  ),
  `create view book_listing as
    select book.id, book.title, author.name as author_name, publisher.name as publisher_name
    from book join author on author.id = book.author_id left join publisher on publisher.id = book.publisher_id`,
]

// prettier-ignore
/** The statements that put the tables in their first state, whatever they hold. */
export const seed = (database: Database) => [
  ...['shelf', 'book_tag', 'review', 'book', 'author'].map((table) => `delete from ${table}`),
  'update publisher set parent_id = null',
  'delete from publisher',
  insertRows(database, 'publisher', 'id, name, country, parent_id', [
    [1, 'Atlas',   'UK', null],
    [2, 'Beacon',  'US', 1],
    [3, 'Comet',   null, 2],
    [4, 'Dune',    'UK', null],
  ], true),
  insertRows(database, 'author', 'id, name, nickname, born, active, verified', [
    [1, 'Ada',  'Countess', { date: '1975-05-11' }, 'Y', 'Y'],
    [2, 'Bram', null,       { date: '1990-12-31' }, 'Y', 'N'],
    [3, 'Cleo', 'ace',      null,                   'N', null],
    [4, 'Dov',  null,       null,                   'Y', null],
  ], true),
  insertRows(database, 'book', 'id, title, author_id, publisher_id, pages, price, rating, in_print, copies, binding, released_at', [
    [1, 'Amber',   1, 1,    100, 10,    4.5,  true,  1000,                 'paperback', { dateTime: '2020-02-29 20:00:30.250' }],
    [2, 'Birch',   1, 2,    250, 12.5,  3,    true,  2000,                 'hardback',  { dateTime: '2021-07-04 08:15:00' }],
    [3, 'Cedar',   1, null, 400, 30,    null, false, 0,                    'paperback', null],
    [4, 'Delta',   2, 1,    250, 7.25,  4,    true,  1000000000000000001n, 'ebook',     { dateTime: '2019-12-31 23:59:59.999' }],
    [5, 'Ember',   2, 2,    50,  20,    null, false, 500,                  'hardback',  null],
    [6, 'Fjord',   3, null, 600, 40.25, 2.5,  true,  30,                   'paperback', { dateTime: '2022-01-02 00:00:00' }],
  ], true),
  insertRows(database, 'review', 'id, book_id, stars, remark', [
    [1, 1, 5, 'superb'],
    [2, 1, 4, null],
    [3, 2, 3, 'fine'],
    [4, 4, 4, 'good'],
    [5, 4, 4, null],
  ], true),
  insertRows(database, 'book_tag', 'book_id, tag', [
    [1, 'history'],
    [1, 'science'],
    [2, 'science'],
    [4, 'poetry'],
  ]),
  insertRows(database, 'shelf', 'code, capacity, caption, room', [
    ['A', 20, 'Arts', 'attic'],
    ['B', 30, null,   null],
  ]),
]
