import { CodegenError } from '../CodegenError'
import type { DatabaseName } from '../options/types'

/** A database's URL, taken apart. */
export interface Address {
  readonly dialect: DatabaseName
  readonly url: string
  readonly host: string
  readonly port: number | undefined
  readonly user: string | undefined
  readonly password: string | undefined
  /** The database, Oracle's service, or SQLite's file. */
  readonly database: string | undefined
  /** What follows `?`, for the driver. */
  readonly parameters: Record<string, string | number | boolean>
  /** The URL without its user, password and parameters. */
  readonly description: string
}

const SCHEMES = new Map<string, DatabaseName>([
  ['postgres', 'postgreSql'],
  ['postgresql', 'postgreSql'],
  ['mysql', 'mySql'],
  ['mariadb', 'mariaDB'],
  ['mssql', 'sqlServer'],
  ['sqlserver', 'sqlServer'],
  ['oracle', 'oracle'],
  ['sqlite', 'sqlite'],
  ['sqlite3', 'sqlite'],
])

/** The messages never repeat the URL: one that is malformed could hold its password anywhere. */
export function parseAddress(text: string): Address {
  const url = text.trim()
  const dialect = SCHEMES.get(/^(\w+):/.exec(url)?.[1].toLowerCase() ?? '')
  if (!dialect) {
    throw new CodegenError('The URL must start with postgres://, mysql://, mariadb://, mssql://, oracle:// or sqlite:')
  }
  if (dialect === 'sqlite') {
    const file = url.replace(/^\w+:(\/\/)?/, '')
    const noServer = { host: '', port: undefined, user: undefined, password: undefined, parameters: {} }
    return { dialect, url, database: file, description: `sqlite:${file}`, ...noServer }
  }
  try {
    return serverAddress(dialect, url)
  } catch {
    throw new CodegenError(
      'The URL is malformed. Write SCHEME://USER:PASSWORD@HOST:PORT/DATABASE, ' +
        'with any / ? # or % in the password percent-encoded.',
    )
  }
}

function serverAddress(dialect: DatabaseName, url: string): Address {
  // PostgreSQL's `user@/database?host=/socket` has a user and no host, which the URL class refuses.
  const { protocol, host, hostname, port, username, password, pathname, searchParams, hash } = new URL(
    url.replace(/^(\w+:\/\/[^/]*@)\//, '$1localhost/'),
  )
  // An unencoded character cuts a password short, and the rest of it would be taken for the host or the path.
  if (!/^\w+:\/\//.test(url) || hash || [pathname, ...searchParams.keys()].join().includes('@')) throw new URIError()
  const decoded = (part: string): string | undefined => decodeURIComponent(part) || undefined
  return {
    dialect,
    url,
    host: decoded(hostname.replace(/^\[|\]$/g, '')) ?? 'localhost',
    port: port ? Number(port) : undefined,
    user: decoded(username),
    password: decoded(password) ?? searchParams.get('password') ?? undefined,
    database: decoded(pathname.slice(1)) ?? searchParams.get('database') ?? undefined,
    parameters: Object.fromEntries(
      [...searchParams].map(([name, value]) => [
        name,
        /^(true|false|0|[1-9]\d*)$/.test(value) ? JSON.parse(value) : value,
      ]),
    ),
    description: `${protocol}//${host}${pathname}`,
  }
}
