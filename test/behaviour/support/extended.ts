import type { TestConnection } from '../../support'
import type { Bookshop } from '.'
import type { PostgreSqlConnection } from 'sqloom/connections/PostgreSqlConnection'

/** The connection class of any target, to be extended as a program would. */
export type ConnectionClass = new (runner: TestConnection['queryRunner']) => PostgreSqlConnection<'TestConnection'>

/** A connection of a subclass, which is how a program reaches the protected members. */
export function extended<CONNECTION>(
  { connect, target }: Bookshop,
  subclass: (Base: ConnectionClass) => new (runner: TestConnection['queryRunner']) => CONNECTION,
): CONNECTION {
  const plain = connect()
  const connection = new (subclass(plain.constructor as ConnectionClass))(plain.queryRunner)
  return Object.assign(connection as object, { compatibilityVersion: target.compatibilityVersion }) as CONNECTION
}
