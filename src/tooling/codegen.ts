export { checkMappers, type CheckSource } from './check/checkMappers'
export type { Difference } from './check/compare'
export { CodegenError } from './CodegenError'
export { Generator, type GenerationResult, type TableInfo } from './generate/Generator'
export type * from './options/types'
/** The name that ts-sql-codegen has for `GeneratorOptions`. */
export type { GeneratorOptions as GeneratorOpts } from './options/types'
