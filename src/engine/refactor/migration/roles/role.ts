import path from 'node:path';
import ts from 'typescript';
import type { Code } from '../../code/code';
import { consumerOf } from '../../dependency/select';
import { loadsWithoutEffects } from '../../hazards/side-effects';
import { refuse } from '../../refusal';
import { isParameterProperty, isPrivate, isPublic, isStatic } from '../../../syntax/classes';
import { isReference, referencesIn } from '../../../syntax/expressions';
import { declaredName, isFunction, namingNodeOf, labelOf, overloadsOf } from '../../../syntax/functions';
import { contains, decoratorsOf, isJavaScript, nameOf, some, where } from '../../../syntax/nodes';
import { wantedAs } from '../../code/origins';
import { unseenUser } from '../outsiders';
import { dependencyTypeIn, dependencyTypeOf, isService, usageOf, type Usage } from './usage';
import { isTokenDecorator } from '../../../known/questions/containers';

export type Injected = (ts.ParameterDeclaration | ts.PropertyDeclaration) & { readonly name: ts.MemberName };

/** The part that a dependency plays for one consumer. */
export interface Role {
  readonly injected: Injected;
  readonly consumer: ts.Node;
  readonly type: ts.Type;
  readonly provided: boolean;
  readonly members: readonly ts.Symbol[];
  /** The annotations that name the dependency's type today. */
  readonly annotations: readonly ts.TypeNode[];
  readonly places: readonly ts.Node[];
  readonly caveats: readonly string[];
}

/** The parameter or field whose name, keywords or type the cursor is on, if it holds a service. */
export function injectedAt(code: Code, node: ts.Node): Injected | undefined {
  const found = ts.findAncestor(node, (each) => ts.isParameter(each) || ts.isPropertyDeclaration(each)) as
    Injected | undefined;
  if (!found || !ts.isMemberName(found.name) || (found.initializer && contains(found.initializer, node)))
    return undefined;
  if (ts.isParameter(found) && (found.dotDotDotToken || !isFunction(found.parent) || !namingNodeOf(found.parent)))
    return undefined;
  if (!isService(code.checker, dependencyTypeOf(code, found).type)) return undefined;
  const isOwnPart = ts.isPropertyDeclaration(found) && !isPublic(found) && !parameterBehind(code, found);
  return isOwnPart ? undefined : found;
}

export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
  const { type } = declaration as ts.VariableDeclaration;
  return isJavaScript(declaration) ? ts.getJSDocType(declaration) : type;
}

export function readRole(code: Code, start: Injected): Role {
  const injected = parameterBehind(code, start) ?? start;
  const consumer = consumerOf(injected) ?? injected.parent;
  const name = injected.name.text;
  const { type, provided } = dependencyTypeOf(code, injected);
  guardAnnotation(code, injected, provided);
  guardCallers(injected, consumer);
  const usage = usageOf(code, injected, { provided, deep: false });
  const members = usedMembers(code, usage, type, name, consumer);
  const annotations = [...usage.declarations]
    .flatMap((declaration) => annotationOf(declaration) ?? [])
    .map(dependencyTypeIn);
  const caveats = annotations.flatMap((annotation) => droppedImportRisk(code, annotation, annotations) ?? []);
  const isVisible = [...usage.declarations].some(
    (each) => (ts.isPropertyDeclaration(each) || isParameterProperty(each)) && !isPrivate(each),
  );
  const unseen = isVisible && unseenUser(code, consumer, labelOf(consumer));
  if (unseen) caveats.push(`${unseen} They could no longer use the other members of ${name}.`);
  return {
    injected,
    consumer,
    type,
    provided,
    members,
    annotations: [...new Set(annotations)],
    places: usage.places,
    caveats,
  };
}

/** The type has to be written where an interface can take its place. */
function guardAnnotation(code: Code, injected: Injected, provided: boolean): void {
  const name = injected.name.text;
  const written = annotationOf(injected);
  if (isJavaScript(injected) && !written) {
    refuse(
      `${name} has no JSDoc type, and JavaScript needs no interface to take a fake.`,
      'Give it a type first if you want one.',
    );
  }
  if (!written && code.checker.getTypeAtLocation(injected).getCallSignatures()[0]?.parameters.length) {
    refuse(`${name} is a factory with no written type.`, 'Give it one first.');
  }
  if (provided && written && !some(written, ts.isFunctionTypeNode)) {
    refuse(`The type of ${name} does not spell out what it returns.`, 'Write it as a function type first.');
  }
}

/** Something other than the annotation may decide what is passed. */
function guardCallers(injected: Injected, consumer: ts.Node): void {
  const name = injected.name.text;
  const [decorator] = decoratorsReading(injected, consumer);
  if (decorator && !decoratorsOf(injected).some(namesToken)) {
    refuse(
      `The framework behind the decorator in ${where(decorator)} finds ${name} by its class, and an interface is gone at run time.`,
      'Inject it by a token first.',
    );
  }
  if (ts.isParameter(injected) && isFunction(injected.parent) && overloadsOf(injected.parent).length) {
    refuse(`${labelOf(injected.parent)} has overloads, which decide what callers may pass.`, 'Merge them first.');
  }
}

/** The decorators that can learn the class from the type, where the compiler emits it. */
function decoratorsReading(injected: Injected, consumer: ts.Node): ts.Decorator[] {
  return (ts.isParameter(injected) ? [injected, injected.parent, consumer] : [injected]).flatMap(decoratorsOf);
}

function namesToken(decorator: ts.Decorator): boolean {
  return isTokenDecorator(/^@(\w+)\(\s*[^\s)]/.exec(decorator.getText())?.[1] ?? '');
}

function usedMembers(code: Code, usage: Usage, type: ts.Type, name: string, consumer: ts.Node): ts.Symbol[] {
  const keys = new Set([...usage.keys, ...usage.whole.flatMap((node) => keysWantedAt(code, node, type, name))]);
  if (!keys.size) refuse(`${labelOf(consumer)} uses no member of ${name}.`, 'Remove it instead.');
  const members = type.getProperties().filter((each) => keys.has(each.name));
  const missing = [...keys].find(
    (key) => !members.some((each) => each.name === key && (each.declarations ?? []).every(isPublic)),
  );
  if (missing)
    refuse(
      `${labelOf(consumer)} uses ${name}.${missing}, which is not a public member, and an interface has no others.`,
      'Make it public first.',
    );
  const isInterface = (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Interface;
  if (isInterface && members.length === type.getProperties().length) {
    refuse(
      `${name} has an interface of just the members that ${labelOf(consumer)} uses already.`,
      'Pass a fake of that interface in a test.',
    );
  }
  return members;
}

/** `Clerk` and `Shelf` for a clerk's shelf: the two halves of the interface's name. */
export function nounsOf({ consumer, type, injected }: Role): [string, string] {
  const picked = type.aliasSymbol?.name === 'Pick' ? type.aliasTypeArguments?.[0] : undefined;
  const declaration = (picked ?? type).getSymbol()?.declarations?.[0];
  const typeName = declaration && nameOf(declaration)?.replace(/^I(?=[A-Z][a-z])/, '');
  return [declaredName(consumer) ?? '', typeName ?? injected.name.text.replace(/^#|^get(?=[A-Z])/, '')];
}

/** The constructor parameter that a field is assigned from. */
function parameterBehind(code: Code, field: Injected): Injected | undefined {
  if (!ts.isPropertyDeclaration(field) || field.initializer || isStatic(field)) return undefined;
  const parameters = field.parent.members.filter(ts.isConstructorDeclaration).flatMap((each) => [...each.parameters]);
  return parameters.find(
    (each): each is ts.ParameterDeclaration & Injected =>
      ts.isIdentifier(each.name) && usageOf(code, each, { provided: false, deep: false }).declarations.has(field),
  );
}

/** Passing the dependency on is a use of whatever its receiver asks for. */
function keysWantedAt({ checker }: Code, node: ts.Node, type: ts.Type, name: string): string[] {
  const wanted = ts.isExpression(node) ? checker.getContextualType(node)?.getNonNullableType() : undefined;
  const [provider] = wanted?.getCallSignatures() ?? [];
  const target = provider?.getReturnType() ?? wanted;
  if (target && target.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return [];
  const properties = target?.getProperties() ?? [];
  if (
    !target ||
    target === type ||
    target.isUnion() ||
    !properties.every((each) => (each.declarations ?? []).every(isPublic))
  ) {
    refuse(
      `${where(node)} hands on ${name} as a whole, so it needs every member.`,
      'Extract an interface where it is received first.',
    );
  }
  return properties.map((each) => each.name).filter((key) => type.getProperty(key));
}

/** Where imports are kept as written, or types as metadata, the one that named the type also loads its module. */
function droppedImportRisk(code: Code, annotation: ts.TypeNode, all: readonly ts.TypeNode[]): string | undefined {
  const source = annotation.getSourceFile();
  const { verbatimModuleSyntax, emitDecoratorMetadata } = code.optionsAt(source);
  const isMetadata =
    emitDecoratorMetadata && some(ts.findAncestor(annotation, ts.isClassLike) ?? annotation, ts.isDecorator);
  if (!verbatimModuleSyntax && !isMetadata) return undefined;
  for (const name of referencesIn(annotation)) {
    const { origin, symbol } = wantedAs(code, name);
    const statement = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration);
    const stays = code
      .named(name.text, source)
      .some((node) => isReference(node) && !all.some((each) => contains(each, node)));
    if (!origin?.module || !statement || statement.importClause?.phaseModifier || stays) continue;
    const active = [origin.module, ...code.modules.loadedBy(origin.module)].find(
      (file) => !code.once(loadsWithoutEffects, file),
    );
    if (active)
      return `The import of ${name.text} goes, which can change when ${path.posix.basename(active.fileName)} runs its top-level code.`;
  }
  return undefined;
}
