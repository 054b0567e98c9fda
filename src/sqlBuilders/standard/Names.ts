import type { Naming } from '../Dialect'
import type { NameSyntax } from './Syntax'

const PLAIN_COLUMN = /^[A-Za-z_]\w+$/
const EXACT_NAME = /^"((?:[^"]|"")+)"$/
const PART = /"(?:[^"]|"")+"|`(?:[^`]|``)+`|\[(?:[^\]]|]])+]|[^.]*/y
const QUOTED_PART = /^(?:"(.+)"|`(.+)`|\[(.+)])$/s

/** Names may come from users, as the keys of a projection can, so a cache that fills up starts again. */
const CACHE_SIZE = 10_000

/** The schema and the table of `schema.table`, each still in its own quotes if it has any. */
export function partsOf(name: string): string[] {
  const parts: string[] = []
  for (let start = 0; start <= name.length; start = PART.lastIndex + 1) {
    PART.lastIndex = start
    parts.push(PART.exec(name)![0])
    if (PART.lastIndex < name.length && name[PART.lastIndex] !== '.') return [name]
  }
  return parts
}

/** A name that the program put in double quotes, without them. */
export function exactName(name: string): string | undefined {
  return EXACT_NAME.exec(name)?.[1].replaceAll('""', '"')
}

/** A name, quoted if it has to be. What the program has quoted means exactly that name, on every database. */
export function escapeName(name: string, strict: boolean, naming: Naming, { plainName }: NameSyntax): string {
  const escapeUnless = (plain: RegExp, part: string): string =>
    plain.test(part) && !naming.isReservedKeyword(part) ? part : naming.forceAsIdentifier(part)
  if (strict) return escapeUnless(exactName(name) ? /^$/ : PLAIN_COLUMN, exactName(name) ?? name)

  const parts = partsOf(name).map((part, index) => {
    const inner = QUOTED_PART.exec(part)?.slice(1).join('')
    const closing = part.slice(-1)
    if (inner) return naming.forceAsIdentifier(inner.replaceAll(closing + closing, closing))
    // SQL Server reads `database..table` as the default schema.
    return part === '' && index > 0 ? part : escapeUnless(plainName, part)
  })
  return parts.join('.')
}

/** Escaped names, each worked out once. */
export class Names {
  private readonly columns = new Map<string, string>()
  private readonly tables = new Map<string, string>()
  private readonly results = new Map<string, string>()

  constructor(
    private readonly naming: Naming,
    private readonly syntax: NameSyntax,
  ) {}

  /** A column, or an alias that only SQL reads. */
  column(name: string): string {
    return this.columns.get(name) ?? remember(this.columns, name, this.naming.escape(name, true))
  }

  /** A table, a sequence or a routine, which may have a schema. */
  table(name: string): string {
    return this.tables.get(name) ?? remember(this.tables, name, this.naming.escape(name, false))
  }

  /** An alias that has to reach the program as it is. */
  result(alias: string): string {
    return this.results.get(alias) ?? remember(this.results, alias, this.exact(alias, this.syntax.foldsAlias(alias)))
  }

  /** A schema's name may be a tenant's, so none of it is read as syntax. */
  schema(name: string): string {
    return this.exact(name, name !== name.toLowerCase())
  }

  private exact(name: string, folds: boolean): string {
    return folds || !PLAIN_COLUMN.test(name) ? this.naming.forceAsIdentifier(name) : this.naming.escape(name, true)
  }
}

function remember(cache: Map<string, string>, name: string, escaped: string): string {
  if (cache.size >= CACHE_SIZE) cache.clear()
  cache.set(name, escaped)
  return escaped
}
