import type { database } from '../expressions/brands'
import type { AnyConnection } from '../schema/types'
import type { AbstractConnection } from './AbstractConnection'

export type { TransactionIsolationLevel, TransactionOptions } from './transactions/isolation'

/** Only `any` admits the tables of every database. */
type AnyDatabase = any

/** What every connection has, whatever its database. */
type CommonConnection = Omit<
  AbstractConnection<AnyDatabase>,
  'default' | 'stringConcatDistinct' | 'aggregateAsArrayDistinct' | 'aggregateAsArrayOfOneColumnDistinct'
>

/** Any connection; or, given a connection class, any connection to that class's database. */
export type Connection<DB = unknown> = unknown extends DB
  ? CommonConnection
  : AbstractConnection<DB extends AnyConnection ? DB[typeof database] : DB>
