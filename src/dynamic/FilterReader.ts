import { describeValue } from '../errors/refusals'
import { TsSqlProcessingError } from '../errors/TsSqlError'
import { valueSource } from '../expressions/Expression'
import { hasValue, junction, keyword, NEUTRAL, operation } from '../expressions/nodes'
import { NODE, nodeOf, type Node, type NodeHolder } from '../tree/nodes'
import { getProperty, isProperties, type Properties } from '../values/properties'
import { TYPES, type ValueType } from '../values/ValueType'
import { below, fieldsOf, quotePath } from './fields'
import { operatorsOf, valueOfType, type Operand } from './operators'

/** The connection's settings that shape filters. */
export interface FilterSettings {
  readonly allowEmptyString: boolean
  readonly strictDynamicConditions: boolean
}

// Far above real use. The manual states them.
const MAX_DEPTH = 64
const MAX_ENTRIES = 50_000
const MAX_LIST_VALUES = 250_000

function invalid(path: string, value: unknown, problem: string): TsSqlProcessingError {
  const place = path ? `${quotePath(path)} in the filter` : 'the filter'
  return new TsSqlProcessingError({ reason: 'DYNAMIC_CONDITION_INVALID_FILTER', path, value }, `${place} ${problem}`)
}

function not(node: Node): Node {
  return node.kind === 'neutral' ? node : operation('not', TYPES.boolean, [node])
}

/** Calls a value source's method. The name comes from the table of operators, never from the filter. */
function call(node: Node, method: string, value?: unknown): Node {
  return valueSource<Record<string, (value: unknown) => NodeHolder>>(node)[method](value)[NODE]
}

/** Turns one filter, which is not trusted, into a condition. */
export class FilterReader {
  private entries = 0
  private listValues = 0

  constructor(private readonly settings: FilterSettings) {}

  filter(filter: unknown, fields: Properties, extension: unknown, path: string, depth: number): Node {
    return this.allOf(filter, path, depth, (key, value, at) => {
      if (key === 'not') return not(this.filter(value, fields, extension, at, depth + 1))
      if (key === 'and' || key === 'or') {
        return this.list(key, value, at, (item, itemAt) => this.filter(item, fields, extension, itemAt, depth + 1))
      }
      const rules = getProperty(extension, key)
      if (typeof rules === 'function') return this.rule(extension, key, value, at)

      const field = Object.hasOwn(fields, key) ? fields[key] : undefined
      if (!field && !isProperties(rules)) {
        const message = `${quotePath(at)} is not a field that can be filtered`
        throw new TsSqlProcessingError({ reason: 'DYNAMIC_CONDITION_UNKNOWN_COLUMN', path: at }, message)
      }
      const node = nodeOf(field)
      if (node) return this.operators(value, node, rules, at, depth + 1)
      return this.filter(value, field ? fieldsOf(field, 'dynamicConditionFor') : {}, rules, at, depth + 1)
    })
  }

  /** The conjunction of an object's entries, in their order. */
  private allOf(
    object: unknown,
    path: string,
    depth: number,
    read: (key: string, value: unknown, path: string) => Node,
  ): Node {
    if (this.isLeftOut(object, path)) return NEUTRAL
    if (!isProperties(object) || nodeOf(object)) {
      throw invalid(path, object, `has to be a plain object, but is ${describeValue(object)}`)
    }
    if (depth > MAX_DEPTH) throw invalid(path, object, `nests more than ${MAX_DEPTH} levels deep`)
    const keys = Object.keys(object)
    this.countEntries(keys.length, path, object)
    return keys.reduce((all, key) => junction('and', all, read(key, object[key], below(path, key))), NEUTRAL)
  }

  private list(kind: 'and' | 'or', items: unknown, path: string, read: (item: unknown, path: string) => Node): Node {
    if (this.isLeftOut(items, path)) return NEUTRAL
    if (!Array.isArray(items)) throw invalid(path, items, `has to be an array, but is ${describeValue(items)}`)
    this.countEntries(items.length, path, items)
    const needsOne = kind === 'or' && this.settings.strictDynamicConditions
    if (needsOne && items.every((item) => item === undefined)) return keyword('false')
    return items.reduce((all: Node, item, index) => junction(kind, all, read(item, below(path, index))), NEUTRAL)
  }

  /** A null inside a filter is more often a lookup that failed than a wish for every row, so strict mode refuses it. */
  private isLeftOut(entry: unknown, path: string): boolean {
    if (entry === null && path !== '' && this.settings.strictDynamicConditions) {
      throw invalid(path, entry, 'is null. Leave it out, or use isNull to find nulls')
    }
    return entry === undefined || entry === null
  }

  private countEntries(count: number, path: string, value: unknown): void {
    this.entries += count
    if (this.entries > MAX_ENTRIES) throw invalid(path, value, `passes the limit of ${MAX_ENTRIES} entries in all`)
  }

  private rule(extension: unknown, name: string, value: unknown, path: string): Node {
    if (this.isLeftOut(value, path)) return NEUTRAL
    const result = (extension as Record<string, (value: unknown) => unknown>)[name](value)
    const node = nodeOf(result)
    if (node?.type.family === 'boolean') return node
    throw new TsSqlProcessingError(
      {
        reason: 'DYNAMIC_CONDITION_INVALID_EXTENSION_RETURN_TYPE',
        path,
        extensionName: name,
        processedValue: value,
        returnedValue: result,
        ...(node && { returnedTypeName: node.type.name }),
      },
      `the extension at ${quotePath(path)} has to give a condition, but gave ` +
        (node ? `a value of type ${node.type.kind}` : describeValue(result)),
    )
  }

  /** What is asked of one field. Inside a group of its extension there is no `field`, and so only the group's rules. */
  private operators(filter: unknown, field: Node | undefined, extension: unknown, path: string, depth: number): Node {
    return this.allOf(filter, path, depth, (name, value, at) => {
      const rules = getProperty(extension, name)
      if (typeof rules === 'function') return this.rule(extension, name, value, at)
      if (isProperties(rules)) return this.operators(value, undefined, rules, at, depth + 1)

      const operator = name.replace(/IfValue$/, '')
      const operand = field && operatorsOf(field.type).get(operator)
      if (!field || !operand || (operand === 'flag' && operator !== name)) {
        throw new TsSqlProcessingError(
          { reason: 'DYNAMIC_CONDITION_UNKNOWN_OPERATION', path: at, name },
          `${quotePath(at)} is not an operator of ${field ? `a field of type ${field.type.kind}` : 'that extension'}`,
        )
      }
      const skippable = operator !== name || !(this.settings.strictDynamicConditions || operand === 'value or null')
      if (skippable && !hasValue(value, this.settings.allowEmptyString)) return NEUTRAL
      return this.test(field, operator, operand, value, at)
    })
  }

  private test(field: Node, operator: string, operand: Operand, value: unknown, path: string): Node {
    const { type } = field
    const isNull = value === undefined || value === null
    if (operand === 'value or null') {
      const empty = value === '' && !this.settings.allowEmptyString
      return call(field, operator, isNull || empty ? null : this.value(value, type, path))
    }
    if (isNull) {
      throw invalid(path, value, `has no value. Give one${operand === 'flag' ? '' : `, or use ${operator}IfValue`}`)
    }
    switch (operand) {
      case 'flag':
        return this.value(value, TYPES.boolean, path) ? call(field, operator) : not(call(field, operator))
      case 'text':
        return call(
          type.family === 'uuid' ? call(field, 'asString') : field,
          operator,
          this.value(value, TYPES.string, path),
        )
      case 'list':
        return call(field, operator, this.values(value, type, path))
      case 'elements':
        return call(field, operator, this.value(Array.isArray(value) ? value : [value], type, path))
      case 'value':
        return call(field, operator, this.value(value, type, path))
    }
  }

  private value(value: unknown, type: ValueType, path: string, index?: number): unknown {
    const at = (): string => (index === undefined ? path : below(path, index))
    const converted = type.element ? this.values(value, type.element, at()) : valueOfType(value, type)
    if (converted !== undefined) return converted
    throw invalid(at(), value, `is ${describeValue(value)} that is not a valid ${type.kind}`)
  }

  private values(values: unknown, type: ValueType, path: string): unknown[] {
    if (!Array.isArray(values)) throw invalid(path, values, `has to be an array, but is ${describeValue(values)}`)
    this.listValues += values.length
    if (this.listValues > MAX_LIST_VALUES) {
      throw invalid(path, values, `passes the limit of ${MAX_LIST_VALUES} list values in all`)
    }
    return Array.from(values, (value, index) => this.value(value, type, path, index))
  }
}
