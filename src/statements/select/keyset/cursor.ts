import { TsSqlProcessingError } from '../../../errors/TsSqlError'
import type { Node } from '../../../tree/nodes'
import { addChildren } from '../../../tree/walk'
import type { Key } from './keys'

// A cursor is `1.<ordering>.<values>.<check>`: the format's version, a hash of the ordering, the row's
// key values as base64url JSON, and a hash of all that. Programs store cursors, so none of this may change
// without a new version. The hashes catch mistakes, not forgery: the values only ever become parameters.

const VERSION = '1'
const MAX_LENGTH = 100_000

/** A key's value, as a cursor holds it. */
export type KeyValue = string | number | boolean | null

/** FNV-1a. */
function hash(text: string): string {
  let sum = 0x811c9dc5
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193)
  return (sum >>> 0).toString(36)
}

/** The columns and operators of an expression. It depends on neither the SQL text nor the dialect. */
function describe(root: Node): string {
  const words: string[] = []
  const pending = [root]
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === 'column') words.push(`${node.source.name}.${node.name}`)
    else if (node.kind === 'operation') words.push(node.operator)
    else if (node.kind === 'aggregate') words.push(node.name)
    else if (node.kind === 'jsonPath') words.push(node.path.join('.'))
    else if (node.kind === 'fragment') words.push(node.texts.join('?'))
    addChildren(node, pending)
  }
  return words.join(' ')
}

/** Identifies an ordering. */
export function fingerprint(keys: readonly Key[]): string {
  return hash(keys.map((key) => `${describe(key.node)} ${key.descending ? 'desc' : 'asc'} ${key.nulls ?? ''}`).join())
}

export function encodeCursor(ordering: string, values: readonly KeyValue[]): string {
  // JSON has no infinity, so numbers travel as text in an array.
  const json = JSON.stringify(values.map((value) => (typeof value === 'number' ? [String(value)] : value)))
  const bytes = Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte)).join('')
  const body = `${VERSION}.${ordering}.${btoa(bytes).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`
  return `${body}.${hash(body)}`
}

export function invalidCursor(problem: string): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'INVALID_PAGE_CURSOR' },
    `the page cursor ${problem}. Start from the first page`,
  )
}

/** The values of a cursor that is whole, and was made for this ordering. */
export function decodeCursor(cursor: unknown, ordering: string): unknown[] {
  const parts = typeof cursor === 'string' && cursor.length <= MAX_LENGTH ? cursor.split('.') : []
  const [version, madeFor, payload, check] = parts
  if (/^\d{1,3}$/.test(version) && parts.length > 1 && version !== VERSION) {
    throw invalidCursor(`has format ${version}, and this release reads format ${VERSION}`)
  }
  if (parts.length !== 4 || check !== hash(`${VERSION}.${madeFor}.${payload}`) || version !== VERSION) {
    throw invalidCursor('is damaged')
  }
  if (madeFor !== ordering) throw invalidCursor('was made for another ordering')
  try {
    const bytes = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0))
    const values: unknown[] = JSON.parse(new TextDecoder().decode(bytes))
    return values.map((value) => (Array.isArray(value) ? Number(value[0]) : value))
  } catch {
    throw invalidCursor('is damaged')
  }
}
