import { invalidArgument } from '../../errors/refusals'
import type { Cursor, DriverResult, DriverStatement } from './Adapter'
import { drive, quietly, type Steps } from './awaitable'
import { Deadline } from './Deadline'
import { Lock } from './Lock'
import { shapeResult } from './rows'
import type { Sessions, Turn } from './Sessions'
import type { Shape } from './statementKinds'
import { notInTransaction } from './Transaction'

/** A cursor, with the session that it is open on. */
export class OpenStream {
  /** What was read ahead to free the session, last batch first. */
  private buffered: DriverResult[] = []
  private failure: { error: unknown } | undefined
  private closed = false

  constructor(
    private readonly cursor: Cursor,
    private readonly turn: Turn,
    private readonly patience: number | undefined,
    private readonly deadline: Deadline | undefined,
  ) {}

  /** The next batch, or nothing at the end. */
  *next(): Steps<DriverResult | undefined> {
    const batch = yield* this.locked(this.patience, () => this.read())
    if (batch || this.buffered.length) return batch ?? this.buffered.pop()
    if (this.failure) throw this.failure.error
    return undefined
  }

  /** Closes the cursor early. */
  *stop(): Steps<void> {
    const { lock } = this.turn
    // Waiting behind a transaction could be for ever. Whoever takes the lock next closes a stream that has a failure.
    this.failure ??= { error: this.deadline?.error }
    if (!lock?.holder) return yield* this.locked(undefined, () => this.close())
    void drive(this.locked(Infinity, () => this.close()))
  }

  /** For the holder of the lock, who needs the session: what cannot stay open is read into memory. */
  *makeWay(reads: boolean): Steps<void> {
    const { tolerates } = this.cursor
    const shareable = this.turn.transaction || !this.turn.lease.adapter.pooled
    if (this.failure) return yield* this.close()
    if (shareable && (tolerates === 'anything' || (tolerates && reads))) return
    for (let batch; (batch = yield* this.read());) this.buffered.push(batch)
    this.buffered.reverse()
  }

  /** For the holder of the lock, who ends the transaction. */
  *cutOff(): Steps<void> {
    this.failure ??= { error: notInTransaction('a stream that was started in a transaction') }
    yield* this.close()
  }

  private *locked<T>(patience: number | undefined, steps: () => Steps<T>): Steps<T | undefined> {
    const { lock } = this.turn
    if (this.closed) return undefined
    const pending = lock!.take(this, patience)
    yield this.deadline && patience !== Infinity ? this.deadline.waiting(pending, () => lock!.give()) : pending
    try {
      return yield* steps()
    } finally {
      lock!.give()
    }
  }

  private *read(): Steps<DriverResult | undefined> {
    if (this.closed) return undefined
    const { lease, transaction } = this.turn
    try {
      transaction?.assertUsable()
      const batch = yield* lease.call(() => this.cursor.read(), transaction, this.deadline)
      this.deadline?.check()
      if (batch.rows?.length) return batch
    } catch (error) {
      this.failure = { error }
    }
    yield* this.close()
    return undefined
  }

  private *close(): Steps<void> {
    if (this.closed) return
    this.closed = true
    const { lease, lock, transaction } = this.turn
    lock!.streams = lock!.streams.filter((stream) => stream !== this)
    if (!transaction) {
      // A broken session may still be busy, and would never answer.
      if (!lease.broken) yield* lease.cleanUp(() => this.cursor.close())
      yield lease.release()
    } else if (!lease.broken) {
      yield* quietly(() => drive(lease.call(() => this.cursor.close(), transaction)))
    }
  }
}

function* open(sessions: Sessions, statement: DriverStatement, size: number, deadline?: Deadline): Steps<OpenStream> {
  const turn = yield* sessions.enter(!!statement.execution?.readOnly, deadline)
  const { lease, transaction } = turn
  statement.inTransaction = !!transaction
  let cursor
  try {
    cursor = yield* lease.call(() => sessions.adapter.cursor!(lease.session, statement, size), transaction, deadline)
  } catch (error) {
    yield* sessions.leave(turn)
    throw error
  }
  // A session from a pool has no lock, but an abort must still wait for the read that it interrupts.
  const lock = turn.lock ?? new Lock()
  const stream = new OpenStream(cursor, { lease, lock, transaction }, sessions.patience, deadline)
  lock.streams = [...lock.streams, stream]
  lock.give()
  return stream
}

/** A select's rows, in batches. The session is taken at the first read, and released once, however the stream ends. */
export async function* streamRows(
  sessions: Sessions,
  statement: DriverStatement,
  batchSize: number,
  shape: Shape,
  positional: boolean,
): AsyncIterable<unknown[]> {
  if (!Number.isSafeInteger(batchSize) || batchSize < 1) {
    throw invalidArgument('executeSelectStream', 'needs a batchSize that is a positive integer')
  }
  if (!sessions.adapter.cursor) return yield shapeResult(shape, await sessions.run(statement), statement, positional)
  const deadline = Deadline.of(statement.execution?.options)
  let stream: OpenStream | undefined
  let stopping
  try {
    stream = await drive(open(sessions, statement, batchSize, deadline))
    // The reader may never come back, so an abort does not wait for it.
    deadline?.onStop(() => (stopping = drive(stream!.stop())))
    for (let batch; (batch = await drive(stream.next()));) {
      const rows = shapeResult(shape, batch, statement, positional)
      if (!deadline) yield rows
      else {
        for (const row of rows) {
          deadline.check()
          yield [row]
        }
      }
    }
  } finally {
    deadline?.dispose()
    await stopping
    if (stream) await drive(stream.stop())
  }
}
