/** A fault in what the tooling was given: an option, a file, or a server that does not answer. It holds no password. */
export class CodegenError extends Error {
  override readonly name = 'CodegenError'

  constructor(message: string) {
    super(withoutPasswords(message))
  }
}

/** The text with the password of every connection string in it hidden. */
export function withoutPasswords(text: string): string {
  return text.replace(/(:\/\/[^\s:/]*:).*@/g, '$1***@').replace(/\b((?:password|pwd)=)[^\s&;]*/gi, '$1***')
}

/** The first line of what another library threw. */
export function reasonOf(error: unknown): string {
  // A host with several addresses fails with an AggregateError, which has no message.
  if (error instanceof Object && 'errors' in error && Array.isArray(error.errors) && error.errors.length) {
    return reasonOf(error.errors[0])
  }
  return String((error as Error | undefined)?.message ?? error)
    .trim()
    .split('\n')[0]
}

/** The `code` of a Node.js error. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code
}
