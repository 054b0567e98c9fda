import type { Node } from '../../../tree/nodes'
import type { TextTestOperator } from '../../../tree/operators'
import { asText, isEmptyAsNull, isParameter, parameterSql } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import type { LikeSyntax, Spelling } from '../Syntax'

const ANY = "'%'"

/** Where the term stands among the wildcards. */
const PATTERNS = {
  Like: undefined,
  StartsWith: [undefined, ANY],
  EndsWith: [ANY, undefined],
  Contains: [ANY, undefined, ANY],
}

/** `replace(replace(sql, a, b), c, d)`, for pairs of literals. */
export function replaceEach(sql: string, pairs: readonly (readonly [string, string])[]): string {
  return pairs.reduce((inner, [from, to]) => `replace(${inner}, ${from}, ${to})`, sql)
}

/** Puts a backslash before each of some characters in an expression. */
export function backslashEach(
  sql: string,
  characters: string,
  literal = (text: string): string => `'${text}'`,
): string {
  return replaceEach(
    sql,
    [...characters].map((character) => [literal(character), literal(`\\${character}`)]),
  )
}

export const LIKE: LikeSyntax = {
  escapeClause: '',
  escapeValue: (term) => term.replace(/[\\%_]/g, '\\$&'),
  escapeTerm: (sql) => backslashEach(sql, '\\%_'),
  pattern: (term, parts, lower) => `${lower ? 'lower' : ''}(${parts.map((part) => part ?? term()).join(' || ')})`,
}

/** A text whose special characters are to mean themselves: a plain value is escaped before it is bound. */
export function literalText(
  r: Renderer,
  node: Node,
  escapeValue: (text: string) => string,
  escapeSql: (sql: string) => string,
): string {
  const isPlain = isParameter(node) && !(node.kind === 'parameter' && node.declared)
  return isPlain ? parameterSql(r, node, escapeValue) : escapeSql(r.value(asText(r, node)))
}

function collated(r: Renderer, sql: string): string {
  const collation = r.settings.insensitiveCollation
  return collation ? r.syntax.collate(r, sql, collation) : sql
}

function insensitiveEquality(operator: string): Spelling {
  return (r, [a, b]) => {
    if (r.settings.insensitiveCollation === undefined)
      return r.unenclosed(`lower(${r.value(a)}) ${operator} lower(${r.value(b)})`)
    return r.unenclosed(`${r.operand(a)} ${operator} ${collated(r, r.operand(asText(r, b)))}`)
  }
}

function likeTest(not: string, parts: readonly (string | undefined)[] | undefined, insensitive: boolean): Spelling {
  return (r, [text, term]) => {
    const { like } = r.syntax
    const operator = (insensitive && like.insensitiveOperator) || 'like'
    const ignoresCase = operator !== 'like' || (parts !== undefined && like.needsNoLower?.(text) === true)
    const lower = insensitive && !ignoresCase && r.settings.insensitiveCollation === undefined
    const side = (node: Node): string => (lower ? `lower(${r.value(node)})` : r.operand(node))
    const left = side(text)
    const escaped = (): string => literalText(r, term, like.escapeValue, like.escapeTerm)
    const mayBeNull = term.optionality !== 'required' || isEmptyAsNull(r, term)
    const pattern = parts ? like.pattern(escaped, parts, lower, mayBeNull) : side(term)
    return r.unenclosed(
      `${left} ${not}${operator} ${insensitive ? collated(r, pattern) : pattern}${like.escapeClause}`,
      'test',
    )
  }
}

function defineTextTests(): Record<TextTestOperator, Spelling> {
  const tests: Record<string, Spelling> = {
    equalsInsensitive: insensitiveEquality('='),
    notEqualsInsensitive: insensitiveEquality('<>'),
  }
  for (const [name, parts] of Object.entries(PATTERNS)) {
    for (const suffix of ['', 'Insensitive']) {
      tests[name[0].toLowerCase() + name.slice(1) + suffix] = likeTest('', parts, suffix !== '')
      tests[`not${name}${suffix}`] = likeTest('not ', parts, suffix !== '')
    }
  }
  return tests as Record<TextTestOperator, Spelling>
}

export const TEXT_TESTS = defineTextTests()
