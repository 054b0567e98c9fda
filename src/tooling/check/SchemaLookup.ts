import type { Dialect, Naming } from '../../sqlBuilders/Dialect'
import { oracleDialect } from '../../sqlBuilders/oracle/dialect'
import { postgreSqlDialect } from '../../sqlBuilders/postgreSql/dialect'
import { exactName, partsOf } from '../../sqlBuilders/standard/Names'
import type { Schema, SchemaColumn, SchemaTable } from '../model/Schema'
import { folded, quoted } from '../model/sqlNames'
import type { DatabaseName } from '../options/types'

/** The databases where a name's case depends on whether sqloom quotes it. */
const FOLDING: Partial<Record<DatabaseName, Dialect>> = { postgreSql: postgreSqlDialect, oracle: oracleDialect }

/** Finds what a mapper's name would find in a query. */
export class SchemaLookup {
  private readonly tables: Map<string, SchemaTable>
  private readonly searchPath: readonly string[]

  constructor(
    private readonly schema: Schema,
    defaultSchema: string | undefined,
  ) {
    // A default schema is never read as syntax, and is quoted unless it is in lower case.
    const isExact = defaultSchema !== defaultSchema?.toLowerCase()
    this.searchPath = defaultSchema
      ? this.resolve(isExact ? quoted(defaultSchema) : defaultSchema, 'column')
      : schema.searchPath
    this.tables = new Map(schema.tables.map((table) => [this.tableKey(table.schema, table.name), table]))
  }

  table(written: string): SchemaTable | undefined {
    const [name, qualifier] = this.resolve(written, 'table').reverse()
    // A tbls file of MySQL or SQLite names no schema.
    for (const schema of [...(qualifier === undefined ? this.searchPath : [qualifier]), undefined]) {
      const table = this.tables.get(this.tableKey(schema, name))
      if (table) return table
    }
    return undefined
  }

  column({ columns }: SchemaTable, written: string): SchemaColumn | undefined {
    const [name] = this.resolve(written, 'column')
    const exact = columns.find((column) => column.name === name)
    return exact ?? (this.dialect ? undefined : columns.find((column) => sameLetters(column.name, name)))
  }

  private get dialect(): Dialect | undefined {
    return this.schema.database && FOLDING[this.schema.database]
  }

  /** The parts of a name, as the database reads them. */
  private resolve(written: string, of: 'table' | 'column'): string[] {
    const { dialect } = this
    const sql = dialect ? namingOf(dialect).escape(written, of === 'column') : written
    const parts = of === 'table' ? partsOf(sql).map(withStandardQuotes) : [sql]
    return parts.map((part) => exactName(part) ?? folded(part, this.schema.database))
  }

  private tableKey(schema: string | undefined, name: string): string {
    const { database, ignoresTableCase } = this.schema
    const key = `${schema ?? ''}\0${name}`
    return ignoresTableCase || database === 'sqlite' || database === 'sqlServer' ? key.toLowerCase() : key
  }
}

function namingOf(dialect: Dialect): Naming {
  const naming: Naming = { ...dialect, escape: (name, strict) => dialect.escape(name, strict, naming) }
  return naming
}

/** A table's name may also be in MySQL's or SQL Server's quotes. */
function withStandardQuotes(part: string): string {
  if (!/^(`.+`|\[.+\])$/s.test(part)) return part
  const closing = part.slice(-1)
  return quoted(part.slice(1, -1).replaceAll(closing + closing, closing))
}

export function sameLetters(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase()
}
