// The sqlite3 driver binds and reads an integer of more than 32 bits as a double, so the SQL has to make up for it.
import type { DriverStatement } from '../core/Adapter'

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** Whether the driver would bind this whole number as something else. */
export function needsIntegerCast(value: unknown): boolean {
  return (typeof value === 'bigint' || Number.isSafeInteger(value)) && Number(value) !== (Number(value) | 0)
}

/** SQL for a value, but as text if it is an integer that a number would round. */
export function exactly(value: string): string {
  const limit = Number.MAX_SAFE_INTEGER
  return `case when typeof(${value}) = 'integer' and ${value} not between -${limit} and ${limit} then cast(${value} as text) else ${value} end`
}

/** A select that gives its large integers as text. A write cannot be wrapped. */
export function withExactIntegers({ sql, type, execution }: DriverStatement): string {
  if (!execution?.columns || !type.startsWith('select')) return sql
  const { aliases, nodes } = execution.columns
  const isLarge = nodes.map(({ type: { family } }) => family === 'bigint' || family === 'decimal')
  if (!isLarge.includes(true)) return sql

  if (execution.byName) {
    if (!/^\s*select\s[^;]*$/i.test(sql)) return sql
    // Of two columns with one name, the driver's row keeps the later.
    const large = aliases.filter((_, index) => isLarge[index]).map(quoted)
    return `select *, ${large.map((name) => `${exactly(`r.${name}`)} as ${name}`).join(', ')} from (${sql}\n) as r`
  }
  const inner = aliases.map((_, index) => `c${index}`)
  const outer = inner.map((name, index) => `${isLarge[index] ? exactly(name) : name} as ${quoted(aliases[index])}`)
  return `with sqloom_rows(${inner.join(', ')}) as (${sql}\n) select ${outer.join(', ')} from sqloom_rows`
}
