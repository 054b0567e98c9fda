import type { Codec } from '../Marshaller'
import { localDate, localDateTime, localTime } from './dates'
import { binary, json } from './documents'
import { bigint, boolean, decimal, double, int, string, stringDouble, stringInt } from './scalars'

/** The codecs that each database starts from, by the name that adapters see. Each adds its own for `instant`. */
export const COMMON_CODECS: Readonly<Record<string, Codec>> = {
  boolean,
  int,
  bigint,
  double,
  stringInt,
  stringDouble,
  string,
  uuid: string,
  localDate,
  localTime,
  localDateTime,
  'sqloom:decimal': decimal,
  'sqloom:binary': binary,
  'sqloom:json': json,
}
