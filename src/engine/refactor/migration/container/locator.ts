import ts from 'typescript';
import { declaresLocators, injectNames } from '../../../known/questions/containers';
import {
  accessOn,
  invocationOf,
  isInType,
  isMemberAccess,
  isReference,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  unwrap,
} from '../../../syntax/expressions';
import { contains, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { receiverOf, type Lookup } from './lookup';
import { callWith } from './mentions';

/** A fake or a spy in place of the locator answers a lookup, but is not asked for a declared dependency. */
export function locatorRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const place =
    reachIntoConsumer(code, lookup) ?? replacedMethod(code, lookup) ?? unknownUse(code, lookup) ?? reset(code, lookup);
  return (
    place &&
    `${where(place)} can replace or change ${quote(receiverOf(lookup.call))}, and the lookup of ${quote(token)} and the dependency may then differ.`
  );
}

/** Code outside the consumer that names the member with the locator, as a test does past a cast. */
function reachIntoConsumer(code: Code, { call, cls }: Lookup): ts.Node | undefined {
  const receiver = receiverOf(call);
  if (!isMemberAccess(receiver)) return undefined;
  const member = code.references.declarationOf(receiver);
  const home = cls.getSourceFile();
  const users = new Set([home, ...code.modules.importersOf(home), ...code.modules.loaders(home)]);
  const mayBeMember = (name: ts.Node): boolean => {
    const { parent } = name;
    if (!isMemberAccess(parent)) return ts.isStringLiteralLike(name) || ts.isObjectLiteralElement(parent);
    return parent.expression !== name && (code.references.declarationOf(parent) ?? member) === member;
  };
  return code
    .named(keyOf(receiver) ?? '')
    .find((name) => users.has(name.getSourceFile()) && !contains(cls, name) && mayBeMember(name));
}

/** `locator.get = fake`, or `spyOn(locator, 'get')`. */
function replacedMethod(code: Code, lookup: Lookup): ts.Node | undefined {
  const method = lastName(lookup.call.expression) ?? '';
  const mayBeLocator = (value: ts.Expression): boolean => {
    const type = code.checker.getTypeAtLocation(unwrap(value));
    if (type.flags & ts.TypeFlags.Any) return code.isTest(value);
    return isFromContainer(lookup, type.getProperty(method)?.declarations ?? []);
  };
  return code.named(method).find((name) => {
    const { parent } = name;
    if (isMemberAccess(parent)) return isWriteTarget(parent) && mayBeLocator(parent.expression);
    const target = ts.isCallExpression(parent) && parent.arguments[1] === name ? parent.arguments[0] : undefined;
    return !!target && ts.isStringLiteralLike(name) && mayBeLocator(target);
  });
}

/** A use of the locator's class, or of the shared locator, that neither asks for it nor calls it. */
function unknownUse(code: Code, lookup: Lookup): ts.Node | undefined {
  const { container } = lookup.managed;
  const receiver = receiverOf(lookup.call);
  const symbol = ts.isIdentifier(receiver)
    ? code.references.symbolOf(receiver)
    : code.checker.getTypeAtLocation(receiver).getSymbol();
  const isCalled = (name: ts.Node): boolean => {
    const access = accessOn(name);
    return !!access && !!invocationOf(access);
  };
  const isUnderstood = (name: ts.Node): boolean =>
    isInType(name) ||
    isExport(name) ||
    isCalled(name) ||
    !!callWith(code, outer(name), [...injectNames(), ...container.plainLookups]);
  return [ts.isIdentifier(receiver) ? receiver.text : '', symbol?.name ?? '']
    .flatMap((text) => code.named(text))
    .find((name) => isReference(name) && !isUnderstood(name) && code.references.symbolOf(name) === symbol);
}

function isExport({ parent }: ts.Node): boolean {
  return ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
}

function reset(code: Code, lookup: Lookup): ts.Node | undefined {
  return (lookup.managed.container.resets ?? [])
    .flatMap((method) => code.named(method))
    .find(({ parent }) => isMemberAccess(parent) && isFromContainer(lookup, code.references.declarationsOf(parent)));
}

function isFromContainer({ managed }: Lookup, declarations: readonly ts.Node[]): boolean {
  return declarations.some((each) => declaresLocators(managed.container, each.getSourceFile().fileName));
}
