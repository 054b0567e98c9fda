// Operands are listed in call order: the receiver first, then the method's arguments.

/** `a, b`; the betweens take `a, low, high`. */
export type ComparisonOperator =
  | 'equals'
  | 'notEquals'
  | 'is'
  | 'isNot'
  | 'lessThan'
  | 'greaterThan'
  | 'lessOrEqual'
  | 'greaterOrEqual'
  | 'between'
  | 'notBetween'

/** `text, term`. The term of a starts, ends or contains test is unescaped: escaping is the dialect's job. */
export type TextTestOperator =
  | 'equalsInsensitive'
  | 'notEqualsInsensitive'
  | `${'like' | 'notLike'}${'' | 'Insensitive'}`
  | `${'startsWith' | 'notStartsWith' | 'endsWith' | 'notEndsWith' | 'contains' | 'notContains'}${'' | 'Insensitive'}`

/** Two operands each. */
export type ArithmeticOperator = 'add' | 'subtract' | 'multiply' | 'divide' | 'modulo'

/** `x`. */
export type UnaryMathOperator =
  | 'abs'
  | 'ceil'
  | 'floor'
  | 'round'
  | 'sign'
  | 'exp'
  | 'ln'
  | 'log10'
  | 'sqrt'
  | 'cbrt'
  | 'acos'
  | 'asin'
  | 'atan'
  | 'cos'
  | 'cot'
  | 'sin'
  | 'tan'

/** `x, y`. `minValue` sets a lower bound, so it gives the greater one. */
export type BinaryMathOperator = 'power' | 'logn' | 'roundn' | 'atan2' | 'minValue' | 'maxValue'

/** Indexes are JavaScript's, as the caller gave them: the dialect shifts and clamps literal ones. */
export type TextOperator =
  | 'toLowerCase'
  | 'toUpperCase'
  | 'length'
  | 'trim'
  | 'trimLeft'
  | 'trimRight'
  | 'reverse'
  | 'concat'
  | 'substrToEnd'
  | 'substringToEnd'
  | 'substr'
  | 'substring'
  | 'replaceAll'
  | 'replaceAllInsensitive'

/** `date`. */
export type DatePartOperator =
  | 'getFullYear'
  | 'getMonth'
  | 'getDate'
  | 'getDay'
  | 'getHours'
  | 'getMinutes'
  | 'getSeconds'
  | 'getMilliseconds'
  | 'getTime'

/** `x`, converted to the node's type. `asInteger` rounds a double; `asString` reads a uuid. */
export type ConversionOperator = 'asInteger' | 'asDouble' | 'asString' | 'cast'

/**
 * `exactText(x)` is text that holds all of a value, microseconds included, whatever the session's settings.
 * `fromExactText(text)` is that value again, in the node's type. Page cursors are made of these.
 */
export type ExactTextOperator = 'exactText' | 'fromExactText'

/** No operands. */
export type NiladicOperator = 'pi' | 'random' | 'currentDate' | 'currentTime' | 'currentDateTime' | 'currentTimestamp'

/** Everything that a dialect spells from its operands alone. */
export type Operator =
  | ComparisonOperator
  | TextTestOperator
  | ArithmeticOperator
  | UnaryMathOperator
  | BinaryMathOperator
  | TextOperator
  | DatePartOperator
  | ConversionOperator
  | ExactTextOperator
  | NiladicOperator
  | 'not'
  | 'isNull'
  | 'isNotNull'
  | 'valueWhenNull'
  | 'nullIfValue'
  | 'arrayContains'
  | 'arrayOverlaps'
  | 'arrayLength'
  | 'prior'
  // An enum in a form that sorts as it compares.
  | 'comparable'

/** `countAll` has no operand, the others one. */
export type AggregateFunction = 'countAll' | 'count' | 'sum' | 'average' | 'min' | 'max' | 'stringConcat'

/** `ntile(n)`; `lag` and `lead(x, offset?, fallback?)`; `firstValue` and `lastValue(x)`; `nthValue(x, n)`. */
export type WindowFunction =
  | 'rowNumber'
  | 'rank'
  | 'denseRank'
  | 'percentRank'
  | 'cumeDist'
  | 'ntile'
  | 'lag'
  | 'lead'
  | 'firstValue'
  | 'lastValue'
  | 'nthValue'

/** A unit of date arithmetic and truncation. Weeks start on Monday. */
export type DateUnit = 'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second'
