import { TsSqlProcessingError } from '../../errors/TsSqlError'
import type { QueryRunner } from '../QueryRunner'
import { LoggingQueryRunner, type QueryLogger, type QueryTimes } from './LoggingQueryRunner'

/** What a `ConsoleLogQueryRunner` prints. Any of the `log` options adds a line when the statement ends. */
export interface ConsoleLogQueryRunnerOpts {
  /** The unit of timestamps and durations. `'ms'` by default. */
  timeGranularity?: 'ms' | 'us' | 'ns' | undefined
  /** Starts each line with the time of a monotonic clock. */
  logTimestamps?: boolean | undefined
  /** Prints how long each statement took. */
  logDurations?: boolean | undefined
  /** Prints each statement's result. */
  logResults?: boolean | undefined
  /** Prints the query, parameters and outcome as one object. */
  paramsAsObject?: boolean | undefined
  /** Says whether a line is from `onQuery`, `onQueryResult` or `onQueryError`. */
  includeLogPhase?: boolean | undefined
}

const NANOSECONDS = new Map([
  ['ms', 1_000_000n],
  ['us', 1000n],
  ['ns', 1n],
])

/** Prints every statement, with its parameters, through `console.log`. */
export class ConsoleLogQueryRunner<RUNNER extends QueryRunner = QueryRunner> extends LoggingQueryRunner<RUNNER> {
  constructor(queryRunner: RUNNER, options: ConsoleLogQueryRunnerOpts = {}) {
    super(consoleLogger(options), queryRunner)
  }
}

function consoleLogger(options: ConsoleLogQueryRunnerOpts): QueryLogger {
  const { timeGranularity = 'ms', logTimestamps, logDurations, logResults, paramsAsObject, includeLogPhase } = options
  const unit = NANOSECONDS.get(timeGranularity)
  if (!unit) {
    throw new TsSqlProcessingError(
      { reason: 'INVALID_CONFIGURATION', name: 'timeGranularity', value: timeGranularity },
      "timeGranularity must be 'ms', 'us' or 'ns'",
    )
  }
  const timestamp = (time: bigint): string => (logTimestamps ? `[${time / unit}]` : '')
  const ending = ({ startedAt, endedAt }: QueryTimes): string =>
    timestamp(endedAt) + (logDurations ? `[Took ${(endedAt - startedAt) / unit}${timeGranularity}]` : '')
  const print = (times: string, type: string, phase: keyof QueryLogger, details: object): void => {
    const label = [times, type, includeLogPhase && `(${phase})`].filter(Boolean).join(' ')
    console.log(label, ...(paramsAsObject ? [details] : Object.values(details)))
  }
  const onQuery: QueryLogger['onQuery'] = (type, query, params, { startedAt }) =>
    print(timestamp(startedAt), type, 'onQuery', { query, params })
  if (!logTimestamps && !logDurations && !logResults) return { onQuery }
  return {
    onQuery,
    onQueryResult: (type, query, params, result, times) =>
      print(ending(times), type, 'onQueryResult', logResults ? { query, params, result } : { query, params }),
    onQueryError: (type, query, params, error, times) =>
      print(ending(times), type, 'onQueryError', { query, params, error }),
  }
}
