import { TsSqlError } from 'sqloom/TsSqlError'

/** A mistake in a request, with the field that has it. */
export class BadRequest extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message)
  }
}

/** The request's fault behind one of sqloom's errors, if it is the request's. */
export function asBadRequest(error: unknown): BadRequest | undefined {
  if (error instanceof BadRequest) return error
  if (!(error instanceof TsSqlError)) return undefined
  const why = error.errorReason
  switch (why.reason) {
    case 'DYNAMIC_CONDITION_INVALID_FILTER':
    case 'DYNAMIC_CONDITION_UNKNOWN_COLUMN':
    case 'DYNAMIC_CONDITION_UNKNOWN_OPERATION':
      return new BadRequest(why.path ? `filter.${why.path}` : 'filter', error.message)
    case 'ORDER_BY_COLUMN_NOT_IN_SELECT':
    case 'INVALID_ORDER_BY_ORDERING':
      return new BadRequest(`sort.${why.column}`, error.message)
    case 'INVALID_PAGE_CURSOR':
      return new BadRequest('cursor', error.message)
    default:
      return undefined
  }
}
