import { computedValues } from './relations/computed'
import { creatingTables } from './relations/ddl'
import { insertAll } from './relations/insertAll'
import { recipes } from './relations/recipes'
import { toMany } from './relations/toMany'
import { toOne } from './relations/toOne'
import { describeBookshop } from './support'

describeBookshop({
  'to-one paths': toOne,
  'to-many paths': toMany,
  'computed values': computedValues,
  recipes,
  insertAll,
  'createTable and dropTable': creatingTables,
})
