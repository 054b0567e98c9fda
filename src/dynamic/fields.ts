import { describeValue, invalidArgument } from '../errors/refusals'
import { columnsOf, isMapper } from '../schema/mapper'
import { isProperties, type Properties } from '../values/properties'

/** The members of an object of fields. Of a table or a path, those are its columns and never its relations. */
export function fieldsOf(fields: unknown, functionName: string): Properties {
  if (isMapper(fields)) return columnsOf(fields)
  if (isProperties(fields)) return fields
  throw invalidArgument(functionName, `takes a table or an object of value sources, but got ${describeValue(fields)}`)
}

/** The path of a key, below the path of its object. */
export function below(path: string, key: string | number): string {
  return path ? `${path}.${key}` : String(key)
}

/** A path from a request, made safe for a log: short, and on one line. */
export function quotePath(path: string): string {
  return JSON.stringify(path.length > 200 ? `${path.slice(0, 200)}…` : path)
}
