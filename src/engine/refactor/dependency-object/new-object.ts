import type ts from 'typescript';
import { outerReferencesIn } from '../../syntax/expressions';
import { topStatementOf } from '../../syntax/functions';
import { isJavaScript, overlap, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { reachProblem } from '../code/origins';
import type { Dependency } from '../dependency/select';
import type { Plan } from '../plan';
import { refuse } from '../refusal';
import { unservedNotes } from '../seams/injection';
import { passDown } from '../seams/passing-down';
import type { Seam, SeamRequest, SeamText } from '../seams/seam';
import { passAt } from '../seams/signature';
import { insertAbove } from '../text/blocks';
import { Draft } from '../text/draft';
import type { InjectedDefault } from './injected-defaults';
import { gatherMembers, type Gathered, type Member } from './members';
import { newExportName, OBJECT_NAMES } from './names';
import { inlineTypeText, literalText, propertyText, typeDeclarationText, type MemberText } from './object-text';
import { sharedDefaultFor, type SharedDefault } from './shared-default';
import type { Wanted } from './wanted';

/** Where a new dependency object enters its consumer. */
export interface Entrance {
  /** What evaluates the default. */
  readonly host: ts.Node;
  /** The scope in which the default is written. */
  readonly scope: ts.Node;
  /** The parameters that become members. */
  readonly absorbed?: readonly InjectedDefault[];
  /** Whether it is a static field. */
  readonly isStatic?: boolean;
  open(request: SeamRequest): Seam;
}

export interface ObjectPlan extends Omit<Plan, 'title'> {
  readonly names: readonly string[];
  readonly isStatic?: boolean | undefined;
}

/** Plans one object for the dependencies. `subjects` are what its type can be named after, best first. */
export function planNewObject(code: Code, wanted: Wanted, entrance: Entrance, subjects: readonly string[]): ObjectPlan {
  const { absorbed = [] } = entrance;
  const alone = openFor(code, wanted, entrance, []);
  const { gathered, seam } = alone.seam.otherHosts?.length
    ? openFor(code, wanted, entrance, alone.seam.otherHosts)
    : alone;
  const first = wanted.dependencies[0].node;
  if (![...seam.references.keys()].some((use) => overlap(use, first))) {
    refuse(`The object would not reach ${where(first)}. ${seam.notes?.[0] ?? ''}`.trim(), 'Use a static seam instead.');
  }
  const members = gathered.members.filter(({ form }) => form.uses.some((use) => seam.references.has(use)));
  const unabsorbed = absorbed.find(({ uses }) => !uses.every((use) => seam.references.has(use)));
  if (unabsorbed)
    refuse(`Not every use of ${unabsorbed.name} could read it from an object.`, 'Use a parameter instead.');
  return {
    names: [...absorbed, ...members].map(({ name }) => name),
    isStatic: entrance.isStatic,
    caveats: seam.caveats,
    unreachable: seam.unreachable,
    notes: [...(seam.notes ?? []), ...unservedNotes(seam), ...notesOn(gathered)],
    rank: seam.clumsy ? 'last' : 'usual',
    edit(draft) {
      rewriteUses(draft, members, (use) => seam.references.get(use));
      for (const each of absorbed) each.rewrite(draft, (use) => `${seam.references.get(use)}.${each.name}`);
      for (const caller of seam.callers) {
        passAt(draft, caller, seam.host, seam.arity, seam.references.get(caller.node));
      }
      const hosts = absorbed.length ? [] : [seam.host, ...(seam.otherHosts ?? [])];
      const shared = sharedDefaultFor(code, hosts, gathered, (place) =>
        gatherMembers(code, inOrder(wanted), { hosts: [place], scopes: [place] }),
      );
      const isPassedOn = (seam.signatures?.length ?? 0) > 1;
      seam.declare(draft, writeTypeAndDefault(draft, members, entrance, { subjects, shared, isPassedOn }));
    },
  };
}

/** `otherHosts` evaluate the default too, for a helper that they share with the consumer. */
function openFor(
  code: Code,
  wanted: Wanted,
  entrance: Entrance,
  otherHosts: readonly ts.Node[],
): { gathered: Gathered; seam: Seam } {
  const { host, scope, absorbed = [] } = entrance;
  const { consumer, dependencies } = wanted;
  const takenNames = absorbed.map(({ name }) => name);
  const gathered = gatherMembers(code, inOrder(wanted), { hosts: [host, ...otherHosts], scopes: [scope] }, takenNames);
  const seam = passDown(requestFor(code, gathered, absorbed, dependencies[0]), consumer, (request) => {
    const own = entrance.open(request);
    return { ...own, arity: own.arity - absorbed.length };
  });
  return { gathered, seam };
}

function inOrder({ dependencies }: Wanted): Dependency[] {
  return dependencies.toSorted((a, b) => a.node.pos - b.node.pos);
}

export function notesOn({ refusals }: Gathered): string[] {
  return [...new Set(refusals.map(({ reason }) => `One dependency stays as it is. ${reason}`))];
}

/** `objectAt` is how a use refers to the object, if it can. */
export function rewriteUses(
  draft: Draft,
  members: readonly Member[],
  objectAt: (use: ts.Node) => string | undefined,
): void {
  for (const { name, form } of members) {
    for (const use of form.uses) {
      const object = objectAt(use);
      if (object) form.rewrite(draft, use, `${object}.${name}`);
    }
  }
}

function requestFor(
  code: Code,
  { members, refusals }: Gathered,
  absorbed: readonly InjectedDefault[],
  first: Dependency,
): SeamRequest {
  const nodes = [...members.flatMap(({ form }) => form.uses), ...absorbed.flatMap(({ uses }) => uses)];
  const selected = nodes.find((node) => overlap(node, first.node));
  if (!selected) throw refusals[0] ?? refuse('There is no dependency here to inject.');
  const sources = [
    ...members.map(({ form }) => form.source),
    ...absorbed.map(({ parameter }) => parameter.initializer),
  ];
  const mentioned = sources.flatMap(outerReferencesIn).map(({ text }) => text);
  return { code, nodes, selected, names: OBJECT_NAMES, mentioned, eager: false, required: false };
}

interface Declaring {
  readonly subjects: readonly string[];
  readonly shared: SharedDefault | undefined;
  /** Whether several signatures have the object, and so need a name for its type. */
  readonly isPassedOn: boolean;
}

/** Declares the object's type above the consumer. Where a member's type cannot be named there, the compiler infers all. */
function writeTypeAndDefault(
  draft: Draft,
  members: readonly Member[],
  entrance: Entrance,
  { subjects, shared, isPassedOn }: Declaring,
): SeamText {
  const { absorbed = [] } = entrance;
  const scope = shared?.statement ?? entrance.scope;
  const statement = topStatementOf(scope);
  const needsType = isPassedOn || !!shared || absorbed.length > 0 || !saysItsType(draft, members, entrance);
  const typeOf = ({ form }: Member): string | undefined =>
    !needsType || reachProblem(draft.code, form.source, statement) ? undefined : form.type(draft, statement);
  const kept = absorbed.map((each) => each.spell(draft, statement));
  const types = members.map(typeOf);
  const isTyped = !isJavaScript(scope) && [...kept.map(({ type }) => type), ...types].every(Boolean);
  const spelled = (member: Member, index: number): MemberText => ({
    name: member.name,
    type: types[index],
    property: propertyText(draft, member, scope, isTyped),
  });
  const texts = [...kept, ...members.map(spelled)];
  const literal = literalText(
    draft,
    texts.map(({ property }) => property),
    scope,
  );
  const typeNames = subjects.map((subject) => `${subject}Dependencies`);
  const name = isTyped ? newExportName(draft.code, scope.getSourceFile(), typeNames) : undefined;
  if (name) insertAbove(draft, statement, typeDeclarationText(draft, name, texts, statement));
  if (shared) {
    const { semicolon } = draft.style(statement);
    insertAbove(draft, statement, `const ${shared.name}${name ? `: ${name}` : ''} = ${literal}${semicolon}`);
  }
  const value = shared?.name ?? literal;
  return {
    initializer: value,
    standalone: value,
    replaces: absorbed.map(({ parameter }) => parameter),
    type: isJavaScript(scope) ? inlineTypeText(texts) : name,
  };
}

/** An interface for `{ post }` could only say `post: typeof post`. A static field's type is in no signature. */
function saysItsType(
  { code, exact }: Draft,
  [only, second]: readonly Member[],
  { scope, isStatic }: Entrance,
): boolean {
  if (!only || second || exact || isJavaScript(scope) || code.optionsAt(scope).isolatedDeclarations) return false;
  if (only.isGetter || reachProblem(code, only.form.source, topStatementOf(scope))) return false;
  if (isStatic && !only.form.keys) return true;
  // Spelling a type may import a name, which must not stay behind.
  const trial = new Draft(code, exact);
  return only.form.type(trial, scope) === `typeof ${only.form.initializer(trial, scope, true)}`;
}
