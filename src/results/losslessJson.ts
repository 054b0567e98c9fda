import { parseJson } from '../values/codecs/documents'

/** Sixteen digits, which a double may not hold, where a value can start. Most text has none, and needs no scan. */
const LONG_NUMBER = /[:,[]\s*-?[\d.]{16}/
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g

function isExact(token: string): boolean {
  if (token.length < 16 || token.startsWith('"')) return true
  if (/^-?\d+$/.test(token)) return Number.isSafeInteger(Number(token))
  // Engines write a double with at most 17 significant digits.
  return token.replace(/e.*|\D/gi, '').replace(/^0+/, '').length <= 17
}

/** Parses JSON. A number that a double would round comes as its text, which every numeric type reads. */
export function parseLosslessly(text: string, typeName: string): unknown {
  const exact = LONG_NUMBER.test(text)
    ? text.replace(STRING_OR_NUMBER, (token) => (isExact(token) ? token : `"${token}"`))
    : text
  return parseJson(exact, typeName)
}
