import type { Source, WithDefinition } from '../../../tree/sources'
import { entryOf } from '../Findings'
import { partsOf } from '../Names'
import type { Renderer } from '../Renderer'

/** In bytes. PostgreSQL silently cuts a longer name. */
const LONGEST_ALIAS = 63

/** A view's name in its `with` list. Of two different views with one name, the second gets a number. */
export function viewName(r: Renderer, definition: WithDefinition): string {
  const names = (r.viewNames ??= new Map<WithDefinition, string>())
  return entryOf(names, definition, () => {
    if (definition.kind === 'recursive') return `recursive_select_${r.nextNumber()}`
    const name = r.names.table(definition.name)
    return [...names.values()].includes(name) ? r.names.table(`${definition.name}_${r.nextNumber()}`) : name
  })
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

/** Whether an engine might cut an alias short, and so take it for another. */
export function isTooLong(alias: string): boolean {
  return alias.length * 3 > LONGEST_ALIAS && new TextEncoder().encode(alias).length > LONGEST_ALIAS
}

function shortened(alias: string): string {
  if (!isTooLong(alias)) return alias
  let hash = 0
  for (let i = 0; i < alias.length; i++) hash = (hash * 131 + alias.charCodeAt(i)) % 2 ** 45
  return `path_${hash.toString(36)}_${[...alias].slice(-11).join('')}`
}
