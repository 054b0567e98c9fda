import { invalidArgument } from '../errors/refusals'
import type { AnyValueSource, Retyped } from '../expressions/operands'
import type { optionality } from '../expressions/brands'
import type { ColumnType, JsonValueSource, ValueSourceOfType } from '../expressions/values'
import { nodeOf, type Node } from '../tree/nodes'
import { declareType } from '../values/ValueType'

/** The type of a raw query's column or a prepared statement's parameter. A column lends its own, adapter included. */
export type TypeDefinition =
  ColumnType | 'json' | readonly [type: ColumnType | 'json', required: 'required' | 'optional'] | AnyValueSource

/** A value source of the named type. */
export type NamedValue<TYPE, OPTIONAL extends 'required' | 'optional'> = TYPE extends ColumnType
  ? ValueSourceOfType<never, OPTIONAL>[TYPE]
  : JsonValueSource<never, unknown, OPTIONAL>

/** The value sources that definitions stand for. */
export type DefinedValues<DEFINITIONS> = {
  -readonly [K in keyof DEFINITIONS]: DEFINITIONS[K] extends AnyValueSource
    ? Retyped<DEFINITIONS[K], never, DEFINITIONS[K][typeof optionality] extends 'required' ? 'required' : 'optional'>
    : DEFINITIONS[K] extends readonly [infer TYPE, infer OPTIONAL extends 'required' | 'optional']
      ? NamedValue<TYPE, OPTIONAL>
      : NamedValue<DEFINITIONS[K], 'required'>
}

/** A placeholder for each definition, by name. */
export function placeholdersFor(definitions: unknown, functionName: string): (Node & { readonly name: string })[] {
  if (typeof definitions !== 'object' || definitions === null) {
    throw invalidArgument(functionName, "takes an object of types, such as { id: 'int' }")
  }
  return Object.entries(definitions).map(([name, definition]) => {
    const model = nodeOf(definition)
    const [kind, required = 'required'] = Array.isArray(definition) ? definition : [definition, model?.optionality]
    const optionality = required === 'required' ? required : 'optional'
    return { kind: 'placeholder', type: model?.type ?? declareType(kind), optionality, name }
  })
}
