import { describeBookshop } from './support'
import { bounds } from './writes/bounds'
import { conflicts } from './writes/conflicts'
import { deletes } from './writes/deletes'
import { disallowing } from './writes/disallowing'
import { insertedIds, inserts, insertsFromSelect } from './writes/inserts'
import { oldValues, returning } from './writes/returning'
import { setRules } from './writes/setRules'
import { shapes } from './writes/shapes'
import { updates, updatesWithOtherTables } from './writes/updates'

describeBookshop({
  insert: inserts,
  'insert from a select': insertsFromSelect,
  'inserted ids': insertedIds,
  'on conflict': conflicts,
  update: updates,
  'update with other tables': updatesWithOtherTables,
  delete: deletes,
  'set rules': setRules,
  disallow: disallowing,
  shapedAs: shapes,
  returning,
  oldValues,
  'min, max and the where guard': bounds,
})
