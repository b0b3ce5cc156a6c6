import path from 'node:path';
import ts from 'typescript';
import { isEnvironmentObject, isInlinedVariable } from '../../known/questions/injection';
import { accessOn, isMemberAccess, isWriteTarget, keyOf, rootOf, unwrap } from '../../syntax/expressions';
import { quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { fixedText } from '../hazards/fixed-text';
import { isReplacedSomewhere } from '../hazards/platform-changes';
import { quoted } from '../text/style';
import {
  bundlersAt,
  isConstant,
  mayBeMissing,
  needsNoLoader,
  staysDuringCall,
  variableOf,
} from './environment-changes';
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
export function environmentForms(site: Site, env: ts.Expression): Form[] | undefined {
  const { code, scope } = site;
  const uses = occurrencesOf(code, env, scope).filter((use) => !fixedText(code, accessOn(use) ?? use));
  if (!isDeclared(code, env) || uses.some(isWriteTarget)) return undefined;
  const whole = (): Form => ({ ...valueForms(code, env, scope, quote(env))[0], shape: 'owner', names: NAMES, uses });
  const isThere = !isBundled(code, env, uses) && !mayBeMissing(code, env);
  // The same object is there from start to end, so it is as good as fetched at each use.
  if (isThere && !isReplacedSomewhere(code, 'env')) return [{ ...whole(), eager: false }];
  const atEachUse = spelledOut(code, env, uses, (variable) => isConstant(code, env, variable));
  if (!atEachUse || !staysDuringCall(site, env, uses)) return atEachUse && [atEachUse];
  const atStart = isThere ? whole() : spelledOut(code, env, uses, (variable) => needsNoLoader(code, env, variable));
  return atStart ? [{ ...atStart, eager: true, lastsForCall: true, lastsOnlyIn: scope[0] }, atEachUse] : [atEachUse];
}

/** A bundler fills in only the variables that are spelled out, and may leave no object behind. */
function isBundled(code: Code, env: ts.Expression, uses: readonly ts.Expression[]): boolean {
  const isInlined = (use: ts.Expression): boolean => isInlinedVariable(variableOf(use) ?? '', isPublished(code, env));
  return (
    (bundlersAt(code, env).length > 0 && !keepsEnvironment(code, env, uses)) ||
    ts.isMetaProperty(rootOf(env)) ||
    uses.some(isInlined)
  );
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

/** Others can install the package, and bundle it. */
function isPublished({ snapshot }: Code, node: ts.Node): boolean {
  const json = snapshot.manifestFor(node.getSourceFile().fileName)?.json;
  return !!json && !json.private && ['module', 'exports', 'browser', 'types'].some((field) => field in json);
}

function spelledOut(
  code: Code,
  env: ts.Expression,
  owners: readonly ts.Expression[],
  canCopy: (variable: string) => boolean,
): Form | undefined {
  const reads = owners.flatMap((owner) => (isPlainRead(owner) && accessOn(owner)) || []);
  const selected = accessOn(env);
  if (!selected || !reads.includes(selected)) return undefined;
  const entryFor = (source: (typeof reads)[number]): Entry => ({
    key: keyOf(source) ?? '',
    source,
    uses: reads.filter((read) => keyOf(read) === keyOf(source)),
    access: canCopy(keyOf(source) ?? '') ? 'copy' : 'read',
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

function isPlainRead(env: ts.Expression): boolean {
  const access = accessOn(env);
  return !!access && /^[A-Za-z_]\w*$/.test(keyOf(access) ?? '') && !isWriteTarget(access) && !access.questionDotToken;
}
