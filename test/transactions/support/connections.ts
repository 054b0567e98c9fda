import { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'
import { MockQueryRunner, type MockQueryRunnerConfig } from 'sqloom/queryRunners/MockQueryRunner'
import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { teller } from './bank'

class Connection extends PostgreSqlConnection<'TestConnection'> {}

/** A PostgreSQL connection over a runner that needs no server. */
export const over = (runner: QueryRunner, settings: object = {}) =>
  teller(Object.assign(new Connection(runner), settings))

/** A mock that answers by the type of the query, and lists its calls. An answer that is an Error is thrown. */
export function mocked(answers: Record<string, unknown> = {}, config?: MockQueryRunnerConfig) {
  const calls: unknown[][] = []
  const runner = new MockQueryRunner((...call) => {
    calls.push(call)
    const answer = answers[call[0]]
    if (answer instanceof Error) throw answer
    return answer
  }, config)
  return { runner, calls, types: () => calls.map(([type]) => type), ...over(runner) }
}
