import type { Codec } from '../Marshaller'
import { valueError } from '../valueErrors'

/** Whether a value is a Uint8Array or a Buffer, of any realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array'
}

function fromHex(text: string): Uint8Array | undefined {
  const start = text.startsWith('\\x') ? 2 : 0
  if (text.length % 2 !== 0 || /[^\da-f]/i.test(text.slice(start))) return undefined
  const nibble = (index: number): number => (text.charCodeAt(index) & 15) + (text.charCodeAt(index) >> 6) * 9
  const bytes = new Uint8Array((text.length - start) / 2)
  for (let i = 0, at = start; i < bytes.length; i++, at += 2) bytes[i] = nibble(at) * 16 + nibble(at + 1)
  return bytes
}

export const binary: Codec = {
  // A copy, because a driver's Buffer may be a window on memory that holds other rows.
  read: (value) => (typeof value === 'string' ? fromHex(value) : isBytes(value) ? new Uint8Array(value) : undefined),
  write: (value) => (isBytes(value) ? value : undefined),
  expects: 'a Uint8Array',
  keepsEmptyString: true,
}

/** `JSON.parse`, whose own error is left out because it quotes the text. */
export function parseJson(text: string, typeName: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    const message = 'the database gave text that is not valid JSON, or that it cut short'
    throw valueError('INVALID_JSON_RECEIVED_FROM_DATABASE', text, typeName, message)
  }
}

export const json: Codec = {
  read(value) {
    if (typeof value === 'string') return parseJson(value, 'sqloom:json')
    // SQLite stores a document that is just a number as one.
    return typeof value === 'bigint' ? Number(value) : value
  },
  write(value) {
    try {
      return JSON.stringify(value)
    } catch {
      return undefined
    }
  },
  expects: 'what JSON can hold: no bigint, function or cycle',
  keepsEmptyString: true,
}
