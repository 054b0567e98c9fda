import { arrayOf } from '../codecs/arrays'
import { COMMON_CODECS } from '../codecs/common'
import { dateCodec, instant, localDate, localDateTime, localTime, withEra } from '../codecs/dates'
import { bigint, boolean, decimal, double, int, string } from '../codecs/scalars'
import { dateText, dateTimeText } from '../dateText'
import { createMarshaller, type Codec, type Marshaller } from '../Marshaller'
import type { ElementKind } from '../ValueType'

/** Inside an array literal, every value is in PostgreSQL's own text. */
const ELEMENTS: Record<ElementKind, Codec> = {
  boolean: { ...boolean, read: (value, settings) => value === 't' || (value !== 'f' && boolean.read(value, settings)) },
  int,
  bigint,
  double,
  decimal,
  string,
  uuid: string,
  localDate: dateCodec(localDate.read, (date) => withEra(dateText(date))),
  localTime,
  localDateTime: dateCodec(localDateTime.read, (date) => withEra(dateTimeText(date))),
  instant,
}

/** PostgreSQL's conversions. */
export const standardMarshaller: Marshaller = createMarshaller({
  ...COMMON_CODECS,
  'sqloom:instant': instant,
  ...Object.fromEntries(Object.entries(ELEMENTS).map(([kind, codec]) => [`sqloom:${kind}[]`, arrayOf(codec)])),
})
