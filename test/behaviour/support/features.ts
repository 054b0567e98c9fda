import type { Database, Target } from '../../support'

/** The first version of each database that has a feature. A database that is not named lacks it. */
type Since = Partial<Record<Database, number>>

const ALL: Since = { postgreSql: 0, mariaDB: 0, mySql: 0, sqlite: 0, sqlServer: 0, oracle: 0 }
const allBut = (...lacking: Database[]): Since => ({ ...ALL, ...Object.fromEntries(lacking.map((name) => [name])) })

/** The only reasons for which a case may be skipped. */
const features = {
  // Select
  with: { ...ALL, mySql: 8_000_000 },
  recursion: { ...ALL, mySql: 8_000_000 },
  recursiveUnionDistinct: { ...allBut('sqlServer', 'oracle'), mySql: 8_000_000 },
  correlatedWith: { postgreSql: 0, sqlite: 0, mySql: 8_000_014 },
  correlatedDerivedTable: { ...allBut('mariaDB'), mySql: 8_000_014 },
  correlatedOrderedArrays: { ...ALL, mySql: 8_000_014 },
  materializedWith: { postgreSql: 12_000_000, sqlite: 3_035_000 },
  namedWindows: { ...ALL, mySql: 8_000_000, sqlServer: 16_000_000, oracle: 21_000_000 },
  valuesView: { ...ALL, mySql: 8_000_019 },
  intersectAndExcept: { ...ALL, mySql: 8_000_031 },
  intersectAllAndExceptAll: { postgreSql: 0, mariaDB: 10_005_000, mySql: 8_000_031, oracle: 21_000_000 },
  limitInsideIn: allBut('mySql', 'mariaDB'),
  joinWithoutOn: { mySql: 0, mariaDB: 0, sqlite: 0 },
  groupBySubquery: allBut('sqlServer', 'oracle'),
  windows: { ...ALL, mySql: 8_000_000 },
  lateral: { postgreSql: 0, mySql: 8_000_014, sqlServer: 0, oracle: 0 },
  rightJoin: { ...ALL, sqlite: 3_039_000 },
  fullJoin: { ...allBut('mySql', 'mariaDB'), sqlite: 3_039_000 },
  distinctOn: { postgreSql: 0 },
  rowLocks: allBut('sqlite'),
  skipLocked: { ...allBut('sqlite'), mySql: 8_000_000, mariaDB: 10_006_000 },
  connectBy: { oracle: 0 },
  rangeOffsets: allBut('sqlServer'),
  nthValue: allBut('sqlServer'),
  explainAnalyze: { postgreSql: 0, mariaDB: 0, mySql: 8_000_018, sqlServer: 0 },
  schemas: allBut('sqlite', 'oracle'),
  sharedRowLocks: allBut('sqlite', 'oracle'),

  // Expressions
  aggregatedArrays: { ...ALL, mySql: 5_007_022 },
  distinctArrays: { postgreSql: 0, sqlite: 0, mariaDB: 0 },
  stringConcatDistinct: allBut('sqlServer'),
  stringConcatDistinctSeparator: allBut('sqlServer', 'sqlite'),
  reverse: allBut('sqlite'),
  insensitiveReplace: { ...allBut('sqlite'), mySql: 8_000_004 },
  caseSensitiveLike: { postgreSql: 0, oracle: 0 },
  caseSensitiveEquals: { postgreSql: 0, sqlite: 0, oracle: 0 },
  emptyStrings: allBut('oracle'),
  exactDecimalArithmetic: allBut('sqlite'),
  arrayColumns: { postgreSql: 0 },
  packedLists: { ...ALL, mySql: 8_000_004, mariaDB: 10_006_000 },
  tenThousandParameters: { ...allBut('sqlServer'), sqlite: 3_032_000 },
  sequences: allBut('mySql', 'sqlite'),
  storedRoutines: allBut('sqlite'),

  // Writes
  insertReturning: { ...allBut('mySql'), mariaDB: 10_005_000, sqlite: 3_035_000 },
  insertSelectReturning: { ...allBut('mySql', 'oracle'), mariaDB: 10_005_000, sqlite: 3_035_000 },
  updateReturning: { ...allBut('mySql'), mariaDB: 13_000_001, sqlite: 3_035_000 },
  deleteReturning: { ...allBut('mySql'), sqlite: 3_035_000 },
  returningOtherTables: { postgreSql: 0, sqlServer: 0 },
  returningSubqueries: allBut('mySql', 'sqlServer', 'oracle'),
  oldValues: { postgreSql: 0, sqlServer: 0, mariaDB: 13_000_001 },
  explicitGeneratedKeys: allBut('sqlServer'),
  // Oracle inserts each row by itself, so a column that a row leaves out takes its default.
  sharedColumnList: allBut('oracle'),
  defaultKeyword: allBut('sqlite'),
  onAnyConflict: allBut('sqlServer', 'oracle'),
  // MySQL and MariaDB skip a conflict with `insert ignore`, which turns other errors into warnings too.
  ignoringOnlyConflicts: allBut('mySql', 'mariaDB'),
  updateOnAnyConflict: { mySql: 0, mariaDB: 0, sqlite: 3_035_000 },
  onConflictOn: allBut('mySql', 'mariaDB'),
  onConflictOnPartialIndex: { postgreSql: 0, sqlite: 0 },
  onConflictOnConstraint: { postgreSql: 0 },
  proposedDefaults: allBut('sqlServer', 'oracle'),
  upsertReturning: { postgreSql: 0, sqlite: 3_035_000, mariaDB: 10_005_000, sqlServer: 0 },
  simultaneousAssignment: allBut('mySql', 'mariaDB'),
  updateFrom: { ...ALL, sqlite: 3_033_000, oracle: 23_000_000 },
  deleteUsing: { ...allBut('sqlite'), oracle: 23_000_000 },
  joinOnWrittenTable: { mySql: 0, mariaDB: 0 },
  writesInWith: { postgreSql: 0 },
  checkConstraints: { ...ALL, mySql: 8_000_016 },
} satisfies Record<string, Since>

/** Features that depend on the driver, or on how the dialect and the server are paired. */
const targetFeatures = {
  // The sqlite3 driver reads every integer as a double, which only a select can work around.
  returningLargeIntegers: ({ engine }: Target) => engine !== 'sqlite3',
  // The MySQL dialect puts `with` before an update or a delete, which MariaDB reads from 12.3.
  viewsInWrites: ({ engine, database, version }: Target) =>
    engine !== 'mariaDB' || database === 'mariaDB' || version >= 12_003_000,
  // MariaDB does not read MySQL 8's `for share`, `for update of`, or `lag` and `lead` with a default.
  ownServer: ({ engine, database }: Target) => engine !== 'mariaDB' || database === 'mariaDB',
}

export type Feature = keyof typeof features | keyof typeof targetFeatures

/** Whether a target has all the features. When its dialect is not its server's own, both must have them. */
export function has(target: Target, ...needed: Feature[]): boolean {
  const server = target.engine === 'mariaDB' ? 'mariaDB' : target.database
  return needed.every((feature) => {
    if (feature in targetFeatures) return targetFeatures[feature](target)
    const since: Since = features[feature]
    return (
      target.compatibilityVersion >= (since[target.database] ?? Infinity) &&
      target.version >= (since[server] ?? Infinity)
    )
  })
}
