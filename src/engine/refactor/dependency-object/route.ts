import type ts from 'typescript';
import { isFunction } from '../../syntax/functions';
import { isJavaScript, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { refuse } from '../refusal';
import { ownerOf } from '../seams/call-structure';
import { openFunction } from '../seams/function-seam';
import type { HeldSeam, Seam } from '../seams/seam';
import type { Draft } from '../text/draft';
import { freeName, isFreeIn } from '../text/names';
import { areAlike, objectAt, objectFor, type ExistingObject } from './existing-object';
import { OBJECT_NAMES } from './names';

/** How each use gets at an object that is injected already. */
interface Route {
  readonly references: ReadonlyMap<ts.Node, string>;
  /** Passes the object down to the private helpers that do not have it yet. */
  declare(draft: Draft): void;
}

export function routeTo(code: Code, object: ExistingObject, uses: readonly ts.Node[]): Route {
  const heldAt = (node: ts.Node): HeldSeam | undefined => {
    const found = objectAt(code, node);
    return found && areAlike(object, found) ? { reference: found.reference, open: () => undefined } : undefined;
  };
  const held = uses.flatMap((use) => (heldAt(use) ? [[use, heldAt(use)?.reference ?? ''] as const] : []));
  const nodes = uses.filter((use) => !objectAt(code, use) && areAlike(object, objectFor(code, use)));
  const [selected] = nodes;
  const helper = selected && ownerOf(selected);
  let seam: Seam | undefined;
  if (helper && isFunction(helper)) {
    const { holder } = object;
    const names = [freeName(OBJECT_NAMES, (name) => isFreeIn(code, name, helper))];
    const isUntyped = !holder.type && !isJavaScript(holder);
    seam = openFunction({ code, nodes, selected, names, mentioned: [], eager: false, required: false, heldAt }, helper);
    if (isUntyped || seam.unreachable || seam.notes?.length || seam.caveats.length) {
      refuse(`${object.reference} cannot be passed down to ${where(selected)}.`, 'Use a static seam instead.');
    }
  }
  return {
    references: new Map([...held, ...(seam?.references ?? [])]),
    declare: (draft) =>
      seam?.declare(draft, { type: object.holder.type?.getText(), initializer: undefined, standalone: '' }),
  };
}
