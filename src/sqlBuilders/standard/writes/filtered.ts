import type { Delete, Update } from '../../../tree/statements'
import { sourcesOf } from '../../../tree/walk'
import type { Renderer } from '../Renderer'
import type { Scope } from '../Scope'
import { tablesSql } from '../select/from'
import { tableSql } from '../select/labels'
import { requireFrom, setsSql, verbSql, whereSql } from './write'

/** The other tables of an update or a delete, after `keyword`, or nothing. */
export function othersSql(r: Renderer, write: Update | Delete, scope: Scope, keyword: string): string {
  requireFrom(r, write)
  return write.from.length > 0 ? keyword + tablesSql(r, scope, write.from, write.joins) : ''
}

/** An update, up to the end of its `where`. */
export function updateSql(r: Renderer, update: Update, scope: Scope): string {
  const start = `${verbSql(r, update)}${tableSql(r, update.table)} set ${setsSql(r, update.values)}`
  return start + othersSql(r, update, scope, ' from ') + whereSql(r, update)
}

/** A delete, up to the end of its `where`. */
export function deleteSql(r: Renderer, remove: Delete, scope: Scope): string {
  return `${verbSql(r, remove)}from ${tableSql(r, remove.table)}${othersSql(r, remove, scope, ' using ')}${whereSql(r, remove)}`
}

/** Whether an update returns something of `oldValues()`. */
export function returnsOldValues({ returning }: Update): boolean {
  return returning?.nodes.some((node) => sourcesOf(node).some((source) => source.version === 'old')) ?? false
}
