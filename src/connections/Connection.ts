import type { database } from '../expressions/brands'
import type { AnyConnection } from '../schema/types'
import type { AbstractConnection } from './AbstractConnection'

export type { TransactionIsolationLevel, TransactionOptions } from './transactions/isolation'

/** Any connection, or with a connection class as its argument, any connection to that database. */
export type Connection<DB = any> = AbstractConnection<
  0 extends 1 & DB ? any : DB extends AnyConnection ? DB[typeof database] : DB
>
