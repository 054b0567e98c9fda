import { describeValue, invalidArgument } from '../../errors/refusals'
import type { Node } from '../../tree/nodes'
import type { Operator } from '../../tree/operators'
import { TYPES } from '../../values/ValueType'
import { ifValues, operand, operation } from '../nodes'
import { comparison } from './conditions'
import { methodsFor, withIfValue } from './NodeMethod'

type TextMethod = (self: Node, ...values: unknown[]) => Node

function textFunction(operator: Operator, count: number, takes: 'text' | 'indexes' = 'text'): TextMethod {
  return (self, ...values) => {
    const operands = [self]
    for (let i = 0; i < count; i++) operands.push(operand(values[i], takes === 'text' ? self.type : TYPES.int))
    return operation(operator, self.type, operands)
  }
}

function unlessNoValue(operator: Operator, count: number): TextMethod {
  const apply = textFunction(operator, count)
  return (self, first, second) =>
    ifValues(count === 1 ? [first] : [first, second], () => apply(self, first, second), self)
}

const TESTS = methodsFor(
  [
    'equalsInsensitive',
    'notEqualsInsensitive',
    ...(
      ['like', 'notLike', 'startsWith', 'notStartsWith', 'endsWith', 'notEndsWith', 'contains', 'notContains'] as const
    ).flatMap((test) => [test, `${test}Insensitive` as const]),
  ],
  comparison,
)

/** The methods of strings. */
export const TEXT_METHODS = {
  ...withIfValue(TESTS),
  ...methodsFor(['toLowerCase', 'toUpperCase', 'trim', 'trimLeft', 'trimRight', 'reverse'], (name) =>
    textFunction(name, 0),
  ),
  lower: textFunction('toLowerCase', 0),
  upper: textFunction('toUpperCase', 0),
  ltrim: textFunction('trimLeft', 0),
  rtrim: textFunction('trimRight', 0),
  concat: textFunction('concat', 1),
  concatIfValue: unlessNoValue('concat', 1),
  ...methodsFor(['substrToEnd', 'substringToEnd'], (name) => textFunction(name, 1, 'indexes')),
  ...methodsFor(['substr', 'substring'], (name) => textFunction(name, 2, 'indexes')),
  ...methodsFor(['replaceAll', 'replaceAllInsensitive'], (name) => textFunction(name, 2)),
  replace: textFunction('replaceAll', 2),
  replaceIfValue: unlessNoValue('replaceAll', 2),
  replaceAllIfValue: unlessNoValue('replaceAll', 2),
  replaceAllInsensitiveIfValue: unlessNoValue('replaceAllInsensitive', 2),
  collate(self: Node, collation: unknown): Node {
    if (typeof collation !== 'string' || collation === '') {
      throw invalidArgument('collate', `takes the name of a collation, but got ${describeValue(collation)}`)
    }
    return { kind: 'collate', type: self.type, optionality: self.optionality, operand: self, collation }
  },
}
