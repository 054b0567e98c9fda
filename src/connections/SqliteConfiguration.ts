export type { SqliteDateTimeFormat, SqliteDateTimeFormatType } from '../values/SqliteDateTimeFormat'
