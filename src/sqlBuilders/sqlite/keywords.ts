/** The words that are quoted when they are used as names on SQLite. */
export const KEYWORDS = `
abort action add after all alter analyze and as asc attach autoincrement before begin between by cascade case cast
check collate column commit conflict constraint create cross current current_date current_time current_timestamp
database default deferrable deferred delete desc detach distinct do drop each else end escape except exclude exclusive
exists explain fail filter first following for foreign from full glob group groups having if ignore immediate in index
indexed initially inner insert instead intersect into is isnull join key last left like limit match natural no not
nothing notnull null nulls of offset on or order others outer over partition plan pragma preceding primary query raise
range recursive references regexp reindex release rename replace restrict right rollback row rows savepoint select set
table temp temporary then ties to transaction trigger unbounded union unique update using vacuum values view virtual
when where window with without`
