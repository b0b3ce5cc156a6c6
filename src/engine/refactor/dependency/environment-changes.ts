import ts from 'typescript';
import {
  bundlersOf,
  environmentLoaders,
  isEnvironmentObject,
  isInlinedVariable,
  onlyReadsEnvironment,
  type Bundler,
} from '../../known/questions/injection';
import { accessOn, isInvocation, keyOf, lastName, outer, rootOf, type Invocation } from '../../syntax/expressions';
import { enclosingFunction, isFunction } from '../../syntax/functions';
import { collect, hasModifier } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { dependsOn } from '../code/outside/packages';
import { isWrittenByAnyKey } from '../code/writes';
import { isReplacedByApplication, isReplacedSomewhere } from '../hazards/platform-changes';
import { isEffectFree } from '../hazards/side-effects';
import type { Site } from './site';

/** The bundlers that the package of this node depends on. */
export function bundlersAt({ snapshot }: Code, node: ts.Node): Bundler[] {
  return bundlersOf((name) => dependsOn(snapshot, node.getSourceFile().fileName, name));
}

export function mayBeMissing(code: Code, env: ts.Expression): boolean {
  const host = rootOf(env).getText();
  const isAskedFor = code.named(host, env.getSourceFile()).some(({ parent }) => ts.isTypeOfExpression(parent));
  return isAskedFor || isReplacedSomewhere(code, host);
}

export function variableOf(env: ts.Node): string | undefined {
  const access = accessOn(env);
  return access && keyOf(access);
}

/** Whether the expression reads a variable of the environment that is the same at any time. */
export function isConstantVariable(code: Code, read: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(read) || !isEnvironmentObject(read.expression.getText())) return false;
  return isConstant(code, read.expression, read.name.text);
}

/** Whether the variable can be read at any time, with the same result. */
export function isConstant(code: Code, env: ts.Expression, variable: string): boolean {
  if (!needsNoLoader(code, env, variable) || mayBeMissing(code, env)) return false;
  return !isReplacedSomewhere(code, variable) && !code.once(isChangedUnseen, isBuiltIn(code, env, variable));
}

/** Whether the variable has its value before any of the application's code runs. */
export function needsNoLoader(code: Code, env: ts.Expression, variable: string): boolean {
  const { fileName } = env.getSourceFile();
  const isSetAtStart =
    bundlersAt(code, env).some(({ loadsEnvironment }) => loadsEnvironment) &&
    !environmentLoaders().some((name) => dependsOn(code.snapshot, fileName, name));
  return isSetAtStart || isBuiltIn(code, env, variable);
}

function isBuiltIn(code: Code, env: ts.Expression, variable: string): boolean {
  return ts.isMetaProperty(rootOf(env)) || isInlinedVariable(variable, bundlersAt(code, env).length > 0);
}

/** Whether the environment is replaced, or is written by code that does not name the variable. A build fixes some for all but tests. */
function isChangedUnseen(code: Code, onlyByTests: boolean): boolean {
  const objects = environmentObjects(code, (name) => !onlyByTests || code.isTest(name));
  return isReplacedSomewhere(code, 'env') || objects.some(isWrittenUnseen);
}

function environmentObjects(code: Code, counts: (name: ts.Node) => boolean): ts.Node[] {
  return code
    .named('env')
    .filter(counts)
    .flatMap(({ parent }) => (isEnvironmentObject(parent.getText()) ? parent : []));
}

function isWrittenUnseen(env: ts.Node): boolean {
  const { parent } = outer(env);
  const isHandedOn = ts.isCallExpression(parent) && !onlyReadsEnvironment(lastName(parent.expression) ?? '');
  return isHandedOn || isWrittenByAnyKey(env);
}

/** Only tests change these variables, and the function has read them all before a test gets another turn. */
export function staysDuringCall({ code, scope }: Site, env: ts.Expression, uses: readonly ts.Expression[]): boolean {
  const [consumer, second] = scope;
  if (!consumer || second || !isFunction(consumer) || mayBeMissing(code, env)) return false;
  const pauses = !!consumer.asteriskToken || hasModifier(consumer, ts.SyntaxKind.AsyncKeyword);
  if (pauses || uses.some((use) => enclosingFunction(use) !== consumer)) return false;
  const lastRead = Math.max(...uses.map(({ pos }) => pos));
  const mayRunTestCode = (call: Invocation): boolean => call.end <= lastRead && !isEffectFree(code, call);
  if (collect(consumer, isInvocation).some(mayRunTestCode)) return false;
  const variables = uses.map((use) => variableOf(use) ?? '');
  if (variables.every((variable) => isConstant(code, env, variable))) return false;
  return (
    !['env', ...variables].some((name) => isReplacedByApplication(code, name)) &&
    !code.once(isWrittenByApplication, undefined)
  );
}

/** Whether the application writes to the environment without naming the variable. */
function isWrittenByApplication(code: Code): boolean {
  return environmentObjects(code, (name) => !code.isTest(name)).some(isWrittenUnseen);
}
