import { describeTargets } from '../support'

const login = (url: URL) => ({ user: decodeURIComponent(url.username), password: decodeURIComponent(url.password) })

/** Each example, with the target whose database it gets, and how that database's URL becomes its argument. */
const examples: [example: string, target: string, argument: (url: string) => unknown][] = [
  ['postgreSql', 'pg-pool', String],
  ['mySql', 'mysql', String],
  ['mariaDB', 'mariadb-pool', String],
  ['sqlite', 'better-sqlite3', (url) => url.replace('sqlite:', '')],
  [
    'sqlServer',
    'mssql',
    (text, url = new URL(text)) => ({
      ...login(url),
      server: url.hostname,
      port: Number(url.port || 1433),
      database: url.pathname.slice(1),
      options: { trustServerCertificate: true },
    }),
  ],
  [
    'oracle',
    'oracledb-pool',
    (text, url = new URL(text)) => ({ ...login(url), connectString: url.host + url.pathname }),
  ],
]

for (const [example, target, argument] of examples) {
  describeTargets([target], (database) => {
    test(`examples/databases/${example}.ts counts both visits`, async () => {
      expect(await require(`../../examples/databases/${example}`).main(argument(database.url))).toBe(2)
    })
  })
}
