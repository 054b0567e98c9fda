// oracledb's real Connection, ResultSet and statement parser, over a scripted stand-in for its network layer.
import oracledb from 'oracledb'
import { OracleDBPoolPromiseQueryRunner } from 'sqloom/queryRunners/OracleDBPoolPromiseQueryRunner'
import { OracleDBPoolQueryRunner } from 'sqloom/queryRunners/OracleDBPoolQueryRunner'
import { OracleDBQueryRunner } from 'sqloom/queryRunners/OracleDBQueryRunner'

const Connection = require('oracledb/lib/connection')
const { ConnectionImpl, ResultSetImpl } = require('oracledb/lib/impl')
const { Statement } = require('oracledb/lib/thin/statement')
const { getOutBinds } = require('oracledb/lib/thin/util')

interface Reply {
  /** Each column's type, by the end of its DB_TYPE name. The network layer gives a NUMBER as text. */
  columns?: Record<string, string>
  rows?: unknown[][]
  /** The out binds' values, in the order of the text. */
  out?: unknown[]
  rowsAffected?: number
  error?: string
  hang?: boolean
}

/** A server's error, as the network layer throws it. */
export const serverError = (message: string) =>
  Object.assign(new Error(message), { errorNum: Number(message.slice(4, 9)) })

export class OracleDouble {
  readonly log: string[] = []
  /** What the last statement's placeholders were given, in the order of the text. */
  binds: { type: string; value: unknown; maxSize?: number }[] = []
  fetchTypes: string[] = []
  borrowed = 0
  dropped = 0
  private readonly replies: [RegExp, Reply][] = []
  private interrupt = () => {}

  readonly pool: any = {
    poolMax: 4,
    getConnection: async () => {
      this.borrowed++
      return Object.assign(this.connect(), { _pool: this.pool })
    },
    _release: async (_connection, { drop }) => {
      this.borrowed--
      if (drop) this.dropped++
    },
  }

  /** Answers the next statement that matches. The rest succeed with no result. */
  reply(sql: RegExp, reply: Reply) {
    this.replies.push([sql, reply])
  }

  connect() {
    const connection = new Connection()
    connection._impl = Object.assign(new ConnectionImpl(), {
      execute: (sql, _times, binds, options) => this.execute(connection, sql, binds, options),
      commit: () => this.answer('(commit)'),
      rollback: () => this.answer('(rollback)'),
      close: async () => this.dropped++,
      breakExecution: async () => {
        this.log.push('(break)')
        this.interrupt()
      },
    })
    return connection
  }

  private async answer(request: string): Promise<Reply> {
    this.log.push(request)
    const index = this.replies.findIndex(([pattern]) => pattern.test(request))
    const reply = index < 0 ? {} : this.replies.splice(index, 1)[0][1]
    if (reply.hang) await new Promise<void>((resolve) => (this.interrupt = resolve))
    if (reply.hang) throw serverError('ORA-01013: user requested cancel of current operation')
    if (reply.error) throw serverError(reply.error)
    return reply
  }

  private async execute(connection, sql, binds, options) {
    const statement = new Statement()
    statement._prepare(sql)
    const placeholders = statement.bindInfoList
    placeholders.forEach((placeholder, position) => {
      placeholder.bindVar = binds.find((bind) => bind.name === placeholder.bindName || bind.pos === position + 1)
    })
    const variables = placeholders.map((placeholder) => placeholder.bindVar)
    expect(new Set(variables)).toEqual(new Set(binds))
    this.binds = variables.map(({ type, values, maxSize }) => ({ type: nameOf(type), value: values[0], maxSize }))

    const {
      columns,
      rows = [],
      out = [],
      rowsAffected,
    } = await this.answer(options.autoCommit ? `${sql} (commit)` : sql)
    variables.filter((bind) => bind.dir !== oracledb.BIND_IN).forEach((bind, index) => (bind.values[0] = out[index]))
    if (!columns) return { rowsAffected, outBinds: getOutBinds(statement, 1, false) }

    const remaining = rows.map((row) => [...row])
    const resultSet = Object.assign(new ResultSetImpl(), {
      getRows: async (count) => remaining.splice(0, count),
      close: async () => options.resultSet && this.log.push('(close cursor)'),
    })
    const metadata = Object.entries(columns).map(([name, type]) => ({ name, dbType: oracledb[`DB_TYPE_${type}`] }))
    resultSet._setup({ ...options, connection }, metadata)
    this.fetchTypes = resultSet.metaData.map((column) => nameOf(column.fetchType))
    return { resultSet }
  }
}

const nameOf = (type) => type.name.slice('DB_TYPE_'.length)

const RUNNERS = {
  connection: (server) => new OracleDBQueryRunner(server.connect()),
  pool: (server) => new OracleDBPoolQueryRunner(server.pool),
  'pool promise': (server) => new OracleDBPoolPromiseQueryRunner(Promise.resolve(server.pool)),
}

export const DRIVERS = Object.keys(RUNNERS)

export function open(driver = 'pool') {
  const server = new OracleDouble()
  return { server, runner: RUNNERS[driver](server) }
}
