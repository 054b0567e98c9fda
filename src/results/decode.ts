import type { Node } from '../tree/nodes'
import type { Projection } from '../tree/projection'
import type { Conversions, Reader } from '../values/Conversions'
import { aggregatedReader } from './aggregated'
import { locate } from './failures'
import { RowPlan } from './RowPlan'

/** Turns a statement's rows into the program's values. It holds no state, so executions may share it. */
export interface Decoder {
  /** A row is an array in column order if `positional`, and else an object. With one column, it is the bare value. */
  row(row: unknown, positional: boolean): unknown
  /** `firstRowIndex` is the number of rows that came before these, for errors. */
  rows(rows: readonly unknown[], positional: boolean, firstRowIndex?: number): unknown[]
}

class PlannedDecoder implements Decoder {
  constructor(private readonly plan: RowPlan) {}

  row(row: unknown, positional: boolean): unknown {
    try {
      return this.plan.decode(row, positional)
    } catch (error) {
      throw locate(error, undefined)
    }
  }

  rows(rows: readonly unknown[], positional: boolean, firstRowIndex = 0): unknown[] {
    const { plan } = this
    const results: unknown[] = []
    try {
      for (let i = 0; i < rows.length; i++) results.push(plan.decode(rows[i], positional))
    } catch (error) {
      throw locate(error, firstRowIndex + results.length)
    }
    return results
  }
}

function planRows(projection: Projection, conversions: Conversions, droppable: boolean): RowPlan {
  const readerOf = (node: Node): Reader =>
    node.type.kind === 'aggregated'
      ? aggregatedReader(node, (inner, dropsElements) => planRows(inner, conversions, dropsElements))
      : conversions.reader(node.type)
  return new RowPlan(projection, projection.nodes.map(readerOf), droppable)
}

/** Works out, once for a statement, what each column becomes. */
export function planDecoding(projection: Projection, conversions: Conversions): Decoder {
  return new PlannedDecoder(planRows(projection, conversions, false))
}
