import { mapperSource, type Mapper } from '../../schema/mapper'
import { Table } from '../../schema/Table'
import { View } from '../../schema/View'

const isStored = (value: unknown): value is Mapper => value instanceof Table || value instanceof View

/** The tables and views in a value: instances and classes, alone or in arrays, plain objects and modules. */
export function findMappers(root: unknown): Mapper[] {
  const instances: Mapper[] = []
  const classes: (new () => Mapper)[] = []
  const values = new Set([root])
  for (const value of values) {
    if (isStored(value)) instances.push(value)
    else if (typeof value === 'function' && isStored(value.prototype)) classes.push(value as new () => Mapper)
    else if (isContainer(value)) for (const member of Object.values(value)) values.add(member)
  }
  const withoutInstance = classes.filter((mapperClass) => !instances.some((mapper) => mapper instanceof mapperClass))

  // An alias of a table is another instance of its class.
  const namesByClass = new Map<unknown, Set<string>>()
  return [...instances, ...withoutInstance.flatMap(instantiate)].filter((mapper) => {
    const names = namesByClass.get(mapper.constructor) ?? new Set()
    namesByClass.set(mapper.constructor, names)
    return !names.has(mapperSource(mapper).name) && names.add(mapperSource(mapper).name)
  })
}

/** A base class that takes its table's name as an argument stands for no table. */
function instantiate(mapperClass: new () => Mapper): Mapper[] {
  try {
    return mapperClass.length ? [] : [new mapperClass()]
  } catch (error) {
    if ((error as Error).message?.includes('The constructor of')) return []
    throw error
  }
}

function isContainer(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false
  const prototype = Object.getPrototypeOf(value)
  return Array.isArray(value) || !prototype || !Object.getPrototypeOf(prototype)
}
