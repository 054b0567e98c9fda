import { type Database, type Entry, type Given, render } from '../catalogue/library'

export type Build = Entry['build']
export type Settings = Record<string, unknown>

export const version = (major: number, minor = 0, patch = 0) => ({
  compatibilityVersion: major * 1_000_000 + minor * 1000 + patch,
})

/** The only statement that `build` amounts to. */
export async function sentBy(database: Database, build: Build, settings: Settings = {}) {
  const [sent] = await render('sqloom', database, { build, settings })
  return sent
}

export async function sqlOf(database: Database, build: Build, settings?: Settings): Promise<string> {
  return (await sentBy(database, build, settings)).sql
}

/** The SQL of a value that is selected from the table whose name is given. */
export async function valueOf(database: Database, value: Build, settings?: Settings, table = 'book'): Promise<string> {
  const select = (given: Given) => given.db.selectFrom(given[table]).select({ found: value(given) })
  return /^select (.*) as \W?found\W? from \w+$/s.exec(await sqlOf(database, select, settings))![1]
}

/** The SQL of a condition on books. */
export async function conditionOf(database: Database, condition: Build, settings?: Settings): Promise<string> {
  const remove = (given: Given) => given.db.deleteFrom(given.book).where(condition(given))
  return (await sqlOf(database, remove, settings)).replace('delete from book where ', '')
}
