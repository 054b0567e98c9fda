import { allTargets, type Target, whyUnavailable } from './targets'
import { TestDatabase } from './TestDatabase'

export type { OpenDriver, Row } from './drivers/Driver'
export type { Database } from './engines'
export type { OpenOptions, OpenRunner, TestConnection } from './TestDatabase'
export { type Target, TestDatabase }

/** The targets that can be used in this run. */
export const targets = allTargets.filter((target) => !whyUnavailable(target))

/** The folder of sample data that is not in the repository, if there is one. */
export const samples = process.env.SQLOOM_SAMPLES || undefined

/** A database that exists from before the first test of the enclosing `describe` until after its last. */
export function useDatabase(target: Target, serverUrl?: string): TestDatabase {
  const database = new TestDatabase(target)
  beforeAll(async () => void (await database.create(serverUrl)))
  afterAll(() => database.drop())
  return database
}

type Suite = (database: TestDatabase, target: Target) => void
type Choice = string[] | ((target: Target) => boolean)

/**
 * Defines a suite once for each available target, or each chosen one, with a database of its own.
 * When none of them is available, the suite is reported as skipped.
 */
export function describeTargets(suite: Suite): void
export function describeTargets(choice: Choice, suite: Suite): void
export function describeTargets(...args: [Suite] | [Choice, Suite]) {
  const [choice, suite] = args.length === 1 ? [() => true, args[0]] : args
  const chosen = (Array.isArray(choice) ? choice.map(targetNamed) : targets.filter(choice)).filter((target) =>
    targets.includes(target),
  )
  for (const target of chosen) describe(target.name, () => suite(useDatabase(target), target))
  if (!chosen.length) test.skip('needs an engine that is not in this run', () => {})
}

export function targetNamed(name: string): Target {
  const target = allTargets.find((target) => target.name === name)
  if (!target) throw new Error(`There is no target named "${name}".`)
  return target
}

/** `test` when the condition holds, and otherwise `test.skip`. */
export const testIf = (condition: unknown) => (condition ? test : test.skip)

/** `describe` when the condition holds, and otherwise `describe.skip`. */
export const describeIf = (condition: unknown) => (condition ? describe : describe.skip)
