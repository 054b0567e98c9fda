import type { FragmentNode } from '../../../tree/nodes'
import type { Binding, Renderer } from '../Renderer'
import { MAY_BE_OR } from './conditions'
import { asText } from './parameters'

/** The program's own SQL. Its parts go in as they are, unless the text beside one would take it apart. */
export function fragmentSql(r: Renderer, { texts, parts, raw }: FragmentNode): string {
  let sql = texts[0]
  parts.forEach((part, index) => {
    const { family } = part.type
    const partSql =
      family === 'boolean' && !raw ? r.condition(part) : r.value(family === 'string' ? asText(r, part) : part)
    const isText = part.kind === 'statement' || (part.kind === 'fragment' && part.raw)
    const after = texts[index + 1]
    sql += (!isText && wouldSplit(loosestIn(r, partSql), texts[index], after) ? `(${partSql})` : partSql) + after
  })
  return r.unenclosed(sql, 'fragment')
}

function loosestIn(r: Renderer, sql: string): Binding | undefined {
  const binding = r.bindingOf(sql)
  return binding === 'fragment' && MAY_BE_OR.test(sql) ? 'or' : binding
}

function wouldSplit(binding: Binding | undefined, before: string, after: string): boolean {
  if (binding === undefined) return false
  // The signs of a comment are no operators.
  if (/(^|[^*/-])[*/%^-]\s*$/.test(before) || /^\s*([*/%^](?![*/])|::)/.test(after)) return true
  if (binding !== 'and' && binding !== 'or') return false
  return /\bnot\s*$/i.test(before) || (binding === 'or' && (/\band\s*$/i.test(before) || /^\s*and\b/i.test(after)))
}

/** A `customizeQuery` hook, with the spaces around it, or nothing. */
export function hookSql(r: Renderer, hook: FragmentNode | undefined, before: string, after: string): string {
  return hook ? before + r.value(hook) + after : ''
}
