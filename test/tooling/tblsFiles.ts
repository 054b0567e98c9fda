// Small schemas in the shape that tbls writes.
import { write } from './workspace'

/** A column is its type, with `?` after it if it can be null, or else its fields. `id` is the primary key. */
export function table(name: string, columns: Record<string, string | object> = { id: 'integer' }, fields: object = {}) {
  return {
    name,
    type: 'BASE TABLE',
    columns: Object.entries(columns).map(([name, column]) =>
      typeof column === 'string'
        ? { name, type: column.replace(/\?$/, ''), nullable: column.endsWith('?') }
        : { name, nullable: false, ...column },
    ),
    constraints: 'id' in columns ? [{ name: 'pk', type: 'PRIMARY KEY', def: 'PRIMARY KEY (id)', columns: ['id'] }] : [],
    ...fields,
  }
}

export function relation(table: string, column: string, parent_table: string, fields: object = {}) {
  return { table, columns: [column], parent_table, parent_columns: ['id'], ...fields }
}

/** Writes the default schema file. It is JSON, which is also YAML. */
export function writeSchema(tables: object[], fields: object = {}) {
  write({ 'schema.yaml': JSON.stringify({ name: 'app', driver: { name: 'postgres' }, tables, ...fields }) })
}

export function writeLibrary() {
  writeSchema(
    [
      table('public.authors', {
        id: { type: 'integer', default: "nextval('authors_id_seq'::regclass)" },
        full_name: { type: 'varchar(80)', comment: 'As printed' },
        born_on: 'date?',
      }),
      table('public.books', { id: 'integer', author_id: 'integer', price: 'numeric(8,2)', state: 'book_state' }),
      table('public.author_totals', { author_id: 'integer?', total: 'bigint?' }, { type: 'VIEW' }),
    ],
    {
      relations: [relation('public.books', 'author_id', 'public.authors')],
      enums: [{ name: 'public.book_state', values: ['draft', 'sold out'] }],
    },
  )
}
