import { type Catalogue, type Database, databases, type Entry } from './library'
import { expressions } from './queries/expressions'
import { selects } from './queries/selects'
import { writes } from './queries/writes'

export { additions } from './queries/additions'

/** The queries that ts-sql-query can build too. */
export const shared: Catalogue = { ...expressions, ...selects, ...writes }

export const entryOf = (query: Catalogue[string]): Entry => (typeof query === 'function' ? { build: query } : query)

/** The named entries of a catalogue that a database has, or with `has` false those that it lacks. */
export function entriesFor(catalogue: Catalogue, database: Database, has = true): [string, Entry][] {
  return Object.entries(catalogue)
    .map(([name, query]): [string, Entry] => [name, entryOf(query)])
    .filter(([, { on = databases }]) => on.includes(database) === has)
}
