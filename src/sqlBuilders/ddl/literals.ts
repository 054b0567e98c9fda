import { describeValue, invalidArgument } from '../../errors/refusals'
import { hexOf, type DdlSpelling } from './spellings'

/** No database takes parameters in a table's definition, so a default is written out, with its text escaped. */
export function literalOf(value: unknown, spelling: DdlSpelling): string {
  if (value === null) return 'null'
  if (typeof value === 'string') return spelling.text(value)
  if (typeof value === 'boolean') return spelling.boolean(value)
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value)
  if (ArrayBuffer.isView(value)) return spelling.bytes(hexOf(value as Uint8Array))
  if (Array.isArray(value))
    return value.length > 0 ? `array[${value.map((item) => literalOf(item, spelling)).join(', ')}]` : "'{}'"
  if (Object.prototype.toString.call(value) === '[object Date]') return spelling.timestamp(localText(value as Date))
  throw invalidArgument('createTable', `cannot write ${describeValue(value)} as a default. Give it as rawFragment\`…\``)
}

function localText(date: Date): string {
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000)
  return shifted.toISOString().replace('T', ' ').slice(0, -1)
}
