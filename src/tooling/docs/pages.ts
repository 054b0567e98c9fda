import { PAGE_HEADER } from '../files/output'
import { fileKey, isDeviceName, NameScope, shortened } from '../generate/identifiers'
import { displayName, incomingKeys } from '../model/Schema'
import type { ForeignKey, Schema, SchemaColumn, SchemaTable } from '../model/Schema'
import { diagram } from './diagram'
import { markdownTable, plainText } from './markdown'

/** A diagram with more tables than these cannot be read at the width of a page. */
const MOST_TABLES_IN_OVERVIEW = 30
const MOST_NEIGHBOURS = 12
/** With more, the diagram is turned on its side, so that they stand in a column. */
const MOST_NEIGHBOURS_IN_A_ROW = 5

interface Site {
  readonly schema: Schema
  readonly fileNames: ReadonlyMap<SchemaTable, string>
  readonly incoming: ReadonlyMap<SchemaTable, readonly ForeignKey[]>
}

/** The text of the index and of each table's page, by file name. */
export function pagesOf(tables: readonly SchemaTable[], schema: Schema): Map<string, string> {
  const names = new NameScope((name) => fileKey(name) === 'readme', fileKey)
  const fileNames = new Map(tables.map((table) => [table, `${names.claim(fileStem(displayName(table, schema)))}.md`]))
  const site = { schema, fileNames, incoming: incomingKeys(tables) }
  return new Map([
    ['README.md', indexPage(tables, site)],
    ...tables.map((table): [string, string] => [fileNames.get(table)!, tablePage(table, site)]),
  ])
}

function fileStem(name: string): string {
  const stem = shortened(name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}_.-]|^[.-]/gu, '_'))
  return isDeviceName(stem) ? `_${stem}` : stem
}

function page(...blocks: (string | false)[]): string {
  return `${[PAGE_HEADER, ...blocks].filter(Boolean).join('\n\n')}\n`
}

function link(table: SchemaTable, { schema, fileNames }: Site): string {
  const name = plainText(displayName(table, schema))
  return fileNames.has(table) ? `[${name}](${encodeURIComponent(fileNames.get(table)!)})` : name
}

/** The database's own name is left out, so that every copy of a schema gives the same pages. */
function indexPage(tables: readonly SchemaTable[], site: Site): string {
  const keys = tables.flatMap((table) => site.incoming.get(table)!)
  const related = tables.filter((table) => site.incoming.get(table)!.length || keys.some((key) => key.table === table))
  const rows = tables.map((table) => [
    link(table, site),
    table.kind,
    `${table.columns.length}`,
    plainText(table.comment),
  ])
  return page(
    '# Database schema',
    plainText(site.schema.comment),
    markdownTable(['Name', 'Kind', 'Columns', 'Comment'], rows),
    related.length > 0 &&
      related.length <= MOST_TABLES_IN_OVERVIEW &&
      `## Relations\n\n${diagram(new Map(related.map((table) => [table, []])), keys, site.schema)}`,
  )
}

function tablePage(table: SchemaTable, site: Site): string {
  const names = (columns: readonly SchemaColumn[]): string => plainText(columns.map(({ name }) => name).join(', '))
  const section = (title: string, headings: string[], rows: string[][]): string | false =>
    rows.length > 0 && `## ${title}\n\n${markdownTable(headings, rows)}`
  const enforcement = ({ enforced }: ForeignKey): string => (enforced ? '' : 'not enforced')
  return page(
    `# ${plainText(displayName(table, site.schema))}`,
    `A ${table.kind}. [All tables](README.md)`,
    plainText(table.comment),
    section('Columns', ['Name', 'Type', 'Nullable', 'Default', 'Values', 'Comment'], table.columns.map(columnRow)),
    section(
      'Keys and indexes',
      ['Kind', 'Columns', 'Name'],
      table.indexes.map(({ kind, columns, name }) => [kind, plainText(columns.join(', ')), plainText(name)]),
    ),
    section(
      'References',
      ['Columns', 'Table', 'Its columns', 'Note'],
      table.foreignKeys.map((key) => [
        names(key.columns),
        link(key.target, site),
        names(key.targetColumns),
        enforcement(key),
      ]),
    ),
    section(
      'Referenced by',
      ['Table', 'Its columns', 'Columns', 'Note'],
      site.incoming
        .get(table)!
        .map((key) => [link(key.table, site), names(key.columns), names(key.targetColumns), enforcement(key)]),
    ),
    `## Diagram\n\n${neighbourhood(table, site)}`,
  )
}

function columnRow({ name, type, nullable, generated, labels, comment, ...column }: SchemaColumn): string[] {
  // MySQL's enum type lists the labels, which have a cell of their own.
  const shortType = type.replace(/^enum\(.*/is, 'enum')
  const cells = [name, shortType, nullable ? 'yes' : 'no', generated ?? column.default, labels?.join(', '), comment]
  return cells.map(plainText)
}

/** The table with all its columns, and the tables next to it with those that link them. */
function neighbourhood(table: SchemaTable, { schema, incoming, fileNames }: Site): string {
  const keys = [
    ...new Set([...table.foreignKeys.filter(({ target }) => fileNames.has(target)), ...incoming.get(table)!]),
  ]
  const neighbours = [...new Set(keys.flatMap((key) => [key.target, key.table]))].filter((other) => other !== table)
  const shown = [table, ...neighbours.slice(0, MOST_NEIGHBOURS)]
  const drawn = keys.filter((key) => shown.includes(key.table) && shown.includes(key.target))
  const linking = new Set(drawn.flatMap((key) => [...key.columns, ...key.targetColumns]))
  const columnsOf = (other: SchemaTable): SchemaColumn[] =>
    other.columns.filter((column) => other === table || linking.has(column))
  const hidden = neighbours.length - MOST_NEIGHBOURS
  const note = hidden > 0 ? `\n\nThe diagram leaves out ${hidden} of the related tables listed above.` : ''
  const sideways = neighbours.length > MOST_NEIGHBOURS_IN_A_ROW
  return diagram(new Map(shown.map((other) => [other, columnsOf(other)])), drawn, schema, sideways) + note
}
