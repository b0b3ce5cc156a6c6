import ts from 'typescript';
import { clockReadingNamed, isBrowserName } from '../../../known/questions/carriers';
import { isGlobalObjectName } from '../../../known/questions/globals';
import { isTimerFunction } from '../../../known/questions/injection';
import {
  accessOn,
  dottedName,
  invocationOf,
  isInType,
  isReference,
  isWriteTarget,
  outer,
} from '../../../syntax/expressions';
import { collect, isJavaScript } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { isInDefault } from '../../dependency/matching';
import { fixedText } from '../../hazards/fixed-text';
import { entryFor, type Entry, type Service, type Site } from './service';

/** A member of the global object, as `document` or as `window.document`. */
interface GlobalUse {
  readonly name: string;
  readonly node: ts.Expression;
}

/** The clock, the timers and the browser: services of which the consumer may use several globals. */
export function platformServices(site: Site, flagged: readonly ts.Identifier[]): Service[] {
  const { code, consumer } = site;
  const names = collect(consumer, isReference).filter(
    (name) => !isInType(name) && !isInDefault(name, consumer) && !fixedText(code, name),
  );
  const roots = flagged.filter((name) => isPlatformName(code, name));
  const isMentioned = (name: ts.Identifier): boolean =>
    isTimerFunction(name.text) || roots.some(({ text }) => text === name.text);
  const uses = names
    .filter((name) => isMentioned(name) && isPlatformName(code, name))
    .flatMap((name) => globalUseAt(code, name) ?? []);
  const flaggedNames = roots.map((name) => globalUseAt(code, name)?.name);
  const inBrowser = uses.filter(({ name }) => isBrowserName(name) && flaggedNames.includes(name));
  return [
    clock(site, roots),
    partOfGlobalObject('timers', isTimerFunction, uses),
    partOfGlobalObject('browser', isBrowserName, inBrowser),
  ];
}

export function isPlatformName({ references, snapshot }: Code, name: ts.Identifier): boolean {
  const declarations = references.localSymbolOf(name)?.declarations ?? [];
  const isInModule = (node: ts.Node): boolean => {
    const source = node.getSourceFile();
    return !source.isDeclarationFile && !!snapshot.file(source.fileName) && !ts.isExpression(node);
  };
  return !declarations.some(isInModule);
}

function clock(site: Site, roots: readonly ts.Identifier[]): Service {
  const entries = new Map<string, Entry>();
  for (const source of roots.map((root) => accessOn(root) ?? root)) {
    const key = readingAt(source);
    if (!key || entries.has(key)) continue;
    const entry = entryFor(site, key, source);
    entries.set(key, { ...entry, uses: entry.uses.filter(readingAt) });
  }
  return {
    nouns: ['clock', 'time', 'appClock'],
    adjective: 'system',
    layout: 'object',
    entries: [...entries.values()],
    includes: (source) => typeof source !== 'string' && !!readingAt(source),
  };
}

function readingAt(callee: ts.Expression): string | undefined {
  const invocation = invocationOf(callee);
  if (!invocation || invocation.arguments?.length) return undefined;
  return clockReadingNamed(`${ts.isNewExpression(invocation) ? 'new ' : ''}${dottedName(callee)}`);
}

/** Its default is the global object, so each member is read only where it is used, as on a server it must be. */
function partOfGlobalObject(noun: string, belongs: (name: string) => boolean, uses: readonly GlobalUse[]): Service {
  const entries: Entry[] = [];
  for (const { name, node } of uses) {
    if (!belongs(name) || entries.some(({ key }) => key === name)) continue;
    const nodes = uses.filter((use) => use.name === name).map((use) => use.node);
    entries.push({ key: name, source: node, supply: 'read', uses: nodes });
  }
  return {
    nouns: [noun, `${noun}Globals`],
    layout: 'global',
    entries,
    includes: (key) => typeof key === 'string' && belongs(key),
  };
}

function globalUseAt(code: Code, root: ts.Identifier): GlobalUse | undefined {
  const access = isGlobalObjectName(root.text) ? accessOn(root) : undefined;
  const isMember = !!access && ts.isPropertyAccessExpression(access) && !access.questionDotToken;
  const { node, name } = isMember ? { node: access, name: access.name.text } : { node: root, name: root.text };
  // A bundler fills in `typeof window`. The check for any other global asks the service, so that it sees a fake.
  const asksForGlobalObject = isGlobalObjectName(name) && ts.isTypeOfExpression(outer(node).parent);
  if (asksForGlobalObject || isWriteTarget(node) || (isMember && code.once(isStubbed, root.text))) return undefined;
  return isJavaScript(root) || isDeclaredOnGlobalObject(code, name) ? { name, node } : undefined;
}

function isDeclaredOnGlobalObject({ checker }: Code, name: string): boolean {
  const globalObject = checker.resolveName('globalThis', undefined, ts.SymbolFlags.Value, false);
  return !!globalObject && !!checker.getTypeOfSymbol(globalObject).getProperty(name);
}

/** Whether some code puts another object behind this name of the global object. */
function isStubbed(code: Code, name: string): boolean {
  return code.named(name).some((node) => {
    const { parent } = node;
    if (ts.isStringLiteralLike(node)) return ts.isCallExpression(parent) || isWriteTarget(parent);
    return isWriteTarget(ts.isPropertyAccessExpression(parent) && parent.name === node ? parent : node);
  });
}
