import { conditionChains } from './limits/conditions'
import { hugeInserts, splitInserts } from './limits/inserts'
import { longLists } from './limits/lists'
import { describeBookshop } from './support'

describeBookshop({ 'inserts past the limit': splitInserts })
// A server's single-connection runners send a statement just as its pooled ones do.
describeBookshop(
  { 'long lists': longLists, 'long chains': conditionChains },
  (target) => target.pooled || target.embedded,
)
describeBookshop({ 'a million values': hugeInserts }, (target) => target.pooled || target.name === 'better-sqlite3')
