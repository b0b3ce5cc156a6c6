/*
 * @Injectable() class Signup {                        @Injectable() class Signup {
 *   constructor(private readonly ref: ModuleRef) {}     constructor(private readonly mailer: Mailer) {}
 *   greet() { this.ref.get(Mailer).send(); }      ->    greet() { this.mailer.send(); }
 * }                                                   }
 */
import ts from 'typescript';
import type { Technique } from '../../model/actions';
import { quote } from '../../syntax/nodes';
import { isAlsoInHelper } from '../dependency-object/wanted';
import { lookupAt, type Lookup } from '../migration/container/lookup';
import { planSupply } from '../migration/container/supply';
import { planToken } from '../migration/container/token';
import { readTokenClass } from '../migration/container/token-class';
import { tokenEntrancesOf } from '../migration/container/token-seam';
import type { Plan, Target, TechniqueDefinition } from '../plan';
import { attempt, Refused } from '../refusal';
import { isInjectedThrough } from '../seams/injection';

/** What the container can do at a target: supply the service that is looked up, or a token for any other dependency. */
interface Idiom {
  readonly technique: Technique;
  readonly title?: string;
  plan(): Plan;
}

/** Adds the container's own idiom to a technique: a field to `property`, and a declared dependency to `constructor`. */
export function withContainerIdiom(plain: TechniqueDefinition): TechniqueDefinition {
  const idiomFor = (target: Target): Idiom | undefined => {
    const idiom = lookupIdiom(target) ?? tokenIdiom(target);
    return idiom?.technique === plain.technique ? idiom : undefined;
  };
  return {
    ...plain,
    leads: (target) => !!idiomFor(target) || !!plain.leads?.(target),
    title: (target) => idiomFor(target)?.title ?? plain.title(target),
    plan(target) {
      const idiom = idiomFor(target);
      if (!idiom) return plain.plan(target);
      const own = attempt(() => idiom.plan());
      const attempted = attempt(() => plain.plan(target));
      const others = attempted instanceof Refused ? [] : attempted;
      if (!(own instanceof Refused)) return [own, ...others];
      if (!others.length) throw own;
      return others;
    },
  };
}

function lookupIdiom(target: Target): Idiom | undefined {
  const lookup = lookupAt(target);
  if (!lookup) return undefined;
  const title = titleOf(lookup);
  const technique = lookup.managed.container.declaredAs === 'field' ? 'property' : 'constructor';
  return { technique, title, plan: () => ({ ...planSupply(target, lookup), title }) };
}

function tokenIdiom(target: Target): Idiom | undefined {
  const { code, dependency } = target;
  const cls = dependency?.consumer;
  const tokenClass = cls && ts.isClassLike(cls) ? code.once(readTokenClass, cls) : undefined;
  if (!dependency || !tokenClass) return undefined;
  const hasSeam = attempt(() => isInjectedThrough(target, 'constructor') || isInjectedThrough(target, 'property'));
  if (hasSeam === true) return undefined;
  const technique = tokenClass.style === 'parameter' ? 'constructor' : 'property';
  const plan = (): Plan => {
    const token = planToken(code, dependency, tokenClass);
    // Only an object of dependencies can be passed down to a helper.
    const isPartial = isAlsoInHelper(target) && tokenEntrancesOf(code, tokenClass.cls, dependency.node).length > 0;
    return isPartial ? { ...token, rank: 'last' } : token;
  };
  return { technique, plan };
}

function titleOf({ call, managed }: Lookup): string {
  return `Let ${managed.container.name} inject ${quote(call.arguments[0] ?? call)}`;
}
