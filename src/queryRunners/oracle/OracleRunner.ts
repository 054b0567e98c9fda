import { DriverRunner } from '../core/DriverRunner'
import { addOutBind } from './binds'

/** What the Oracle runners add to the others: `returning … into` needs out binds. */
export abstract class OracleRunner extends DriverRunner {
  /** Appends an out bind for the column `name`, and gives its placeholder. */
  override addOutParam(params: unknown[], name: string): string {
    return addOutBind(params, name)
  }
}
