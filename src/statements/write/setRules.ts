import { invalidArgument } from '../../errors/refusals'
import { TsSqlProcessingError } from '../../errors/TsSqlError'
import { cellOf, hasValue } from '../../expressions/nodes'
import type { Implementation } from '../../expressions/scope'
import type { Cell, ColumnNode } from '../../tree/nodes'
import { UNSET, type Assignments } from '../../tree/statements'
import { assign, findRow, requireRow, type CellTest, type ColumnMap } from './assignments'
import type { ColumnRules, ForAllRules, RowRules } from './setTypes'

/** What the rules need from a builder: an insert, its update on conflict, or an update. */
export interface Settable {
  readonly columnMap: ColumnMap
  readonly allowEmptyString: boolean
  readonly hasManyRows: boolean
  readonly assignments: Assignments
  setAssignments(assignments: Assignments): this
}

type Rule = (this: Settable, ...args: never[]) => Settable

/** What a rule can ask of the value that a column has so far. */
const STATES = {
  any: () => true,
  set: (cell) => cell !== UNSET,
  notSet: (cell) => cell === UNSET,
  value: (cell, allowEmptyString) => cell !== UNSET && hasValue(cell, allowEmptyString),
  noValue: (cell, allowEmptyString) => cell === UNSET || !hasValue(cell, allowEmptyString),
} satisfies Record<string, (cell: Cell, allowEmptyString: boolean) => boolean>

type State = keyof typeof STATES

function testFor(state: State, { allowEmptyString }: Settable): CellTest {
  return (cell) => STATES[state](cell, allowEmptyString)
}

function setting(state: State, onlyValues: boolean): Rule {
  return function (values: unknown) {
    const row = requireRow(values, 'set')
    const changes: [ColumnNode, Cell][] = []
    for (const property of Object.keys(row)) {
      const column = this.columnMap.get(property)
      if (!column || (onlyValues && !hasValue(row[property], this.allowEmptyString))) continue
      changes.push([column, cellOf(row[property], column.type)])
    }
    return this.setAssignments(assign(this.assignments, changes, testFor(state, this)))
  }
}

/** Which columns a rule is about, given the properties that it was called with. */
type Selector = (builder: Settable, properties: readonly string[]) => [string, ColumnNode][]

const listed: Selector = ({ columnMap }, properties) =>
  properties.map((property) => {
    const column = columnMap.get(property)
    // A guard with a misspelt name would otherwise guard nothing.
    if (!column) throw invalidArgument('A set rule', `names ${property}, which is not a column that can be set here`)
    return [property, column]
  })

const others: Selector = ({ columnMap }, properties) => {
  const kept = properties.map((property) => columnMap.get(property))
  return [...columnMap].filter(([, column]) => !kept.includes(column))
}

function ignoring(state: State, select: Selector): Rule {
  return function (...properties: string[]) {
    const changes = select(this, properties).map(([, column]) => [column, UNSET] as const)
    return this.setAssignments(assign(this.assignments, changes, testFor(state, this)))
  }
}

function disallowing(state: State, select: Selector): Rule {
  return function (error: string | Error, ...properties: string[]) {
    const [first] = select(this, properties)
      .map(([property, column]) => [property, findRow(this.assignments, column, testFor(state, this))] as const)
      .filter(([, rowIndex]) => rowIndex >= 0)
      .sort(([, a], [, b]) => a - b)
    if (!first) return this
    const [disallowedProperty, disallowedRowIndex] = first
    const where = this.hasManyRows ? { disallowedProperty, disallowedRowIndex } : { disallowedProperty }
    const failure =
      typeof error === 'string'
        ? new TsSqlProcessingError({ reason: 'DISALLOWED_BY_QUERY_RULE', message: error, ...where }, error)
        : error
    throw Object.assign(failure, where)
  }
}

const SET_CONDITIONS = {
  '': 'any',
  IfSet: 'set',
  IfNotSet: 'notSet',
  IfHasValue: 'value',
  IfHasNoValue: 'noValue',
} as const

type SetRuleName = `${'set' | 'setForAll'}${keyof typeof SET_CONDITIONS}${'' | 'IfValue'}`

function setRules(): Record<SetRuleName, Rule> {
  const rules: Record<string, Rule> = {}
  for (const [condition, state] of Object.entries(SET_CONDITIONS)) {
    // One row is a grid of one row, so the two families are the same code.
    rules[`set${condition}`] = rules[`setForAll${condition}`] = setting(state, false)
    rules[`set${condition}IfValue`] = rules[`setForAll${condition}IfValue`] = setting(state, true)
  }
  return rules
}

function withWhen<NAME extends string>(rules: Record<NAME, Rule>): Record<NAME | `${NAME}When`, Rule> {
  const all: Record<string, Rule> = { ...rules }
  for (const [name, rule] of Object.entries<Rule>(rules)) {
    all[`${name}When`] = function (when: boolean, ...args: never[]) {
      return when ? rule.apply(this, args) : this
    }
  }
  return all
}

type PublicApi = RowRules<never, never, never> | ForAllRules<never, never, never> | ColumnRules<never, never, never>

/** Every `set…`, `ignore…` and `disallow…` method. */
export const SET_RULES = withWhen({
  ...setRules(),
  ignoreIfSet: ignoring('any', listed),
  ignoreIfHasValue: ignoring('value', listed),
  ignoreIfHasNoValue: ignoring('noValue', listed),
  ignoreAnySetWithNoValue: ignoring('noValue', others),
  keepOnly: ignoring('any', others),
  disallowIfSet: disallowing('set', listed),
  disallowIfNotSet: disallowing('notSet', listed),
  disallowIfValue: disallowing('value', listed),
  disallowIfNoValue: disallowing('noValue', listed),
  disallowAnyOtherSet: disallowing('set', others),
}) satisfies Implementation<PublicApi>
