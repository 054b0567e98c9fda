import { invalidArgument } from '../errors/refusals'
import type { Statement } from '../tree/statements'
import { FilteredBuilder } from './FilteredBuilder'

const DEFAULT_BATCH_SIZE = 1000

/** A statement that is run for its rows. */
export abstract class RowsBuilder<R extends Statement> extends FilteredBuilder<R> {
  executeSelectOne(): Promise<unknown> {
    return this.run('one')
  }

  executeSelectNoneOrOne(): Promise<unknown> {
    return this.run('noneOrOne')
  }

  executeSelectMany(): Promise<unknown> {
    return this.run('many')
  }

  executeSelectStream({ batchSize = DEFAULT_BATCH_SIZE }: { batchSize?: number } = {}): AsyncIterable<unknown> {
    if (!Number.isSafeInteger(batchSize) || batchSize < 1) {
      throw invalidArgument('executeSelectStream', 'takes a batchSize that is a whole number from 1 up')
    }
    return this.rowsOf(
      this.executor.stream(this.call(this.compiled(), 'many'), batchSize),
      this.annotations?.options?.signal,
    )
  }

  private async *rowsOf(batches: AsyncIterable<unknown[]>, signal: AbortSignal | undefined): AsyncGenerator<unknown> {
    for await (const batch of batches) {
      for (const row of this.rowSteps ? await this.reshape(Promise.resolve(batch)) : batch) {
        // Asking for the next batch is what reports the abort, and frees the connection.
        if (signal?.aborted) break
        yield row
      }
    }
  }
}
