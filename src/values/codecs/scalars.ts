import type { Codec } from '../Marshaller'
import { valueError } from '../valueErrors'

const INTEGER = /^[+-]?\d+(?:\.0*)?$/
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/
const NUMERIC = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|Infinity)|NaN)$/

function isText(value: unknown, pattern: RegExp): value is string {
  return typeof value === 'string' && pattern.test(value)
}

function precisionLost(value: unknown, typeName: string, advice: string): Error {
  const message = `the database gave an integer that a JavaScript number cannot hold exactly. ${advice}`
  return valueError('PRECISION_LOST_RECEIVING_VALUE_FROM_DATABASE', value, typeName, message)
}

function ofType(type: 'boolean' | 'bigint' | 'number' | 'string'): Pick<Codec, 'write' | 'expects'> {
  return { write: (value) => (typeof value === type ? value : undefined), expects: `a ${type}` }
}

export const boolean: Codec = {
  ...ofType('boolean'),
  read(value) {
    if (typeof value === 'boolean') return value
    const numeric = Number.isFinite(value) || typeof value === 'bigint' || isText(value, INTEGER)
    return numeric ? Boolean(Number(value)) : undefined
  },
}

export const int: Codec = {
  read(value) {
    if (Number.isSafeInteger(value)) return value
    if (typeof value !== 'bigint' && !isText(value, INTEGER) && !Number.isInteger(value)) return undefined
    const number = Number(value)
    if (Number.isSafeInteger(number)) return number
    throw precisionLost(value, 'int', "Declare the column as 'bigint'")
  },
  write: (value) => (Number.isInteger(value) ? value : undefined),
  expects: 'a whole number',
}

export const bigint: Codec = {
  ...ofType('bigint'),
  read(value) {
    if (typeof value === 'bigint') return value
    if (isText(value, INTEGER)) return BigInt(value.includes('.') ? value.slice(0, value.indexOf('.')) : value)
    if (Number.isSafeInteger(value)) return BigInt(value as number)
    if (!Number.isInteger(value)) return undefined
    throw precisionLost(value, 'bigint', 'Have the driver deliver it as a bigint or as text')
  },
}

export const double: Codec = {
  ...ofType('number'),
  read(value) {
    if (typeof value === 'number') return value
    return typeof value === 'bigint' || isText(value, NUMERIC) ? Number(value) : undefined
  },
}

function numberOrText(isNumber: (value: unknown) => boolean, pattern: RegExp, expects: string): Codec {
  const write = (value: unknown): unknown => (isNumber(value) || isText(value, pattern) ? value : undefined)
  const fromBigint = (value: bigint): unknown => (Number.isSafeInteger(Number(value)) ? Number(value) : String(value))
  return { read: (value) => (typeof value === 'bigint' ? fromBigint(value) : write(value)), write, expects }
}

export const stringInt: Codec = numberOrText(Number.isInteger, INTEGER, 'a whole number, or its digits as a string')

export const stringDouble: Codec = numberOrText(
  (value) => typeof value === 'number',
  NUMERIC,
  'a number, or its digits as a string',
)

export const string: Codec = { ...ofType('string'), read: (value) => (typeof value === 'string' ? value : undefined) }

/** Numeric text with no exponent, and with a digit before its point. */
function plainDecimal(text: string): string {
  const found = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d{1,4}))?$/i.exec(text)
  if (!found) return text
  const [, sign, whole, fraction, exponent = 0] = found
  const point = whole.length + Number(exponent)
  const digits = '0'.repeat(Math.max(1 - point, 0)) + (whole + fraction).padEnd(point, '0')
  const split = Math.max(point, 1)
  const plain = split < digits.length ? `${digits.slice(0, split)}.${digits.slice(split)}` : digits
  return (sign === '-' ? sign : '') + plain.replace(/^0+(?=\d)/, '')
}

export const decimal: Codec = {
  read(value) {
    if (isText(value, /^-?\d+(?:\.\d+)?$/)) return value
    const numeric = typeof value === 'number' || typeof value === 'bigint' || isText(value, NUMERIC)
    return numeric ? plainDecimal(String(value)) : undefined
  },
  write: (value) => (isText(value, DECIMAL) ? value : undefined),
  expects: 'a string of digits, with an optional sign and decimal point',
}
