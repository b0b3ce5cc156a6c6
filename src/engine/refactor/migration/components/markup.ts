import ts from 'typescript';
import { isInMarkup } from '../../../syntax/components';
import { accessOn, isWriteTarget, outerReferencesIn, rootOf } from '../../../syntax/expressions';
import { contains, fileMention, hasModifier, quote, where } from '../../../syntax/nodes';
import { wantedAs } from '../../code/origins';
import { usesOf, type Carrier } from '../carriers/carrier';
import { isPlatformName } from '../carriers/platform-services';
import type { Service } from '../carriers/service';
import type { Asker } from './asker';

/** A framework subscribes to a store, and unwraps a ref, only where a variable of the component holds it whole. */
export function suitsMarkup(asker: Asker, { layout, entries }: Service): boolean {
  const isWhole =
    layout === 'single' && entries.every(({ supply, source }) => supply === 'copy' && ts.isIdentifier(source));
  return isWhole || !entries.some(({ uses }) => uses.some((use) => standsForItsValue(asker, rootOf(use))));
}

/** Why a use could not be written in another way. One that keeps its name is not written at all. */
export function markupProblem({ component }: Asker, use: ts.Node): string | undefined {
  const isRenamed = !ts.isIdentifier(use) && isFixed(component, use);
  return isRenamed ? `the markup in ${where(use)} takes nothing else in the place of ${quote(use)}` : undefined;
}

export function isFixed({ fixed, subscriptions }: Asker['component'], use: ts.Node): boolean {
  return [...fixed].some((node) => contains(node, use)) || [...subscriptions].some((node) => contains(use, node));
}

export function mayBeUnwrapped({ code, format: { unwrappedMember } }: Asker, node: ts.Node): boolean {
  if (!unwrappedMember || (ts.isIdentifier(node) && isPlatformName(code, node))) return false;
  const type = code.checker.getTypeAtLocation(node);
  const parts = type.isUnion() ? type.types : [type];
  return parts.some(
    (part) => part.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown) || part.getProperty(unwrappedMember),
  );
}

/** Where a compiler works out what markup depends on, it treats a variable of the instance unlike an import. */
export function reactivityCaveats(asker: Asker, { service }: Carrier): string[] {
  const { code, format } = asker;
  if (!format.reactiveLabel) return [];
  const written = usesOf(service).find(isWrittenThrough);
  if (written) return [`${format.name} would render the component again after the assignment in ${where(written)}.`];
  const names = isCompiledReactive(asker) ? service.entries.flatMap(({ source }) => outerReferencesIn(source)) : [];
  const origins = names.flatMap((name) => wantedAs(code, name).origin ?? []);
  const modules = origins.flatMap(({ module }) => (module ? [module, ...code.modules.loadedBy(module)] : []));
  const holdsRunes = ({ fileName, text }: ts.SourceFile): boolean =>
    fileName.includes(`.${format.extension}`) && format.macros.some((macro) => text.includes(macro));
  const tracked = modules.find(holdsRunes);
  const home = tracked
    ? fileMention(tracked.fileName)
    : origins.find(({ specifier }) => format.reactiveModules?.includes(specifier ?? ''))?.specifier;
  return home ? [`A component without runes follows the state in ${home} only while it imports it.`] : [];
}

function standsForItsValue(asker: Asker, name: ts.Node): boolean {
  return asker.component.subscriptions.has(name) || (isInMarkup(name) && mayBeUnwrapped(asker, name));
}

function isWrittenThrough(use: ts.Node): boolean {
  const access = accessOn(use);
  return !!access && (isWriteTarget(access) || isWrittenThrough(access));
}

/** A reactive statement or an exported variable rules out runes. */
function isCompiledReactive({ source: { statements } }: Asker): boolean {
  const isProp = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) &&
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) &&
    !(statement.declarationList.flags & ts.NodeFlags.Const);
  return statements.some((statement) => ts.isLabeledStatement(statement) || isProp(statement));
}
