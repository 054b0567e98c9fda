// The part of tbls's format that sqloom reads.
import { CodegenError } from '../CodegenError'
import { readDataFile } from '../files/readFiles'

export interface TblsColumn {
  readonly name: string
  readonly type: string
  readonly nullable: boolean
  readonly default: string | undefined
  readonly extra: string
  readonly comment: string | undefined
}

/** A constraint or an index. */
export interface TblsKey {
  readonly name: string
  readonly type: string
  readonly def: string
  readonly columns: string[]
}

export interface TblsTable {
  readonly name: string
  readonly type: string
  readonly comment: string | undefined
  readonly def: string
  readonly columns: TblsColumn[]
  readonly constraints: TblsKey[]
  readonly indexes: TblsKey[]
}

export interface TblsRelation {
  readonly table: string
  readonly columns: string[]
  readonly parentTable: string
  readonly parentColumns: string[]
  readonly virtual: boolean
}

export interface TblsFile {
  readonly name: string
  readonly comment: string | undefined
  readonly driver: string
  readonly version: string | undefined
  readonly searchPath: string[]
  readonly tables: TblsTable[]
  readonly relations: TblsRelation[]
  readonly enums: Map<string, string[]>
}

/** One object of the file, which knows where it is. */
class Entry {
  private readonly fields: Record<string, unknown>

  constructor(
    value: unknown,
    private readonly file: string,
    private readonly path: string,
  ) {
    if (typeof value !== 'object' || !value || Array.isArray(value)) this.refuse(path || 'its top level', 'an object')
    this.fields = value as Record<string, unknown>
  }

  refuse(where: string, expected: string): never {
    throw new CodegenError(`${this.file} is not a tbls schema: ${where} must be ${expected}.`)
  }

  private at(key: string): string {
    return this.path ? `${this.path}.${key}` : key
  }

  /** tbls writes `parentTable` in YAML and `parent_table` in JSON. */
  private get(key: string): unknown {
    return this.fields[key] ?? this.fields[key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)] ?? undefined
  }

  private asText(value: unknown, where: string): string {
    return value === undefined || typeof value === 'object' ? this.refuse(where, 'text') : String(value)
  }

  text(key: string): string | undefined {
    return this.get(key) === undefined ? undefined : this.asText(this.get(key), this.at(key))
  }

  /** Text that is compared with known words, so that spaces around it mean nothing. */
  keyword(key: string): string {
    return this.text(key)?.trim() ?? ''
  }

  name(key = 'name'): string {
    return this.text(key) || this.refuse(this.at(key), 'a name')
  }

  flag(key: string, fallback?: boolean): boolean {
    const text = this.text(key) ?? String(fallback)
    return /^(true|false)$/i.test(text) ? /^t/i.test(text) : this.refuse(this.at(key), 'true or false')
  }

  private list(key: string, isRequired: boolean): unknown[] {
    const value = this.get(key) ?? (isRequired && !(key in this.fields) ? undefined : [])
    return Array.isArray(value) ? value : this.refuse(this.at(key), 'a list')
  }

  texts(key: string, isRequired = false): string[] {
    return this.list(key, isRequired).map((item, i) => this.asText(item, `${this.at(key)}[${i}]`))
  }

  entries(key: string, isRequired = false): Entry[] {
    return this.list(key, isRequired).map((item, i) => new Entry(item, this.file, `${this.at(key)}[${i}]`))
  }

  /** The entries of a list whose names cannot repeat. */
  namedEntries(key: string): Entry[] {
    const names = new Set<string>()
    const entries = this.entries(key, true)
    for (const entry of entries) {
      if (names.has(entry.name())) this.refuse(entry.at('name'), `a new name, not a second ${entry.name()}`)
      names.add(entry.name())
    }
    return entries
  }

  entry(key: string): Entry {
    return new Entry(this.get(key) ?? {}, this.file, this.at(key))
  }
}

/** Reads a tbls file in YAML or JSON, and checks its shape. */
export async function readTblsFile(file: string): Promise<TblsFile> {
  const root = new Entry(await readDataFile(file, 'as text'), file, '')
  const driver = root.entry('driver')
  const meta = driver.entry('meta')
  return {
    name: root.text('name') ?? '',
    comment: root.text('desc') || undefined,
    driver: driver.keyword('name'),
    version: driver.text('databaseVersion'),
    searchPath: [...(meta.text('currentSchema') ? [meta.name('currentSchema')] : []), ...meta.texts('searchPaths')],
    tables: root.namedEntries('tables').map(tableOf),
    relations: root.entries('relations').map((relation) => ({
      table: relation.name('table'),
      columns: relation.texts('columns', true),
      parentTable: relation.name('parentTable'),
      parentColumns: relation.texts('parentColumns', true),
      virtual: relation.flag('virtual', false),
    })),
    enums: new Map(root.entries('enums').map((entry) => [entry.name(), entry.texts('values')])),
  }
}

function tableOf(table: Entry): TblsTable {
  return {
    name: table.name(),
    type: table.keyword('type'),
    comment: table.text('comment') || undefined,
    def: table.text('def') ?? '',
    columns: table.namedEntries('columns').map((column) => ({
      name: column.name(),
      type: column.keyword('type'),
      nullable: column.flag('nullable'),
      default: column.text('default'),
      extra: column.text('extraDef') ?? '',
      comment: column.text('comment') || undefined,
    })),
    constraints: table.entries('constraints').map(keyOf),
    indexes: table.entries('indexes').map(keyOf),
  }
}

function keyOf(key: Entry): TblsKey {
  return {
    name: key.text('name') ?? '',
    type: key.keyword('type'),
    def: key.keyword('def'),
    columns: key.texts('columns'),
  }
}
