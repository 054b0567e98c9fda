import type { CompoundOperator } from '../../tree/statements'
import type { Renderer } from '../standard/Renderer'

/** The operator, on an engine where only a union can keep duplicates. */
export function allOnlyInUnion(r: Renderer, operator: CompoundOperator): string {
  return operator === 'intersect all' || operator === 'except all' ? r.lacks(operator) : operator
}
