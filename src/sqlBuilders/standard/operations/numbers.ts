import type { Node } from '../../../tree/nodes'
import { isInteger } from '../expressions/aggregates'
import { isParameter } from '../expressions/parameters'
import type { Renderer } from '../Renderer'
import type { Spelling } from '../Syntax'
import { around, call, infix, nullIfAny, spellingsOf } from './spellings'

/** Whether a double is sure to be one in SQL too. A parameter, or a choice among values, may turn out an integer. */
export function isSurelyFractional(node: Node): boolean {
  if (node.type.family !== 'double' || isParameter(node) || node.kind === 'case' || node.kind === 'null') return false
  if (node.kind === 'aggregate') return node.name === 'average' || isSurelyFractional(node.operand!)
  if (node.kind !== 'operation') return true
  if (/^(add|subtract|multiply|modulo)$/.test(node.operator)) return node.operands.some(isSurelyFractional)
  if (/^(valueWhenNull|m..Value)$/.test(node.operator)) return node.operands.every(isSurelyFractional)
  return !/^(abs|ceil|floor|nullIfValue)$/.test(node.operator) || isSurelyFractional(node.operands[0])
}

/** Whether any operand may have a fraction. */
export function hasFraction(operands: readonly Node[]): boolean {
  return !operands.every(isInteger)
}

/** A conversion to an integer, which rounds. `cast` gets the rounded value. */
export function asInteger(cast: (rounded: string) => string): Spelling {
  return (r, operands, node) =>
    hasFraction(operands) ? cast(r.syntax.operations.round(r, operands, node)) : r.value(operands[0])
}

/** `minValue` and `maxValue` on an engine whose `greatest` and `least` skip nulls. */
export function bounds(usual: (r: Renderer, name: 'greatest' | 'least', operands: readonly Node[]) => string): {
  [NAME in 'minValue' | 'maxValue']: Spelling
} {
  return spellingsOf(['minValue', 'maxValue'], (method) => (r, operands) => {
    const own = r.settings[`${method}Function`]
    if (own) return `${r.names.table(own)}(${r.values(operands)})`
    const value = (): string => usual(r, method === 'minValue' ? 'greatest' : 'least', operands)
    return r.settings.ignoreNullInMinAndMaxValue ? value() : nullIfAny(r, operands, value)
  })
}

/** A rounding that would go through a double, and so is left out for a big integer. */
export function unlessBigint(rounding: Spelling): Spelling {
  return (r, operands, node) =>
    operands[0].type.family === 'bigint' ? r.value(operands[0]) : rounding(r, operands, node)
}

/** The cube root, on an engine without one. */
export function cubeRoot(base: (r: Renderer, sql: string) => string = (_, sql) => sql): Spelling {
  return around((x, r) => `sign(${x()}) * power(${base(r, `abs(${x()})`)}, 1.0e0 / 3.0e0)`, '*')
}

export const NUMBERS = {
  add: infix('+', '+'),
  subtract: infix('-', '-'),
  multiply: infix('*', '*'),
  modulo: infix('%'),
  divide(r, [a, b]) {
    const isFractional = a.type.family === 'decimal' || isSurelyFractional(a) || isSurelyFractional(b)
    return r.unenclosed(
      `${isFractional ? r.operand(a) : r.enclose(r.syntax.asDouble(r, r.value(a)))} / ${r.operand(b)}`,
    )
  },
  ...spellingsOf(
    ['abs', 'ceil', 'floor', 'round', 'sign', 'exp', 'ln', 'log10', 'sqrt', 'cbrt', 'power', 'pi', 'random'],
    call,
  ),
  ...spellingsOf(['acos', 'asin', 'atan', 'atan2', 'cos', 'cot', 'sin', 'tan'], call),
  roundn: call('round'),
  logn: (r, [x, base]) => `log(${r.value(base)}, ${r.value(x)})`,
  minValue: call('greatest'),
  maxValue: call('least'),
  asDouble: around((x, r) => r.syntax.asDouble(r, x())),
} satisfies Record<string, Spelling>
