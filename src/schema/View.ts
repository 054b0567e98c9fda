import type { database, mapperKind } from '../expressions/brands'
import { StoredMapper } from './StoredMapper'
import type { AnyConnection } from './types'

/**
 * Maps a view of the database. It is declared like a `Table`, and cannot be written to.
 * `NAME` identifies it to the type checker; the SQL name goes to the constructor.
 */
export class View<CONNECTION extends AnyConnection, NAME extends string> extends StoredMapper<
  CONNECTION[typeof database],
  NAME
> {
  declare readonly [mapperKind]: 'view'
}
