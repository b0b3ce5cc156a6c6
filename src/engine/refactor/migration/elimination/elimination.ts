import ts from 'typescript';
import type { Steps } from '../../../model/progress';
import { componentOf } from '../../../syntax/components';
import { fileMention, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { unseenImporterOf, unseenUserOf } from '../../code/outside/unseen-users';
import type { Outcome, StagedPlan } from '../../plan';
import { attempt, refuse, Refused } from '../../refusal';
import type { NamedClass } from '../../seams/static-seam';
import { tamperingWith } from '../../hazards/class-values';
import { exportRisk } from '../../hazards/exports';
import { planRetirement } from '../singleton/retirement';
import { readStaticClass } from '../statics/static-class';
import { lookupNames } from './accesses';
import { withExportedClass } from './exporting';
import { loadProblems } from './import-order';
import { guardUses } from './move';
import { Parts } from './parts';
import { passDown, type Passing } from './passing';
import { relocate, type RelocationRequest } from './relocation';
import { boundaryNotes, servedNote } from './report';
import { isRootModule } from './root-file';
import { addressOf, sharedObjectAt, type SharedObject } from './shared-object';
import { Stage } from './stage';
import { openStaticInstance } from './static-instance';

/** The global's last stage, with what the user should know about it. */
interface Ending {
  readonly stage: Stage;
  readonly note: string;
  readonly remark?: string;
  readonly caveats: readonly string[];
}

export function labelOfGlobal(global: SharedObject | NamedClass): string {
  return 'accessor' in global ? global.label : global.name.text;
}

/** Runs the guards that are cheap. The rest is only known once the stages have been worked through. */
export function planElimination(code: Code, global: SharedObject | NamedClass): StagedPlan['stages'] {
  const label = labelOfGlobal(global);
  const declaration = 'accessor' in global ? global.accessor : global;
  const home = declaration.getSourceFile();
  if (isRootModule(code, home) || code.isTest(home)) {
    refuse(`${label} is created in a composition root already.`, 'Wire a use of it to the composition root instead.');
  }
  if (!ts.isExternalModule(home) || componentOf(home)) {
    refuse(
      `${fileMention(home.fileName)} is no plain ES module.`,
      'Wire its uses to the composition root, and then retire it.',
    );
  }
  if (!('accessor' in global)) {
    const instance = openStaticInstance(code, readStaticClass(code, global));
    const lookups = lookupNames(code, code.hierarchy.mentions(global));
    return function* (exact) {
      const stage = yield* new Stage(code, exact).after((draft) => instance.write(draft));
      const request = { original: code, address: instance.address, wasStatic: true };
      const outcome = yield* eliminate(stage, request, lookups);
      return { ...outcome, caveats: [...instance.caveats, ...outcome.caveats] };
    };
  }
  const parts = new Parts(code, global);
  if (!parts.fillsModule()) guardUses(code, global, parts);
  const lookups = lookupNames(code, parts.usesOf(global.accessor));
  const request = { original: code, address: addressOf(global), wasStatic: false };
  return (exact) => eliminate(new Stage(code, exact), request, lookups);
}

function* eliminate(start: Stage, request: RelocationRequest, lookups: readonly string[]): Steps<Outcome> {
  const shared = sharedObjectAt(start.code, request.address);
  const passing = yield* passDown(yield* withExportedClass(start, shared), request.address, lookups);
  const { stage, note, remark, caveats } = yield* end(passing, request);
  const isInRoot = (node: ts.Node): boolean =>
    start.code.analysis.isCompositionRoot(node.getSourceFile().fileName) && !ts.findAncestor(node, ts.isFunctionLike);
  return {
    edits: stage.editsSince(request.original),
    affected: stage.affected,
    caveats,
    notes: [
      note,
      servedNote(lookups.length ? `What ${shared.label} held` : shared.label, passing.served),
      ...(remark ? [remark] : []),
      ...boundaryNotes(passing.boundaries.filter(({ node }) => !isInRoot(node))),
    ],
  };
}

/** An entry point that is the only user left creates the object itself. Otherwise a module has to, for all to import. */
function* end({ stage, served, boundaries }: Passing, request: RelocationRequest): Steps<Ending> {
  const { code } = stage;
  const shared = sharedObjectAt(code, request.address);
  const { label, singleton, accessor } = shared;
  const parts = new Parts(code, shared);
  const home = fileMention(request.address.file);
  const retirement = singleton && attempt(() => planRetirement(code, singleton));
  const [use] = parts.usesOf(accessor).filter((each) => !parts.has(each));
  if (use && retirement && !(retirement instanceof Refused) && !retirement.caveats.length && !parts.fillsModule()) {
    const retired = yield* stage.after((draft) => retirement.edit(draft));
    const note = `${fileMention(use.getSourceFile().fileName)} creates ${label}, and nothing else can reach for it.`;
    return { stage: retired, note, caveats: orderCaveats(request, retired) };
  }
  if (parts.fillsModule()) {
    const [first] = boundaryNotes(boundaries);
    if (!served.length && !boundaries.some(({ keepsDefault }) => keepsDefault)) {
      refuse(
        `${home} does nothing but create ${label}, and no consumer can be given it. ${first ?? ''}`.trim(),
        'Give its consumers a seam instead.',
      );
    }
    const note = `${home} does nothing but create ${label}, so it is the composition root's module for it.`;
    return { stage, note, caveats: orderCaveats(request, stage) };
  }
  guardUses(code, shared, parts);
  const relocation = yield* relocate(stage, request);
  const when = relocation.isLazy ? ', at its first use' : '';
  return {
    stage: relocation.stage,
    note: `${fileMention(relocation.root)} creates ${label}${when}. The boundaries and the tests take it from there.`,
    remark: relocation.pinsImports
      ? 'Some imports of the root stand where they keep the order in which modules load. Sorting them would change it.'
      : undefined,
    caveats: [...relocation.caveats, ...unseenUsers(code, shared, parts)],
  };
}

function orderCaveats({ original, address }: RelocationRequest, { code }: Stage): string[] {
  const { crash, order } = loadProblems(original, code, address.file, address.file);
  return crash ? refuse(crash, 'Wire its uses one by one instead.') : order ? [order] : [];
}

/** Code that cannot be seen would miss what leaves the module. */
function unseenUsers(code: Code, { owner, accessor }: SharedObject, parts: Parts): string[] {
  const exported = [...parts.declarations].map((part) => (ts.isClassElement(part) ? part.parent : part));
  const unseen = exported
    .flatMap((declaration) => code.references.to(declaration).exports)
    .map(({ source, name }) => unseenImporterOf(code, source, name))
    .find(Boolean);
  const leaving = [...parts.declarations].filter((part) => !ts.isClassElement(part));
  const listing = leaving
    .flatMap((part) => code.references.to(part).exports)
    .map(({ source }) => exportRisk(code, source))
    .find(Boolean);
  const unused = leaving.find((part) => code.references.to(part).exported && !parts.usesOf(part).length);
  const tampering = owner && tamperingWith(code, owner);
  return [
    unseen ?? listing ?? (unused && unused !== accessor ? unseenUserOf(code, unused) : undefined),
    tampering && `${tampering} That code may count on ${nameOf(accessor)} in ${where(accessor)}.`,
  ].flatMap((risk) => risk ?? []);
}
