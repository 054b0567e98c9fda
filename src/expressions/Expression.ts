import { NODE, type Node } from '../tree/nodes'
import { addMethods } from './addMethods'
import { COMMON_METHODS } from './methods/common'
import { CONDITION_METHODS } from './methods/conditions'
import { DATE_METHODS } from './methods/dates'
import { NUMBER_METHODS } from './methods/numbers'
import { OVERLOADED_METHODS } from './methods/overloaded'
import { TEXT_METHODS } from './methods/strings'
import { WINDOW_METHODS } from './methods/windows'
import type { NodeMethod } from './methods/NodeMethod'
import { TsSqlProcessingError } from '../errors/TsSqlError'
import type { Implementation } from './scope'
import type { Windowable } from './windows'
import type { AggregatedArrayValueSourceProjectableAsNullable, ValueKind, ValueSourceOf } from './values'

/** The one class behind every value source. Which methods apply to which kind is the types' business. */
class Expression {
  readonly [NODE]: Node

  constructor(node: Node) {
    this[NODE] = node
  }

  isConstValue(): boolean {
    return this[NODE].kind === 'parameter'
  }

  getConstValue(): unknown {
    const node = this[NODE]
    if (node.kind === 'parameter') return node.value
    throw new TsSqlProcessingError(
      { reason: 'EXPRESSION_IS_NOT_CONST' },
      'this expression is not a constant. Ask isConstValue() first',
    )
  }
}

type PublicApi =
  | ValueSourceOf<never, never, unknown, unknown>[ValueKind]
  | AggregatedArrayValueSourceProjectableAsNullable<never, never, never>
  | Windowable<never, never>

const METHODS = {
  ...COMMON_METHODS,
  ...CONDITION_METHODS,
  ...NUMBER_METHODS,
  ...TEXT_METHODS,
  ...DATE_METHODS,
  ...OVERLOADED_METHODS,
  ...WINDOW_METHODS,
} satisfies Omit<Implementation<PublicApi>, keyof Expression>

const methods: Record<string, unknown> = {}
for (const [name, build] of Object.entries<NodeMethod>(METHODS)) {
  methods[name] = function (this: Expression, ...args: never[]): Expression {
    return new Expression(build(this[NODE], ...args))
  }
}
addMethods(Expression, methods)

/** A node as a value source. The caller's signature says which kind it is. */
export function valueSource<VALUE>(node: Node): VALUE {
  return new Expression(node) as VALUE
}

/** A value source whose node is built when it is first used, so that it can refer to what is declared after it. */
export function lazyValueSource<VALUE>(build: () => Node): VALUE {
  let node: Node | undefined
  return Object.create(Expression.prototype, { [NODE]: { get: (): Node => (node ??= build()) } })
}
