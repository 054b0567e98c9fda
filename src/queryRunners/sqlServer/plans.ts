import type { DriverResult } from '../core/Adapter'
import { declarationOf } from './parameters'
import { Results } from './results'
import type { Command, Session } from './Session'

const ESTIMATED = 'set showplan_text on; '
const MEASURED = 'set statistics profile on; '

/** Whether the text asks for a statement's plan. */
export function asksForPlan(sql: string): boolean {
  return sql.startsWith(ESTIMATED) || sql.startsWith(MEASURED)
}

/** The plan, one line a row. */
export async function readPlan(session: Session, command: Command): Promise<DriverResult> {
  const results = new Results()
  if (command.sql.startsWith(ESTIMATED)) await estimate(session, command, results)
  // This setting ends with the call of sp_executesql that holds it.
  else await session.send(command, results)

  const rows = results.sets.flatMap(({ names, rows }) => {
    const text = names.indexOf('StmtText')
    if (text < 0) return []
    const measured = names[0] === 'Rows' && names[1] === 'Executes'
    return rows.map((row) => [measured ? `${row[text]} (rows=${row[0]} executes=${row[1]})` : row[text]])
  })
  return { names: ['plan'], rows }
}

/** The setting must be alone in its batch. Nothing runs under it, not even sp_executesql, so parameters become variables. */
async function estimate(session: Session, { sql, parameters = [] }: Command, results: Results): Promise<void> {
  const variables = parameters.map(([type], index) => `declare @${index} ${declarationOf(type)}; `)
  try {
    await session.send({ sql: 'set showplan_text on' })
    await session.send({ sql: variables.join('') + sql.slice(ESTIMATED.length) }, results)
  } finally {
    await session.restore('set showplan_text off')
  }
}
