import { COMMON_CODECS } from '../codecs/common'
import { instantAsDate, localTimeAsDate } from '../codecs/dates'
import { createMarshaller, type Marshaller } from '../Marshaller'

/** SQL Server's conversions. */
export const sqlServerMarshaller: Marshaller = createMarshaller({
  ...COMMON_CODECS,
  localTime: localTimeAsDate,
  'sqloom:instant': instantAsDate,
})
