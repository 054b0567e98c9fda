import { COMMON_CODECS } from '../codecs/common'
import { instantAsDate, localTimeAsDate } from '../codecs/dates'
import { boolean } from '../codecs/scalars'
import { createMarshaller, type Marshaller } from '../Marshaller'

/** Oracle's conversions. Its SQL has no booleans before 23ai. */
export const oracleMarshaller: Marshaller = createMarshaller({
  ...COMMON_CODECS,
  boolean: { ...boolean, write: (value) => (typeof value === 'boolean' ? Number(value) : undefined) },
  localTime: localTimeAsDate,
  'sqloom:instant': instantAsDate,
})
