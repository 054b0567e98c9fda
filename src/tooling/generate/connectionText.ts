import type { Schema } from '../model/Schema'
import type { DatabaseName } from '../options/types'

const CLASSES: Record<DatabaseName, string> = {
  postgreSql: 'PostgreSqlConnection',
  mySql: 'MySqlConnection',
  mariaDB: 'MariaDBConnection',
  sqlite: 'SqliteConnection',
  sqlServer: 'SqlServerConnection',
  oracle: 'OracleConnection',
}

/** A first connection class. It has no generated header, because from then on it is the user's. */
export function connectionText({ database = 'postgreSql', version }: Schema): string {
  const base = CLASSES[database]
  const digits = version?.toLocaleString('en-US').replaceAll(',', '_')
  return [
    `import { ${base} } from 'sqloom/connections/${base}'`,
    '',
    `export class DBConnection extends ${base}<'DBConnection'> {`,
    '  protected override strict = true',
    ...(digits
      ? [
          '  /** The oldest server to write SQL for: major × 1,000,000 + minor × 1,000 + patch. */',
          `  protected override compatibilityVersion = ${digits}`,
        ]
      : []),
    '}',
    '',
  ].join('\n')
}
