import ts from 'typescript';
import { constructorOf } from '../../syntax/classes';
import { outerReferencesIn } from '../../syntax/expressions';
import { isFunction } from '../../syntax/functions';
import { contains, isJavaScript, quote, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { exportOrigin, reachProblem } from '../code/origins';
import type { Form } from '../dependency/form';
import { lastsIn } from '../dependency/page-object';
import type { Dependency } from '../dependency/select';
import { isDeclared } from '../dependency/value-forms';
import { importRisk } from '../hazards/load-order';
import { changeRisk, copyRisk, eagerRisk } from '../hazards/stability';
import type { Plan, Target } from '../plan';
import { attempt, refuse, Refused } from '../refusal';
import type { Draft } from '../text/draft';
import { sharersOf } from './call-structure';
import { existingSeamsAt, readExistingSeam, type ExistingSeam } from './existing-seams';
import { openJoined } from './handing-on';
import type { HeldSeam, Seam, SeamRequest, SeamText } from './seam';
import { passAt } from './signature';

/** What one injection technique adds to the steps that they all share. */
export interface Injection {
  /** The end of the title: `through the constructor`. */
  readonly route: string;
  readonly required?: boolean;
  /** The existing seams that this technique uses in place of a new one. */
  readonly reuses?: ExistingSeam['technique'];
  /** The class or function that passes the dependency on to its private helpers, or gets it from its callers. */
  readonly sharedFrom?: ts.Node | undefined;
  readonly open: (request: SeamRequest) => Seam;
}

export function injectionTitle({ dependency }: Target, route: string): string {
  return `Inject ${dependency?.label} ${route}`;
}

/** Whether the dependency is injected already, by this technique, somewhere that the selected use can read. */
export function isInjectedThrough({ code, dependency }: Target, technique: ExistingSeam['technique']): boolean {
  const forms = dependency?.consumer ? dependency.forms() : [];
  return forms.some((form) => code.once(nearestSeamWith, form)?.technique === technique);
}

function nearestSeamWith(code: Code, form: Form): ExistingSeam | undefined {
  return existingSeamsAt(code, form.selected, form)[0];
}

export function planInjection(code: Code, dependency: Dependency, injection: Injection): Plan[] {
  const reuse = dependency.forms().flatMap((form) => planReuse(code, form, injection) ?? [])[0];
  if (reuse && !reuse.caveats.length) return [reuse];
  const shared = injection.sharedFrom ? sharedDependency(code, dependency, injection.sharedFrom) : dependency;
  const plans = planShapes(shared, (form) => {
    const request = requestFor(code, form, !!injection.required);
    const seam = injection.sharedFrom ? openJoined(request, form, injection.open) : injection.open(request);
    const risk = form.eager ? eagerRiskOf(code, form, seam) : undefined;
    const isCopySafe = !!risk && injection.reuses === 'static-seam' && !copyRisk(code, form.source, seam.host);
    return {
      risk: isCopySafe ? undefined : risk,
      alsoOffersNext: isCopySafe,
      plan: () => planSeam(code, form, seam, injection),
    };
  });
  return reuse ? [...plans, reuse] : plans;
}

/** The dependency, with its uses in all the functions that may come to share a seam with `start`. */
function sharedDependency(code: Code, dependency: Dependency, start: ts.Node): Dependency {
  const [root] = outerReferencesIn(dependency.node);
  const namesakes = root ? code.named(root.text, start.getSourceFile()) : [];
  const hasUse = (owner: ts.Node): boolean => namesakes.some((name) => contains(owner, name));
  const [, ...others] = sharersOf(code, start, { hasUse });
  return others.length ? dependency.across(others) : dependency;
}

/** Why the seam's default might give something else than each use did, wherever it is evaluated. */
function eagerRiskOf(code: Code, form: Form, { host, otherHosts = [] }: Seam): string | undefined {
  const hosts = [host, ...otherHosts];
  return lastsIn(form, hosts) ? undefined : hosts.map((each) => eagerRisk(code, form.source, each)).find(Boolean);
}

/** The first form that is safe to evaluate, and beside it the value, with its risk as a caveat. */
export function planShapes(
  dependency: Dependency,
  open: (form: Form) => { risk: string | undefined; alsoOffersNext?: boolean; plan(): Plan },
): Plan[] {
  const plans: Plan[] = [];
  const risky: Plan[] = [];
  let refusal: Refused | undefined;
  for (const form of dependency.forms()) {
    const outcome = attempt(() => {
      const { risk, alsoOffersNext, plan } = open(form);
      const isOffered = !risk || form.shape === 'value';
      return isOffered ? { risk, alsoOffersNext, plan: plan() } : undefined;
    });
    if (outcome instanceof Refused) {
      refusal = outcome;
    } else if (outcome) {
      const { risk, alsoOffersNext, plan } = outcome;
      if (risk) risky.push({ ...plan, caveats: [risk, ...plan.caveats] });
      else plans.push(plan);
      if (!risk && !alsoOffersNext) break;
    }
  }
  if (!plans.length && !risky.length && refusal) throw refusal;
  return [...plans, ...risky];
}

export function requestFor(code: Code, form: Form, required: boolean): SeamRequest {
  // Without a default, only a `typeof` in the parameter's type could mention the dependency, and an exported class needs none.
  const type =
    required && (form.shape === 'value' || form.shape === 'provider')
      ? code.checker.getTypeAtLocation(form.source)
      : undefined;
  const isInstance = !!type?.isClassOrInterface() && !!exportOrigin(code, type.symbol);
  const mentioned = isInstance ? [] : outerReferencesIn(form.source).map((name) => name.text);
  const { uses: nodes, selected, names, eager } = form;
  return { code, nodes, selected, names, eager, required, mentioned, heldAt: (node) => heldSeam(code, node, form) };
}

function heldSeam(code: Code, node: ts.Node, form: Form): HeldSeam | undefined {
  const [existing] = existingSeamsAt(code, node, form);
  return existing && { ...existing, open: (draft) => void readExistingSeam(draft, existing, form, node) };
}

export function seamTextFor(draft: Draft, form: Form, at: ts.Node, required: boolean): SeamText {
  const type = form.type(draft, at);
  const standalone = form.initializer(draft, at, true);
  const annotatedDefault = (): string => (type ? form.initializer(draft, at, false) : standalone);
  return {
    type,
    standalone,
    initializer: required ? undefined : annotatedDefault(),
  };
}

/** Refuses if the form's default cannot be written at one of these places. */
export function requireReach(code: Code, form: Form, places: readonly ts.Node[], instead?: string): void {
  for (const place of places) {
    const problem = reachProblem(code, form.source, place);
    if (problem) refuse(`${quote(form.source)} cannot be written in ${where(place)}: ${problem}.`, instead);
  }
}

export function requireType(code: Code, { source }: Form): void {
  if (isDeclared(code, source) || isJavaScript(source)) return;
  refuse(
    `The compiler knows no type for ${quote(source)}, and a required parameter needs one.`,
    'Install its types, or keep a default.',
  );
}

/** A seam that a caller can pass on, in place of reaching for the global again. */
export function passableSeam(code: Code, node: ts.Node, form: Form): ExistingSeam | undefined {
  if (form.eager && changeRisk(code, form.source, true)) return undefined;
  return existingSeamsAt(code, node, form).find(
    (existing) => !existing.caveat && (!form.keys || existing.isWideEnough),
  );
}

/** The scope in which a seam's default is written. */
export function scopeOf({ host }: Seam): ts.Node {
  const fn = ts.isClassLike(host) ? constructorOf(host) : host;
  return fn && isFunction(fn) ? (fn.parameters[0] ?? fn) : host;
}

export function unservedNotes(seam: Seam): string[] {
  return [...new Set(seam.unserved.values())].map((problem) => `One use stays as it is: ${problem}.`);
}

/** What a caller passes: the seam that it has, or else today's way of getting the dependency. */
export function argumentAt(draft: Draft, form: Form, node: ts.Node, existing: ExistingSeam | undefined): string {
  return existing ? readExistingSeam(draft, existing, form, node) : form.initializer(draft, node, false);
}

function planSeam(code: Code, form: Form, seam: Seam, { route, required = false }: Injection): Plan {
  const { host, references, callers } = seam;
  requireReach(code, form, [scopeOf(seam)]);
  if (required) requireType(code, form);
  const outside = required ? callers.map(({ node }) => node).filter((node) => !references.has(node)) : [];
  const passable = new Map(outside.map((node) => [node, passableSeam(code, node, form)]));
  const fetching = outside.filter((node) => !passable.get(node));
  requireReach(code, form, fetching, 'Keep a default instead.');
  const moved = required ? importRisk(code, form.source, fetching) : undefined;
  return {
    variant: form.shape,
    title: `Inject ${form.label} ${route}`,
    caveats: [...seam.caveats, ...(moved ? [moved] : [])],
    notes: [...(seam.notes ?? []), ...unservedNotes(seam)],
    rank: seam.clumsy ? 'last' : 'usual',
    unreachable: !!seam.unreachable,
    edit(draft) {
      for (const use of form.uses) {
        const reference = references.get(use);
        if (reference) form.rewrite(draft, use, reference);
      }
      for (const caller of callers) {
        const { node } = caller;
        const value =
          references.get(node) ?? (required ? argumentAt(draft, form, node, passable.get(node)) : undefined);
        passAt(draft, caller, host, seam.arity, value);
      }
      seam.declare(draft, seamTextFor(draft, form, scopeOf(seam), required));
    },
  };
}

function planReuse(code: Code, form: Form, { reuses }: Injection): Plan | undefined {
  const existing = reuses && existingSeamsAt(code, form.selected, form).find(({ technique }) => technique === reuses);
  if (!existing) return undefined;
  const isLasting = form.lastsForCall && reuses === 'parameter';
  const stale = form.eager && !isLasting ? changeRisk(code, form.source, true) : undefined;
  const isSame = (other: ExistingSeam): boolean => other.declaration === existing.declaration;
  return {
    variant: 'reuse',
    title: `Use ${existing.reference}, which is injected already`,
    caveats: [stale, existing.caveat].flatMap((caveat) => caveat ?? []),
    edit(draft) {
      for (const use of form.uses) {
        const same = existingSeamsAt(code, use, form).find(isSame);
        if (same) form.rewrite(draft, use, readExistingSeam(draft, same, form, use));
      }
    },
  };
}
