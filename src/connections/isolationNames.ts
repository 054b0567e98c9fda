/** The isolation levels of the SQL standard. */
export type StandardIsolationLevel = 'read uncommitted' | 'read committed' | 'repeatable read' | 'serializable'

/** An isolation level. Only SQL Server has `snapshot`. */
export type IsolationLevelName = StandardIsolationLevel | 'snapshot'

/** Whether a transaction may write. */
export type AccessMode = 'read write' | 'read only'
