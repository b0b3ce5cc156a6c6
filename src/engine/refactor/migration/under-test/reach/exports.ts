import ts from 'typescript';
import { effectOfExport, type Effect } from '../../../../known/questions/effects';
import { isStatic } from '../../../../syntax/classes';
import { accessOn, keyOf } from '../../../../syntax/expressions';
import { expressionWithRange } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { endlessLoopIn } from './endings';
import { loadingOf } from './loading';
import { globalsAmong, importsAmong, topDeclarationOf, type ImportUse } from './outer-names';
import { additionsTo, runFrom, type Run } from './run';

/** The code behind an import, across all files. */
export interface Behind {
  readonly run: Run;
  /** The first place in it that a test must not run, or whose value it could not fix. */
  readonly harm: ts.Node | undefined;
}

const UNFIXED: readonly Effect[] = ['clock', 'randomness', 'timers', 'outside'];
const ASSET = /\.(json|s?css|sass|less|svg|png|jpe?g|gif|webp|avif|ico|woff2?)$/;

/** The ending of an import that is data, and no code. */
export function assetEndingOf(specifier: string): string | undefined {
  return ASSET.exec(specifier)?.[1];
}

export function effectOfLibrary({ node, specifier, exported }: ImportUse): Effect {
  if (assetEndingOf(specifier)) return 'none';
  if (exported !== 'default' && exported !== '*') return effectOfExport(specifier, exported);
  const access = accessOn(node);
  return effectOfExport(specifier, (access && keyOf(access)) ?? '');
}

export function behindImport(code: Code, use: ImportUse): Behind {
  if (!use.module) return { run: new Set(), harm: effectOfLibrary(use) === 'outside' ? use.node : undefined };
  const declaration = declarationBehind(code, use);
  return declaration ? code.once(behindDeclaration, declaration) : { run: new Set(), harm: use.node };
}

/** What the top-level variables and static fields among the nodes evaluate as their module loads. */
export function evaluatedEarly(code: Code, run: Run): ts.Node[] {
  const isHolder = (node: ts.Node): boolean =>
    !ts.isSourceFile(node) && (topDeclarationOf(node) === node || (ts.isPropertyDeclaration(node) && isStatic(node)));
  return [...loadingOf(code, [...run].filter(isHolder)).certain].filter((node) => run.has(node));
}

/** The first of the nodes that takes the time, chance, a timer or a global that a test would have to replace. */
export function unfixedAmong(code: Code, nodes: Iterable<ts.Node>): ts.Node | undefined {
  const isClock = (use: ImportUse): boolean => !use.module && effectOfLibrary(use) === 'clock';
  const global = globalsAmong(code, nodes).find(({ effect }) => UNFIXED.includes(effect));
  return (global ?? importsAmong(code, nodes).find(isClock))?.node;
}

/** Undefined where the module only passes on what a package exports. */
function declarationBehind(code: Code, { node, module, exported }: ImportUse): ts.Node | undefined {
  // A CommonJS export may be a method of any object that the module has made.
  if (exported === '*' || (module && !ts.isExternalModule(module))) return module;
  const declaration = code.references
    .declarationsOf(node)
    .find((each) => !ts.isInterfaceDeclaration(each) && !ts.isTypeAliasDeclaration(each));
  return declaration && code.owns(declaration) ? topDeclarationOf(declaration) : undefined;
}

function behindDeclaration(code: Code, start: ts.Node): Behind {
  const run = new Set<ts.Node>();
  const declarations = new Set([start]);
  for (const declaration of declarations) {
    const own = code.once(ownPartOf, declaration);
    if (own.harm) return { run, harm: own.harm };
    for (const node of own.run) run.add(node);
    for (const further of own.further) declarations.add(further);
  }
  return { run, harm: undefined };
}

/** What a declaration runs in its own file, and where it goes on in others. */
function ownPartOf(code: Code, declaration: ts.Node): Behind & { further: ts.Node[] } {
  const run = runFrom(code, [declaration, ...additionsTo(code, declaration)]);
  const uses = importsAmong(code, run);
  const isUnseen = (use: ImportUse): boolean =>
    use.module ? !declarationBehind(code, use) : effectOfLibrary(use) === 'outside';
  const harm =
    uses.find(isUnseen)?.node ??
    globalsAmong(code, run).find(({ effect }) => effect === 'outside' || effect === 'environment')?.node ??
    sharedStateIn(code, declaration.getSourceFile(), run) ??
    [...run].find((node) => ts.isExportDeclaration(node) && node.moduleSpecifier) ??
    endlessLoopIn(run, new Set()) ??
    unfixedAmong(code, evaluatedEarly(code, run));
  return { run, harm, further: uses.flatMap((use) => (use.module && declarationBehind(code, use)) ?? []) };
}

/** Shared state may hold anything that the application has put there. */
function sharedStateIn({ analysis }: Code, source: ts.SourceFile, run: Run): ts.Node | undefined {
  return analysis
    .findingsIn(source.fileName)
    .filter(({ kind }) => kind !== 'ambient' && kind !== 'hardwired-new')
    .map(({ expression }) => expressionWithRange(source, expression))
    .find((node) => node && run.has(node));
}
