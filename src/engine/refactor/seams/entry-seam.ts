import ts from 'typescript';
import { isFunction, labelOf } from '../../syntax/functions';
import { nameOf } from '../../syntax/nodes';
import { inScope } from '../code/origins';
import { attempt, refuse, Refused } from '../refusal';
import { isOutOfReach } from './call-structure';
import { openConstructor } from './constructor-seam';
import { openParameter } from './parameter-seam';
import { openProperty } from './property-seam';
import type { HeldSeam, Seam, SeamRequest } from './seam';

/** The seam of a function or class that calls a private helper. Refuses unless it is safe, and a test can reach it. */
export function openEntry(request: SeamRequest, entry: ts.Node): Seam {
  if (ts.isClassLike(entry)) {
    const constructor = attempt(() => withoutCaveats(openConstructor(request, entry)));
    return constructor instanceof Refused ? withoutCaveats(openProperty(request, entry)) : constructor;
  }
  if (!isFunction(entry) || isOutOfReach(request.code, entry)) refuse(`No test can call ${labelOf(entry)}.`);
  return withoutCaveats(openParameter(request, entry));
}

/** The seam that a function or class has already, if all its nodes can read that. */
export function openHeld({ nodes, heldAt }: SeamRequest, owner: ts.Node): Seam | undefined {
  const held = new Map<ts.Node, HeldSeam>();
  for (const node of nodes) {
    const seam = heldAt?.(node);
    if (!seam) return undefined;
    held.set(node, seam);
  }
  return {
    host: owner,
    references: new Map([...held].map(([node, { reference }]) => [node, reference])),
    unserved: new Map(),
    callers: [],
    arity: 0,
    caveats: [...held.values()].flatMap(({ caveat }) => caveat ?? []),
    declare(draft) {
      for (const seam of held.values()) seam.open(draft);
    },
  };
}

/** Refuses a function or class in whose header the default would mean something else, or would run its own code. */
export function guardDefaultIn({ code, mentioned, selected }: SeamRequest, owner: ts.Node): void {
  const constructor = ts.isClassLike(owner) ? owner.members.find(ts.isConstructorDeclaration) : undefined;
  const header = constructor ?? owner;
  const place = isFunction(header) ? (header.parameters[0] ?? header) : header;
  for (const name of mentioned) {
    const meant = inScope(code, name, selected);
    if (inScope(code, name, place) !== meant) refuse(`${name} means something else in ${labelOf(owner)}.`);
    const isPart = !!ts.findAncestor(
      owner,
      (each) => nameOf(each) === name && !!meant?.declarations?.includes(each as ts.Declaration),
    );
    if (isPart) refuse(`${labelOf(owner)} is part of ${name}, which the default would use.`);
  }
}

function withoutCaveats(seam: Seam): Seam {
  return seam.caveats[0] ? refuse(seam.caveats[0]) : seam;
}
