import type ts from 'typescript';
import { isFunction, labelOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { contains, isJavaScript, where } from '../../syntax/nodes';
import type { Caller } from '../hazards/callers';
import type { Draft } from '../text/draft';
import { insertBefore } from '../text/list-insertion';
import { optionalAfterNew } from './helper-seam';
import { ownerOf } from './call-structure';
import type { Seam, SeamRequest, SeamText } from './seam';
import { passAt } from './signature';

/** One function or class among those that share a seam. */
export interface SharedPart {
  /** An `entry` gains the default, a `holder` has the dependency already, and a `helper` is given it. */
  readonly role: 'entry' | 'holder' | 'helper';
  readonly seam: Seam;
  /** The calls of a helper. */
  readonly calls: readonly Caller[];
}

/** With more signatures to change than this, one seam for the whole module is the smaller edit. */
const MOST_ENTRIES = 5;

/** The parts as one seam, which writes the arguments between them itself. The first part has the selected use. */
export function joinSeams(request: SeamRequest, parts: readonly SharedPart[], obstacles: readonly string[]): Seam {
  const references = new Map(parts.flatMap(({ seam }) => [...seam.references]));
  const unsupplied = (part: SharedPart): Caller[] => part.calls.filter(({ node }) => !references.has(node));
  const entries = parts.filter(({ role }) => role === 'entry');
  const defaulted = parts.filter((part) => part.role === 'entry' || unsupplied(part).length);
  const [host = parts[0]?.seam.host ?? request.selected, ...otherHosts] = defaulted.map(({ seam }) => seam.host);
  const isFirstAHelper = parts[0]?.role === 'helper';
  const leavesFunctionOut = parts.flatMap(unsupplied).some(({ node }) => ownerOf(node));
  return {
    host,
    otherHosts,
    references,
    unserved: new Map(parts.flatMap(({ seam }) => [...seam.unserved])),
    callers: [],
    arity: 0,
    signatures: parts.flatMap(({ seam }) => seam.signatures ?? []),
    caveats: parts.flatMap(({ seam }) => seam.caveats),
    notes: [
      ...parts.flatMap((part) => unsupplied(part).map(({ node }) => keepsDefaultNote(part, node))),
      ...obstacles.map((reason) => `It is not passed everywhere: ${reason}`),
    ],
    clumsy:
      entries.some(({ seam }) => seam.clumsy) ||
      (isFirstAHelper && (leavesFunctionOut || entries.length > MOST_ENTRIES)),
    declare(draft, seamText) {
      // Where the type has no spelling, only the default can give the parameter one.
      const isTyped = !!seamText.type || isJavaScript(host);
      const textFor = (part: SharedPart): SeamText => ({
        ...seamText,
        initializer: isTyped && !defaulted.includes(part) ? undefined : seamText.initializer,
        replaces: seamText.replaces?.filter((parameter) => contains(part.seam.host, parameter)),
      });
      for (const { seam } of entries)
        for (const caller of seam.callers) passAt(draft, caller, seam.host, seam.arity, references.get(caller.node));
      for (const part of parts) passToHelper(draft, part, references, !textFor(part).initializer);
      for (const part of parts) part.seam.declare(draft, textFor(part));
    },
  };
}

function keepsDefaultNote({ seam }: SharedPart, call: ts.Node): string {
  return `${labelOf(seam.host)} keeps a default, for its call in ${where(call)}.`;
}

function passToHelper(
  draft: Draft,
  { seam, calls }: SharedPart,
  references: ReadonlyMap<ts.Node, string>,
  isPlain: boolean,
): void {
  const helper = seam.host;
  if (!isFunction(helper)) return;
  const next = isPlain ? optionalAfterNew(helper, calls) : undefined;
  const index = next ? parametersOf(helper).indexOf(next) : seam.arity;
  for (const caller of calls) passToHelperAt(draft, caller, helper, index, references.get(caller.node));
}

/** Gives a call the argument for a new parameter, which has this place among the helper's. */
export function passToHelperAt(
  draft: Draft,
  caller: Caller,
  helper: FunctionNode,
  index: number,
  value: string | undefined,
): void {
  const following = caller.kind === 'call' ? caller.given[index] : undefined;
  const list = caller.kind === 'call' ? caller.node.arguments : undefined;
  if (value && following && list) insertBefore(draft, list, following, value);
  else passAt(draft, caller, helper, index, value);
}
