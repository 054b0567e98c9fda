import type { Node, OperationNode } from '../../tree/nodes'
import { TYPES, type TypeFamily } from '../../values/ValueType'
import { isInteger } from '../standard/expressions/aggregates'
import { alone } from '../standard/expressions/parameters'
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

/** A parameter takes the type of its neighbour, so beside an integer a fraction would be refused. */
export function castOperands(node: OperationNode): readonly Node[] {
  const { operands, operator } = node
  const meetsInteger = node.type.family === 'double' && operands.length === 2 && operands.some(isInteger)
  if (!meetsInteger || !/^(add|subtract|multiply|m..Value|valueWhenNull)$/.test(operator)) return castLoneOperand(node)
  return operands.map((operand) => (isInteger(operand) ? operand : alone(operand)))
}
