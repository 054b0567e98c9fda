import { isAbsolute, join } from 'node:path'
import type { SourceOptions } from './types'

/** A path that the options give from `moduleRoot`, as one from the working folder. */
export function rooted(path: string, { moduleRoot }: SourceOptions): string {
  return moduleRoot === undefined || isAbsolute(path) ? path : join(moduleRoot, path)
}
