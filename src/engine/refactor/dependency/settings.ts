import ts from 'typescript';
import { accessOn, isMemberAccess, isWriteTarget, keyOf, lastName, rootOf, unwrap } from '../../syntax/expressions';
import { importedAs } from '../code/outside/packages';
import type { Code } from '../code/code';
import { wantedAs } from '../code/origins';
import { loadRisk } from '../hazards/load-order';
import { changeRisk, copyRisk } from '../hazards/stability';
import { attempt } from '../refusal';
import { bundlersAt } from './environment-changes';
import type { Form } from './form';
import { occurrencesOf, sameExpression } from './matching';
import { objectForm, type Entry } from './object-form';
import { flaggedIn, harmOf, type Site } from './site';
import { canBeReplaced, ownerForms, typeOfValue, valueForms } from './value-forms';

const NAMES = ['config', 'settings'];

/** One `config` for all that the consumer reads of a configuration module. Undefined if the node is no such setting. */
export function settingsForms(site: Site, node: ts.Expression): Form[] | undefined {
  const { code, scope } = site;
  const selected = harmOf(code, site.finding) === 'configuration' ? settingAt(code, node) : undefined;
  if (!selected) return undefined;
  const isKin = (value: ts.Expression): boolean => settingAt(code, value) === value && areKin(code, value, selected);
  const flagged = flaggedIn(site)
    .flatMap((each) => (harmOf(code, each.finding) === 'configuration' && settingAt(code, each.node)) || [])
    .filter(isKin);
  const firsts = flagged.filter((one) => flagged.find((other) => lastName(other) === lastName(one)) === one);
  const [first = entryFor(site, selected), ...others] = firsts.map((source) => entryFor(site, source));
  const label = `the settings of ${importedAs(homeOf(code, selected)?.fileName ?? '')}`;
  const object = objectForm(code, { label, names: NAMES, selected, entries: [first, ...others], isKin });
  if (!isMemberAccess(selected)) {
    if (others.length) return [object];
    const [value] = valueForms(code, selected, scope, selected.getText());
    return [value, { ...object, shape: 'provider', source: selected }];
  }
  // Passing a whole module would make a bundler keep all of its exports.
  if (bundlersAt(code, selected).length) return [object];
  const modules = object.uses.flatMap((use) => (isMemberAccess(use) ? unwrap(use.expression) : []));
  const [module] = ownerForms(code, unwrap(selected.expression), modules);
  return [{ ...module, names: [...new Set([...module.names.slice(0, 1), ...NAMES])] }, object];
}

/** The constant that a chain starts with, as `PORT` or as `config.PORT` where `config` is a whole module. */
function settingAt(code: Code, node: ts.Expression): ts.Expression | undefined {
  const root = rootOf(node);
  const declaration = ts.isIdentifier(root) ? code.references.declarationOf(root) : undefined;
  if (!declaration || !code.owns(declaration)) return undefined;
  const setting = ts.isSourceFile(declaration) ? accessOn(root) : root;
  if (!setting || !canBeReplaced(code, setting) || ts.isElementAccessExpression(setting)) return undefined;
  const isRead = setting !== root || (setting === node && !isObjectOfSettings(code, root));
  return isRead ? setting : undefined;
}

function isObjectOfSettings({ checker }: Code, name: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(name).getNonNullableType();
  return !!(type.flags & ts.TypeFlags.Object) && !checker.isArrayLikeType(type);
}

function homeOf(code: Code, setting: ts.Expression): ts.SourceFile | undefined {
  const root = rootOf(setting) as ts.Identifier;
  return wantedAs(code, root).origin?.module ?? code.references.declarationOf(root)?.getSourceFile();
}

/** Whether two settings come from one module in the same way, so that a place which can name one can name the other. */
function areKin(code: Code, a: ts.Expression, b: ts.Expression): boolean {
  if (isMemberAccess(a) && isMemberAccess(b)) return sameExpression(code, a.expression, b.expression);
  if (!ts.isIdentifier(a) || !ts.isIdentifier(b)) return false;
  return homeOf(code, a) === homeOf(code, b) && !wantedAs(code, a).origin === !wantedAs(code, b).origin;
}

function entryFor({ code, scope }: Site, source: ts.Expression): Entry {
  const uses = occurrencesOf(code, source, scope);
  return {
    key: isMemberAccess(source) ? (keyOf(source) ?? '') : source.getText(),
    source,
    uses: uses.filter((use) => canBeReplaced(code, use)),
    access: !uses.some(isWriteTarget) && canBeCopied(code, source, scope) ? 'copy' : 'read',
    type: (draft, at) => typeOfValue(draft, source, at),
  };
}

/** The default may be evaluated as early as the top of the consumer's module, which only an import is sure to precede. */
function canBeCopied(code: Code, setting: ts.Expression, scope: readonly ts.Node[]): boolean {
  const root = rootOf(setting) as ts.Identifier;
  const source = setting.getSourceFile();
  const { origin } = wantedAs(code, root);
  const riskAt = (host: ts.Node): string | undefined =>
    setting === root ? copyRisk(code, root, host) : (changeRisk(code, setting) ?? loadRisk(code, root, host));
  return !!origin?.specifier && !origin.required && [source, ...scope].every((host) => !attempt(() => riskAt(host)));
}
