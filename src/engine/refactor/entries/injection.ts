import ts from 'typescript';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import { isDeclared } from '../dependency/held';
import type { Dependency } from '../dependency/select';
import { importRisk } from '../hazards/load-order';
import { changeRisk, eagerRisk } from '../hazards/stability';
import { attempt, refuse, Refused, type Plan, type Target } from '../plan';
import { outerReferencesIn } from '../syntax/expressions';
import { isFunction } from '../syntax/functions';
import { constructorOf } from '../syntax/classes';
import { isJavaScript, quote, where } from '../syntax/nodes';
import type { Draft } from '../text/draft';
import { exportOrigin, reachProblem } from '../text/origins';
import type { Entry, Request, Slot } from './entry';
import { holdersAt, readHolder, type Holder } from './holders';
import { passAt } from './signature';

/** What one injection technique adds to the steps that they all share. */
export interface Injection {
  /** The end of the title: `through the constructor`. */
  readonly route: string;
  readonly required?: boolean;
  /** The existing holders that this technique uses in place of a new one. */
  readonly reuses?: Holder['technique'];
  open(request: Request): Entry;
}

export function injectionTitle({ dependency }: Target, route: string): string {
  return `Inject ${dependency?.label} ${route}`;
}

/** Whether the dependency is injected already, by this technique, somewhere that the selected use can read. */
export function isHeldThrough({ code, dependency }: Target, technique: Holder['technique']): boolean {
  const forms = dependency?.consumer ? dependency.forms() : [];
  return forms.some((form) => holdersAt(code, form.selected, form)[0]?.technique === technique);
}

export function planInjection(code: Code, dependency: Dependency, injection: Injection): Plan[] {
  const reuse = dependency.forms().flatMap((form) => planReuse(code, form, injection) ?? [])[0];
  if (reuse && !reuse.caveats.length) return [reuse];
  const plans = planShapes(dependency, (form) => {
    const entry = injection.open(requestFor(code, form, !!injection.required));
    return {
      risk: form.eager ? eagerRisk(code, form.source, entry.host) : undefined,
      plan: () => planEntry(code, form, entry, injection),
    };
  });
  return reuse ? [...plans, reuse] : plans;
}

/** The first form that is safe to evaluate, and beside it the value, with its risk as a caveat. */
export function planShapes(
  dependency: Dependency,
  open: (form: Form) => { risk: string | undefined; plan(): Plan },
): Plan[] {
  const plans: Plan[] = [];
  let refusal: Refused | undefined;
  for (const form of dependency.forms()) {
    const opened = attempt(() => open(form));
    const wanted = opened instanceof Refused || !opened.risk || form.shape === 'value';
    const plan = opened instanceof Refused ? opened : wanted ? attempt(opened.plan) : undefined;
    if (plan instanceof Refused) refusal = plan;
    if (!plan || plan instanceof Refused || opened instanceof Refused) continue;
    plans.unshift({ ...plan, caveats: [...(opened.risk ? [opened.risk] : []), ...plan.caveats] });
    if (!opened.risk) break;
  }
  if (!plans.length && refusal) throw refusal;
  return plans;
}

export function requestFor(code: Code, form: Form, required: boolean): Request {
  // Without a default, only a `typeof` in the parameter's type could mention the dependency, and an exported class needs none.
  const type = required && form.shape === 'value' ? code.checker.getTypeAtLocation(form.source) : undefined;
  const isInstance = !!type?.isClassOrInterface() && !!exportOrigin(code, type.symbol);
  const mentioned = isInstance ? [] : outerReferencesIn(form.source).map((name) => name.text);
  return { code, nodes: form.uses, selected: form.selected, names: form.names, eager: form.eager, required, mentioned };
}

export function slotFor(draft: Draft, form: Form, at: ts.Node, required: boolean): Slot {
  const type = form.type(draft, at);
  const standalone = form.initializer(draft, at, true);
  return {
    type,
    standalone,
    initializer: required ? undefined : type ? form.initializer(draft, at, false) : standalone,
  };
}

/** Refuses if the form's default cannot be written at one of these places. */
export function requireReach(code: Code, form: Form, places: readonly ts.Node[], instead: string): void {
  for (const place of places) {
    const problem = reachProblem(code, form.source, place);
    if (problem) refuse(`${quote(form.source)} cannot be written in ${where(place)}: ${problem}. ${instead}`.trim());
  }
}

export function requireType(code: Code, { source }: Form): void {
  if (isDeclared(code, source) || isJavaScript(source)) return;
  refuse(
    `The compiler knows no type for ${quote(source)}, and a required parameter needs one. Install its types, or keep a default.`,
  );
}

/** A holder that a caller can pass on, in place of reaching for the global again. */
export function passableHolder(code: Code, node: ts.Node, form: Form): Holder | undefined {
  if (form.eager && changeRisk(code, form.source, true)) return undefined;
  return holdersAt(code, node, form).find((holder) => !holder.caveat && !form.keys);
}

/** The scope in which an entry's default is written. */
export function scopeOf({ host }: Entry): ts.Node {
  const fn = ts.isClassLike(host) ? constructorOf(host) : host;
  return fn && isFunction(fn) ? (fn.parameters[0] ?? fn) : host;
}

export function unservedNotes(entry: Entry): string[] {
  return [...new Set(entry.unserved.values())].map((problem) => `One use stays as it is: ${problem}.`);
}

/** What a caller passes: the holder that it has, or else today's way of getting the dependency. */
export function argumentAt(draft: Draft, form: Form, node: ts.Node, holder: Holder | undefined): string {
  return holder ? readHolder(draft, holder, form, node) : form.initializer(draft, node, false);
}

function planEntry(code: Code, form: Form, entry: Entry, { route, required = false }: Injection): Plan {
  const { host, references, callers } = entry;
  requireReach(code, form, [scopeOf(entry)], '');
  if (required) requireType(code, form);
  const outside = required ? callers.map(({ node }) => node).filter((node) => !references.has(node)) : [];
  const holders = new Map(outside.map((node) => [node, passableHolder(code, node, form)]));
  const fetching = outside.filter((node) => !holders.get(node));
  requireReach(code, form, fetching, 'Keep a default instead.');
  const moved = importRisk(code, form.source, required ? fetching : []);
  return {
    variant: form.shape,
    title: `Inject ${form.label} ${route}`,
    caveats: [...entry.caveats, ...(moved ? [moved] : [])],
    notes: unservedNotes(entry),
    rank: entry.clumsy ? 'last' : 'usual',
    edit(draft) {
      for (const use of form.uses) {
        const reference = references.get(use);
        if (reference) form.rewrite(draft, use, reference);
      }
      for (const caller of callers) {
        const { node } = caller;
        const value = references.get(node) ?? (required ? argumentAt(draft, form, node, holders.get(node)) : undefined);
        passAt(draft, caller, host, entry.arity, value);
      }
      entry.declare(draft, slotFor(draft, form, scopeOf(entry), required));
    },
  };
}

function planReuse(code: Code, form: Form, { reuses }: Injection): Plan | undefined {
  const holder = reuses && holdersAt(code, form.selected, form).find(({ technique }) => technique === reuses);
  if (!holder) return undefined;
  const stale = form.eager ? changeRisk(code, form.source, true) : undefined;
  const isSame = (other: Holder): boolean => other.declaration === holder.declaration;
  return {
    variant: 'reuse',
    title: `Use ${holder.reference}, which is injected already`,
    caveats: [stale, holder.caveat].flatMap((caveat) => caveat ?? []),
    edit(draft) {
      for (const use of form.uses) {
        const same = holdersAt(code, use, form).find(isSame);
        if (same) form.rewrite(draft, use, readHolder(draft, same, form, use));
      }
    },
  };
}
