import type { Node } from '../../tree/nodes'
import { isParameter } from '../standard/expressions/parameters'
import type { Renderer } from '../standard/Renderer'
import { SQL_TYPES } from './operations'

/** A decimal parameter is inside a cast. A fragment may be `default` or `@name = …`, which only `exec` reads. */
function isComputed(node: Node): boolean {
  return isParameter(node) ? node.type.family === 'decimal' : node.kind !== 'fragment' && node.kind !== 'null'
}

/** `exec` takes no expressions, so each goes through a variable. */
export function procedure(r: Renderer, name: string, operands: readonly Node[]): string {
  let declarations = ''
  const passed = operands.map((node, index) => {
    if (!isComputed(node)) return r.value(node)
    const { family } = node.type
    // Text holds a decimal of any scale.
    const sqlType = (family !== 'decimal' && SQL_TYPES[family]) || 'nvarchar(max)'
    declarations += `declare @argument${index} ${sqlType} = ${r.value(node)}; `
    return `@argument${index}`
  })
  return `${declarations}exec ${name} ${passed.join(', ')}`.trimEnd()
}
