import type { Cursor, DriverResult, DriverStatement } from '../core/Adapter'

let cursorCount = 0

/** Streams a select through `declare` and `fetch`. A cursor needs a transaction, so it opens one if there is none. */
export async function declareCursor(
  run: (statement: DriverStatement) => PromiseLike<DriverResult>,
  select: DriverStatement,
  batchSize: number,
  inTransaction = select.inTransaction,
): Promise<Cursor> {
  const name = `sqloom_cursor_${++cursorCount}`
  const send = async (sql: string, params: unknown[] = []): Promise<unknown> =>
    run({ ...select, sql, params, expects: 'nothing' })

  if (!inTransaction) await send('begin')
  try {
    await send(`declare ${name} no scroll cursor for ${select.sql}`, select.params)
  } catch (error) {
    if (!inTransaction) await send('rollback').catch(() => {})
    throw error
  }

  const fetch = { ...select, sql: `fetch ${batchSize} from ${name}`, params: [] }
  let isDrained = false
  return {
    tolerates: inTransaction ? 'anything' : undefined,
    async read() {
      if (isDrained) return { rows: [] }
      const result = await run(fetch)
      isDrained = result.rows!.length < batchSize
      return result
    },
    close: () =>
      send(inTransaction ? `close ${name}` : 'commit').catch((error) => {
        // A failed transaction takes no statement, and closes its cursors when it ends.
        if (error?.code !== '25P02') throw error
      }),
  }
}
