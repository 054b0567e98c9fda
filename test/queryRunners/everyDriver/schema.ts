import { Table } from 'sqloom/Table'
import type { Target, TestConnection, TestDatabase } from '../../support'

type Document = string | number | boolean | object

export class TSample extends Table<TestConnection, 'TSample'> {
  id = this.primaryKey('id', 'int')
  big = this.optionalColumn('big', 'bigint')
  exact = this.optionalColumn('exact', 'decimal')
  ratio = this.optionalColumn('ratio', 'double')
  flag = this.optionalColumn('flag', 'boolean')
  note = this.optionalColumn('note', 'string')
  bytes = this.optionalColumn('bytes', 'binary')
  doc = this.optionalColumn<Document>('doc', 'json')
  born = this.optionalColumn('born', 'localDate')
  clock = this.optionalColumn('clock', 'localTime')
  wall = this.optionalColumn('wall', 'localDateTime')
  moment = this.optionalColumn('moment', 'instant')
  constructor() {
    super('sample')
  }
}

export const tSample = new TSample()

export const familyOf = ({ database }: Target) =>
  (database === 'mariaDB' ? 'mySql' : database) as 'postgreSql' | 'mySql' | 'sqlite'

const TYPES = {
  postgreSql: ['numeric(40, 10)', 'bytea', 'jsonb', 'timestamp(3)', 'timestamptz(3)'],
  mySql: ['decimal(40, 10)', 'blob', 'json', 'datetime(3)', 'datetime(3)'],
  sqlite: ['text', 'blob', 'text', 'text', 'text'],
}

/** An empty table `sample` before each test of the enclosing `describe`. */
export function useSamples(database: TestDatabase) {
  const [exact, bytes, doc, wall, moment] = TYPES[familyOf(database.target)]
  beforeAll(() =>
    database.script(`create table if not exists sample (id int primary key, big bigint, exact ${exact},
      ratio double precision, flag boolean, note varchar(100), bytes ${bytes}, doc ${doc},
      born date, clock time(3), wall ${wall}, moment ${moment})`),
  )
  beforeEach(() => database.script('delete from sample'))
}

/** sqlite3 reads every integer as a double. Where the runner cannot ask for text, that must be an error, not a rounding. */
export async function expectExact(target: Target, pending: Promise<unknown>, expected: unknown) {
  if (target.name !== 'sqlite3') return expect(await pending).toEqual(expected)
  await expect(pending).rejects.toMatchObject({
    errorReason: { reason: 'PRECISION_LOST_RECEIVING_VALUE_FROM_DATABASE' },
  })
}
