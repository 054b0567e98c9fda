import type { Implementation } from '../expressions/scope'
import type { Statement } from '../tree/statements'
import type { Builder } from './Builder'
import type { Composable, ComposeExpression, Composition } from './compose'
import type { RowStep } from './Executor'

type ComposeStep = Extract<RowStep, { kind: 'compose' }>
type Attaching = Implementation<ComposeExpression<never, never, never, never, never, never>>

function composing(deleting: ComposeStep['deleting']): (config: Composition<string, string, string>) => Attaching {
  return function (this: Builder<Statement>, config) {
    const attach =
      (cardinality: ComposeStep['cardinality']) =>
      (find: ComposeStep['find']): unknown =>
        this.addRowStep({ ...config, kind: 'compose', deleting, cardinality, find })
    return {
      withOne: attach('one'),
      withNoneOrOne: attach('noneOrOne'),
      withMany: attach('many'),
      withOptionalMany: attach('optionalMany'),
    }
  }
}

function splitting(
  required: boolean,
  guided: boolean,
): (propertyName: string, mapping: Record<string, string>) => unknown {
  return function (this: Builder<Statement>, propertyName, mapping) {
    return this.addRowStep({ kind: 'split', propertyName, mapping, required, guided })
  }
}

/** `compose` and `split`, which selects and writes with `returning` share. */
export const COMPOSE_METHODS: Implementation<Composable<never, never, never>> = {
  compose: composing(undefined),
  composeDeletingInternalProperty: composing('internal'),
  composeDeletingExternalProperty: composing('external'),
  split: splitting(false, false),
  splitRequired: splitting(true, false),
  splitOptional: splitting(false, false),
  guidedSplitRequired: splitting(true, true),
  guidedSplitOptional: splitting(false, true),
}
