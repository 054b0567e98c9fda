import type { Node, OperationNode } from '../../tree/nodes'
import type { Operator } from '../../tree/operators'
import { TYPES, type TypeFamily } from '../../values/ValueType'
import { isInteger } from '../standard/expressions/aggregates'
import { alone, isParameter } from '../standard/expressions/parameters'
import { castLoneOperand } from '../standard/standardSyntax'

export const SQL_TYPES: Partial<Record<TypeFamily, string>> = {
  boolean: 'bool',
  int: 'int4',
  bigint: 'int8',
  double: 'float8',
  decimal: 'numeric',
  string: 'text',
  uuid: 'uuid',
  localDate: 'date',
  localTime: 'time',
  localDateTime: 'timestamp',
  instant: 'timestamptz',
  binary: 'bytea',
  json: 'jsonb',
}

const BY_NAME = new Map(
  Object.values(TYPES).map(({ name, family, element }) => [
    name,
    element ? `${SQL_TYPES[element.family]}[]` : SQL_TYPES[family],
  ]),
)

/** A placeholder, cast to its type if that is asked for. A type of the program's own goes by its value. */
export function transformPlaceholder(placeholder: string, type: string, forceTypeCast: boolean, sent: unknown): string {
  if (!forceTypeCast) return placeholder
  const declared = BY_NAME.get(type)
  const sqlType = declared === undefined || declared === 'int4' ? (typeOfNumber(sent) ?? declared) : declared
  return sqlType ? `${placeholder}::${sqlType}` : placeholder
}

function typeOfNumber(value: unknown): string | undefined {
  if (typeof value === 'bigint') return 'int8'
  if (typeof value !== 'number') return undefined
  return (value | 0) === value ? 'int4' : Number.isSafeInteger(value) ? 'int8' : 'float8'
}

const TAKING_DOUBLES = new Set<Operator>(['divide', 'power', 'logn', 'atan2', 'modulo'])
const TAKING_INT4 = new Set<Operator>(['substr', 'substring', 'substrToEnd', 'substringToEnd', 'roundn'])
const KEEPING_INT4 = new Set<Operator>(['add', 'subtract', 'multiply', 'modulo', 'length', 'abs', 'valueWhenNull'])

/** Whether an integer may be of another type to the engine: `sign` gives a double, `count` a bigint, and so on. */
function mayBeWider(node: Node): boolean {
  if (node.kind === 'column' || isParameter(node)) return false
  if (node.kind !== 'operation' || !KEEPING_INT4.has(node.operator)) return true
  return node.operator !== 'length' && node.operands.some(mayBeWider)
}

function asInt4(node: Node): Node {
  const { type, optionality } = node
  return mayBeWider(node)
    ? { kind: 'fragment', raw: true, type, optionality, texts: ['', '::int4'], parts: [node] }
    : node
}

/** A parameter takes the type of its neighbour, so beside a narrower one it would be refused, or rounded. */
export function castOperands(node: OperationNode): readonly Node[] {
  const { operands, operator } = node
  const first = operands[0]
  if (TAKING_INT4.has(operator)) return [first, ...operands.slice(1).map(asInt4)]
  if (first?.kind === 'operation' && first.operator === 'asInteger' && first.type.family === 'bigint') {
    return operands.map(alone)
  }
  const isFraction = (operand: Node): boolean => isParameter(operand) && operand.type.family === 'double'
  const meetsInteger = operands.some(isFraction) && operands.some(isInteger)
  if (!meetsInteger || TAKING_DOUBLES.has(operator)) return castLoneOperand(node)
  return castLoneOperand({
    ...node,
    operands: operands.map((operand) => (isFraction(operand) ? alone(operand) : operand)),
  })
}
