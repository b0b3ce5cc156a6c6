import ts from 'typescript';
import { hookFrameworks, isHookName, type HookFramework } from '../../../known/questions/hooks';
import { lastName, outer } from '../../../syntax/expressions';
import { declaredName, isFunction, namingNodeOf, type FunctionNode } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { componentDeclaration } from '../../hazards/frameworks';
import { hookFrameworksOf } from '../../hazards/hooks';

/** A function in which a hook may be called. */
export interface Host {
  readonly kind: 'component' | 'hook' | 'set-up';
  readonly fn: FunctionNode;
  /** What its callers name. */
  readonly declaration: ts.Node;
  readonly label: string;
  readonly framework: HookFramework;
}

/** The outermost host around a node, since all that is nested in it can read what it asks for. */
export function hostAround(code: Code, node: ts.Node): Host | undefined {
  const fn = ts.findAncestor(node.parent, isFunction);
  return fn && (hostAround(code, fn) ?? code.once(hostOf, fn));
}

export function hostOf(code: Code, fn: FunctionNode): Host | undefined {
  const found = kindOf(code, fn);
  const framework = found && frameworkOf(code, fn.getSourceFile(), found.kind);
  return framework && { ...found, fn, framework, label: nameOf(found.declaration) ?? nameOf(fn) ?? 'This component' };
}

/** Whether the function is given to one that runs it as a component would be run. */
export function isRunAsHost(fn: FunctionNode, { hosts }: HookFramework): boolean {
  const { parent } = outer(fn);
  return ts.isCallExpression(parent) && hosts.includes(lastName(parent.expression) ?? '');
}

function kindOf(code: Code, fn: FunctionNode): Pick<Host, 'kind' | 'declaration'> | undefined {
  const named = namingNodeOf(fn);
  const name = declaredName(fn);
  const isMember = !!named && ts.isObjectLiteralExpression(named.parent);
  if (isMember && hookFrameworks().some(({ setUpMethod }) => name && setUpMethod === name)) {
    return { kind: 'set-up', declaration: named };
  }
  const standsAlone = !!named && (ts.isFunctionDeclaration(named) || ts.isVariableDeclaration(named));
  if (standsAlone && isHookName(name)) return { kind: 'hook', declaration: named };
  const component = componentDeclaration(code, fn);
  return component && { kind: 'component', declaration: component };
}

function frameworkOf(code: Code, source: ts.SourceFile, kind: Host['kind']): HookFramework | undefined {
  const suits = ({ rendersFunctions, setUpMethod }: HookFramework): boolean =>
    kind === 'hook' || (kind === 'component' ? !!rendersFunctions : !!setUpMethod);
  const own = hookFrameworksOf(code, source);
  const ofUsers = (): HookFramework[] =>
    code.modules.importersOf(source).flatMap((importer) => hookFrameworksOf(code, importer));
  const [framework, other] = new Set((own.length ? own : ofUsers()).filter(suits));
  if (!framework || other) return undefined;
  const { jsxImportSource = framework.module } = code.optionsAt(source);
  const hasForeignTags = kind === 'component' && !jsxImportSource.split('/').includes(framework.module);
  return hasForeignTags ? undefined : framework;
}
