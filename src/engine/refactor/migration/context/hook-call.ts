import ts from 'typescript';
import { invocationOf, isReference, rootOf, unwrap } from '../../../syntax/expressions';
import { isFunction, type FunctionNode } from '../../../syntax/functions';
import { contains, nameOf, some } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { isHookCall } from '../../hazards/hooks';
import { isLastingGlobal } from '../../hazards/platform-changes';
import { arraysReading } from '../../seams/hook-dependencies';
import { indented, insertInto, takeForMoving } from '../../text/blocks';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { isDirective } from '../../text/import-edits';
import { appendToList } from '../../text/lists';
import { freeName, isFreeIn } from '../../text/names';
import { indentOf } from '../../text/style';
import { spellingThrough, usesOf, type Carrier } from '../carriers/carrier';
import type { Entry } from '../carriers/service';
import { isPlatformName } from '../carriers/platform-services';
import type { Host } from './host';

/** A call of a private helper, which is to be given the context's value. */
export interface Handover {
  readonly call: ts.Node;
  pass(name: string): void;
}

/** What one host does with a context. */
interface Asking {
  readonly host: Host;
  readonly carrier: Carrier;
  readonly handovers: readonly Handover[];
}

/** Asks for the context at the top of the host, and reads the dependency from there. `served` has all uses that the edit serves. */
export function writeHookCall(draft: Draft, { host, carrier, handovers }: Asking, served: readonly ts.Node[]): void {
  const { code } = draft;
  const { service, names } = carrier;
  const calls = handovers.map(({ call }) => call);
  const readers = [...usesOf(service), ...calls];
  const held = variableHolding(code, host, carrier, readers);
  const needsWhole = !!held || calls.length > 0 || service.layout === 'single';
  const unpacks = !needsWhole && service.entries.every((each) => keepsName(code, host, each, served));
  const name = held ?? localNameIn(code, host.fn, carrier, served);
  carrier.rewrite(draft, unpacks ? () => undefined : spellingThrough(service, name));
  for (const { pass } of handovers) pass(name);
  const variables = unpacks ? service.entries : [{ key: name, uses: readers }];
  if (host.framework.rendersFunctions) listInArrays(draft, host, variables);
  if (held) return;
  const { pad, semicolon } = draft.style(host.fn);
  const target = unpacks ? `{${pad}${service.entries.map(({ key }) => key).join(', ')}${pad}}` : RENAME_HERE + name;
  insertCall(draft, host, readers, `const ${target} = ${names.access}()${semicolon}`);
}

/** What a function calls the service. */
export function localNameIn(code: Code, fn: FunctionNode, carrier: Carrier, served: readonly ts.Node[]): string {
  const wishes = [...copiedNames(carrier), ...carrier.localNames];
  return freeName(wishes, (each) => isFreeLocal(code, each, fn, carrier, served));
}

/** The variable in which the host keeps this context's value already, from before any of the uses can run. */
function variableHolding(code: Code, host: Host, { existing }: Carrier, uses: readonly ts.Node[]): string | undefined {
  const mentions = existing?.access ? code.references.to(existing.access).nodes : [];
  const leading = leadingHookCalls(host, uses);
  const variable = mentions
    .map((mention) => invocationOf(mention)?.parent)
    .find((parent) => parent && ts.isVariableDeclaration(parent) && leading.some((each) => contains(each, parent)));
  const name = variable && nameOf(variable);
  const isHidden = (node: ts.Node): boolean =>
    contains(host.fn, node) && node.parent !== variable && !isReference(node);
  return name && !code.named(name, host.fn.getSourceFile()).some(isHidden) ? name : undefined;
}

/** Whether a function, or a lasting object of the browser, can be taken out of the context under its own name, and hide nothing that is still in use. */
function keepsName(
  code: Code,
  { fn }: Host,
  { key, source, supply, uses }: Entry,
  served: readonly ts.Node[],
): boolean {
  const isCalled = ts.isCallExpression(invocationOf(source) ?? source);
  const isLasting = uses.every(ts.isIdentifier) && isLastingGlobal(code, source);
  const canBeTaken = (isCalled && supply !== 'read') || isLasting;
  if (!ts.isIdentifier(source) || source.text !== key || !canBeTaken) return false;
  const scope = isPlatformName(code, source) ? fn : fn.getSourceFile();
  const isInTheWay = (node: ts.Node): boolean => {
    const isMemberName = !isReference(node) && ts.isPropertyAccessExpression(node.parent);
    const isImport = !!ts.findAncestor(node, ts.isImportDeclaration);
    const isReplaced = contains(fn, node)
      ? isTypeOf(node, fn) || uses.some((use) => use === node)
      : served.includes(node);
    return ts.isIdentifier(node) && contains(scope, node) && !isReplaced && !isMemberName && !isImport;
  };
  return !code.named(key, fn.getSourceFile()).some(isInTheWay);
}

/** `typeof name` in a type within the body means the same once the name is a constant there. */
function isTypeOf(name: ts.Node, { body }: FunctionNode): boolean {
  return ts.isTypeQueryNode(name.parent) && contains(body, name);
}

/** The name that the code has for the service today, with which no use has to change. */
function copiedNames({ service: { layout, entries } }: Carrier): string[] {
  const copied = layout === 'single' ? entries.filter(standsForItself) : [];
  return copied.flatMap(({ source }) => (ts.isIdentifier(source) ? source.text : []));
}

function standsForItself({ supply }: Entry): boolean {
  return supply === 'copy' || supply === 'call';
}

function isFreeLocal(
  code: Code,
  name: string,
  fn: FunctionNode,
  { service }: Carrier,
  served: readonly ts.Node[],
): boolean {
  const source = fn.getSourceFile();
  const entry = service.layout === 'single' ? service.entries.find(standsForItself) : undefined;
  const isReplaced = (node: ts.Node): boolean => !!entry && served.includes(node);
  const isImport = (node: ts.Node): boolean => !!ts.findAncestor(node, ts.isImportDeclaration);
  const namesakes = code.named(name, source).filter(ts.isIdentifier);
  if (namesakes.some(isReplaced))
    return namesakes.every((node) => isReplaced(node) || isImport(node) || isTypeOf(node, fn));
  const outer = code.checker.resolveName(name, fn, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
  return isFreeIn(code, name, fn) && !outer;
}

/** Without a provider the value never changes, so to list it runs no effect more often. */
function listInArrays(
  draft: Draft,
  { fn }: Host,
  variables: readonly { key: string; uses: readonly ts.Node[] }[],
): void {
  for (const array of arraysReading(
    fn,
    variables.flatMap(({ uses }) => uses),
  )) {
    const read = variables.filter(({ uses }) => arraysReading(fn, uses).includes(array));
    const listed = array.elements.map((element) => element.getText());
    const missing = read.map(({ key }) => key).filter((name) => !listed.includes(name));
    if (missing.length) appendToList(draft, array.elements, array, array.end - 1, missing);
  }
}

function insertCall(draft: Draft, host: Host, uses: readonly ts.Node[], statement: string): void {
  const { fn } = host;
  const { body } = fn;
  if (ts.isBlock(body)) {
    const after = leadingHookCalls(host, uses).at(-1) ?? body.statements.findLast(isDirective);
    return insertInto(draft, body, after, statement);
  }
  const { indent, semicolon } = draft.style(fn);
  const margin = indentOf(fn);
  const lines = `\n${statement}\nreturn ${takeForMoving(draft, body)}${semicolon}`;
  const hasComment = /\S/.test(body.getFullText().slice(0, body.getLeadingTriviaWidth()));
  const block = `{${indented(lines, margin + indent)}\n${margin}}`;
  draft.replaceRange(body, hasComment ? body.getStart() : body.pos, body.end, hasComment ? block : ` ${block}`);
}

/** The variables that the host starts with and takes from hooks, up to the first use. */
function leadingHookCalls({ fn: { body } }: Host, uses: readonly ts.Node[]): ts.Statement[] {
  const statements = ts.isBlock(body) ? body.statements.filter((statement) => !isDirective(statement)) : [];
  const holdsUse = (statement: ts.Node): boolean => uses.some((use) => contains(statement, use));
  // A function declaration can be called by the statements above it.
  if (statements.filter(ts.isFunctionDeclaration).some(holdsUse)) return [];
  const end = statements.findIndex((statement) => holdsUse(statement) || !takesFromHook(statement));
  return end < 0 ? statements : statements.slice(0, end);
}

function takesFromHook(statement: ts.Statement): boolean {
  const value = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0]?.initializer : undefined;
  const call = value && ts.findAncestor(rootOf(value), (node) => (node === statement ? 'quit' : isHookCall(node)));
  return !!call && !some(unwrap(value), (node) => isFunction(node) || ts.isAwaitExpression(node));
}
