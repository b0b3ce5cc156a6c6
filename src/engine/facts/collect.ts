import ts from 'typescript';
import { componentOf, writtenText } from '../syntax/components';
import { isJavaScript } from '../syntax/nodes';
import { applyAssignments } from './assignments';
import { readComponent } from './components';
import type { FileFacts, Routine, Unit } from './facts';
import {
  demoteTemporaries,
  markDefaults,
  markHandedOn,
  markLoadHelpers,
  matters,
  mayMutateShared,
  sharedRoots,
} from './flow';
import { handedOverIn, markHandedOver } from './handovers';
import { newSlot, type Place, type Scope, type Walk } from './place';
import { readStatements } from './statements';

/** One syntactic pass over a file. It asks for no types and reads no other file, so its result can be cached. */
export function collectFacts(source: ts.SourceFile): FileFacts {
  const facts = emptyFacts(source);
  const [unit] = facts.units as [Unit];
  const routine = topLevel(unit);
  const scope: Scope = { parent: undefined, names: undefined, hoists: true };
  const walk: Walk = {
    source,
    facts,
    javascript: isJavaScript(source),
    names: [],
    uses: [],
    routines: [routine],
    units: new Map(),
    handedOn: [],
    fallbacks: [],
    handedOver: handedOverIn(source),
    isModule: ts.isExternalModule(source),
  };
  const place: Place = {
    walk,
    scope,
    routine,
    receiver: routine.receiver,
    unit,
    injected: false,
    namespace: undefined,
  };
  const component = componentOf(source);
  if (component) readComponent(component, place);
  else readStatements(source.statements, place);
  resolveNames(walk);
  demoteTemporaries(walk);
  applyAssignments(walk);
  markDefaults(walk);
  markHandedOver(walk);
  markHandedOn(walk);
  const outlives = sharedRoots();
  for (const use of walk.uses) {
    if (!matters(use)) continue;
    facts.uses.push(use);
    use.routine.uses.push(use);
    if (mayMutateShared(use, outlives)) facts.mutations.push(use);
  }
  markLoadHelpers(walk);
  // The top-level names of a script are visible in every other file.
  if (!walk.isModule) facts.globals.push(...(scope.names?.values() ?? []));
  return facts;
}

export function emptyFacts(source: ts.SourceFile): FileFacts {
  const file = source.fileName;
  const name = file.slice(file.lastIndexOf('/') + 1);
  const body = { start: 0, end: writtenText(source).length };
  return {
    file,
    units: [{ file, key: '', name, type: 'module', at: { start: 0, end: 0 }, body }],
    uses: [],
    mutations: [],
    specifiers: new Set(),
    exports: new Map(),
    reexports: [],
    globals: [],
    classes: [],
  };
}

function topLevel(unit: Unit): Routine {
  const lists = { parameters: [], returns: [], uses: [], inner: [] };
  return { name: '', unit, receiver: { side: 'instance' }, ...lists, immediate: true, atLoad: true, once: true };
}

function resolveNames({ names, facts }: Walk): void {
  const [unit] = facts.units as [Unit];
  const ownExports = newSlot('exports', unit.at, 'binding', unit);
  ownExports.initial = { kind: 'exports', file: facts.file };
  const commonJs = newSlot('module', unit.at, 'binding', unit);
  const statics = new Map([['exports', ownExports]]);
  commonJs.initial = {
    kind: 'definition',
    definition: { form: 'namespace', name: '', at: unit.at, unit, single: true, statics },
  };
  for (const { term, place } of names) {
    for (let at: Scope | undefined = place.scope; at && !term.slot; at = at.parent)
      term.slot = at.names?.get(term.name);
    term.slot ??= term.name === 'exports' ? ownExports : term.name === 'module' ? commonJs : undefined;
    if (term.slot) term.slot.mentions = (term.slot.mentions ?? 0) + 1;
  }
}
