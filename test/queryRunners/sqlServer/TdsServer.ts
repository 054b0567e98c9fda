// A scripted server that speaks enough of TDS for the real mssql and tedious. It understands no SQL.
import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { TYPES } from 'tedious'

const { readMetadata } = require('tedious/lib/metadata-parser')
const { isPLPStream, readValue } = require('tedious/lib/value-parser')

const CODEC = { useUTC: true, tdsVersion: '7_4' }
const PACKET = { batch: 1, rpc: 3, attention: 6, transaction: 14, login: 16, prelogin: 18 }
const LEVELS = ['', 'read uncommitted', 'read committed', 'repeatable read', 'serializable', 'snapshot']

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)))
const uint = (size, value) => Buffer.from(new BigUint64Array([BigInt(value)]).buffer, 0, size)
const text = (value, size = 1) => bytes(uint(size, value.length), Buffer.from(value, 'ucs2'))
const token = (type, ...parts) => bytes([type], uint(2, bytes(...parts).length), ...parts)
const done = (type, status, rows = 0) => bytes([type], uint(2, status), [0, 0], uint(8, rows))
const transactionEnd = (kind) => token(0xe3, [kind, 0, 8], uint(8, 1))
const DONE = done(0xfd, 0)

/** The end of a statement that read or wrote this many rows. */
export const count = (rows: number) => done(0xff, 0x11, rows)

/** An error message. */
export const error = (number: number, message: string, severity = 16) =>
  token(0xaa, uint(4, number), [1, severity], text(message, 2), text(''), text(''), uint(4, 1))

/** The notice that the server rolled the transaction back. */
export const ROLLED_BACK = transactionEnd(10)

/** A result set, with each column's type by its name in tedious. Dates are written by their UTC fields. */
export function rows(columns: Record<string, string>, values: any[][]) {
  const types = Object.values(columns).map((name) => TYPES[name])
  const sized = (value?) => ({ value, length: 4000, scale: 7 })
  const cell = (value, index) =>
    bytes(
      types[index].generateParameterLength(sized(value), CODEC),
      ...types[index].generateParameterData(sized(value), CODEC),
    )
  const headings = Object.keys(columns).map((name, index) =>
    bytes(uint(6, 0), types[index].generateTypeInfo(sized(), CODEC), text(name)),
  )
  const body = Buffer.concat(values.map((row) => bytes([0xd1], ...row.map(cell))))
  return bytes([0x81], uint(2, types.length), ...headings, body, count(values.length))
}

export interface Received {
  sql: string
  /** The declarations that sp_executesql was given. Undefined for a batch. */
  declared?: string
  /** As the server would read them, dates by their UTC fields. */
  values?: any[]
  connection: number
  inTransaction: boolean
  payload: Buffer
}

type Reply = Buffer[] | 'hang' | 'disconnect'

export class TdsServer {
  readonly received: Received[] = []
  private readonly replies: [RegExp, Reply][] = []
  private readonly sockets: Socket[] = []
  private readonly server = createServer((socket) => this.serve(socket, this.sockets.push(socket)))

  get log() {
    return this.received.map((request) => request.sql)
  }

  async listen() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening')
    return (this.server.address() as AddressInfo).port
  }

  close() {
    for (const socket of this.sockets) socket.destroy()
    this.server.close()
  }

  /** Answers the next request that matches. The rest succeed with no result. */
  reply(sql: RegExp, reply: Reply) {
    this.replies.push([sql, reply])
  }

  private serve(socket: Socket, connection: number) {
    let pending = Buffer.alloc(0)
    let parts: Buffer[] = []
    let hanging = false
    const send = (...tokens) => {
      const data = bytes(...tokens)
      for (let at = 0; at < data.length; at += 4088) {
        const part = data.subarray(at, at + 4088)
        socket.write(
          bytes([4, at + 4088 >= data.length ? 1 : 0], uint(2, part.length + 8).reverse(), [0, 0, 1, 0], part),
        )
      }
    }
    const answer = (type: number, payload: Buffer, withdrawn: boolean) => {
      if (withdrawn) return send(done(0xfd, 2))
      if (type === PACKET.prelogin) return send([0, 0, 11, 0, 6, 1, 0, 17, 0, 1, 0xff, 16, 0, 0, 0, 0, 0, 2])
      if (type === PACKET.login) {
        const collation = token(0xe3, [7, 5, 0x09, 0x04, 0xd0, 0x00, 0x34, 0])
        return send(collation, token(0xad, [1, 0x74, 0, 0, 4], text('double'), [16, 0, 0, 0]), DONE)
      }
      if (type === PACKET.attention) {
        this.received.push({ sql: '(cancel)', connection, inTransaction: false, payload })
        if (hanging) send(DONE)
        hanging = false
        return send(done(0xfd, 0x20))
      }
      const { usual = [], ...request } = parse(type, payload.subarray(payload.readUInt32LE(0)))
      // The drivers' own requests: the session's settings, and the pool's check of a connection.
      if (/^set ansi_nulls|^SELECT 1;$/.test(request.sql)) return send(DONE)
      this.received.push({ ...request, connection, inTransaction: payload[10] === 1, payload })
      const index = this.replies.findIndex(([pattern]) => pattern.test(request.sql))
      const reply = index < 0 ? usual : this.replies.splice(index, 1)[0][1]
      if (reply === 'disconnect') socket.destroy()
      else if (reply === 'hang') hanging = true
      else send(...reply, DONE)
    }
    socket.setNoDelay().on('error', () => {})
    socket.on('data', (data) => {
      pending = Buffer.concat([pending, data])
      while (pending.length >= 8 && pending.length >= pending.readUInt16BE(2)) {
        const [type, status] = pending
        parts.push(pending.subarray(8, pending.readUInt16BE(2)))
        pending = pending.subarray(pending.readUInt16BE(2))
        if (!(status & 1)) continue
        answer(type, Buffer.concat(parts), !!(status & 2))
        parts = []
      }
    })
  }
}

function parse(type: number, body: Buffer): { sql: string; declared?: string; values?: any[]; usual?: Buffer[] } {
  if (type === PACKET.batch) return { sql: body.toString('ucs2') }
  if (type === PACKET.rpc) {
    const [sql, declared = '', ...values] = parameters(body.subarray(6))
    return { sql, declared, values }
  }
  if (body[0] === 5) return { sql: `(begin ${LEVELS[body[2]]})`, usual: [token(0xe3, [8, 8], uint(8, 1), [0])] }
  return body[0] === 7 ? { sql: '(commit)', usual: [transactionEnd(9)] } : { sql: '(rollback)', usual: [ROLLED_BACK] }
}

function parameters(body: Buffer) {
  const values: any[] = []
  while (body.length) {
    // Past its name and status, a parameter is laid out like a column with one value.
    body = bytes(uint(6, 0), body.subarray(2 + 2 * body[0]))
    const { value: metadata, offset } = readMetadata(body, 0, CODEC)
    const read = isPLPStream(metadata)
      ? longValue(body, offset + 8, metadata)
      : readValue(body, offset, metadata, CODEC)
    values.push(read.value)
    body = body.subarray(read.offset)
  }
  return values
}

function longValue(body: Buffer, offset: number, metadata) {
  const end = offset + 4 + body.readUInt32LE(offset)
  const value = body.subarray(offset + 4, end)
  return { value: metadata.type === TYPES.NVarChar ? value.toString('ucs2') : value, offset: end + 4 }
}
