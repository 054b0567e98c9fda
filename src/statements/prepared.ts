import { invalidArgument } from '../errors/refusals'
import { TsSqlProcessingError } from '../errors/TsSqlError'
import { valueSource } from '../expressions/Expression'
import type { Row } from '../expressions/rows'
import type { ExecutionOptions } from '../queryRunners/execution'
import type { Statement } from '../tree/statements'
import { Builder } from './Builder'
import { placeholdersFor } from './definitions'

/** The values that a prepared statement takes. An optional one may be left out, or be null. */
export type PreparedValues<PARAMETERS> = {
  [K in keyof Row<PARAMETERS>]: undefined extends Row<PARAMETERS>[K]
    ? Row<PARAMETERS>[K] | null | undefined
    : Row<PARAMETERS>[K]
}

/** A statement that is rendered once. It has the `execute` methods of `STATEMENT`, which take its values first. */
export type Prepared<STATEMENT, VALUES> = {
  [K in keyof STATEMENT as K extends `execute${string}` | 'explain' | 'params' ? K : never]: STATEMENT[K] extends (
    ...args: infer ARGS
  ) => infer RESULT
    ? (values: VALUES, ...args: ARGS) => RESULT
    : STATEMENT[K]
} & {
  /** The SQL that each execution sends. */
  query(): string
  /** The same statement with a signal or a timeout, or kept off the replicas. This one is left as it is. */
  withOptions(options: ExecutionOptions): Prepared<STATEMENT, VALUES>
}

type Method = (...args: unknown[]) => unknown
type Parameters = ReturnType<typeof placeholdersFor>

/** Builds a statement from placeholders, and gives the object behind `Prepared`. */
export function prepare(definitions: unknown, build: (parameters: never) => unknown): unknown {
  const parameters = placeholdersFor(definitions, 'prepare')
  const builder = build(Object.fromEntries(parameters.map((node) => [node.name, valueSource(node)])) as never)
  if (!(builder instanceof Builder))
    throw invalidArgument('prepare', 'takes a function that gives a statement, without executing it')
  const statement = builder.sealed()
  // A mistake in the statement shows now, rather than at its first use.
  statement.query()
  return preparedOver(statement, parameters)
}

function preparedOver(statement: Builder<Statement>, parameters: Parameters): unknown {
  const required = parameters.filter((parameter) => parameter.optionality === 'required')
  const prepared: Record<string, unknown> = {
    query: () => statement.query(),
    withOptions: (options: ExecutionOptions) => preparedOver(statement.withOptions(options), parameters),
  }
  for (const name of executionMethodsOf(statement)) {
    const method = Reflect.get(statement, name) as Method
    prepared[name] = (values: Record<string, unknown> = {}, first?: unknown, second?: unknown): unknown => {
      for (const parameter of required) if ((values[parameter.name] ?? null) === null) throw missing(parameter)
      statement.inputs = values
      try {
        return method.call(statement, first, second)
      } finally {
        statement.inputs = undefined
      }
    }
  }
  return prepared
}

function executionMethodsOf(statement: object): string[] {
  const names = ['explain', 'params']
  for (let owner = Object.getPrototypeOf(statement); owner; owner = Object.getPrototypeOf(owner)) {
    names.push(...Object.getOwnPropertyNames(owner).filter((name) => name.startsWith('execute')))
  }
  return names
}

function missing({ name, type }: Parameters[number]): TsSqlProcessingError {
  return new TsSqlProcessingError(
    { reason: 'INVALID_VALUE_TO_SEND_TO_DATABASE', value: undefined, typeName: type.name, columnPath: name },
    `the prepared statement got no value for ${name}. If it may be null, declare it as ['${type.kind}', 'optional']`,
  )
}
