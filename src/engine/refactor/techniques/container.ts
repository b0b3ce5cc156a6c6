/*
 * @Injectable() class Signup {                        @Injectable() class Signup {
 *   constructor(private readonly ref: ModuleRef) {}     constructor(private readonly mailer: Mailer) {}
 *   greet() { this.ref.get(Mailer).send(); }      ->    greet() { this.mailer.send(); }
 * }                                                   }
 */
import { lookupAt, type Lookup } from '../migration/container/lookup';
import { planSupply } from '../migration/container/supply';
import type { Target, TechniqueDefinition } from '../plan';
import { attempt, Refused } from '../refusal';
import { quote } from '../../syntax/nodes';

/** Adds the container's own idiom to a technique: `inject()` to `property`, and a declared dependency to `constructor`. */
export function withContainerIdiom(plain: TechniqueDefinition): TechniqueDefinition {
  const lookupFor = (target: Target): Lookup | undefined => {
    const lookup = lookupAt(target);
    const technique = lookup?.managed.container.declaredAs === 'field' ? 'property' : 'constructor';
    return technique === plain.technique ? lookup : undefined;
  };
  return {
    ...plain,
    title(target) {
      const lookup = lookupFor(target);
      return lookup ? titleOf(lookup) : plain.title(target);
    },
    plan(target) {
      const lookup = lookupFor(target);
      if (!lookup) return plain.plan(target);
      const supply = attempt(() => planSupply(target, lookup));
      const attempted = attempt(() => plain.plan(target));
      const others = attempted instanceof Refused ? [] : attempted;
      if (!(supply instanceof Refused)) return [{ ...supply, title: titleOf(lookup) }, ...others];
      if (!others.length) throw supply;
      return others;
    },
  };
}

function titleOf({ call, managed }: Lookup): string {
  return `Let ${managed.container.name} inject ${quote(call.arguments[0] ?? call)}`;
}
