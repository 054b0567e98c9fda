import type { Node } from '../../tree/nodes'
import { ifValues, NEUTRAL } from '../nodes'

/** A value source's method, as a function from the receiver's node to the result's. */
export type NodeMethod = (self: Node, ...args: never[]) => Node

/** A method with one argument, which may be a plain value or a value source. */
export type UnaryMethod = (self: Node, value: unknown) => Node

/** One method for each name. */
export function methodsFor<NAME extends string, METHOD extends NodeMethod>(
  names: readonly NAME[],
  define: (name: NAME) => METHOD,
): Record<NAME, METHOD> {
  return Object.fromEntries(names.map((name) => [name, define(name)])) as Record<NAME, METHOD>
}

/** The given tests, each with its `IfValue` form. */
export function withIfValue<NAME extends string>(
  tests: Record<NAME, UnaryMethod>,
): Record<NAME | `${NAME}IfValue`, UnaryMethod> {
  const all: Record<string, UnaryMethod> = { ...tests }
  for (const [name, test] of Object.entries<UnaryMethod>(tests)) {
    all[`${name}IfValue`] = (self, value) => ifValues([value], () => test(self, value), NEUTRAL)
  }
  return all
}
