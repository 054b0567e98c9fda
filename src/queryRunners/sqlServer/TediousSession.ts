import { Request, TYPES } from 'tedious'
import { mainError } from './errors'
import { type Command, type Flow, type Receiver, Session } from './Session'

/** Whatever the connection's options, rows come as arrays and the driver keeps no copy of them. */
const ROW_OPTIONS = { useColumnNames: false, rowCollectionOnDone: false, rowCollectionOnRequestCompletion: false }

/** A connection that is driven through tedious itself. */
export class TediousSession extends Session {
  protected start({ sql, parameters, untimed }: Command, receiver: Receiver, done: (error?: unknown) => void): Flow {
    const { options } = this.connection.config
    const { useColumnNames, rowCollectionOnDone, rowCollectionOnRequestCompletion } = options
    const request = new Request(sql, (error) => {
      Object.assign(options, { useColumnNames, rowCollectionOnDone, rowCollectionOnRequestCompletion })
      done(unbundle(error))
    })
    const count = (rows: number | undefined): void => {
      if (rows !== undefined) receiver.count(rows)
    }
    request.on('columnMetadata', (columns) => receiver.columns(Object.values(columns).map((column) => column.colName)))
    request.on('row', (cells: { value: unknown }[]) => receiver.row(cells.map((cell) => cell.value)))
    request.on('doneInProc', count).on('done', count)
    parameters?.forEach(([type, value], index) => request.addParameter(String(index), TYPES[type.name], value, type))
    if (untimed) request.setTimeout(0)

    Object.assign(options, ROW_OPTIONS)
    if (parameters) this.connection.execSql(request)
    else this.connection.execSqlBatch(request)
    return request
  }

  protected beginAt(level: number | undefined): Promise<void> {
    return called((callback) => this.connection.beginTransaction(callback, '', level))
  }

  protected end(how: 'commit' | 'rollback'): Promise<void> {
    return called((callback) => this.connection[`${how}Transaction`](callback))
  }

  unwrap(): [connection: unknown] {
    return [this.connection]
  }
}

function called(action: (callback: (error?: unknown) => void) => void): Promise<void> {
  return new Promise((resolve, reject) => action((error) => (error ? reject(unbundle(error)) : resolve())))
}

/** Several errors come as an AggregateError, which has no message. */
function unbundle(error: unknown): unknown {
  const errors = (error as Partial<AggregateError> | null | undefined)?.errors
  return errors ? mainError(errors) : error
}
