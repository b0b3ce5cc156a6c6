import ts from 'typescript';
import { dottedName, outer, rootOf } from '../../syntax/expressions';
import { isFunction } from '../../syntax/functions';
import { fixedText } from '../hazards/fixed-text';
import { isLastingGlobal } from '../hazards/platform-changes';
import type { Form } from './form';
import { occurrencesOf } from './matching';
import type { Site } from './site';
import { canBeReplaced, ownerForms } from './value-forms';

/**
 * `globalThis.document` and its like, which are undefined where the bare name would throw. So the object itself can be
 * passed, and it also serves the check whether it exists.
 */
export function pageObjectForm({ code, scope }: Site, expression: ts.Expression): Form | undefined {
  const name = rootOf(expression);
  if (!scope.every(isFunction) || !isLastingGlobal(code, name)) return undefined;
  const mentions = occurrencesOf(code, name, scope).filter((use) => !fixedText(code, use));
  const checks = mentions.filter((use) => ts.isTypeOfExpression(outer(use).parent));
  const uses = mentions.filter((use) => !checks.includes(use) && canBeReplaced(code, use));
  if (!uses.includes(name)) return undefined;
  const [owner] = ownerForms(code, name, uses);
  const value = `globalThis.${name.text}`;
  return {
    ...owner,
    lastsForCall: true,
    uses: [...uses, ...checks],
    initializer: () => value,
    isSpelledBy: (other) => dottedName(other) === value,
  };
}

/** Whether each of the hosts can evaluate the form's default as it starts. */
export function lastsIn({ lastsForCall, lastsOnlyIn }: Form, hosts: readonly ts.Node[]): boolean {
  if (lastsOnlyIn) return hosts.every((host) => host === lastsOnlyIn);
  return !!lastsForCall && hosts.every((host) => isFunction(host) && !ts.isConstructorDeclaration(host));
}
