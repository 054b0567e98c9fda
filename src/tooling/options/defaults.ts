import type { GeneratedName } from './types'

export const DEFAULT_CONNECTION_SOURCE = 'src/db/connection-source.ts'
export const DEFAULT_OUTPUT_FOLDER = 'src/generated'
export const DEFAULT_DOCS_FOLDER = 'docs/schema'

/** The prefix and the suffix of each generated name. */
export const DEFAULT_AFFIXES: Record<GeneratedName, [prefix: string, suffix: string]> = {
  tableClass: ['', 'Table'],
  viewClass: ['', 'Table'],
  tableInstance: ['t', ''],
  viewInstance: ['t', ''],
  tableColumns: ['t', 'Cols'],
  viewColumns: ['t', 'Cols'],
  selectedRowType: ['', 'SRow'],
  insertableRowType: ['', 'IRow'],
  updatableRowType: ['', 'URow'],
  selectedValuesType: ['', ''],
  insertableValuesType: ['Insertable', ''],
  updatableValuesType: ['Updatable', ''],
  columnTypeMappingInterface: ['', 'Cols'],
}
