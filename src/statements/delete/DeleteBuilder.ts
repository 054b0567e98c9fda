import type { Implementation } from '../../expressions/scope'
import type { Source } from '../../tree/sources'
import type { Delete } from '../../tree/statements'
import type { COMPOSE_METHODS } from '../composing'
import type { Executor } from '../Executor'
import type { Returned } from '../write/types'
import { WriteBuilder } from '../write/WriteBuilder'
import type { DeleteExpression } from './types'

type PublicApi = DeleteExpression<never, never, 'no where'> | Returned<'delete', never, never, never>

/** Builds a delete. */
export class DeleteBuilder
  extends WriteBuilder<Delete>
  implements Omit<Implementation<PublicApi>, keyof typeof COMPOSE_METHODS>
{
  constructor(executor: Executor, table: Source, allowsNoWhere: boolean) {
    super(executor, {
      kind: 'delete',
      table,
      from: [],
      joins: [],
      where: undefined,
      allowsNoWhere,
      returning: undefined,
      customization: undefined,
    })
  }

  using(table: unknown): this {
    return this.from(table)
  }

  executeDelete(min?: number, max?: number): Promise<unknown> {
    return this.run('plain', min, max)
  }

  executeDeleteOne(): Promise<unknown> {
    return this.runReturning('one')
  }

  executeDeleteNoneOrOne(): Promise<unknown> {
    return this.runReturning('noneOrOne')
  }

  executeDeleteMany(min?: number, max?: number): Promise<unknown> {
    return this.runReturning('many', min, max)
  }
}
