import type { Node } from '../../../tree/nodes'
import type { TypeFamily } from '../../../values/ValueType'
import { isInteger } from '../expressions/aggregates'
import { alone, decodeUuid, encodeUuid } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import type { Spelling } from '../Syntax'

/** Converts SQL to a type. `from` is the value that the SQL stands for. */
export type Cast = (r: Renderer, sql: string, to: TypeFamily, from: Node) => string

/** `castAs`. Booleans, rounding and stored uuids are settled here, since engines disagree on them. */
export function castSpelling(cast: Cast): Spelling {
  return (r, [operand], node) => {
    const x = alone(operand)
    const from = x.type.family
    const to = node.type.family
    if (from === to) return r.value(x)
    if (from === 'boolean') {
      const [yes, no] = to === 'string' ? ["'true'", "'false'"] : ['1', '0']
      return `case when ${r.condition(x)} then ${yes} when not ${r.enclose(r.condition(x))} then ${no} end`
    }
    if (to === 'boolean') return asBoolean(r, x)
    if (isInteger(node) && (from === 'double' || from === 'decimal')) return r.syntax.operations.asInteger(r, [x], node)
    if (from === 'uuid' && r.syntax.uuidFunctions?.(r.settings)) return decodeUuid(r, r.value(x))
    if (to === 'uuid' && r.syntax.uuidFunctions?.(r.settings)) return encodeUuid(r, r.value(x))
    return cast(r, r.value(x), to, x)
  }
}

function asBoolean(r: Renderer, x: Node): string {
  const { values, bits } = r.syntax.booleans
  const [no, yes] = values
  if (x.type.family === 'string') {
    return `case lower(${r.value(x)}) when 'true' then ${yes} when '1' then ${yes} when 'false' then ${no} when '0' then ${no} end`
  }
  const test = (): string => r.unenclosed(`${r.operand(x)} <> 0`)
  return bits ? bits.asValue(r, test, true) : test()
}
