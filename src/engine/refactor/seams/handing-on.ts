import ts from 'typescript';
import { isUndefined, outerReferencesIn, unwrap } from '../../syntax/expressions';
import {
  declaredName,
  isClosure,
  isFunction,
  parametersOf,
  usesArguments,
  type FunctionNode,
} from '../../syntax/functions';
import { contains } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import { isInDefault } from '../dependency/matching';
import { changeRisk } from '../hazards/stability';
import { attempt, Refused } from '../refusal';
import type { Draft } from '../text/draft';
import { existingSeamsAt, readExistingSeam } from './existing-seams';
import { isInHookCallback } from './hook-dependencies';
import { unwatchedCallsOf, type Call } from './unwatched-calls';
import type { Seam, SeamRequest, SeamText } from './seam';
import { passAt } from './signature';

/** A call that leaves the dependency to the default of its callee. */
interface DefaultedCall {
  readonly call: Call;
  readonly callee: ts.Node;
  readonly parameter: ts.ParameterDeclaration;
  readonly index: number;
}

/** More `undefined`s than this before the argument make a call that nobody would write. */
const MOST_PLACEHOLDERS = 2;

/**
 * Opens a seam that joins those around it, so that one fake serves them all. It hands the dependency to each callee that
 * takes it as a default, and gets it from each caller that holds it.
 */
export function openJoined(request: SeamRequest, form: Form, open: (request: SeamRequest) => Seam): Seam {
  const { code } = request;
  const onward = defaultedCallsIn(code, form.selected.getSourceFile(), form);
  const nodes = [...request.nodes, ...onward.map(({ call }) => call.node)];
  const handing = onward.length
    ? attempt(() => open({ ...request, nodes, passesAt: nodes.slice(request.nodes.length) }))
    : undefined;
  const seam = handing && !(handing instanceof Refused) && !handing.caveats.length ? handing : open(request);
  return {
    ...seam,
    unserved: new Map([...seam.unserved].filter(([node]) => request.nodes.includes(node))),
    declare(draft, seamText) {
      for (const each of onward) handOn(draft, seam, seamText, each);
      // A caller's type may not fit the new one, so the second try does without.
      if (!draft.exact) takeFromHolders(draft, seam, form);
      seam.declare(draft, seamText);
    },
  };
}

function defaultedCallsIn(code: Code, source: ts.SourceFile, form: Form): DefaultedCall[] {
  const isFree = ({ node }: Call): boolean =>
    !isInDefault(node, source) && !form.uses.some((use) => contains(use, node));
  return defaultsSpelling(code, form).flatMap((parameter) => {
    const fn = parameter.parent as FunctionNode;
    const callee = ts.isConstructorDeclaration(fn) ? fn.parent : fn;
    if (!mayCall(code, source, callee) || usesArguments(fn)) return [];
    const index = parametersOf(fn).indexOf(parameter);
    return unwatchedCallsOf(code, callee, parametersOf(fn).length, source)
      .filter((call) => isFree(call) && leavesToDefault(call, index))
      .map((call) => ({ call, callee, parameter, index }));
  });
}

/** The parameters of the workspace whose default is this form. */
function defaultsSpelling(code: Code, form: Form): ts.ParameterDeclaration[] {
  const [root] = outerReferencesIn(form.source);
  const parameters = root ? code.once(defaultsNaming, root.text) : [];
  return parameters.filter(({ initializer }) => initializer && form.isSpelledBy(initializer));
}

function defaultsNaming(code: Code, text: string): ts.ParameterDeclaration[] {
  const parameters = code.named(text).flatMap((name) => {
    const parameter = ts.findAncestor(name, (node) => ts.isStatement(node) || isDefaultedParameter(node));
    return parameter && isDefaultedParameter(parameter) ? parameter : [];
  });
  return [...new Set(parameters)];
}

function isDefaultedParameter(node: ts.Node): node is ts.ParameterDeclaration {
  return ts.isParameter(node) && !!node.initializer && isFunction(node.parent);
}

/** A cheap test that spares most functions the search for their callers. */
function mayCall(code: Code, source: ts.SourceFile, callee: ts.Node): boolean {
  const isNamed = code.named(declaredName(callee) ?? '', source).length > 0;
  return isNamed || code.modules.importersOf(callee.getSourceFile()).includes(source);
}

export function leavesToDefault({ given }: Call, index: number): boolean {
  const argument = given[index];
  return argument ? isUndefined(argument) : index - given.length <= MOST_PLACEHOLDERS;
}

function handOn(draft: Draft, seam: Seam, { standalone }: SeamText, defaulted: DefaultedCall): void {
  const { call, callee, parameter, index } = defaulted;
  const reference = seam.references.get(call.node);
  const gainsParameter = seam.signatures?.some(({ host }) => isSameSignature(draft.code, host, callee));
  const wouldDropArguments = forwardsAll(parameter) && !/^\(+\.\.\./.test(standalone);
  if (!reference || gainsParameter || wouldDropArguments) return;
  passTo(draft, call, index, reference);
}

export function passTo(draft: Draft, call: Call, index: number, argument: string): void {
  const placeholder = call.given[index];
  if (placeholder) draft.replace(placeholder, argument);
  else passAt(draft, call, call.node, index, argument);
}

function isSameSignature(code: Code, host: ts.Node, callee: ts.Node): boolean {
  return host === callee || (ts.isClassLike(host) && ts.isClassLike(callee) && code.hierarchy.related(host, callee));
}

function forwardsAll({ initializer }: ts.ParameterDeclaration): boolean {
  const value = initializer && unwrap(initializer);
  return !!value && isClosure(value) && value.parameters.some(({ dotDotDotToken }) => dotDotDotToken);
}

function takeFromHolders(draft: Draft, { signatures = [], references }: Seam, form: Form): void {
  const { code } = draft;
  if (form.eager && changeRisk(code, form.source, true)) return;
  for (const { host, arity } of signatures) {
    const isFree = (call: Call): boolean =>
      !references.has(call.node) &&
      !code.isTest(call.node) &&
      !isInHookCallback(call.node) &&
      leavesToDefault(call, arity);
    for (const call of unwatchedCallsOf(code, host, arity).filter(isFree)) {
      const [held] = existingSeamsAt(code, call.node, form);
      if (held && !held.caveat && held.technique !== 'static-seam')
        passAt(draft, call, host, arity, readExistingSeam(draft, held, form, call.node));
    }
  }
}
