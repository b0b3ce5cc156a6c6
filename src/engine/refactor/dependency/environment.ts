import path from 'node:path';
import ts from 'typescript';
import {
  bundlersOf,
  environmentLoaders,
  isEnvironmentObject,
  isInlinedVariable,
  onlyReadsEnvironment,
  type Bundler,
} from '../../known/questions/injection';
import {
  accessOn,
  isMemberAccess,
  isWriteTarget,
  keyOf,
  lastName,
  outer,
  rootOf,
  unwrap,
} from '../../syntax/expressions';
import { quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { dependsOn } from '../code/outside/packages';
import { isWrittenByAnyKey } from '../code/writes';
import { fixedText } from '../hazards/fixed-text';
import { isReplacedSomewhere } from '../hazards/platform-changes';
import { quoted } from '../text/style';
import type { Form } from './form';
import { occurrencesOf, sameExpression } from './matching';
import { objectForm, type Entry } from './object-form';
import type { Site } from './site';
import { isDeclared, typeOfValue, valueForms } from './value-forms';

const NAMES = ['env', 'environment'];

/** `process.env`, where the chain starts with it. */
export function environmentIn(expression: ts.Expression): ts.Expression | undefined {
  const node = unwrap(expression);
  if (isMemberAccess(node) && isEnvironmentObject(node.getText())) return node;
  return isMemberAccess(node) || ts.isCallExpression(node) ? environmentIn(node.expression) : undefined;
}

/** One `env` for all the variables that the consumer reads. Undefined where no one object can stand for them. */
export function environmentForm(site: Site, env: ts.Expression): Form | undefined {
  const { code, scope } = site;
  const uses = occurrencesOf(code, env, scope).filter((use) => !fixedText(code, accessOn(use) ?? use));
  if (!isDeclared(code, env) || uses.some(isWriteTarget)) return undefined;
  if (!canPassWhole(code, env, uses)) return spelledOut(code, env, uses);
  const [value] = valueForms(code, env, scope, quote(env));
  // The same object is there from start to end, so it is as good as fetched at each use.
  return { ...value, shape: 'owner', names: NAMES, eager: false, uses };
}

/** A bundler fills in only the variables that are spelled out, and may leave no object behind. */
function canPassWhole(code: Code, env: ts.Expression, uses: readonly ts.Expression[]): boolean {
  const isInlined = (use: ts.Expression): boolean => isInlinedVariable(variableOf(use) ?? '', isPublished(code, env));
  const isBundled =
    (bundlersAt(code, env).length > 0 && !keepsEnvironment(code, env, uses)) ||
    ts.isMetaProperty(rootOf(env)) ||
    uses.some(isInlined);
  return !isBundled && !mayBeMissing(code, env) && !isReplacedSomewhere(code, 'env');
}

/** Whether the bundler leaves these variables in a real object, and its config asks for no others to be filled in. */
function keepsEnvironment(code: Code, env: ts.Expression, uses: readonly ts.Expression[]): boolean {
  const config = bundlersAt(code, env).find(({ loadsEnvironment }) => loadsEnvironment)?.config;
  if (!config || uses.some((use) => isInlinedVariable(variableOf(use) ?? '', true))) return false;
  const isInConfig = (node: ts.Node): boolean =>
    path.posix.basename(node.getSourceFile().fileName).startsWith(config.stem);
  const setsOption = (name: ts.Node): boolean => isInConfig(name) && !isEnvironmentObject(name.parent.getText());
  return !config.inliningNames.some((name) => code.named(name).some(setsOption));
}

/** The bundlers that the package of this node depends on. */
export function bundlersAt({ snapshot }: Code, node: ts.Node): Bundler[] {
  return bundlersOf((name) => dependsOn(snapshot, node.getSourceFile().fileName, name));
}

/** Others can install the package, and bundle it. */
function isPublished({ snapshot }: Code, node: ts.Node): boolean {
  const json = snapshot.manifestFor(node.getSourceFile().fileName)?.json;
  return !!json && !json.private && ['module', 'exports', 'browser', 'types'].some((field) => field in json);
}

function mayBeMissing(code: Code, env: ts.Expression): boolean {
  const host = rootOf(env).getText();
  const isAskedFor = code.named(host, env.getSourceFile()).some(({ parent }) => ts.isTypeOfExpression(parent));
  return isAskedFor || isReplacedSomewhere(code, host);
}

function spelledOut(code: Code, env: ts.Expression, owners: readonly ts.Expression[]): Form | undefined {
  const reads = owners.flatMap((owner) => (isPlainRead(owner) && accessOn(owner)) || []);
  const selected = accessOn(env);
  if (!selected || !reads.includes(selected)) return undefined;
  const entryFor = (source: (typeof reads)[number]): Entry => ({
    key: keyOf(source) ?? '',
    source,
    uses: reads.filter((read) => keyOf(read) === keyOf(source)),
    access: isConstant(code, env, keyOf(source) ?? '') ? 'copy' : 'read',
    type: (draft, at) => typeOfValue(draft, source, at),
  });
  const firsts = reads.filter((read) => reads.find((other) => keyOf(other) === keyOf(read)) === read);
  const [first = entryFor(selected), ...others] = firsts.map(entryFor);
  const isKin = (value: ts.Expression): boolean => isMemberAccess(value) && sameExpression(code, value.expression, env);
  const form = objectForm(code, { label: quote(env), names: NAMES, selected, entries: [first, ...others], isKin });
  const keys = firsts.map((read) => keyOf(read) ?? '');
  return {
    ...form,
    keys,
    type(draft, at) {
      const whole = !draft.exact && typeOfValue(draft, env, at);
      if (!whole || (ts.isMetaProperty(rootOf(env)) && whole.startsWith('typeof'))) return form.type(draft, at);
      return `Pick<${whole}, ${keys.map((key) => quoted(key, draft.style(at))).join(' | ')}>`;
    },
  };
}

function variableOf(env: ts.Node): string | undefined {
  const access = accessOn(env);
  return access && keyOf(access);
}

function isPlainRead(env: ts.Expression): boolean {
  const access = accessOn(env);
  return !!access && /^[A-Za-z_]\w*$/.test(keyOf(access) ?? '') && !isWriteTarget(access) && !access.questionDotToken;
}

/** Whether the expression reads a variable of the environment that is the same at any time. */
export function isConstantVariable(code: Code, read: ts.Expression): boolean {
  if (!ts.isPropertyAccessExpression(read) || !isEnvironmentObject(read.expression.getText())) return false;
  return isConstant(code, read.expression, read.name.text);
}

/** Whether the variable can be read at any time, with the same result. */
function isConstant(code: Code, env: ts.Expression, variable: string): boolean {
  const { fileName } = env.getSourceFile();
  const isSetAtStart =
    bundlersAt(code, env).some(({ loadsEnvironment }) => loadsEnvironment) &&
    !environmentLoaders().some((name) => dependsOn(code.snapshot, fileName, name));
  const isBuiltIn = ts.isMetaProperty(rootOf(env)) || isInlinedVariable(variable, bundlersAt(code, env).length > 0);
  const mayChange = isReplacedSomewhere(code, variable) || code.once(isChangedUnseen, isBuiltIn);
  return (isSetAtStart || isBuiltIn) && !mayChange && !mayBeMissing(code, env);
}

/** Whether the environment is replaced, or is written by code that does not name the variable. A build fixes some for all but tests. */
function isChangedUnseen(code: Code, onlyByTests: boolean): boolean {
  const objects = code
    .named('env')
    .filter((name) => !onlyByTests || code.isTest(name))
    .flatMap(({ parent }) => (isEnvironmentObject(parent.getText()) ? parent : []));
  const isHandedOn = (env: ts.Node): boolean => {
    const { parent } = outer(env);
    return ts.isCallExpression(parent) && !onlyReadsEnvironment(lastName(parent.expression) ?? '');
  };
  return isReplacedSomewhere(code, 'env') || objects.some((env) => isWrittenByAnyKey(env) || isHandedOn(env));
}
