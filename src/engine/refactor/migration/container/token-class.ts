import ts from 'typescript';
import { tokenFrameworkOf, type TokenFramework } from '../../../known/questions/carriers';
import { constructsAndKeeps } from '../../../known/questions/frameworks';
import { constructorOf, extendsClause, initialisedFields, type ClassNode } from '../../../syntax/classes';
import { dottedName, invocationOf, lastName, unwrap, type Invocation } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { decoratorsOf, isJavaScript, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { importedDecorator } from '../../hazards/frameworks';
import { attempt, Refused } from '../../refusal';
import { guardSignature } from '../../seams/signature';
import { oldestMajorOf } from '../packages';

/** How a class asks for a token: by a decorated `parameter` or `property`, or by a `field` that calls the container. */
export type TokenStyle = 'parameter' | 'property' | 'field';

export interface TokenClass {
  readonly cls: ClassNode;
  readonly framework: TokenFramework;
  readonly style: TokenStyle;
  /** Why no style works. */
  readonly problem?: string;
  /** The places that construct it, or a subclass, without the container. */
  readonly byHand: readonly Invocation[];
}

/** With more, a constructor's own dependencies are hard to see among the optional ones. */
const MOST_OPTIONAL_PARAMETERS = 3;

/** Undefined for a class that no framework with tokens constructs. */
export function readTokenClass(code: Code, cls: ClassNode): TokenClass | undefined {
  const framework = frameworkOf(code, cls);
  if (!framework || isJavaScript(cls)) return undefined;
  const { hierarchy } = code;
  const mentions = [cls, ...hierarchy.descendants(cls)].flatMap((each) => hierarchy.mentions(each));
  const byHand = mentions.flatMap((mention) => invocationOf(mention) ?? []);
  const found = { cls, framework, byHand };
  const problem = parameterProblem(code, found);
  if (framework.setsProperties) {
    const optional = constructorOf(cls)?.parameters.filter(({ initializer }) => initializer) ?? [];
    return { ...found, style: problem || optional.length >= MOST_OPTIONAL_PARAMETERS ? 'property' : 'parameter' };
  }
  const hasSubclass = hierarchy.subclasses(cls).length > 0;
  const prefersField = !!problem || hasSubclass || !asksByParameters(code, cls, framework);
  return prefersField && canUseField(code, found)
    ? { ...found, style: 'field' }
    : { ...found, style: 'parameter', problem };
}

/** A test that would put a mock behind a token which it does not know. */
export function autoMockingTest(code: Code, { cls, framework: { autoMockers } }: TokenClass): ts.Node | undefined {
  const { modules } = code;
  const tests = [...modules.loaders(cls.getSourceFile())].filter((source) => code.isTest(source));
  const files = new Set(tests.flatMap((test) => [test, ...modules.loadedBy(test)]));
  const calls = autoMockers.functions.flatMap((name) => code.named(name));
  const imports = [...files].flatMap((source) => modules.requestsIn(source));
  return (
    calls.find((call) => files.has(call.getSourceFile())) ??
    imports.find(({ specifier }) => autoMockers.packages.includes(specifier))?.node
  );
}

/** The calls that make an injector which knows only what it is given. */
export function bareInjectors(code: Code, { bareInjectors: callees = [] }: TokenFramework): ts.Node[] {
  return callees.flatMap((callee) =>
    code
      .named(callee.split('.')[0] ?? '')
      .flatMap(({ parent }) => invocationOf(parent) ?? [])
      .filter((call) => dottedName(call.expression) === callee),
  );
}

function frameworkOf(code: Code, cls: ClassNode): TokenFramework | undefined {
  const decorators = decoratorsOf(cls).map((each) => importedDecorator(code, each));
  for (const { module, name } of decorators) {
    const framework = constructsAndKeeps(module, name) ? tokenFrameworkOf(module) : undefined;
    if (framework) return framework;
  }
  return undefined;
}

export function parameterProblem(
  code: Code,
  { cls, framework, byHand }: Omit<TokenClass, 'style'>,
): string | undefined {
  const constructor = constructorOf(cls);
  if (!constructor && extendsClause(cls)) return `${labelOf(cls)} inherits a constructor that it would have to repeat.`;
  const refusal = constructor && attempt(() => guardSignature(constructor, false, ''));
  if (refusal instanceof Refused) return refusal.reason;
  const heir = code.hierarchy.descendants(cls).find(constructorOf);
  if (heir && framework.inheritsParameterTokens) return `${labelOf(heir)} would inherit the parameter's token.`;
  const arity = constructor?.parameters.length ?? 0;
  const crowded = byHand.find(({ arguments: given = [] }) => given.length > arity || given.some(ts.isSpreadElement));
  return crowded && `${where(crowded)} may pass an argument in the new parameter's place.`;
}

/** A field's call throws where the class is constructed by hand, unless it has such a field already. */
function canUseField(code: Code, { cls, framework, byHand }: Omit<TokenClass, 'style'>): boolean {
  const { fieldCall, module } = framework;
  if (!fieldCall) return false;
  const major = oldestMajorOf(code, module, cls.getSourceFile().fileName) ?? 0;
  return hasFieldCall(cls, framework) || (major >= fieldCall.since && !byHand.length);
}

/** The habit of the class, or else of the project. */
function asksByParameters(code: Code, cls: ClassNode, framework: TokenFramework): boolean {
  if (hasFieldCall(cls, framework)) return false;
  if (constructorOf(cls)?.parameters.length) return true;
  const classes = code.once(decoratedClasses, undefined);
  const byField = classes.filter((each) => hasFieldCall(each, framework));
  return classes.filter((each) => constructorOf(each)?.parameters.length).length > byField.length;
}

function decoratedClasses(code: Code): ClassNode[] {
  return code.snapshot.files
    .filter((source) => !code.isTest(source))
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .filter((cls) => decoratorsOf(cls).length);
}

function hasFieldCall(cls: ClassNode, { fieldCall }: TokenFramework): boolean {
  return initialisedFields(cls)
    .map(({ initializer }) => unwrap(initializer))
    .some((value) => ts.isCallExpression(value) && lastName(value.expression) === fieldCall?.name);
}
