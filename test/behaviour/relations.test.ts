import { computedValues } from './relations/computed'
import { creatingTables } from './relations/ddl'
import { insertAll } from './relations/insertAll'
import { toMany } from './relations/toMany'
import { toOne } from './relations/toOne'
import { describeBookshop } from './support'

describeBookshop({
  'to-one paths': toOne,
  'to-many paths': toMany,
  'computed values': computedValues,
  insertAll,
  'createTable and dropTable': creatingTables,
})
