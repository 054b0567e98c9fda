import { type Database, describeTargets } from '../../support'
import { errorSuite } from './errors'

/** What must hold on every driver. Each family's folder runs it, so that Node 24 and Bun can run SQLite's alone. */
export function describeDrivers(...databases: Database[]) {
  describeTargets(
    (target) => databases.includes(target.database),
    (database, target) => {
      describe('errors', () => errorSuite(database, target))
    },
  )
}
