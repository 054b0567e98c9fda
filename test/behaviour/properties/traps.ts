import type { TestConnection } from '../../support'
import type { Value } from './operations'
import { tSample } from './terms'

const { id, whole, part, flag, maybe, word, mark } = tSample

/** Expressions that an engine is known to get wrong unless it is helped, with their values for the row whose id is 4. */
export const TRAPS: [name: string, build: (db: TestConnection) => any, expected: Value][] = [
  ['a list with an optional column', () => id.notInN(3, whole), null],
  ['the sign of a double as an integer', () => part.sign().modulo(2), -1],
  ['a null constant as a bound', (db) => part.minValue(db.optionalConst(null, 'int')), null],
  ['whole numbers that are doubles', (db) => db.const(2, 'double').divide(db.const(2, 'double').multiply(4)), 0.25],
  ['a third of whole doubles', (db) => db.const(1, 'double').multiply(1).divide(3), 1 / 3],
  ['a whole fallback of a double', () => tSample.twos.valueWhenNull(1).divide(2), 0.5],
  ['a fraction compared with an int', (db) => db.const(3.5, 'double').lessThan(id), true],
  ['a fraction in a chain of ints', (db) => id.add(db.const(0.5, 'double').add(part)), -1.75],
  ['a null int beside others', (db) => id.valueWhenNull(db.optionalConst(null, 'int').nullIfValue(3)), 4],
  [
    'a null string beside others',
    (db) => db.const('a', 'string').nullIfValue(db.optionalConst(null, 'string')).concat('b'),
    'ab',
  ],
  ['a null replacement that is not needed', () => word.replaceAll('z', mark), null],
  ['a constant that a folded or leaves alone', (db) => db.false().or(db.const(true, 'boolean')).isNotNull(), true],
  ['a null test of a comparison with is', () => id.is(whole).notEquals(true).isNotNull(), true],
  ['a constant that a folded and leaves alone', (db) => db.true().and(db.const(true, 'boolean')), true],
  ['a null test of is', () => flag.is(tSample.answer).isNotNull().and(maybe), true],
]
