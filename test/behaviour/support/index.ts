import type { QueryRunner } from 'sqloom/queryRunners/QueryRunner'
import { describeTargets, type Target, type TestConnection, type TestDatabase } from '../../support'
import { schema, seed } from './bookshop'
import { type Feature, has } from './features'

export { createTable, insertRows, literal } from './ddl'
export { type ConnectionClass, extended } from './extended'
export { type Feature, has } from './features'
export * from './mappers'
export * from './shorthands'

/** What a group of cases is given, once for each target. */
export interface Bookshop {
  /** A connection with the default settings. It can be used from `beforeAll` on. */
  db: TestConnection
  target: Target
  database: TestDatabase
  /** Another connection over the same runner. `settings` are protected members, such as `{ strict: true }`. */
  connect<CONNECTION = TestConnection>(settings?: object): CONNECTION
  /** `test`, skipped under the name of the features that the target lacks. */
  testWith(...features: Feature[]): (name: string, run: () => unknown, timeout?: number) => void
  /** Restores the seed rows. Cases that write call `afterEach(reseed)`. */
  reseed(): Promise<void>
  /** The rows of a hand-written select, each as an array, with every integer as a number. */
  stored(sql: string): Promise<unknown[][]>
}

export type Cases = (bookshop: Bookshop) => void

/** Defines the named groups of cases for each target, or each chosen one, over one seeded database a target. */
export function describeBookshop(groups: Record<string, Cases>, choice: (target: Target) => boolean = () => true) {
  describeTargets(choice, (database, target) => {
    let runner: QueryRunner
    let connection: TestConnection
    const connect = <CONNECTION>(settings?: object) => database.connectionOver<CONNECTION>(runner, settings)
    const reseed = () => database.script(...seed(target.database))

    beforeAll(async () => {
      await database.script(...schema(target.database))
      await reseed()
      runner = (await database.open()).runner
      connection = connect()
    })

    const bookshop: Bookshop = {
      db: standInFor(() => connection),
      target,
      database,
      connect,
      reseed,
      testWith:
        (...features) =>
        (name, run, timeout) => {
          const missing = features.filter((feature) => !has(target, feature))
          if (missing.length) test.skip(`${name} (needs ${missing.join(', ')})`, () => {})
          else test(name, async () => void (await run()), timeout)
        },
      stored: async (sql) => (await database.sql(sql)).map((row) => Object.values(row).map(plain)),
    }
    for (const [name, cases] of Object.entries(groups)) describe(name, () => cases(bookshop))
  })
}

/** Cases are defined before their connection exists. */
function standInFor(connection: () => any): TestConnection {
  return new Proxy({} as TestConnection, {
    get(_, key) {
      const member = connection()[key]
      return typeof member === 'function' && key !== 'constructor' ? member.bind(connection()) : member
    },
  })
}

const plain = (value: unknown) =>
  typeof value === 'bigint' || (typeof value === 'string' && /^-?\d{1,15}$/.test(value)) ? Number(value) : value

/** The error that `run` throws or rejects with. */
export async function failureOf(run: () => unknown): Promise<any> {
  try {
    await run()
  } catch (error) {
    return error
  }
  throw new Error('It was expected to fail, and did not.')
}

/** The `errorReason` of the error that `run` throws or rejects with. */
export async function reasonOf(run: () => unknown): Promise<any> {
  const error = await failureOf(run)
  if (!error.errorReason) throw error
  return error.errorReason
}

/** What a `localDate` column gives for a day such as `'1975-05-11'`. */
export const day = (text: string) => new Date(`${text}T10:00:00Z`)

/** A copy in a fixed order, for results whose order SQL leaves open. Objects are ordered by `key`. */
export function sorted<T>(items: readonly T[], key?: keyof T): T[] {
  const of = (item: T) => (key ? item[key] : item) as any
  return [...items].sort((a, b) => (of(a) < of(b) ? -1 : of(a) > of(b) ? 1 : 0))
}
