import type { Finding } from '../model/findings';
import { innermost } from '../project/files/paths';

/** Grows whenever a release finds what the one before it did not. Edition 1 is release 0.1.0. */
export const CURRENT_EDITION = 2;

/** The edition of detection that wrote a baseline. */
export interface Editions {
  readonly edition: number;
  /** The files and folders that another edition has written again since. */
  readonly rewritten: ReadonlyMap<string, number>;
}

export const ALL_CURRENT: Editions = { edition: CURRENT_EDITION, rewritten: new Map() };

export function editionFor(file: string, { edition, rewritten }: Editions): number {
  return rewritten.get(innermost(rewritten.keys(), file) ?? '') ?? edition;
}

export function isFoundBy(edition: number, { since }: Finding): boolean {
  return (since ?? 1) <= edition;
}

/** The kind and the name under which an edition knows the finding. */
export function namedBy(edition: number, { kind, global, formerly }: Finding): Pick<Finding, 'kind' | 'global'> {
  return edition === 1 && formerly ? formerly : { kind, global };
}
