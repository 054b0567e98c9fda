import { describeValue, invalidArgument } from '../errors/refusals'
import type { NullableRow, Projected, Row } from '../expressions/rows'
import { nodeOf } from '../tree/nodes'
import { isProperties, setProperty, type Properties } from '../values/properties'
import { below, fieldsOf, quotePath } from './fields'
import type {
  DynamicPick,
  DynamicPickPaths,
  Expanded,
  MaybePicked,
  PickableFields,
  PickValuesPath,
  PickValuesPathProjectedAsNullable,
  Whole,
} from './pickTypes'

export type {
  DynamicPick,
  DynamicPickPaths,
  Pickable,
  PickValuesPath,
  PickValuesPathProjectedAsNullable,
  PickValuesPathWitAllProperties,
  PickValuesPathWitAllPropertiesProjectedAsNullable,
} from './pickTypes'

/** Projections nest five levels at most, so nothing honest comes near it. */
const MAX_DEPTH = 16
const PROTOTYPE_KEY = /(?:^|\.)(?:__proto__|constructor|prototype)(?:\.|$)/

/**
 * The part of a projection that a caller asks for, and the `mandatory` paths. Unknown names are ignored.
 * @example dynamicPick(fields, { name: true, company: { id: true } }, ['id'])
 */
export function dynamicPick<FIELDS extends PickableFields, MANDATORY extends DynamicPickPaths<FIELDS> = never>(
  fields: FIELDS,
  pick: NoInfer<DynamicPick<FIELDS>>,
  mandatory?: readonly MANDATORY[],
): MaybePicked<Projected<FIELDS>, NoInfer<MANDATORY>>
export function dynamicPick(fields: unknown, pick: unknown, mandatory?: unknown): unknown {
  const asked = new Map<string, boolean>()
  if (pick !== undefined && pick !== null) addPick(asked, pick, '', 1)
  return pickFields(fields, addPaths(asked, mandatory, 'dynamicPick'), 'dynamicPick')
}

/**
 * `dynamicPick`, from a list of dotted paths.
 * @example dynamicPickPaths(fields, ['name', 'company.id'], ['id'])
 */
export function dynamicPickPaths<FIELDS extends PickableFields, MANDATORY extends DynamicPickPaths<FIELDS> = never>(
  fields: FIELDS,
  paths: readonly NoInfer<DynamicPickPaths<FIELDS>>[],
  mandatory?: readonly MANDATORY[],
): MaybePicked<Projected<FIELDS>, NoInfer<MANDATORY>>
export function dynamicPickPaths(fields: unknown, paths: unknown, mandatory?: unknown): unknown {
  const asked = addPaths(new Map(), paths, 'dynamicPickPaths')
  return pickFields(fields, addPaths(asked, mandatory, 'dynamicPickPaths'), 'dynamicPickPaths')
}

/** Gives `result` back unchanged, typed with the paths that were picked. It may be a row, an array or a page. */
export function expandTypeFromDynamicPickPaths<
  FIELDS extends PickableFields,
  PICKED extends DynamicPickPaths<FIELDS>,
  RESULT,
  MANDATORY extends DynamicPickPaths<FIELDS> = never,
>(
  fields: FIELDS,
  paths: readonly PICKED[],
  result: RESULT,
  mandatory?: readonly MANDATORY[],
): NoInfer<
  Expanded<RESULT, PickValuesPath<FIELDS, PICKED | MANDATORY> & Whole<Row<Projected<FIELDS>>, PICKED | MANDATORY>>
>
export function expandTypeFromDynamicPickPaths(_fields: unknown, _paths: unknown, result: unknown): unknown {
  return result
}

/** `expandTypeFromDynamicPickPaths`, after `projectingOptionalValuesAsNullable`. */
export function expandTypeProjectedAsNullableFromDynamicPickPaths<
  FIELDS extends PickableFields,
  PICKED extends DynamicPickPaths<FIELDS>,
  RESULT,
  MANDATORY extends DynamicPickPaths<FIELDS> = never,
>(
  fields: FIELDS,
  paths: readonly PICKED[],
  result: RESULT,
  mandatory?: readonly MANDATORY[],
): NoInfer<
  Expanded<
    RESULT,
    PickValuesPathProjectedAsNullable<FIELDS, PICKED | MANDATORY> &
      Whole<NullableRow<Projected<FIELDS>>, PICKED | MANDATORY>
  >
>
export function expandTypeProjectedAsNullableFromDynamicPickPaths(
  _fields: unknown,
  _paths: unknown,
  result: unknown,
): unknown {
  return result
}

/** Each path that a caller names, and whether it is wanted. */
type Asked = Map<string, boolean>

function addPick(asked: Asked, pick: unknown, path: string, depth: number): void {
  if (!isProperties(pick)) {
    const expected = path ? `true, false or an object at ${quotePath(path)}` : 'an object'
    throw invalidArgument('dynamicPick', `takes ${expected}, but got ${describeValue(pick)}`)
  }
  if (depth > MAX_DEPTH) throw tooDeep(path, 'dynamicPick')
  for (const [key, value] of Object.entries(pick)) {
    const at = below(path, key)
    asked.set(at, value === true || asked.get(at) === true)
    if (typeof value !== 'boolean' && value !== undefined && value !== null) addPick(asked, value, at, depth + 1)
  }
}

function addPaths(asked: Asked, paths: unknown, functionName: string): Asked {
  if (paths === undefined || paths === null) return asked
  if (!Array.isArray(paths))
    throw invalidArgument(functionName, `takes an array of paths, but got ${describeValue(paths)}`)
  for (const [index, path] of paths.entries()) {
    if (typeof path !== 'string') {
      throw invalidArgument(functionName, `takes paths as text, but item ${index} is ${describeValue(path)}`)
    }
    if (path.split('.', MAX_DEPTH + 1).length > MAX_DEPTH) throw tooDeep(path, functionName)
    asked.set(path, true)
  }
  return asked
}

function tooDeep(path: string, functionName: string): Error {
  return invalidArgument(functionName, `got more than ${MAX_DEPTH} levels, at ${quotePath(path)}`)
}

/** The fields drive the walk, so a caller's name never becomes a key. */
function pickFields(fields: unknown, asked: Asked, functionName: string): Properties {
  function visit(object: unknown, path: string, whole: boolean): Properties {
    const picked: Properties = {}
    for (const [key, field] of Object.entries(fieldsOf(object, functionName))) {
      if (field === undefined) continue
      const at = below(path, key)
      const wanted = whole || asked.get(at) === true
      known.add(at)
      const inner = nodeOf(field) ? undefined : visit(field, at, wanted)
      if (inner ? Object.keys(inner).length > 0 : wanted) setProperty(picked, key, inner ?? field)
    }
    return picked
  }

  const known = new Set<string>()
  const picked = visit(fields, '', false)
  for (const path of asked.keys()) {
    if (!known.has(path) && PROTOTYPE_KEY.test(path))
      throw invalidArgument(functionName, `cannot pick ${quotePath(path)}`)
  }
  return picked
}
