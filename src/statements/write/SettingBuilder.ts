import { TsSqlProcessingError } from '../../errors/TsSqlError'
import { addMethods } from '../../expressions/addMethods'
import { writableColumns, type Mapper } from '../../schema/mapper'
import { nodeOf, type ColumnNode } from '../../tree/nodes'
import { RECORD, type Assignments, type Insert, type Update } from '../../tree/statements'
import type { Executor } from '../Executor'
import { requireRow, type ColumnMap } from './assignments'
import { SET_RULES, type Settable } from './setRules'
import { WriteBuilder } from './WriteBuilder'

/** What inserts and updates share: the set rules, and the shape that names their columns. */
export abstract class SettingBuilder<R extends Insert | Update> extends WriteBuilder<R> implements Settable {
  columnMap: ColumnMap
  protected readonly tableColumns: ColumnMap

  constructor(executor: Executor, table: Mapper, record: R) {
    super(executor, record)
    this.columnMap = this.tableColumns = writableColumns(table)
  }

  abstract get assignments(): Assignments
  abstract get hasManyRows(): boolean
  abstract setAssignments(assignments: Assignments): this

  get allowEmptyString(): boolean {
    return this.executor.settings.allowEmptyString
  }

  shapedAs(shape: unknown): this {
    this.columnMap = new Map()
    return this.extendShape(shape)
  }

  extendShape(shape: unknown): this {
    const columnMap = new Map(this.columnMap)
    for (const [property, target] of Object.entries(requireRow(shape, 'shapedAs'))) {
      if (target === undefined) continue
      if (columnMap.has(property)) {
        throw new TsSqlProcessingError(
          { reason: 'INVALID_SHAPE_OVERRIDE', property },
          `the shape already maps ${property}`,
        )
      }
      columnMap.set(property, this.shapeTarget(property, target))
    }
    this.columnMap = columnMap
    return this
  }

  private shapeTarget(shapeProperty: string, target: unknown): ColumnNode {
    const column = typeof target === 'string' ? this.tableColumns.get(target) : nodeOf(target)
    if (column?.kind === 'column' && column.role !== 'computed') return column
    const mappedTo = typeof target === 'string' ? target : 'an expression'
    throw new TsSqlProcessingError(
      { reason: 'MAPPED_SHAPED_COLUMN_NOT_IN_TABLE', shapeProperty, mappedTo },
      `the shape maps ${shapeProperty} to ${mappedTo}, which is not a writable column of ${this[RECORD].table.name}`,
    )
  }
}

addMethods(SettingBuilder, SET_RULES)
