import { invalidArgument } from '../../errors/refusals'
import { addMethods } from '../../expressions/addMethods'
import { project, projectOne } from '../../expressions/projections'
import { requireName } from '../../schema/mapper'
import { ProjectionView } from '../../schema/ProjectionView'
import type { Projection } from '../../tree/projection'
import { RECORD, type Delete, type Insert, type Update } from '../../tree/statements'
import { COMPOSE_METHODS } from '../composing'
import type { Outcome } from '../Executor'
import { FilteredBuilder } from '../FilteredBuilder'

/** What inserts, updates and deletes share: `returning`. */
export abstract class WriteBuilder<R extends Insert | Update | Delete> extends FilteredBuilder<R> {
  returning(columns: unknown): this {
    return this.change({ ...this[RECORD], returning: project(columns, 'returning') })
  }

  returningOneColumn(column: unknown): this {
    return this.change({ ...this[RECORD], returning: projectOne(column, 'returningOneColumn') })
  }

  projectingOptionalValuesAsNullable(): this {
    const returning = { ...this.requireReturning('projectingOptionalValuesAsNullable'), nullable: true }
    return this.change({ ...this[RECORD], returning })
  }

  forUseInQueryAs(name: unknown): unknown {
    const viewName = requireName(name, 'forUseInQueryAs')
    const definition = { kind: 'query', name: viewName, query: this } as const
    return new ProjectionView({ name: viewName, definition }, this.requireReturning('forUseInQueryAs'))
  }

  protected runReturning(outcome: Outcome, min?: number, max?: number): Promise<unknown> {
    this.requireReturning(`Reading the rows of this ${this[RECORD].kind}`)
    return this.run(outcome, min, max)
  }

  private requireReturning(functionName: string): Projection {
    const { returning } = this[RECORD]
    if (returning) return returning
    throw invalidArgument(functionName, 'needs returning() or returningOneColumn() first')
  }
}

addMethods(WriteBuilder, COMPOSE_METHODS)
