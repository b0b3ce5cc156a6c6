import ts from 'typescript';
import type { Steps } from '../../../model/progress';
import { functionOf } from '../../../syntax/functions';
import { fileMention, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { isEffectFree, isEffectFreeDeclaration } from '../../hazards/side-effects';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { quoted, styleOf } from '../../text/style';
import { keepLoadOrder, keepOrderInTests, loadProblems } from './import-order';
import { automaticMockRisk, carryMocks, mockInCycleRisk } from './mocks';
import { keepingsOf, planMove, soleCreation, type Keeping, type Move } from './move';
import { Parts } from './parts';
import { redirectUses, removeParts } from './redirection';
import { rootCandidates } from './root-file';
import { rootText } from './root-text';
import { sharedObjectAt, type Address, type SharedObject } from './shared-object';
import type { Stage } from './stage';

export interface Relocation {
  readonly stage: Stage;
  readonly root: string;
  readonly isLazy: boolean;
  /** Whether some imports had to be put out of their usual order. */
  readonly pinsImports: boolean;
  readonly caveats: readonly string[];
}

export interface RelocationRequest {
  /** The workspace before any edit, whose order of loading is to be kept. */
  readonly original: Code;
  readonly address: Address;
  readonly wasStatic: boolean;
}

/** Moves what keeps the global into the root's module: the first module, and way of keeping it, that changes nothing. */
export function* relocate(start: Stage, request: RelocationRequest): Steps<Relocation> {
  const shared = sharedObjectAt(start.code, request.address);
  const parts = new Parts(start.code, shared);
  const roots = rootCandidates(start.code, shared, parts);
  const results: Relocation[] = [];
  let crash: string | undefined;
  for (const root of roots) {
    const stage = start.code.snapshot.file(root) ? start : yield* withEmptyModule(start, root, shared);
    for (const keeping of keepingsOf(start.code, shared, parts)) {
      yield { phase: 'Writing the composition root', done: roots.indexOf(root), total: roots.length };
      const result = yield* tryRoot(stage, request, root, keeping, stage !== start);
      if (typeof result === 'string') crash ??= result;
      else if (result.caveats.length) results.push(result);
      else return result;
    }
  }
  // A module of its own, which comes last, disturbs the least.
  const fallback = results.find(({ root }) => root === roots.at(-1)) ?? results[0];
  return (
    fallback ??
    refuse(
      crash ?? `No folder above ${where(shared.accessor)} can take a new module.`,
      'Wire its uses one by one instead.',
    )
  );
}

/** A file that only shows the style of the global's module, until its text is written. */
function withEmptyModule(stage: Stage, root: string, { accessor }: SharedObject): Steps<Stage> {
  const style = styleOf(stage.code, accessor);
  return stage.after((draft) =>
    draft.create(root, `export const _ = ${quoted('', style)}${style.semicolon}${style.eol}`),
  );
}

/** A text says how the program would crash as it loads. */
function* tryRoot(
  start: Stage,
  { original, address, wasStatic }: RelocationRequest,
  root: string,
  keeping: Keeping,
  isNew: boolean,
): Steps<Relocation | string> {
  const { code } = start;
  const shared = sharedObjectAt(code, address);
  const move = planMove(code, shared, new Parts(code, shared), start.file(root), keeping);
  const written = yield* start.after((draft) => {
    writeRoot(draft, move, isNew);
    redirectUses(draft, move);
    carryMocks(draft, move, wasStatic);
    removeParts(draft, move);
  });
  const moved = yield* keepOrderInTests(original, written, address.file, root);
  const stage = yield* keepLoadOrder(original, moved, address.file, root);
  const { crash, order } = loadProblems(original, stage.code, address.file, root);
  if (crash) return crash;
  const isLazy = keeping === 'lazy' || (keeping === 'as-it-is' && (!!functionOf(shared.accessor) || shared.isCalled));
  return {
    stage,
    root,
    isLazy,
    pinsImports: stage !== moved,
    caveats: [
      order,
      timingRisk(code, move),
      isLazy ? undefined : automaticMockRisk(code, move),
      mockInCycleRisk(code, move, original),
    ].flatMap((risk) => risk ?? []),
  };
}

function writeRoot(draft: Draft, move: Move, isNew: boolean): void {
  const text = rootText(draft, move);
  const last = move.root.statements.at(-1);
  if (isNew && last) draft.replace(last, text);
  else draft.insert(move.root, move.root.text.trimEnd().length, `\n\n${text}`);
}

/** What ran as the module loaded now runs at the first use, or after the rest of that module. */
function timingRisk(code: Code, { shared, parts, keeping, root }: Move): string | undefined {
  const created = soleCreation(code, shared, parts);
  if (keeping === 'lazy' && created && !shared.singleton?.lazy && !isEffectFree(code, created)) {
    return `${quote(created)} would run at its first use, and not as its module loads, because ${fileMention(root.fileName)} is in an import cycle.`;
  }
  const nodes = parts.nodes();
  const active = nodes.find((node) => runsCode(code, node));
  const overtaking = active
    ?.getSourceFile()
    .statements.find((each) => each.pos >= active.end && !nodes.includes(each) && runsCode(code, each));
  return (
    active &&
    overtaking &&
    `${where(overtaking)} would run before ${where(active)}, which moves to the composition root.`
  );
}

function runsCode(code: Code, node: ts.Node): boolean {
  if (ts.isPropertyDeclaration(node)) return !!node.initializer && !isEffectFree(code, node.initializer);
  return ts.isStatement(node) && !isEffectFreeDeclaration(code, node);
}
