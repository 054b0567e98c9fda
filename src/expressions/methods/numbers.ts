import { nodeOf, type Node } from '../../tree/nodes'
import type { Operator } from '../../tree/operators'
import { declareType, TYPES, type BuiltInKind, type ValueType } from '../../values/ValueType'
import { operand, operation } from '../nodes'
import { methodsFor, type UnaryMethod } from './NodeMethod'

/** Another numeric type with the same adapter, since a scaled amount is still scaled after arithmetic. */
export function convertedType(type: ValueType, kind: BuiltInKind): ValueType {
  return type.adapter ? declareType(kind, undefined, type.adapter) : TYPES[kind]
}

/** The type that holds a fraction of this one. */
export function fractionalType(type: ValueType): ValueType {
  if (type.kind === 'int' || type.kind === 'bigint') return convertedType(type, 'double')
  return type.kind === 'stringInt' ? convertedType(type, 'stringDouble') : type
}

function isFractional(value: unknown): boolean {
  const node = nodeOf(value)
  if (node) return node.type.family === 'double'
  return typeof value === 'number' ? !Number.isSafeInteger(value) : typeof value === 'string' && /[.e]/i.test(value)
}

/** `type`, widened if it is an integer type that has to meet a fraction. */
export function typeThatHolds(type: ValueType, value: unknown): ValueType {
  return (type.kind === 'int' || type.kind === 'stringInt') && isFractional(value) ? fractionalType(type) : type
}

function arithmetic(operator: Operator): UnaryMethod {
  return (self, value) => {
    const type = typeThatHolds(self.type, value)
    return operation(operator, type, [self, operand(value, type)])
  }
}

function fractionalArithmetic(operator: Operator): UnaryMethod {
  return (self, value) =>
    operation(operator, fractionalType(self.type), [self, operand(value, typeThatHolds(self.type, value))])
}

/** Converts a number to another numeric type. */
export function conversion(operator: Operator, kind: BuiltInKind): (self: Node) => Node {
  return (self) => operation(operator, convertedType(self.type, kind), [self])
}

/** The methods of numbers. */
export const NUMBER_METHODS = {
  ...methodsFor(['add', 'subtract', 'multiply', 'modulo', 'minValue', 'maxValue'], arithmetic),
  substract: arithmetic('subtract'),
  mod: arithmetic('modulo'),
  ...methodsFor(['divide', 'power', 'logn', 'atan2'], fractionalArithmetic),
  ...methodsFor(
    ['abs', 'ceil', 'floor', 'round'],
    (operator) => (self: Node) => operation(operator, self.type, [self]),
  ),
  ...methodsFor(
    ['exp', 'ln', 'log10', 'sqrt', 'cbrt', 'acos', 'asin', 'atan', 'cos', 'cot', 'sin', 'tan'],
    (operator) => (self: Node) => operation(operator, fractionalType(self.type), [self]),
  ),
  sign: (self: Node): Node => operation('sign', TYPES.int, [self]),
  roundn: (self: Node, places: unknown): Node =>
    operation('roundn', fractionalType(self.type), [self, operand(places, TYPES.int)]),
  asBigint: conversion('asInteger', 'bigint'),
  asStringInt: conversion('asInteger', 'stringInt'),
  asStringDouble: conversion('asDouble', 'stringDouble'),
}
