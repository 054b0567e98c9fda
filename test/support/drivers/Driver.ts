export type Row = Record<string, any>

export interface DriverOptions {
  /** The most connections that a pool may hold; 4 by default. */
  poolSize?: number
  /** Merged into the driver's own configuration. */
  driverOptions?: Record<string, any>
}

/** A bare driver object (client, pool or database handle), with the few operations that tests need on all of them. */
export interface OpenDriver {
  driver: any
  /** One statement, with the driver's own placeholders and value conversions. */
  sql(text: string, params?: any[]): Promise<Row[]>
  /** Statements without parameters. */
  script(text: string): Promise<unknown>
  close(): Promise<unknown>
}

export type Driver = (url: string, options: DriverOptions) => Promise<OpenDriver>

export const defaultPoolSize = 4

/** The parts of a server's URL, under the names that most drivers take. */
export function addressOf(url: string) {
  const { hostname, port, username, password, pathname } = new URL(url)
  return {
    host: hostname,
    port: port ? Number(port) : undefined,
    user: decodeURIComponent(username),
    password: decodeURIComponent(password),
    database: decodeURIComponent(pathname.slice(1)),
  }
}
