import type { Bundle } from './bundles';
import type { Column } from './rows';

/** A view before it is reduced to plain data. */
export interface Drawing {
  readonly columns: readonly Column[];
  readonly bundles: readonly Bundle[];
  /** The counts of what is not drawn, each with its noun in the singular and the plural. */
  readonly leftOut: readonly (readonly [count: number, one: string, many?: string])[];
}
