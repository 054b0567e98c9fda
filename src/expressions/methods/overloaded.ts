import { invalidArgument } from '../../errors/refusals'
import { nodeOf, type Node } from '../../tree/nodes'
import { TYPES, type BuiltInKind } from '../../values/ValueType'
import { operation } from '../nodes'
import { comparison } from './conditions'
import type { UnaryMethod } from './NodeMethod'
import { conversion } from './numbers'

function jsonPath(self: Node, segments: readonly (string | number)[], kind: BuiltInKind): Node {
  const continues = self.kind === 'jsonPath'
  return {
    kind: 'jsonPath',
    type: TYPES[kind],
    optionality: 'optional',
    operand: continues ? self.operand : self,
    path: continues ? [...self.path, ...segments] : segments,
  }
}

function isSegment(segment: unknown): segment is string | number {
  return typeof segment === 'string' || (Number.isSafeInteger(segment) && (segment as number) >= 0)
}

function jsonScalarOr(kind: BuiltInKind, otherwise: (self: Node) => Node): (self: Node) => Node {
  return (self) => (self.type.family === 'json' ? jsonPath(self, [], kind) : otherwise(self))
}

function arrayTest(operator: 'arrayContains' | 'arrayOverlaps'): UnaryMethod {
  const test = comparison(operator)
  return (self, value) => test(self, Array.isArray(value) || nodeOf(value) ? value : [value])
}

const arrayContains = arrayTest('arrayContains')
const textContains = comparison('contains')

/** The methods of JSON and arrays, several of which share their name with a method of another type. */
export const OVERLOADED_METHODS = {
  at(self: Node, ...segments: unknown[]): Node {
    if (!segments.every(isSegment)) throw invalidArgument('at', 'takes keys, and array indexes from 0 up')
    return jsonPath(self, segments, 'json')
  },
  asString: jsonScalarOr('string', (self) => operation('asString', TYPES.string, [self])),
  asInt: jsonScalarOr('int', conversion('asInteger', 'int')),
  asDouble: jsonScalarOr('double', conversion('asDouble', 'double')),
  asBoolean: (self: Node): Node => jsonPath(self, [], 'boolean'),

  contains: (self: Node, value: unknown): Node => (self.type.element ? arrayContains : textContains)(self, value),
  overlaps: arrayTest('arrayOverlaps'),
  length: (self: Node): Node => operation(self.type.element ? 'arrayLength' : 'length', TYPES.int, [self]),
}
