import type { TypeFamily, ValueType } from '../../values/ValueType'
import type { Renderer } from '../standard/Renderer'

export function isDateOrTime(family: TypeFamily): boolean {
  return family.startsWith('local') || family === 'instant'
}

/** Whether this connection stores the type as bytes. */
export function isBytes(r: Renderer, { family }: ValueType): boolean {
  return family === 'binary' || (family === 'uuid' && r.syntax.uuidFunctions?.(r.settings) !== undefined)
}
