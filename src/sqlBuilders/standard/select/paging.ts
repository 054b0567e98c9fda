import type { Query, RowLock, Select } from '../../../tree/statements'
import { partsOf } from '../Names'
import type { Renderer } from '../Renderer'
import { qualifier } from './labels'

/** `limit` and `offset`. `unlimited` is for the engines that take no offset without a limit. */
export function limitSql(r: Renderer, { limit, offset }: Query, unlimited = ''): string {
  const sql = limit ? ` limit ${r.value(limit)}` : offset ? unlimited : ''
  return offset ? `${sql} offset ${r.value(offset)}` : sql
}

/** The limit that stands for none. */
export const UNLIMITED = ' limit 2147483647'

export function waitSql({ wait }: RowLock): string {
  return wait === 'noWait' ? ' nowait' : wait === 'skipLocked' ? ' skip locked' : ''
}

/** A row lock. It leaves out the tables along paths, and those that may be missing, which cannot be locked. */
export function lockSql(r: Renderer, lock: RowLock, { from, joins }: Select): string {
  const listed = [...from, ...joins.filter((join) => !join.optional).map((join) => join.source)]
  const lockable = listed.filter((source) => !source.leftJoined && !source.definition && !source.lateral)
  const names = lockable.map((source) => partsOf(qualifier(r, source)).pop())
  const isAll = lockable.length === listed.length && !r.scope!.used
  return ` for ${lock.strength}${isAll || names.length === 0 ? '' : ` of ${names.join(', ')}`}${waitSql(lock)}`
}
