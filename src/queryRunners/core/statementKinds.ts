import type { QueryRunner, StatementMethods, StatementType } from '../QueryRunner'
import type { DriverStatement } from './Adapter'

/** What a runner's method resolves to. */
export type Shape = 'row' | 'rows' | 'value' | 'values' | 'count' | 'id' | 'nothing'

/** The one method behind all of a runner's `execute*` methods. A symbol cannot clash with a subclass's names. */
export const RUN = Symbol()

export interface StatementKind {
  readonly type: StatementType
  readonly method: keyof StatementMethods
  readonly shape: Shape
  readonly expects: DriverStatement['expects']
  /** The method as our runners have it. Any other is a program's override. */
  readonly standard: (query: string, params?: unknown[]) => Promise<any>
}

function defineKinds(): Record<StatementType, StatementKind> {
  const shapes: Record<string, Shape> = {
    insertReturningLastInsertedId: 'id',
    insertReturningMultipleLastInsertedId: 'values',
    executeProcedure: 'nothing',
    executeFunction: 'value',
    executeDatabaseSchemaModification: 'nothing',
    executeConnectionConfiguration: 'nothing',
  }
  for (const verb of ['select', 'insert', 'update', 'delete']) {
    const prefix = verb === 'select' ? verb : `${verb}Returning`
    if (verb !== 'select') shapes[verb] = 'count'
    shapes[`${prefix}OneRow`] = 'row'
    shapes[`${prefix}ManyRows`] = 'rows'
    shapes[`${prefix}OneColumnOneRow`] = 'value'
    shapes[`${prefix}OneColumnManyRows`] = 'values'
  }
  const kinds = Object.entries(shapes).map(([type, shape]) => {
    const kind = {
      type,
      method: type.startsWith('execute') ? type : `execute${type[0].toUpperCase()}${type.slice(1)}`,
      shape,
      expects: /^(row|value)/.test(shape) ? 'rows' : shape,
      standard(this: any, query: string, params: unknown[] = []): Promise<any> {
        return this[RUN](kind, query, params)
      },
    }
    return [type, kind]
  })
  return Object.fromEntries(kinds)
}

export const KINDS = defineKinds()

export function isOverridden(runner: QueryRunner, kind: StatementKind): boolean {
  return runner[kind.method] !== kind.standard
}
