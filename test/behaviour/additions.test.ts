import { cases, dateArithmetic, windows } from './additions/expressions'
import { joins, statementsInWith } from './additions/joins'
import { jsonSchemas } from './additions/jsonSchemas'
import { jsonPaths, typesEverywhere } from './additions/newTypes'
import { prepared, rawQueries } from './additions/prepared'
import { explaining, freezing, slices, tenants } from './additions/running'
import { updateEach } from './additions/updateEach'
import { describeBookshop } from './support'

describeBookshop({
  'case and cast': cases,
  'window functions and filters': windows,
  'date arithmetic': dateArithmetic,
  'JSON paths': jsonPaths,
  'JSON schemas': jsonSchemas,
  'decimal, instant, binary and json in every position': typesEverywhere,
  joins,
  'writes inside with': statementsInWith,
  prepare: prepared,
  rawQuery: rawQueries,
  'freeze and clone': freezing,
  slices,
  explain: explaining,
  defaultSchema: tenants,
  updateEach,
})
