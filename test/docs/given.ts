// What every sample of the manual can use without importing it.
import type { Pool } from 'pg'
import type { DB } from '../../examples/music/schema'

export * from '../../examples/music/schema'
export declare const db: DB
export declare const pool: Pool
