import { describeValue, invalidArgument } from '../../errors/refusals'
import { parameter } from '../../expressions/nodes'
import { nodeOf, type Node } from '../../tree/nodes'
import { declareType, TYPES } from '../../values/ValueType'

/** SQLite reads a negative limit as none, and PostgreSQL a null one, so neither may get that far. */
function checked(value: unknown, functionName: string): unknown {
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value
  const got = typeof value === 'number' ? 'another number' : describeValue(value)
  throw invalidArgument(functionName, `takes a whole number from 0 up, but got ${got}`)
}

/** The node for a limit or an offset. */
export function rowCount(value: unknown, functionName: string): Node {
  const node = nodeOf(value)
  if (!node) return parameter(checked(value, functionName), TYPES.int)
  if (node.kind === 'parameter') checked(node.value, functionName)
  if (node.kind !== 'placeholder') return node
  const type = declareType('int', undefined, {
    transformValueFromDB: (received) => received,
    transformValueToDB: (given) => checked(given, functionName),
  })
  return { ...node, type }
}
