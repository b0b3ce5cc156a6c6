import ts from 'typescript';
import type { Code } from '../../code/code';
import { sameExpression } from '../../dependency/matching';
import { isEffectFree } from '../../hazards/side-effects';
import { constructorOf, extendsClause, initialisedFields, type ClassNode } from '../../../syntax/classes';
import {
  accessOn,
  invocationOf,
  isAssignment,
  isMemberAccess,
  isThis,
  keyOf,
  lastName,
  outer,
  unwrap,
} from '../../../syntax/expressions';
import { labelOf, topStatementOf } from '../../../syntax/functions';
import { decoratorsOf, nameOf, quote, where } from '../../../syntax/nodes';
import { wantedAs } from '../../code/origins';
import { managerOf } from './containers';
import { receiverOf, type Lookup } from './lookup';

/** Why the container might supply something else than the lookup finds, or at a moment that can be noticed. */
export function registrationRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const { name } = lookup.managed.container;
  if (!lookup.isNative) {
    return `${quote(token)} is looked up in ${quote(receiverOf(lookup.call))}, so it must be registered with ${name} too, as the same object.`;
  }
  const receiver = receiverOf(lookup.call);
  const isGiven = isMemberAccess(receiver) && isThis(receiver.expression);
  if (!isGiven && (name === 'NestJS' || name === 'Angular')) return otherContainer(lookup);
  const risk = { NestJS: nestRisk, tsyringe: tsyringeRisk, Inversify: inversifyRisk, Angular: angularRisk }[name];
  return risk(code, lookup, token);
}

function otherContainer({ call, cls }: Lookup): string {
  return `${quote(receiverOf(call))} may be another container than the one that builds ${labelOf(cls)}.`;
}

function unseen({ managed, cls }: Lookup, token: ts.Expression): string {
  return `No registration of ${quote(token)} can be seen that ${managed.container.name} is sure to have when it builds ${labelOf(cls)}.`;
}

function notShared(token: ts.Expression, { cls }: Lookup): string {
  return `${quote(token)} is not a singleton: each lookup may give a new one, and ${labelOf(cls)} would keep the first.`;
}

function replaced(token: ts.Expression, place: ts.Node): string {
  return `${where(place)} can change what ${quote(token)} stands for, and the lookup and the dependency may then differ.`;
}

function mentionsOf(code: Code, token: ts.Expression): ts.Expression[] {
  const cls = code.hierarchy.classNamed(token);
  if (cls) return code.hierarchy.mentions(cls) as ts.Expression[];
  const text = ts.isStringLiteralLike(token) ? token.text : (lastName(token) ?? '');
  const spellings = code
    .named(text)
    .map((node) => (isMemberAccess(node.parent) && node.parent.expression !== node ? node.parent : node));
  return spellings.filter((node): node is ts.Expression => ts.isExpression(node) && sameExpression(code, node, token));
}

/** The property whose array, or whose value, the node is in: `providers` in `{ providers: [node] }`. */
function listing(node: ts.Node): ts.PropertyAssignment | undefined {
  const parent = ts.isArrayLiteralExpression(node.parent) ? node.parent.parent : node.parent;
  return ts.isPropertyAssignment(parent) ? parent : undefined;
}

function calledWith(node: ts.Node, methods: RegExp): ts.CallExpression | undefined {
  const { parent } = outer(node);
  return ts.isCallExpression(parent) &&
    parent.arguments[0] === outer(node) &&
    methods.test(lastName(parent.expression) ?? '')
    ? parent
    : undefined;
}

function nestRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const listedIn = (nodes: readonly ts.Node[], keys: RegExp): ts.ObjectLiteralExpression[] =>
    nodes.flatMap((node) => (keys.test(nameOf(listing(node) ?? node.parent) ?? '') && listing(node)?.parent) || []);
  const mentions = mentionsOf(code, token);
  const [registration, second] = listedIn(mentions, /^(providers|provide)$/);
  if (second) return replaced(token, second);
  const isCustom = !!registration?.properties.some((each) => nameOf(each) === 'provide');
  const home = isCustom && registration ? listing(registration)?.parent : registration;
  const homeClass = home && ts.findAncestor(home, ts.isDecorator)?.parent;
  const exported = home && homeClass && ts.isClassLike(homeClass) && listedIn(mentions, /^exports$/).includes(home);
  const importers = exported ? listedIn(code.hierarchy.mentions(homeClass), /^imports$/) : [];
  const users = code.hierarchy.mentions(lookup.cls);
  const modules = listedIn(users, /^(providers|controllers|useClass)$/);
  if (!modules.length || !modules.every((module) => module === home || importers.includes(module)))
    return unseen(lookup, token);
  const custom = isCustom ? registration?.properties.map(nameOf) : undefined;
  if (custom)
    return custom.includes('useValue')
      ? undefined
      : `${where(registration ?? token)} makes ${quote(token)} with code that would now run before ${labelOf(lookup.cls)} is built.`;
  const cls = code.hierarchy.classNamed(token);
  return cls && /\bscope\b/.test(managerOf(code, cls)?.decorator.getText() ?? '')
    ? notShared(token, lookup)
    : creationRisk(code, lookup, cls, token);
}

function tsyringeRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const receiver = receiverOf(lookup.call);
  if (!ts.isIdentifier(receiver) || wantedAs(code, receiver).origin?.specifier !== 'tsyringe') {
    return otherContainer(lookup);
  }
  const cls = code.hierarchy.classNamed(token);
  const mark = cls && managerOf(code, cls)?.mark;
  const registration = mentionsOf(code, token).find(
    (node) => calledWith(node, /^register/) ?? nameOf(node.parent) === 'token',
  );
  if (mark !== 'singleton') {
    if (!registration) return mark ? notShared(token, lookup) : unseen(lookup, token);
    return `${where(registration)} must have run before ${labelOf(lookup.cls)} is resolved, and must register one shared ${quote(token)}.`;
  }
  const isOnContainer = ({ parent }: ts.Node): boolean =>
    isMemberAccess(parent) &&
    code.references
      .declarationsOf(parent)
      .some((each) => lookup.managed.container.locators.test(each.getSourceFile().fileName));
  const change = registration ?? ['reset', 'clearInstances'].flatMap((name) => code.named(name)).find(isOnContainer);
  return change ? replaced(token, change) : creationRisk(code, lookup, cls, token);
}

function inversifyRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const [binding, second] = mentionsOf(code, token).flatMap(
    (node) => calledWith(node, /^(bind|rebind\w*|unbind\w*)$/) ?? [],
  );
  if (second) return replaced(token, second);
  const consumers = code.hierarchy.mentions(lookup.cls).flatMap((node) => calledWith(node, /^(bind|to)$/) ?? []);
  const statement = binding && topStatementOf(binding);
  const receiver = receiverOf(lookup.call);
  const isBinding = (each: ts.Node): boolean =>
    ts.isExpressionStatement(each) &&
    !!binding &&
    each
      .getText()
      .replace(/\s/g, '')
      .startsWith(`${receiverOf(binding).getText()}.bind`);
  // Nothing can resolve the consumer before the dependency is bound, if only bindings stand between the two.
  const isBoundAfter = (call: ts.Node): boolean => {
    const other = topStatementOf(call);
    const between = call
      .getSourceFile()
      .statements.filter((each) => each.pos >= other.pos && each.end <= (statement?.end ?? 0));
    return other.parent === statement?.parent && isBinding(other) && between.every(isBinding);
  };
  if (
    !binding ||
    !statement ||
    !isBinding(statement) ||
    !sameExpression(code, receiverOf(binding), receiver) ||
    !consumers.length ||
    !consumers.every(isBoundAfter)
  ) {
    return unseen(lookup, token);
  }
  const chain = new Map<string, ts.Expression | undefined>();
  for (let access = accessOn(binding); access; access = accessOn(invocationOf(access) ?? access)) {
    chain.set(keyOf(access) ?? '', invocationOf(access)?.arguments?.[0]);
  }
  if ([...chain.keys()].some((key) => /^(when|on)/.test(key))) return replaced(token, binding);
  if (chain.has('toConstantValue')) return undefined;
  if (!chain.has('inSingletonScope')) return notShared(token, lookup);
  return creationRisk(code, lookup, code.hierarchy.classNamed(chain.get('to') ?? token), token);
}

function angularRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const cls = code.hierarchy.classNamed(token);
  const options = cls && managerOf(code, cls)?.decorator.getText();
  if (!options || !/providedIn: ['"]root['"]/.test(options) || /\buse[A-Z]/.test(options)) return unseen(lookup, token);
  const override = mentionsOf(code, token).find((node) =>
    /^(providers|viewProviders|provide)$/.test(nameOf(listing(node) ?? node.parent) ?? ''),
  );
  return override ? replaced(token, override) : creationRisk(code, lookup, cls, token);
}

/** The service is now built with its consumer, and so is everything that it depends on. */
function creationRisk(
  code: Code,
  lookup: Lookup,
  service: ClassNode | undefined,
  token: ts.Expression,
): string | undefined {
  const early = `${quote(token)} would be built before ${labelOf(lookup.cls)}, not at the lookup`;
  const needed = new Set([service]);
  for (const cls of needed) {
    if (cls === lookup.cls)
      return `${quote(token)} depends on ${labelOf(cls)} in turn, and the container may reject that cycle.`;
    if (!cls || extendsClause(cls)) return `${early}, and not all the code that this runs can be seen.`;
    const constructor = constructorOf(cls);
    const stores = (statement: ts.Statement): boolean => {
      const expression = ts.isExpressionStatement(statement) ? statement.expression : undefined;
      return (
        !!expression &&
        isAssignment(expression) &&
        /^this\.[#\w$]+$/.test(expression.left.getText()) &&
        isEffectFree(code, expression.right)
      );
    };
    const active: ts.Node[] = [
      ...(constructor?.body.statements.filter((each) => !stores(each)) ?? []),
      ...cls.members.flatMap(decoratorsOf),
    ];
    for (const { initializer } of initialisedFields(cls)) {
      const value = unwrap(initializer);
      const injected =
        ts.isCallExpression(value) && lastName(value.expression) === 'inject' ? value.arguments[0] : undefined;
      if (injected) needed.add(code.hierarchy.classNamed(injected));
      else if (!isEffectFree(code, value)) active.push(value);
    }
    if (active[0]) return `${early}, and ${where(active[0])} runs code that can be noticed.`;
    for (const parameter of constructor?.parameters ?? []) {
      const declaration = code.checker.getTypeAtLocation(parameter).getSymbol()?.valueDeclaration;
      needed.add(declaration && ts.isClassLike(declaration) && code.owns(declaration) ? declaration : undefined);
    }
  }
  return undefined;
}
