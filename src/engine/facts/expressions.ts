import ts from 'typescript';
import { runsCallbackAtOnce, visitsElements, wrapsModule } from '../known/questions/values';
import { isRequire, outer, unwrapAwaited } from '../syntax/expressions';
import { invokedFunction, isClosure } from '../syntax/functions';
import { hasModifier } from '../syntax/nodes';
import { readAnnotation } from './annotations';
import { readClass } from './classes';
import { isCondition } from './conditions';
import { isChain, NOTHING, PRIMITIVE, type Call, type Term, type Use } from './facts';
import { readFunction, type FunctionContext } from './functions';
import { readObject } from './objects';
import { readBinary, readOperator } from './operators';
import { nameTerm, record, type Place } from './place';

const PRIMITIVE_LITERALS: ReadonlySet<ts.SyntaxKind> = new Set([
  ts.SyntaxKind.StringLiteral,
  ts.SyntaxKind.NumericLiteral,
  ts.SyntaxKind.BigIntLiteral,
  ts.SyntaxKind.NoSubstitutionTemplateLiteral,
  ts.SyntaxKind.RegularExpressionLiteral,
  ts.SyntaxKind.TrueKeyword,
  ts.SyntaxKind.FalseKeyword,
]);

/** Reads an expression and records the uses in it. `name` is what a function, class or object here is called. */
export function readValue(node: ts.Expression, place: Place, mode: Use['mode'] = 'read', name = ''): Term {
  const inner = unwrapAwaited(node);
  const { uses } = place.walk;
  const before = uses.length;
  const term = readTerm(inner, place, name);
  if (isChain(term)) record(term, mode, place);
  if (uses.length > before && isCondition(node)) for (const use of uses.slice(before)) use.decides = true;
  return term;
}

/** Reads an expression whose own use is not complete: the caller continues the chain or records it. */
export function readTerm(node: ts.Expression, place: Place, name = ''): Term {
  const { source } = place.walk;
  switch (node.kind) {
    case ts.SyntaxKind.Identifier:
      return (node as ts.Identifier).text === 'undefined' ? NOTHING : nameTerm(node as ts.Identifier, place);
    case ts.SyntaxKind.ThisKeyword:
    case ts.SyntaxKind.SuperKeyword: {
      const kind = node.kind === ts.SyntaxKind.ThisKeyword ? 'this' : 'super';
      return { kind, start: node.getStart(source), end: node.end, receiver: place.receiver };
    }
    case ts.SyntaxKind.PropertyAccessExpression:
    case ts.SyntaxKind.ElementAccessExpression:
      return readMember(node as ts.AccessExpression, place);
    case ts.SyntaxKind.CallExpression:
    case ts.SyntaxKind.NewExpression:
      return readCall(node as ts.CallExpression | ts.NewExpression, place);
    case ts.SyntaxKind.BinaryExpression:
      return readBinary(node as ts.BinaryExpression, place);
    case ts.SyntaxKind.MetaProperty:
      return { kind: 'name', start: node.getStart(source), end: node.end, name: node.getText(source) };
    default:
      return readLiteral(node, place, name) ?? readOperator(node, place);
  }
}

/** Reads a value that is written out: a primitive, a function, a class, an object or an array. */
function readLiteral(node: ts.Expression, place: Place, name: string): Term | undefined {
  if (PRIMITIVE_LITERALS.has(node.kind)) return PRIMITIVE;
  if (node.kind === ts.SyntaxKind.NullKeyword) return NOTHING;
  if (isClosure(node)) return { kind: 'definition', definition: readFunction(node, name, place) };
  if (ts.isObjectLiteralExpression(node)) return { kind: 'definition', definition: readObject(node, name, place) };
  if (ts.isClassExpression(node)) return { kind: 'definition', definition: readClass(node, name, place) };
  if (!ts.isArrayLiteralExpression(node)) return undefined;
  const items = node.elements.map((element) => readValue(element, place));
  return { kind: 'collection', items: items.filter((item) => item !== PRIMITIVE) };
}

/** Reads the expressions inside a node whose own value does not matter: JSX, spreads, `yield` and the like. */
export function readParts(node: ts.Node, place: Place): void {
  if (ts.isJsxOpeningLikeElement(node)) {
    const tag = node.tagName;
    const intrinsic = ts.isJsxNamespacedName(tag) || (ts.isIdentifier(tag) && /^[a-z]/.test(tag.text));
    if (!intrinsic) readValue(tag, place, 'render');
    for (const attribute of node.attributes.properties) {
      const value = ts.isJsxAttribute(attribute) ? attribute.initializer : attribute.expression;
      if (value) readValue(value, place);
    }
  } else if (!ts.isJsxClosingElement(node)) {
    ts.forEachChild(node, (child) => {
      if (ts.isExpression(child)) readValue(child, place);
      else if (!ts.isTypeNode(child)) readParts(child, place);
    });
  }
}

function readMember(node: ts.AccessExpression, place: Place): Term {
  const inner = unwrapAwaited(node.expression);
  const of = readTerm(inner, place);
  const start = startOf(node, of, inner, place);
  const { unit } = place;
  if (ts.isPropertyAccessExpression(node)) {
    return { kind: 'member', start, end: node.end, of, name: node.name.text, key: undefined, unit };
  }
  const index = unwrapAwaited(node.argumentExpression);
  const literal = ts.isStringLiteralLike(index) ? index.text : undefined;
  const key = literal === undefined ? readValue(index, place) : undefined;
  return { kind: 'member', start, end: node.end, of, name: literal, key, unit };
}

function readCall(node: ts.CallExpression | ts.NewExpression, place: Place): Term {
  const isCall = ts.isCallExpression(node);
  const callee = unwrapAwaited(node.expression);
  const loaded = isCall ? readModuleLoad(node, place) : undefined;
  if (loaded) return loaded;
  const invoked = isCall ? invokedFunction(node) : undefined;
  const of: Term = invoked
    ? { kind: 'definition', definition: readFunction(invoked, '', place, { runs: 'once' }) }
    : readTerm(callee, place);
  // UMD and AMD wrappers take the module's body as an argument.
  const runs = invoked ? 'once' : whenCallbacksRun(of);
  const args = (node.arguments ?? []).map((argument): Term => {
    if (!runs || !isClosure(argument)) return readValue(argument, place);
    const definition = readFunction(argument, '', place, { runs });
    const item = definition.routine?.parameters[0];
    if (item && of.kind === 'member' && visitsElements(of.name)) item.initial = { ...of, name: undefined };
    return { kind: 'definition', definition };
  });
  return {
    kind: isCall ? 'call' : 'new',
    start: startOf(node, of, callee, place),
    end: node.end,
    of,
    args,
    open: node.arguments ? node.arguments.pos - 1 : node.end,
    element: isCall ? undefined : readAnnotation(node.typeArguments?.at(-1), place),
    routine: place.routine,
    waited: waitingFor(node),
  };
}

function waitingFor(node: ts.Expression): Call['waited'] {
  const { parent } = outer(node);
  if (ts.isAwaitExpression(parent)) return 'awaited';
  if (!ts.isReturnStatement(parent) && !ts.isArrowFunction(parent)) return undefined;
  const returning = ts.findAncestor(parent, ts.isFunctionLike);
  return returning && hasModifier(returning, ts.SyntaxKind.AsyncKeyword) ? 'returned' : undefined;
}

/** When a callee runs the functions that it is given, if that is known. */
function whenCallbacksRun(callee: Term): FunctionContext['runs'] {
  if (callee.kind === 'name' && wrapsModule(callee.name)) return 'once';
  return callee.kind === 'member' && runsCallbackAtOnce(callee.name) ? 'immediately' : undefined;
}

function readModuleLoad(node: ts.CallExpression, place: Place): Term | undefined {
  const [argument] = node.arguments;
  if (!argument || !ts.isStringLiteralLike(argument)) return undefined;
  const required = isRequire(node);
  if (!required && node.expression.kind !== ts.SyntaxKind.ImportKeyword) return undefined;
  const { walk } = place;
  walk.facts.specifiers.add(argument.text);
  walk.isModule ||= required;
  return { kind: 'module', specifier: argument.text, from: walk.facts.file, required };
}

/** Spares most steps of a chain the search for their first token. */
function startOf(node: ts.Node, of: Term, inner: ts.Node, place: Place): number {
  return isChain(of) && inner.pos === node.pos ? of.start : node.getStart(place.walk.source);
}
