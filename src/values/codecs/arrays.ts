import type { Codec } from '../Marshaller'

const ELEMENT = /"([^"\\]*(?:\\.[^"\\]*)*)"|[^,]+/gs

/** The elements of a one-dimensional PostgreSQL array literal, which may start with its bounds. */
function parseLiteral(literal: string): (string | null)[] | undefined {
  const body = /^(?:\[[-\d:]+\]=)?\{(?!\{)(.*)\}$/s.exec(literal)?.[1]
  if (body === undefined) return undefined
  return Array.from(body.matchAll(ELEMENT), ([bare, quoted]) =>
    quoted === undefined ? (bare === 'NULL' ? null : bare) : quoted.replace(/\\(.)/gs, '$1'),
  )
}

function convertAll(elements: unknown, convert: (element: unknown) => unknown): unknown[] | undefined {
  if (!Array.isArray(elements)) return undefined
  const converted = Array.from(elements, (element) =>
    element === null || element === undefined ? undefined : convert(element),
  )
  return converted.includes(undefined) ? undefined : converted
}

/** A PostgreSQL array with no nulls. It is sent as a literal, the one form that every driver passes on unchanged. */
export function arrayOf(element: Codec): Codec {
  return {
    read: (value, settings) =>
      convertAll(typeof value === 'string' ? parseLiteral(value) : value, (item) => element.read(item, settings)),
    write(value, settings) {
      const sent = convertAll(value, (item) => element.write(item, settings))
      return sent && `{${sent.map((item) => `"${String(item).replace(/["\\]/g, '\\$&')}"`).join()}}`
    },
    expects: `an array in which each element is ${element.expects}`,
    keepsEmptyString: true,
  }
}
