import { invalidArgument } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { Node, Optionality } from '../../tree/nodes'
import { ELEMENT_KINDS, TYPES } from '../../values/ValueType'
import { keyword, operand, operation, requireOneOf } from '../nodes'
import type { CastTarget } from '../values'

/** A cast can make whatever an array can hold. */
const CAST_TARGETS: readonly CastTarget[] = ELEMENT_KINDS

function as(optionality: Optionality): (self: Node) => Node {
  return (self) => ({ ...self, optionality })
}

function onlyWhenOrNull(self: Node, when: boolean): Node {
  return when ? { ...self, optionality: 'optional' } : keyword('null', self.type)
}

function disallowed(self: Node, error: string | Error, functionName: string): Node {
  if (typeof error === 'string') {
    error = new TsSqlProcessingError({ reason: 'DISALLOWED', message: error, functionName }, error)
  }
  return { kind: 'disallowed', type: self.type, optionality: self.optionality, operand: self, error }
}

function projectingOptionalValuesAsNullable(self: Node): Node {
  if (self.kind === 'arrayAggregate') return { ...self, projection: { ...self.projection, nullable: true } }
  if (self.kind === 'disallowed') return { ...self, operand: projectingOptionalValuesAsNullable(self.operand) }
  throw invalidArgument('projectingOptionalValuesAsNullable', 'applies only to the result of aggregateAsArray')
}

/** The methods that do not depend on a value's type. */
export const COMMON_METHODS = {
  allowWhen: (self: Node, when: boolean, error: string | Error): Node =>
    when ? self : disallowed(self, error, 'allowWhen'),
  disallowWhen: (self: Node, when: boolean, error: string | Error): Node =>
    when ? disallowed(self, error, 'disallowWhen') : self,

  valueWhenNull(self: Node, value: unknown): Node {
    const fallback = operand(value, self.type)
    const type = self.type.kind === 'int' && fallback.type.kind === 'double' ? fallback.type : self.type
    return operation('valueWhenNull', type, [self, fallback], fallback.optionality)
  },
  nullIfValue: (self: Node, value: unknown): Node =>
    operation('nullIfValue', self.type, [self, operand(value, self.type)], 'optional'),
  onlyWhenOrNull,
  ignoreWhenAsNull: (self: Node, when: boolean): Node => onlyWhenOrNull(self, !when),

  asOptional: as('optional'),
  asRequiredInOptionalObject: as('requiredInOptionalObject'),
  useEmptyArrayForNoValue: as('required'),
  asOptionalNonEmptyArray: as('optional'),
  projectingOptionalValuesAsNullable,

  castAs: (self: Node, kind: unknown): Node =>
    operation('cast', TYPES[requireOneOf(kind, CAST_TARGETS, 'castAs')], [self]),
}
