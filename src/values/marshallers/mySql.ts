import { COMMON_CODECS } from '../codecs/common'
import { instantAsUtcText } from '../codecs/dates'
import { isBytes } from '../codecs/documents'
import { boolean } from '../codecs/scalars'
import { createMarshaller, type Marshaller } from '../Marshaller'

/** The conversions of MySQL and MariaDB, where a `bit(1)` column arrives as one byte. */
export const mySqlMarshaller: Marshaller = createMarshaller({
  ...COMMON_CODECS,
  boolean: {
    ...boolean,
    read: (value, settings) => boolean.read(isBytes(value) && value.length === 1 ? value[0] : value, settings),
  },
  'sqloom:instant': instantAsUtcText,
})
