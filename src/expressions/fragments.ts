import { invalidArgument } from '../errors/refusals'
import { nodeOf, type FragmentNode, type Node, type Optionality } from '../tree/nodes'
import { TYPES, type ValueType } from '../values/ValueType'
import type { marker, optionality, source, typeName, valueType } from './brands'
import { valueSource } from './Expression'
import { hasValue, NEUTRAL, operand, requireNode, weakestOf } from './nodes'
import type { AnyValueSource, Condition, Retyped, SourceOf, ValueOfType } from './operands'
import { statementOf } from './subqueries'
import type { IfValueSource } from './values'

/** SQL of the program's own, whose type is already declared. */
export interface FragmentExpression<VALUE extends AnyValueSource> {
  /** A template tag. Only value sources can be interpolated, so values always travel as parameters. */
  sql<PARTS extends AnyValueSource[]>(
    sql: TemplateStringsArray,
    ...parts: PARTS
  ): Retyped<VALUE, VALUE[typeof source] | SourceOf<PARTS[number]>, VALUE[typeof optionality]>
}

/** The declaration of one argument of a reusable fragment. */
export interface FragmentArgument<
  VALUE extends AnyValueSource = AnyValueSource,
  TAKES = 'value' | 'value or value source',
> {
  readonly [marker]: { value: VALUE; takes: TAKES }
}

/** What the definition of a reusable fragment gets for each argument. */
export type ArgumentValues<ARGS extends FragmentArgument[]> = { [I in keyof ARGS]: ARGS[I][typeof marker]['value'] }

/** As `ArgumentValues`, where an optional plain value is known to be there. */
export type PresentArgumentValues<ARGS extends FragmentArgument[]> = {
  [I in keyof ARGS]: ARGS[I][typeof marker]['takes'] extends 'value'
    ? Retyped<ARGS[I][typeof marker]['value'], never, 'required'>
    : ARGS[I][typeof marker]['value']
}

/** What a caller may pass for one argument. */
export type ArgumentInput<VALUE extends AnyValueSource, TAKES> =
  | VALUE[typeof valueType]
  | (VALUE[typeof optionality] extends 'required' ? never : null | undefined)
  | (TAKES extends 'value'
      ? never
      : ValueOfType<
          VALUE[typeof valueType],
          VALUE[typeof typeName],
          unknown,
          VALUE[typeof optionality] extends 'required' ? 'required' : Optionality
        >)

/** What a caller may pass to a reusable fragment. */
export type ArgumentInputs<ARGS extends FragmentArgument[]> = {
  [I in keyof ARGS]: ArgumentInput<ARGS[I][typeof marker]['value'], ARGS[I][typeof marker]['takes']>
}

/** The optionality of each of a call's arguments. */
export type InputOptionalities<INPUT> = INPUT extends null | undefined
  ? 'optional'
  : INPUT extends AnyValueSource
    ? INPUT[typeof optionality]
    : 'required'

/** The weakest of a union of optionalities. */
export type WeakestAmong<ALL> = 'optional' extends ALL
  ? 'optional'
  : 'originallyRequired' extends ALL
    ? 'originallyRequired'
    : 'requiredInOptionalObject' extends ALL
      ? 'requiredInOptionalObject'
      : 'required'

/** A reusable fragment that awaits its definition. `MARK` is added to the sources of its results. */
export interface FragmentBuilder<ARGS extends FragmentArgument[], MARK = never> {
  /** Gives a function that takes the declared arguments, and builds the fragment from them. */
  as<RESULT extends AnyValueSource>(
    define: (...args: ArgumentValues<ARGS>) => RESULT,
  ): <INPUTS extends ArgumentInputs<ARGS>>(
    ...args: INPUTS
  ) => Retyped<RESULT, RESULT[typeof source] | SourceOf<INPUTS[number]> | MARK, RESULT[typeof optionality]>
}

/** As `FragmentBuilder`, for a result that is optional if any argument is. */
export interface FragmentBuilderMaybeOptional<ARGS extends FragmentArgument[], MARK = never> {
  /** Gives a function that takes the declared arguments, and builds the fragment from them. */
  as<RESULT extends AnyValueSource>(
    define: (...args: ArgumentValues<ARGS>) => RESULT,
  ): <INPUTS extends ArgumentInputs<ARGS>>(
    ...args: INPUTS
  ) => Retyped<
    RESULT,
    RESULT[typeof source] | SourceOf<INPUTS[number]> | MARK,
    WeakestAmong<InputOptionalities<INPUTS[number]>>
  >
}

/** As `FragmentBuilder`, for a condition that is neutral when an optional `valueArg` has no value. */
export interface FragmentBuilderIfValue<ARGS extends FragmentArgument[], MARK = never> {
  /** Gives a function that takes the declared arguments, and builds the condition from them. */
  as<RESULT extends Condition>(
    define: (...args: PresentArgumentValues<ARGS>) => RESULT,
  ): <INPUTS extends ArgumentInputs<ARGS>>(
    ...args: INPUTS
  ) => IfValueSource<RESULT[typeof source] | SourceOf<INPUTS[number]> | MARK, RESULT[typeof optionality]>
}

/** An argument's declaration, at run time. */
export interface ArgumentDeclaration {
  readonly type: ValueType
  readonly optionality: Optionality
  readonly plainOnly: boolean
}

function textsOf(sql: unknown, parts: readonly unknown[], functionName: string): readonly string[] {
  if (Array.isArray(sql) && sql.length === parts.length + 1) return sql
  throw invalidArgument(functionName, `is a template tag: write ${functionName}\`…\`, without parentheses`)
}

/** The object behind `FragmentExpression`. */
export function typedFragment<FRAGMENT>(type: ValueType, optionality: Optionality): FRAGMENT {
  function sql(texts: unknown, ...values: unknown[]): unknown {
    const parts = values.map((value) => requireNode(value, 'sql'))
    return valueSource({ kind: 'fragment', type, optionality, raw: false, texts: textsOf(texts, values, 'sql'), parts })
  }
  return { sql } as FRAGMENT
}

/** A fragment with no type, which may also embed whole statements. */
export function rawFragment(sql: unknown, values: readonly unknown[], functionName: string): FragmentNode {
  const untyped = { type: TYPES.string, optionality: 'optional' } as const
  const parts = values.map((value): Node => {
    const statement = statementOf(value)
    return statement ? { kind: 'statement', ...untyped, statement } : requireNode(value, functionName)
  })
  return { kind: 'fragment', ...untyped, raw: true, texts: textsOf(sql, values, functionName), parts }
}

/** An argument that has to be a raw fragment. */
export function requireFragment(value: unknown, functionName: string): FragmentNode {
  const node = nodeOf(value)
  if (node?.kind === 'fragment') return node
  throw invalidArgument(functionName, 'takes SQL only as rawFragment`…`')
}

/** How a reusable fragment's result depends on its arguments. */
export type FragmentFlavour =
  { readonly kind: 'plain' | 'maybeOptional' } | { readonly kind: 'ifValue'; readonly allowsEmptyString: () => boolean }

/** The object behind the fragment builders. */
export function reusableFragment<BUILDER>(declarations: readonly unknown[], flavour: FragmentFlavour): BUILDER {
  const args = declarations as readonly ArgumentDeclaration[]

  function call(define: (...values: unknown[]) => unknown, inputs: readonly unknown[]): unknown {
    if (flavour.kind === 'ifValue') {
      const allowEmptyString = flavour.allowsEmptyString()
      const lacksValue = (arg: ArgumentDeclaration, i: number): boolean =>
        arg.plainOnly && arg.optionality === 'optional' && !hasValue(inputs[i], allowEmptyString)
      if (args.some(lacksValue)) return valueSource(NEUTRAL)
    }
    const nodes = args.map((arg, i) => operand(inputs[i], arg.type))
    const result = define(...nodes.map(valueSource))
    if (flavour.kind !== 'maybeOptional') return result
    return valueSource({ ...requireNode(result, 'as'), optionality: weakestOf(nodes) })
  }

  const as =
    (define: (...values: unknown[]) => unknown) =>
    (...inputs: unknown[]): unknown =>
      call(define, inputs)
  return { as } as BUILDER
}
