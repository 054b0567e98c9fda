export type { DynamicCondition } from './condition'
export * from './pick'
