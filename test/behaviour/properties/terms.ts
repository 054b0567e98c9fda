import fc from 'fast-check'
import { Table } from 'sqloom/Table'
import type { TestConnection } from '../../support'
import { yesOrNo } from '../support'
import { type Operation, OPERATIONS, type Sort, type Value } from './operations'

export const tSample = new (class extends Table<TestConnection, 'TSample'> {
  id = this.primaryKey('id', 'int')
  whole = this.optionalColumn('whole', 'int')
  part = this.column('part', 'double')
  twos = this.optionalColumn('twos', 'double')
  word = this.column('word', 'string')
  mark = this.optionalColumn('mark', 'string')
  flag = this.column('flag', 'boolean')
  maybe = this.optionalColumn('maybe', 'boolean')
  answer = this.optionalColumn('answer', 'boolean', yesOrNo)
})('specimen')

// prettier-ignore
export const ROWS = [
  { id: 1, whole: -7,   part: 2.5,   twos: 2,    word: 'ab',    mark: 'a',  flag: true,  maybe: true,  answer: false },
  { id: 2, whole: 0,    part: -0.5,  twos: -4,   word: 'a%b_',  mark: '%',  flag: true,  maybe: false, answer: null },
  { id: 3, whole: 3,    part: 3,     twos: 0.5,  word: 'b\\a',  mark: '\\', flag: false, maybe: null,  answer: true },
  { id: 4, whole: null, part: -6.25, twos: null, word: "aab'a", mark: null, flag: false, maybe: true,  answer: null },
  { id: 5, whole: 2,    part: 0,     twos: 1,    word: 'b',     mark: '_',  flag: true,  maybe: null,  answer: false },
]

type Column = keyof (typeof ROWS)[0]

/** A `plain` literal is passed as it is where a method allows that, and otherwise as a constant. */
export type Term =
  { column: Column } | { literal: Value; sort: Sort; plain: boolean } | { operation: Operation; operands: Term[] }

const LEAVES: Record<Sort, { type: string; columns: Column[]; literals: Value[] }> = {
  int: { type: 'int', columns: ['id', 'whole'], literals: [-3, -1, 0, 1, 2, 3, 10] },
  double: { type: 'double', columns: ['part', 'twos'], literals: [-1.5, 0, 0.25, 0.5, 2, 2.5] },
  twos: { type: 'double', columns: ['twos'], literals: [-2, 0.5, 1, 2, 4] },
  count: { type: 'int', columns: ['id'], literals: [1, 2, 3] },
  string: { type: 'string', columns: ['word', 'mark'], literals: ['a', 'b', 'ab', '%', '_', '\\', "'", '[a]', '1'] },
  boolean: { type: 'boolean', columns: ['flag', 'maybe', 'answer'], literals: [true, false] },
}

function leaves(sort: Sort): fc.Arbitrary<Term> {
  const { columns, literals } = LEAVES[sort]
  const literal = fc.record({ literal: fc.constantFrom(...literals), sort: fc.constant(sort), plain: fc.boolean() })
  return fc.oneof(
    { weight: 7, arbitrary: fc.constantFrom(...columns).map((column) => ({ column })) },
    { weight: 6, arbitrary: literal },
    { weight: 1, arbitrary: fc.constant({ literal: null, sort, plain: false }) },
  )
}

const built = new Map<string, fc.Arbitrary<Term>>()

/** Random expressions of a sort, no deeper than `depth`. */
export function terms(sort: Sort, depth: number): fc.Arbitrary<Term> {
  if (depth === 0) return leaves(sort)
  const key = `${sort} ${depth}`
  if (!built.has(key)) {
    const calls = OPERATIONS[sort].map((operation) =>
      fc
        .tuple(...operation.operands.map((operand) => terms(operand, depth - 1)))
        .map((operands) => ({ operation, operands })),
    )
    built.set(
      key,
      fc.oneof(
        { withCrossShrink: true },
        { weight: 1, arbitrary: leaves(sort) },
        { weight: 4, arbitrary: fc.oneof(...calls) },
      ),
    )
  }
  return built.get(key)!
}

/** A term's value in plain JavaScript. `seen` gets the value of each of its parts. */
export function valueOf(term: Term, row: (typeof ROWS)[0], seen: Value[] = []): Value {
  const value =
    'column' in term
      ? row[term.column]
      : 'literal' in term
        ? term.literal
        : term.operation.meaning(...term.operands.map((operand) => valueOf(operand, row, seen)))
  seen.push(value)
  return value
}

/** A term as a value source. */
export function sourceOf(term: Term, db: any, mayBePlain = false): any {
  if ('column' in term) return tSample[term.column]
  if ('operation' in term)
    return term.operation.build(db, ...term.operands.map((operand, i) => sourceOf(operand, db, i > 0)))
  if (term.plain && mayBePlain) return term.literal
  if (term.plain && term.sort === 'boolean') return term.literal ? db.true() : db.false()
  return db[term.literal === null ? 'optionalConst' : 'const'](term.literal, LEAVES[term.sort].type)
}

export function describeTerm(term: Term): string {
  if ('column' in term) return term.column
  if ('literal' in term)
    return term.plain ? JSON.stringify(term.literal) : `${term.sort}(${JSON.stringify(term.literal)})`
  const [self, ...others] = term.operands.map(describeTerm)
  return `${self}.${term.operation.name}(${others.join(', ')})`
}
