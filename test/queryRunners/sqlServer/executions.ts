import type { Execution } from '../../../src/queryRunners/execution'
import { attachExecution } from '../../../src/queryRunners/metadata'
import { declareType } from '../../../src/values/ValueType'

/** A runner's arguments as a connection makes them: each parameter and column has a declared type. */
export function typed(sql: string, params: [string, unknown][], columns: Record<string, string> = {}, rest = {}) {
  const aliases = Object.keys(columns)
  const execution = {
    type: 'selectManyRows',
    parameterTypes: params.map(([kind]) => declareType(kind)),
    columns: aliases.length
      ? { aliases, nodes: aliases.map((alias) => ({ type: declareType(columns[alias]) })) }
      : undefined,
    conversions: { isCustomized: () => false },
    readOnly: sql.startsWith('select'),
    ...rest,
  } as unknown as Execution
  return [
    sql,
    attachExecution(
      sql,
      params.map(([, value]) => value),
      execution,
    ),
  ] as [string, any[]]
}

/** What the runner makes of the error that `pending` rejects with. */
export async function reasonOf(runner, pending: Promise<unknown>) {
  return runner.getErrorReason(
    await pending.then(
      () => Promise.reject(new Error('it did not fail')),
      (error) => error,
    ),
  )
}

export async function collect(batches: AsyncIterable<any[]>) {
  const all: any[][] = []
  for await (const batch of batches) all.push(batch)
  return all
}
