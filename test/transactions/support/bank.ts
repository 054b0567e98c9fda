import { Table } from 'sqloom/Table'
import { View } from 'sqloom/View'
import type { OpenOptions, OpenRunner, Target, TestConnection, TestDatabase } from '../../support'

export const tAccount = new (class TAccount extends Table<TestConnection, 'TAccount'> {
  id = this.primaryKey('id', 'int')
  balance = this.column('balance', 'int')
})('account')

export const tEntry = new (class TEntry extends Table<TestConnection, 'TEntry'> {
  id = this.primaryKey('id', 'int')
  note = this.optionalColumn('note', 'string')
})('entry')

/** The numbers from 0 to 999,999, in no order. The padding makes them far more than a socket's buffers hold. */
export const vMillion = new (class VMillion extends View<TestConnection, 'VMillion'> {
  n = this.column('n', 'int')
  padding = this.column('padding', 'string')
})('million')

export const POOL_SIZE = 4

export const range = (count: number, first = 0) => Array.from({ length: count }, (_, index) => first + index)

export const isPostgreSql = (target: Target) => target.database === 'postgreSql'
/** Each driver on its own engine only: crossing them changes nothing about transactions. */
export const isMySqlFamily = (target: Target) =>
  /^(mariaDB|mySql)$/.test(target.database) && !target.name.includes('-on-')
/** The engines whose SQL the tests in this folder write by hand. */
export const isKnown = (target: Target) => isPostgreSql(target) || isMySqlFamily(target) || target.database === 'sqlite'
export const isServer = (target: Target) => isKnown(target) && !target.embedded
/** The mariadb driver's pool does not tell its size, so a pool of one is not guarded like a single connection. */
export const hidesPoolSize = (target: Target) => target.runner === 'MariaDBPoolQueryRunner'
export const isPool = (target: Target) => isServer(target) && target.pooled

/** A connection, with short forms of the statements that these tests repeat. */
export function teller(db: TestConnection) {
  return {
    db,
    enter: (id: number, note?: string) => db.insertInto(tEntry).values({ id, note }).executeInsert(),
    entries: () => db.selectFrom(tEntry).selectOneColumn(tEntry.id).orderBy('result').executeSelectMany(),
    balance: (id: number) =>
      db.selectFrom(tAccount).where(tAccount.id.equals(id)).selectOneColumn(tAccount.balance).executeSelectOne(),
    credit: (id: number, amount: number) =>
      db
        .update(tAccount)
        .set({ balance: tAccount.balance.add(amount) })
        .where(tAccount.id.equals(id))
        .executeUpdate(),
    million: () => db.selectFrom(vMillion).select({ n: vMillion.n, padding: vMillion.padding }),
    /** Hangs unless every connection of the pool can be in a transaction at once. It needs a strict connection. */
    async fillPool(size = POOL_SIZE) {
      const everyone = barrier(size)
      await Promise.all(range(size).map(() => db.transaction(() => this.entries().then(everyone))))
    },
  }
}

/** Each test starts with no entries, and with accounts 1 to 10 holding 1,000 each. */
export function useBank(database: TestDatabase) {
  const opened: OpenRunner[] = []
  const rowsOf = (values: unknown[]) => values.map((value) => `(${value})`).join(', ')
  beforeAll(() =>
    database.script(
      'create table account (id int primary key, balance int not null)',
      'create table entry (id int primary key, note varchar(40))',
      'create table digit (n int)',
      `insert into digit values ${rowsOf(range(100))}`,
      `create view million as select a.n * 10000 + b.n * 100 + c.n as n, '${'-'.repeat(100)}' as padding
         from digit a, digit b, digit c`,
    ),
  )
  beforeEach(() =>
    database.script(
      'delete from entry',
      'delete from account',
      `insert into account values ${rowsOf(range(10, 1).map((id) => `${id}, 1000`))}`,
    ),
  )
  afterEach(() => Promise.allSettled(opened.splice(0).map((open) => open.close())))
  return {
    /** Strict, unless `settings` says otherwise. It is closed after the test. */
    async connect(settings: object = { strict: true }, options?: OpenOptions) {
      const open = await database.open(options)
      opened.push(open)
      return { ...open, ...teller(database.connectionOver(open.runner, settings)) }
    },
    /** The committed entries, as another connection sees them. */
    stored: async () => (await database.sql('select id from entry order by id')).map((row) => Number(row.id)),
    balances: async () =>
      (await database.sql('select balance from account order by id')).map((row) => Number(row.balance)),
  }
}

/** A promise that the test resolves. */
export function gate() {
  let open!: () => void
  const opened = new Promise<void>((resolve) => (open = resolve))
  return { open, opened }
}

/** A function whose promise resolves once it has been called `count` times. */
export function barrier(count: number) {
  const { open, opened } = gate()
  return () => (--count <= 0 && open(), opened)
}

export const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds))

/** Polls for a state that another process is bound to reach. The test's timeout is the failure. */
export async function until(isReached: () => unknown) {
  while (!(await isReached())) await pause(10)
}

/** What a call throws or rejects with. */
export async function failureOf(call: PromiseLike<unknown> | (() => unknown)): Promise<any> {
  try {
    await (typeof call === 'function' ? call() : call)
  } catch (error) {
    return error
  }
  throw new Error('The call did not fail.')
}

export const reasonOf = async (call: Parameters<typeof failureOf>[0]) => (await failureOf(call)).errorReason

export const ABORTED = { reason: 'TRANSACTION_ERROR', transactionErrorType: 'aborted' }

export async function collect<ROW>(rows: AsyncIterable<ROW>) {
  const all: ROW[] = []
  for await (const row of rows) all.push(row)
  return all
}
