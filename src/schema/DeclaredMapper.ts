import { addMethods } from '../expressions/addMethods'
import type { database, outer, source } from '../expressions/brands'
import { readDeclaration, type Declaration } from '../expressions/declarations'
import { lazyValueSource, valueSource } from '../expressions/Expression'
import { typedFragment } from '../expressions/fragments'
import { requireNode } from '../expressions/nodes'
import type { ColumnRole, Optionality } from '../tree/nodes'
import { addColumn, Mapper, mapperSource, REBUILD, requireName, type Identity } from './mapper'
import type { Aliasing } from './types'

/** Hands an identity to the constructor of the program's class, which takes no argument for it. */
let pending: { readonly mapperClass: unknown; readonly identity: Identity } | undefined

/** Constructs one of the program's classes with the given identity, whatever name it passes to `super`. */
export function construct<MAPPER>(mapperClass: new (...args: never[]) => MAPPER, identity: Identity): MAPPER {
  const outerPending = pending
  pending = { mapperClass, identity }
  try {
    return new mapperClass()
  } finally {
    pending = outerPending
  }
}

function takeIdentity(mapperClass: { name: string }, name: unknown): Identity {
  if (pending?.mapperClass !== mapperClass) return { name: requireName(name, `The constructor of ${mapperClass.name}`) }
  const { identity } = pending
  pending = undefined
  return identity
}

/** A mapper whose columns the program declares in a class. An alias is another instance of that class. */
export abstract class DeclaredMapper<DB, NAME extends string> extends Mapper {
  declare readonly [database]: DB
  declare readonly [source]: NAME
  declare readonly [outer]: never

  /** The same table under an alias, so that it can be in a statement twice. */
  declare as: Aliasing['as']
  /** The table as the side of a join that may be missing, which makes its columns optional. */
  declare forUseInLeftJoin: Aliasing['forUseInLeftJoin']
  /** `forUseInLeftJoin`, under an alias. */
  declare forUseInLeftJoinAs: Aliasing['forUseInLeftJoinAs']

  /** A value that the database works out from a fragment of SQL, and that is used like a column. */
  declare protected virtualColumnFromFragment: Declaration<'virtualColumn', DB, NAME, 'required', 'virtual'>
  /** As `virtualColumnFromFragment`, for a value that can be null. */
  declare protected optionalVirtualColumnFromFragment: Declaration<'virtualColumn', DB, NAME, 'optional', 'virtual'>

  constructor(name: string) {
    super(takeIdentity(new.target, name))
  }

  [REBUILD](identity: Identity): Mapper {
    return construct(this.constructor as new () => Mapper, identity)
  }
}

/** The body of a method that declares a real column. */
export function columnMethod(
  role: ColumnRole,
  optionality: Optionality,
): (name: string, ...type: unknown[]) => unknown {
  return function (this: Mapper, name, ...declaration) {
    const { type } = readDeclaration(declaration)
    return valueSource(
      addColumn(this, { type, optionality, name: requireName(name, 'column'), role, sequence: undefined }),
    )
  }
}

function virtualColumnMethod(declared: Optionality): (...declaration: unknown[]) => unknown {
  return function (this: Mapper, ...declaration) {
    const { type, extra } = readDeclaration(declaration, true)
    const define = extra as (fragment: unknown) => unknown
    const optionality = declared === 'required' && mapperSource(this).leftJoined ? 'originallyRequired' : declared
    return lazyValueSource(() => {
      const node = requireNode(define(typedFragment(type, optionality)), 'virtualColumnFromFragment')
      // A parameter keeps the type that converts its value.
      return { ...node, type: node.kind === 'parameter' ? node.type : type, optionality }
    })
  }
}

addMethods(DeclaredMapper, {
  virtualColumnFromFragment: virtualColumnMethod('required'),
  optionalVirtualColumnFromFragment: virtualColumnMethod('optional'),
})
