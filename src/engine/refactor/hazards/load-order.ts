import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { isStatic } from '../../syntax/classes';
import { accessOn, isAssignment, isInType, isOnlyTested, outer, outerReferencesIn } from '../../syntax/expressions';
import { isFunction, labelOf, namingNodeOf, topStatementOf } from '../../syntax/functions';
import { fileMention } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { subclassAt } from '../code/hierarchy';
import { keyOfMember, namesakesOf } from '../code/members';
import { existingName, inScope, wantedAs } from '../code/origins';
import { refuse } from '../refusal';
import { loadsWithoutEffects } from './side-effects';

const MOST_CALLERS = 60;

/**
 * Whether a name might not be initialised yet when `host` evaluates it.
 * `host` is a class that is being constructed, a function that is being entered, or a node that is evaluated at load.
 */
export function loadRisk(code: Code, name: ts.Identifier, host: ts.Node): string | undefined {
  const local = code.references.localSymbolOf(name)?.declarations?.[0];
  // Unlike an import, a variable that is given a `require` exists only from its own line on.
  const isVariable = local && (ts.isVariableDeclaration(local) || ts.isBindingElement(local)) && code.owns(local);
  const early =
    isVariable && !ts.isSourceFile(host) && local.getSourceFile() === host.getSourceFile()
      ? riskInOwnFile(code, name, local, host)
      : undefined;
  return early ?? declarationRisk(code, name, host);
}

function declarationRisk(code: Code, name: ts.Identifier, host: ts.Node): string | undefined {
  const declaration = code.references.declarationOf(name);
  if (!declaration || !code.owns(declaration)) return undefined;
  const isOwn = declaration.getSourceFile() === host.getSourceFile();
  return isOwn ? riskInOwnFile(code, name, declaration, host) : riskInCycle(code, name, declaration, host);
}

function riskInOwnFile(code: Code, name: ts.Identifier, declaration: ts.Node, host: ts.Node): string | undefined {
  const isReady = ts.isFunctionDeclaration(declaration) || (!isHoisted(host) && declaration.end <= host.pos);
  if (isReady) return undefined;
  if (isEvaluatedAtLoad(host))
    refuse(`${name.text} is declared further down, and cannot be used before that.`, 'Inject a provider.');
  if (!code.once(mayRunAtLoad, host)) return undefined;
  return `${name.text} may not be initialised yet, because ${labelOf(host)} can run while its module loads.`;
}

function riskInCycle(code: Code, name: ts.Identifier, declaration: ts.Node, host: ts.Node): string | undefined {
  const here = host.getSourceFile();
  const home = declaration.getSourceFile();
  const { origin } = wantedAs(code, name);
  const via = origin?.module ?? home;
  const inCycle = [home, via, ...(isHoisted(host) ? [here] : [])].some((file) => code.modules.loadedBy(file).has(here));
  // What `require` gave while the cycle was loading may stay incomplete for good.
  const mayBeEarly = (): boolean => !!origin?.required || isEvaluatedAtLoad(host) || code.once(mayRunAtLoad, host);
  if (!inCycle || !mayBeEarly()) return undefined;
  return `${fileName(here)} is in an import cycle, so ${name.text} may not be loaded yet at that moment.`;
}

function isEvaluatedAtLoad(host: ts.Node): boolean {
  return !ts.isClassLike(host) && !isFunction(host);
}

/** A function declaration can be called before the statements above it have run. */
function isHoisted(host: ts.Node): boolean {
  return !isEvaluatedAtLoad(host) && ts.isFunctionDeclaration(topStatementOf(host));
}

/** Whether naming an expression in other files, in place of its own, can change what runs when at start-up. */
export function importRisk(code: Code, expression: ts.Node, places: readonly ts.Node[]): string | undefined {
  const elsewhere = places.filter((place) => place.getSourceFile() !== expression.getSourceFile());
  // With no place at all, the import is dropped.
  const importStays = places.length > 0 && !elsewhere.length;
  const names = importStays ? [] : outerReferencesIn(expression).filter((name) => !isInType(name));
  for (const name of names) {
    const wanted = wantedAs(code, name);
    const module = wanted.origin?.module;
    const library = module ? undefined : wanted.origin?.specifier;
    if (library && !isBuiltin(library))
      return `The import of ${name.text} moves to the callers, which can change when ${library} runs its top-level code.`;
    if (!module) continue;
    const loaded = [module, ...code.modules.loadedBy(module)];
    const importers = elsewhere.filter((place) => {
      const existing = existingName(code, wanted, place);
      const binding = existing ? inScope(code, existing, place)?.declarations?.[0] : undefined;
      return !binding || ts.isTypeOnlyImportDeclaration(binding) || !loads(code, place.getSourceFile(), module);
    });
    const loop = importers.find((place) => place.getSourceFile() !== module && loaded.includes(place.getSourceFile()));
    if (loop) return `Importing ${name.text} in ${fileName(loop.getSourceFile())} closes an import cycle.`;
    if (module === expression.getSourceFile() && elsewhere.every((place) => loads(code, place.getSourceFile(), module)))
      continue;
    const active =
      loaded.find((file) => !code.once(loadsWithoutEffects, file)) ??
      loaded.find((file) => code.modules.loadedBy(file).has(file));
    if (active) {
      return `The import of ${name.text} moves to the callers, which can change when ${fileName(active)} runs its top-level code.`;
    }
  }
  return undefined;
}

/** Whether a function or class can be run by top-level code before its own import cycle has finished loading. */
export function mayRunAtLoad(code: Code, host: ts.Node): boolean {
  const home = host.getSourceFile();
  const loading = (node: ts.Node): boolean =>
    node.getSourceFile() === home || code.modules.inOneCycle(node.getSourceFile(), home);
  const runners = new Set([host]);
  for (const runner of runners) {
    if (runners.size > MOST_CALLERS) return true;
    for (const mention of mentionsOfRunner(code, runner).filter((node) => loading(node) && canRun(node))) {
      const next = subclassAt(mention) ?? runnerAround(mention);
      if (!next) return true;
      runners.add(next);
    }
  }
  return false;
}

function loads(code: Code, source: ts.SourceFile, module: ts.SourceFile): boolean {
  return source === module || code.modules.loaders(module).has(source);
}

function mentionsOfRunner(code: Code, runner: ts.Node): readonly ts.Node[] {
  if (ts.isClassLike(runner)) return namingNodeOf(runner) ? code.hierarchy.mentions(runner) : [runner];
  const named = namingNodeOf(runner);
  if (!named || isAssignment(named)) return [runner];
  const isMember = ts.isClassElement(named) || ts.isObjectLiteralElement(named);
  if (!isMember) return code.references.to(named).nodes;
  return keyOfMember(named) === undefined ? [runner] : namesakesOf(code, named);
}

function canRun(mention: ts.Node): boolean {
  if (isFunction(mention) || ts.isBindingElement(mention)) return true;
  if (isInType(mention) || isOnlyTested(mention)) return !isInType(mention) && !!accessOn(mention);
  const { parent } = outer(mention);
  return !(isAssignment(parent) && /^(module\.)?exports\b/.test(parent.left.getText()));
}

/** The function, or the class under construction, whose running evaluates the node. Undefined at the top level. */
function runnerAround(node: ts.Node): ts.Node | undefined {
  const runner = ts.findAncestor(node.parent, (n) => isFunction(n) || (ts.isPropertyDeclaration(n) && !isStatic(n)));
  return runner && (ts.isPropertyDeclaration(runner) || ts.isConstructorDeclaration(runner)) ? runner.parent : runner;
}

function fileName(source: ts.SourceFile): string {
  return fileMention(source.fileName);
}
