import type { Node } from '../../../tree/nodes'
import { alone } from '../expressions/parameters'
import type { Binding, Renderer } from '../Renderer'
import type { Spelling, Sql } from '../Syntax'

/** `name(a, b)`. */
export function call(name: string): Spelling {
  return (r, operands) => `${name}(${r.values(operands)})`
}

/** `a operator b`. A chain of `+` or `*` needs no parentheses on either side, and one of `-` none on its left. */
export function infix(operator: string, chained?: Binding): Spelling {
  const separator = ` ${operator} `
  return (r, [a, b]) => {
    const left = r.operand(a, chained)
    // Without its parentheses, a fraction's first parameter would meet the integer before it.
    const isFlat = chained !== '-' && (b.kind !== 'operation' || b.type.family === a.type.family)
    return r.unenclosed(left + separator + r.operand(b, isFlat ? chained : undefined), chained)
  }
}

/** SQL around the only operand, which it may write more than once. */
export function around(write: (x: Sql, r: Renderer) => string, binding?: Binding): Spelling {
  return (r, [operand]) => {
    const sql = write(() => r.value(operand), r)
    return binding ? r.unenclosed(sql, binding) : sql
  }
}

export function fixed(sql: string): Spelling {
  return () => sql
}

export function lacking(feature: string): Spelling {
  return (r) => r.lacks(feature)
}

/** One spelling for each name. */
export function spellingsOf<const NAME extends string>(
  names: readonly NAME[],
  spell: (name: NoInfer<NAME>) => Spelling,
): Record<NoInfer<NAME>, Spelling> {
  return Object.fromEntries(names.map((name) => [name, spell(name)])) as Record<NAME, Spelling>
}

/** Null if any operand is, for an engine that would skip that operand. */
export function nullIfAny(r: Renderer, operands: readonly Node[], value: Sql): string {
  const tests = operands
    .filter((node) => node.optionality !== 'required')
    .map((node) => `${r.operand(alone(node))} is null`)
  return tests.length > 0 ? `case when ${tests.join(' or ')} then null else ${value()} end` : value()
}
