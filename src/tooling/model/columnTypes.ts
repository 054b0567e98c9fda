import { TYPES, type BuiltInKind } from '../../values/ValueType'
import type { DatabaseName } from '../options/types'
import type { SchemaColumn } from './Schema'

/** How a column is mapped. `opaque` is text to the program but not to SQL, like an `inet`. */
export type ColumnKind = BuiltInKind | 'enum' | 'opaque' | 'unknown'

type TypeNames = Partial<Record<ColumnKind, string>>

const COMMON_TYPES: TypeNames = {
  boolean: 'boolean, bool',
  int: 'int, integer, smallint, tinyint, mediumint, int2, int4, serial, smallserial, year',
  bigint: 'bigint, int8, bigserial, unsigned big int',
  double: 'double, double precision, float, real, float4, float8, binary_float, binary_double',
  decimal: 'decimal, numeric, number',
  string:
    'text, tinytext, mediumtext, longtext, ntext, char, nchar, character, character varying, varchar, nvarchar, ' +
    'varchar2, nvarchar2, clob, nclob, bpchar, citext, name, "char", sysname, set',
  uuid: 'uuid, uniqueidentifier',
  localDate: 'date',
  localTime: 'time, time without time zone',
  localDateTime: 'timestamp, timestamp without time zone, datetime, datetime2, smalldatetime',
  instant: 'timestamptz, timestamp with time zone, timestamp with local time zone, datetimeoffset',
  binary: 'bytea, blob, tinyblob, mediumblob, longblob, binary, varbinary, image, raw, long raw, rowversion',
  json: 'json, jsonb',
  opaque: 'xml, inet4, inet6',
}

const OWN_TYPES: Record<DatabaseName, TypeNames> = {
  postgreSql: {
    int: 'oid',
    opaque:
      'inet, cidr, macaddr, macaddr8, money, bit, bit varying, varbit, time with time zone, timetz, tsvector, ' +
      'tsquery, ltree, hstore, int4range, int8range, numrange, daterange, tsrange, tstzrange',
  },
  mySql: { binary: 'bit' },
  mariaDB: { binary: 'bit' },
  // The `uuid` kind needs an extension there.
  sqlite: { string: 'uuid, uniqueidentifier' },
  sqlServer: { boolean: 'bit', decimal: 'money, smallmoney', binary: 'timestamp' },
  oracle: { localDateTime: 'date', string: 'long', opaque: 'rowid, urowid' },
}

function byTypeName(names: TypeNames): Map<string, ColumnKind> {
  return new Map(
    Object.entries(names).flatMap(([kind, list]) =>
      list.split(', ').map((name) => [name, kind as ColumnKind] as const),
    ),
  )
}

const COMMON_KINDS = byTypeName(COMMON_TYPES)
const OWN_KINDS = new Map(Object.entries(OWN_TYPES).map(([database, names]) => [database, byTypeName(names)]))

/** A type's name in lower case, without its size, its sign or, for a type from an extension, its schema. */
export function bareTypeName(type: string): string {
  return type
    .toLowerCase()
    .replace(/\(.*\)|\/\*.*\*\//s, '')
    .replace(/ (unsigned|zerofill)\b|^\w+\./g, '')
    .replace(/\s+/g, ' ')
    .trim()
}

/** The precision and the scale of `numeric(10, 2)`. */
export function sizeOf(type: string): { precision?: number; scale?: number } {
  const [, precision, scale = '0'] = /\(\s*(\d+)\s*(?:,\s*(-?\d+)\s*)?\)/.exec(type) ?? []
  return precision ? { precision: Number(precision), scale: Number(scale) } : {}
}

/** The kind that holds every value of a column. */
export function kindOfColumn({ baseType, labels }: SchemaColumn, database: DatabaseName | undefined): ColumnKind {
  const elementType = baseType.replace(/(\[\d*\])+$/, '')
  const element = labels ? 'enum' : kindOfType(elementType, database)
  if (elementType === baseType) return element
  const array = element === 'enum' || element === 'opaque' ? 'string[]' : `${element}[]`
  return (database ?? 'postgreSql') === 'postgreSql' && Object.hasOwn(TYPES, array) ? (array as BuiltInKind) : 'unknown'
}

function kindOfType(type: string, database: DatabaseName | undefined): ColumnKind {
  const name = bareTypeName(type)
  const { precision, scale } = sizeOf(type)
  if ((database === 'mySql' || database === 'mariaDB') && /^(tinyint|bit)$/.test(name) && precision === 1) {
    return 'boolean'
  }
  if (name === 'number' && precision && scale! <= 0) return precision - scale! <= 15 ? 'int' : 'bigint'
  if (database === 'sqlite' && name === 'numeric' && !precision) return 'double'
  const kind = OWN_KINDS.get(database ?? 'postgreSql')!.get(name) ?? COMMON_KINDS.get(name)
  return kind ?? (database === 'sqlite' ? kindByAffinity(name) : 'unknown')
}

/** SQLite takes any words as a type, and stores values by these rules. */
function kindByAffinity(name: string): ColumnKind {
  if (name.includes('int')) return 'int'
  if (/char|clob|text/.test(name)) return 'string'
  if (name.includes('blob')) return 'binary'
  return /real|floa|doub/.test(name) ? 'double' : 'unknown'
}

/** The labels of MySQL's `enum('a','b')`. */
export function inlineLabels(type: string): string[] | undefined {
  if (!/^enum\(/i.test(type)) return undefined
  const escapes: Record<string, string> = { n: '\n', r: '\r', 0: '\0' }
  return [...type.matchAll(/'((?:[^'\\]|''|\\.)*)'/gs)].map(([, label]) =>
    label.replace(/''|\\(.)/gs, (_, escaped?: string) => (escaped ? (escapes[escaped] ?? escaped) : "'")),
  )
}
