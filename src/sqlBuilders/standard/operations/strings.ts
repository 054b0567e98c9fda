import type { Node } from '../../../tree/nodes'
import { TYPES } from '../../../values/ValueType'
import { resolve } from '../expressions/expression'
import { bind, decodeUuid, plainNumber } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import type { Spelling, Sql } from '../Syntax'
import { around, call, infix } from './spellings'
import { backslashEach, literalText } from './textTests'

/** How an engine takes part of a text. `start` counts from 1. */
export interface SliceSyntax {
  readonly slice: (r: Renderer, text: Sql, start: Sql, count: Sql | undefined) => string
  /** Starts `back` characters before the end, or at the beginning of a shorter text. */
  readonly tail: (r: Renderer, text: Sql, back: number, count: Sql | undefined) => string
}

export const SLICES: SliceSyntax = {
  slice: (_, text, start, count) => `substr(${text()}, ${start()}${count ? `, ${count()}` : ''})`,
  tail(r, text, back, count) {
    const tail = `right(${text()}, ${bind(r, back, TYPES.int)})`
    return count ? `left(${tail}, ${count()})` : tail
  },
}

/** The four ways to slice a text. Plain indexes follow JavaScript; expressions are taken not to be negative. */
export function sliceSpellings({ slice, tail }: SliceSyntax): Record<`subst${'r' | 'ring'}${'' | 'ToEnd'}`, Spelling> {
  const number =
    (r: Renderer, value: number): Sql =>
    () =>
      bind(r, Math.max(value, 0), TYPES.int)
  const sqlOf = (r: Renderer, node: Node): Sql => {
    const plain = plainNumber(node)
    return plain === undefined ? () => r.value(node) : number(r, plain)
  }
  const startOf = (r: Renderer, node: Node): Sql => {
    const plain = plainNumber(node)
    return plain === undefined ? () => `${r.operand(node, '+')} + 1` : number(r, Math.max(plain, 0) + 1)
  }

  const substr: Spelling = (r, [text, start, count]) => {
    const from = plainNumber(start) ?? 0
    const length = count && sqlOf(r, count)
    return from < 0 ? tail(r, sqlOf(r, text), -from, length) : slice(r, sqlOf(r, text), startOf(r, start), length)
  }
  const substring: Spelling = (r, [text, start, end]) => {
    const [from, to] = [start, end]
      .map((node) => (node ? plainNumber(node) : undefined))
      .map((n) => n && Math.max(n, 0))
    if (from !== undefined && to !== undefined) {
      return slice(r, sqlOf(r, text), number(r, Math.min(from, to) + 1), number(r, Math.abs(to - from)))
    }
    const side = (node: Node): string => r.enclose(sqlOf(r, node)())
    const count = end && (from === 0 ? sqlOf(r, end) : (): string => `${side(end)} - ${side(start)}`)
    return slice(r, sqlOf(r, text), startOf(r, start), count)
  }
  return { substr, substrToEnd: substr, substring, substringToEnd: substring }
}

/** The parts of a chain of concatenations, in order. */
export function concatenated(r: Renderer, operands: readonly Node[]): Node[] {
  return operands.flatMap((operand) => {
    const node = resolve(r, operand)
    return node.kind === 'operation' && node.operator === 'concat' ? concatenated(r, node.operands) : node
  })
}

/** Text for a regular expression, or for its replacement, in which `special` characters mean themselves. */
export function regexpText(r: Renderer, node: Node, special: string, literal?: (text: string) => string): string {
  const escapeValue = (text: string): string =>
    text.replace(/\W/g, (sign) => (special.includes(sign) ? `\\${sign}` : sign))
  return literalText(r, node, escapeValue, (sql) => backslashEach(sql, special, literal))
}

export const REGEXP_SPECIAL = '\\.*+?^${}()|[]'

export const STRINGS = {
  toLowerCase: call('lower'),
  toUpperCase: call('upper'),
  length: call('length'),
  trim: call('trim'),
  trimLeft: call('ltrim'),
  trimRight: call('rtrim'),
  reverse: call('reverse'),
  concat: infix('||', '||'),
  replaceAll: call('replace'),
  asString: around((x, r) => decodeUuid(r, x())),
  ...sliceSpellings(SLICES),
} satisfies Record<string, Spelling>
