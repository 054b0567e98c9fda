import type { DottedPaths, ModelLeaf, PathsInside } from '../dynamic/paths'
import { isProperties, setProperty, type Properties } from '../values/properties'

/** The dotted paths of a model's properties, six levels deep. Arrays and dates are not entered. */
export type DeepPickPaths<MODEL> = DottedPaths<MODEL, ModelLeaf>

/** `Pick`, by dotted paths. */
export type DeepPick<MODEL, PATHS extends string> = MODEL extends ModelLeaf
  ? MODEL
  : {
      [K in keyof MODEL as K extends PATHS ? K : [PathsInside<PATHS, K>] extends [never] ? never : K]: K extends PATHS
        ? MODEL[K]
        : DeepPick<MODEL[K], PathsInside<PATHS, K>>
    }

/** `Omit`, by dotted paths. */
export type DeepOmit<MODEL, PATHS extends string> = MODEL extends ModelLeaf
  ? MODEL
  : {
      [K in keyof MODEL as Exclude<K, PATHS>]: [PathsInside<PATHS, K>] extends [never]
        ? MODEL[K]
        : DeepOmit<MODEL[K], PathsInside<PATHS, K>>
    }

/** A copy of an object with only the given dotted paths. */
export function deepPick<MODEL extends object, PATHS extends DeepPickPaths<MODEL>>(
  object: MODEL,
  paths: readonly PATHS[],
): DeepPick<MODEL, PATHS> {
  return copy(object as Properties, paths, true) as DeepPick<MODEL, PATHS>
}

/** A copy of an object without the given dotted paths. */
export function deepOmit<MODEL extends object, PATHS extends DeepPickPaths<MODEL>>(
  object: MODEL,
  paths: readonly PATHS[],
): DeepOmit<MODEL, PATHS> {
  return copy(object as Properties, paths, false) as DeepOmit<MODEL, PATHS>
}

function copy(object: Properties, paths: readonly string[], keepsNamed: boolean): Properties {
  const result: Properties = {}
  for (const [key, value] of Object.entries(object)) {
    const named = paths.includes(key)
    const inside = named ? [] : paths.filter((path) => path.startsWith(`${key}.`))
    if (inside.length > 0 && isProperties(value)) {
      const rest = inside.map((path) => path.slice(key.length + 1))
      setProperty(result, key, copy(value, rest, keepsNamed))
    } else if (named === keepsNamed || (inside.length > 0 && (value === null || value === undefined))) {
      setProperty(result, key, value)
    }
  }
  return result
}
