import type { DriverStatement } from '../core/Adapter'

/**
 * The parameters as PostgreSQL's own text, for the drivers that would encode them again by the server's type: that
 * doubles the quotes of JSON, and shifts dates by the time zone. Objects of custom types stay the driver's to encode.
 */
export function textParameters({ params, execution }: DriverStatement, asText: (text: string) => unknown): unknown[] {
  return params.map((value, index) => {
    if (value === null || value === undefined) return null
    if (typeof value !== 'object') return asText(String(value))
    const { kind = '', family = '' } = execution?.parameterTypes?.[index] ?? {}
    if (value instanceof Date && family.startsWith('local')) return asText(localText(value))
    const isBuiltIn = value instanceof Date || ArrayBuffer.isView(value) || Array.isArray(value)
    return execution && isBuiltIn && !kind.startsWith('custom') ? asText(toText(value)) : value
  })
}

function toText(value: unknown): string {
  if (value instanceof Date) return localText(value)
  if (Array.isArray(value)) return `{${value.map(elementText).join()}}`
  if (!ArrayBuffer.isView(value)) return typeof value === 'object' ? JSON.stringify(value) : String(value)
  const { buffer, byteOffset, byteLength } = value
  if (typeof Buffer === 'function') return `\\x${Buffer.from(buffer, byteOffset, byteLength).toString('hex')}`
  return `\\x${Array.from(new Uint8Array(buffer, byteOffset, byteLength), (byte) => pad(byte.toString(16))).join('')}`
}

function elementText(value: unknown): string {
  if (value === null || value === undefined) return 'NULL'
  return Array.isArray(value) ? toText(value) : `"${toText(value).replace(/["\\]/g, '\\$&')}"`
}

/** Local time with its offset, which is right for a `date`, a `timestamp` and a `timestamptz` alike. */
function localText(date: Date): string {
  const year = date.getFullYear()
  const wall = new Date(0)
  wall.setUTCFullYear(year, date.getMonth(), date.getDate())
  wall.setUTCHours(date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds())
  // Not getTimezoneOffset, which drops the seconds of the offsets before standard time.
  const offset = new Date(Math.abs(+wall - +date)).toISOString().slice(11, 19)
  const afterYear = wall.toISOString().slice(-20, -1)
  return `${pad(year < 1 ? 1 - year : year, 4)}${afterYear}${wall < date ? '-' : '+'}${offset}${year < 1 ? ' BC' : ''}`
}

function pad(value: number | string, length = 2): string {
  return String(value).padStart(length, '0')
}
