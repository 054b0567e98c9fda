/** An object whose keys come from the program. */
export type Properties = Record<string, unknown>

/** `object[key] = value`, which for `__proto__` would change the prototype instead. */
export function setProperty(object: Properties, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true })
}

/** `object[key]`, but never what all objects inherit, such as `constructor`. */
export function getProperty(object: unknown, key: string): unknown {
  if (typeof object !== 'object' || object === null) return undefined
  return Object.hasOwn(object, key) || !(key in Object.prototype) ? (object as Properties)[key] : undefined
}

/** The value at a dotted path, whether the object has that very key or nests. */
export function getPath(object: unknown, path: string): unknown {
  const value = getProperty(object, path)
  if (value !== undefined) return value
  for (let dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
    const inner = getProperty(object, path.slice(0, dot))
    if (inner !== undefined) return getPath(inner, path.slice(dot + 1))
  }
  return undefined
}

/** Whether a value is an object of properties, of any realm: not an array, a Date, a Map or the like. */
export function isProperties(value: unknown): value is Properties {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]'
}
