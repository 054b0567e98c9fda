import type { Source, WithDefinition } from '../../../tree/sources'
import { entryOf } from '../Findings'
import { partsOf } from '../Names'
import type { Renderer } from '../Renderer'

/** PostgreSQL silently cuts a name at 63 bytes, which would make the aliases of two long paths one. */
const LONGEST_ALIAS = 60

/** A view's name in its `with` list. */
export function viewName(r: Renderer, definition: WithDefinition): string {
  if (definition.kind !== 'recursive') return r.names.table(definition.name)
  return entryOf((r.viewNames ??= new Map()), definition, () => `recursive_select_${r.nextNumber()}`)
}

/** A source's own name, in the connection's default schema if it has none. */
export function tableName(r: Renderer, { name, definition, lateral }: Source): string {
  if (definition) return viewName(r, definition)
  const { defaultSchema } = r.settings
  const table = r.names.table(name)
  return defaultSchema && !lateral && partsOf(name).length === 1 ? `${r.names.schema(defaultSchema)}.${table}` : table
}

/** What goes before a source's columns. */
export function qualifier(r: Renderer, { name, alias, definition, step }: Source): string {
  if (alias !== undefined) return r.names.column(step ? shortened(alias) : alias)
  return definition ? viewName(r, definition) : r.names.table(name)
}

/** ` as alias`, or nothing. */
export function aliasClause(r: Renderer, source: Source): string {
  return source.alias === undefined ? '' : r.syntax.aliasPrefix + qualifier(r, source)
}

/** A table as `from` lists it. */
export function tableSql(r: Renderer, source: Source): string {
  return source.customization ? r.value(source.customization) : tableName(r, source) + aliasClause(r, source)
}

function shortened(alias: string): string {
  if (alias.length * 3 <= LONGEST_ALIAS || new TextEncoder().encode(alias).length <= LONGEST_ALIAS) return alias
  let hash = 0
  for (let i = 0; i < alias.length; i++) hash = (hash * 131 + alias.charCodeAt(i)) % 2 ** 45
  return `path_${hash.toString(36)}_${[...alias].slice(-11).join('')}`
}
