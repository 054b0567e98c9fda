import type { Implementation } from '../../expressions/scope'
import { mapperSource, type Mapper } from '../../schema/mapper'
import { RECORD, type Assignments, type Update } from '../../tree/statements'
import type { COMPOSE_METHODS } from '../composing'
import type { Executor } from '../Executor'
import { EMPTY_ROW, gridOf } from '../write/assignments'
import type { SET_RULES } from '../write/setRules'
import { SettingBuilder } from '../write/SettingBuilder'
import type { Returned } from '../write/types'
import type { UnguardedUpdate, UpdateExpression } from './types'

type PublicApi = UpdateExpression<never> | UnguardedUpdate<never> | Returned<'update', never, never, never>

/** Builds an update. */
export class UpdateBuilder
  extends SettingBuilder<Update>
  implements Omit<Implementation<PublicApi>, keyof typeof SET_RULES | keyof typeof COMPOSE_METHODS>
{
  constructor(executor: Executor, table: Mapper, allowsNoWhere: boolean) {
    super(executor, table, {
      kind: 'update',
      table: mapperSource(table),
      values: EMPTY_ROW,
      from: [],
      joins: [],
      where: undefined,
      allowsNoWhere,
      returning: undefined,
      customization: undefined,
    })
  }

  get assignments(): Assignments {
    return this[RECORD].values
  }

  get hasManyRows(): boolean {
    return false
  }

  setAssignments(values: Assignments): this {
    return this.replace('values', values)
  }

  dynamicSet(columns: unknown = {}): this {
    return this.setAssignments(gridOf([columns], this.columnMap, 'dynamicSet'))
  }

  executeUpdate(min?: number, max?: number): Promise<unknown> {
    return this.run('plain', min, max)
  }

  executeUpdateOne(): Promise<unknown> {
    return this.runReturning('one')
  }

  executeUpdateNoneOrOne(): Promise<unknown> {
    return this.runReturning('noneOrOne')
  }

  executeUpdateMany(min?: number, max?: number): Promise<unknown> {
    return this.runReturning('many', min, max)
  }
}
