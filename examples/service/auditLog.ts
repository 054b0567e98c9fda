import { LoggingQueryRunner } from 'sqloom/queryRunners/LoggingQueryRunner'
import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'

export interface AuditEntry {
  type: string
  sql: string
  succeeded: boolean
  milliseconds: number
}

/** A runner that reports every write, and how each transaction ends. It leaves out parameters, which may be personal. */
export function withAuditLog(runner: QueryRunner, record: (entry: AuditEntry) => void): QueryRunner {
  const report =
    (succeeded: boolean) =>
    (
      type: string,
      sql: string,
      _params: unknown,
      _outcome: unknown,
      timing: { startedAt: bigint; endedAt: bigint },
    ): void => {
      if (type.startsWith('select')) return
      record({ type, sql, succeeded, milliseconds: Number(timing.endedAt - timing.startedAt) / 1e6 })
    }
  return new LoggingQueryRunner({ onQueryResult: report(true), onQueryError: report(false) }, runner)
}
