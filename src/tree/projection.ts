import type { Node } from './nodes'

/** What a statement gives back, flattened: one SQL column for each alias. */
export interface Projection {
  /** Dotted paths, such as `company.id`. */
  readonly aliases: readonly string[]
  readonly nodes: readonly Node[]
  /** How the columns nest; absent when they do not. */
  readonly nesting: ProjectedObject | undefined
  /** The rows are bare values, and the only alias is `result`. */
  readonly oneColumn: boolean
  /** Missing values are `null` rather than absent. */
  readonly nullable: boolean
}

/** An object of the result. A member is an index into the projection's columns, or an inner object. */
export interface ProjectedObject {
  readonly keys: readonly string[]
  readonly members: readonly (number | ProjectedObject)[]
}

/** When an inner object, or an element of an aggregated array, exists. */
export type Presence =
  /** It is dropped if any of these columns is null. */
  | { readonly kind: 'whenAll'; readonly columns: readonly number[] }
  | { readonly kind: 'always' }
  /** It is dropped if all its members are missing. */
  | { readonly kind: 'whenAny' }

/** The outermost object of a projection. */
export function rootObject(projection: Projection): ProjectedObject {
  return projection.nesting ?? { keys: projection.aliases, members: projection.nodes.map((_, index) => index) }
}
