import { NODE, nodeOf } from '../tree/nodes'
import { RECORD, type Statement } from '../tree/statements'
import { statementOf } from '../expressions/subqueries'

/** What is not copied: tables and views are shared like the rest of the schema, and values are the program's. */
const SHARED = new Set(['source', 'from', 'outer', 'table', 'type', 'value', 'error'])

/** A copy of a record in which every embedded builder is replaced by its present record. */
export function snapshot<R extends Statement>(record: R): R {
  const root = { ...record }
  // A loop, since a chain of conditions can be deeper than the stack.
  const pending: Record<PropertyKey, unknown>[] = [root as never]
  for (let owner = pending.pop(); owner; owner = pending.pop()) {
    for (const key of Reflect.ownKeys(owner)) {
      const copy = SHARED.has(key as string) ? undefined : shallowCopy(owner[key])
      if (copy) pending.push((owner[key] = copy as Record<PropertyKey, unknown>))
    }
  }
  return root
}

function shallowCopy(part: unknown): object | undefined {
  if (typeof part !== 'object' || part === null) return undefined
  const statement = statementOf(part)
  if (statement) return { [RECORD]: statement[RECORD] }
  const node = nodeOf(part)
  if (node) return { [NODE]: node }
  if (Array.isArray(part)) return part.slice()
  return Object.getPrototypeOf(part) === Object.prototype ? { ...part } : undefined
}
