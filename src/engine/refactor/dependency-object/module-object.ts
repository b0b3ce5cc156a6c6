import type ts from 'typescript';
import { rootOf } from '../../syntax/expressions';
import { isFunction, labelOf } from '../../syntax/functions';
import { isJavaScript, overlap } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { hasServerOnlyPart } from '../code/outside/routes';
import { dependenciesOfFile, type Dependency } from '../dependency/select';
import { componentDeclaration } from '../hazards/frameworks';
import type { Plan, Target } from '../plan';
import { helpersReachedBy } from '../seams/call-structure';
import { mayRunBeforeItsModule, planSeamObject } from '../seams/module-seam';
import { seamObjectFor } from '../seams/seam-object';
import { headerOf } from '../text/import-edits';
import { gatherMembers } from './members';
import { notesOn, rewriteUses } from './new-object';
import { propertyText } from './object-text';

/** The dependency with its uses in the file's other functions, which a seam of the module serves just as well. */
export function acrossModule(code: Code, dependency: Dependency): Dependency {
  const source = dependency.node.getSourceFile();
  if (!dependency.finding || !canShareObject(code, source)) return dependency;
  const name = rootOf(dependency.node).getText();
  const others = dependenciesOfFile(code, source)
    .filter(({ node, consumer }) => consumer !== dependency.consumer && rootOf(node).getText() === name)
    .flatMap(({ consumer }) => (consumer && canReadObject(code, consumer) ? consumer : []));
  return others.length ? dependency.across([...new Set(others)]) : dependency;
}

/** A new seam object with all that a consumer and its helpers need. Undefined where that is only the one dependency. */
export function planWholeSeamObject({ code, dependency, extent }: Target, consumer: ts.Node): Plan | undefined {
  const source = consumer.getSourceFile();
  const place = source.statements[headerOf(source).length]?.getFirstToken();
  if (!dependency?.finding || extent === 'one' || !place) return undefined;
  if (!canShareObject(code, source) || !canInferTypes(code, source) || mayRunBeforeItsModule(code, consumer))
    return undefined;
  const owners = [consumer, ...helpersReachedBy(code, consumer).filter((helper) => canReadObject(code, helper))];
  const wanted = dependenciesOfFile(code, source).filter((each) => owners.some((owner) => owner === each.consumer));
  const literals = { hosts: [place], scopes: [place] };
  const gathered = gatherMembers(
    code,
    wanted.map((each) => acrossModule(code, each)),
    literals,
  );
  const { members } = gathered;
  const isSelected = (use: ts.Node): boolean => overlap(use, dependency.node);
  if (members.length < 2 || !members.some(({ form }) => form.uses.some(isSelected))) return undefined;
  // A test cannot assign to a getter, and `Object.assign` would read it once.
  if (members.some(({ isGetter }) => isGetter)) return undefined;
  const object = planSeamObject(code, consumer);
  return {
    variant: 'dependencies',
    title: `Inject the dependencies of ${labelOf(consumer)} through a static seam`,
    caveats: object.caveats,
    notes: notesOn(gathered),
    edit(draft) {
      rewriteUses(draft, members, () => object.name);
      const properties = members.map((member) => propertyText(draft, member, place, false));
      object.declare(draft, properties);
    },
  };
}

/** Whether a new object at the top of the file could serve all its functions. */
function canShareObject(code: Code, source: ts.SourceFile): boolean {
  return !hasServerOnlyPart(code, source) && !seamObjectFor(code, source);
}

function canReadObject(code: Code, consumer: ts.Node): boolean {
  const isBelowHeader = consumer.pos >= (headerOf(consumer.getSourceFile()).at(-1)?.end ?? 0);
  if (!isFunction(consumer) || !isBelowHeader) return false;
  return !componentDeclaration(code, consumer) && !mayRunBeforeItsModule(code, consumer);
}

function canInferTypes(code: Code, source: ts.SourceFile): boolean {
  const { isolatedDeclarations, checkJs } = code.optionsAt(source);
  return isJavaScript(source) ? !checkJs : !isolatedDeclarations;
}
