import { conditionChains } from './limits/conditions'
import { hugeInserts, splitInserts } from './limits/inserts'
import { longLists } from './limits/lists'
import { describeBookshop } from './support'

describeBookshop({ 'inserts past the limit': splitInserts, 'long lists': longLists, 'long chains': conditionChains })
describeBookshop({ 'a million values': hugeInserts }, (target) => target.pooled || target.name === 'better-sqlite3')
