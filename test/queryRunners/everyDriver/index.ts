import { type Database, describeTargets } from '../../support'
import { countSuite } from './counts'
import { errorSuite } from './errors'
import { schemaChangeSuite } from './schemaChanges'
import { valueSuite } from './values'

/** What must hold on every driver. Each family's folder runs it, so that Node 24 and Bun can run SQLite's alone. */
export function describeDrivers(...databases: Database[]) {
  describeTargets(
    (target) => databases.includes(target.database),
    (database, target) => {
      describe('errors', () => errorSuite(database, target))
      describe('values', () => valueSuite(database, target))
      describe('counts', () => countSuite(database, target))
      describe('schema changes', () => schemaChangeSuite(database))
    },
  )
}
