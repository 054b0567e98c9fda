import { COMMON_CODECS } from '../codecs/common'
import { sqliteDateCodec, sqliteInstant } from '../codecs/sqliteDates'
import { createMarshaller, type Marshaller } from '../Marshaller'

/** SQLite's conversions. */
export const sqliteMarshaller: Marshaller = createMarshaller({
  ...COMMON_CODECS,
  localDate: sqliteDateCodec('date'),
  localTime: sqliteDateCodec('time'),
  localDateTime: sqliteDateCodec('dateTime'),
  'sqloom:instant': sqliteInstant,
})
