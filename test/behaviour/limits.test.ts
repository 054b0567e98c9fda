import type { Target } from '../support'
import { conditionChains } from './limits/conditions'
import { hugeInserts, splitInserts } from './limits/inserts'
import { longLists } from './limits/lists'
import { describeBookshop } from './support'

// These cases are slow, so a server's single-connection runners are left out: they send what its pooled ones send.
const isPooled = (target: Target) => target.pooled && target.name !== 'mysql-on-mariadb'
const eachDriver = (target: Target) => isPooled(target) || target.embedded
const eachServerDriver = (target: Target) => isPooled(target) || target.name === 'better-sqlite3'

describeBookshop({ 'inserts past the limit': splitInserts, 'long lists': longLists }, eachDriver)
describeBookshop({ 'long chains': conditionChains, 'a million values': hugeInserts }, eachServerDriver)
