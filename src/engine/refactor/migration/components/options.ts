import ts from 'typescript';
import type { OptionsFacts } from '../../../known/questions/components';
import { isInMarkup, scriptOf } from '../../../syntax/components';
import { accessOn, isReference, unwrap } from '../../../syntax/expressions';
import { bindsThis, functionInProperty, isFunction, soleExpression } from '../../../syntax/functions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import { bindingsOf, type ImportBinding } from '../../code/modules';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { attachedStart } from '../../text/import-edits';
import { appendToList } from '../../text/lists';
import { freeName } from '../../text/names';
import { indentOf, lineEnd } from '../../text/style';
import { spellingThrough, usesOf, type Carrier } from '../carriers/carrier';
import { importAccess } from './access';
import { mayBeUnwrapped } from './markup';
import { INSTEAD, type Asker, type Entrance } from './asker';
import { stateMethodIn } from './state-method';

/** A member that the set-up method returns, which the other options read through `this`. */
export function openOptions(asker: Asker): Entrance {
  const { source, format } = asker;
  const statement = source.statements.filter(ts.isExportAssignment).find(scriptOf);
  const facts = format.options;
  const options = facts && statement && optionsIn(statement.expression, facts);
  if (!facts || !statement || !options) {
    refuse('This component has no script that runs for each instance.', 'Give it one first.');
  }
  const setUp = options.properties.find((each) => nameOf(each) === facts.setUpMethod);
  const returned = setUp && returnedLiteralOf(setUp);
  if (setUp && !returned) {
    refuse(`${facts.setUpMethod}() does more than return an object.`, 'Move the code there, and inject it there.');
  }
  return {
    caveats: [inheritedMembers(options, facts), usedAsObject(asker, statement, facts)].flatMap(
      (caveat) => caveat ?? [],
    ),
    problemAt: (use) =>
      isInMarkup(use) || hasInstanceAsThis(use, options, facts)
        ? undefined
        : `\`this\` is not the component in ${where(use)}`,
    prepare(carrier) {
      guardUnwrapping(asker, carrier);
      const name = freeName(carrier.localNames, (each) => isFreeMember(asker, each));
      const state = stateMethodIn(asker, options, facts, carrier);
      const referenceAt = (use: ts.Node): string => {
        if (state?.uses.includes(use)) return state.reference;
        return isInMarkup(use) ? name : `this.${name}`;
      };
      return (draft) => {
        carrier.write(draft, (entry, use) => {
          const text = spellingThrough(carrier.service, referenceAt(use))(entry);
          return text === use.getText() ? undefined : text;
        });
        state?.declare(draft);
        for (const binding of importsLeftUnused(asker, carrier)) draft.imports.drop(binding);
        const top = lineEnd(source.text, scriptOf(statement)?.start ?? 0);
        importAccess(draft, asker, carrier, source.statements.filter(scriptOf), top);
        if (state?.uses.length === usesOf(carrier.service).length) return;
        const entry = `${name}: ${carrier.names.access}()`;
        if (returned) appendToList(draft, returned.properties, returned, returned.end - 1, [entry]);
        else addSetUp(draft, options, facts, entry);
      };
    },
  };
}

/** The markup of such a component sees no import, so a name there that is spelled like one does not keep it. */
function importsLeftUnused({ code, source }: Asker, { service }: Carrier): ImportBinding[] {
  const uses = usesOf(service);
  const isUnused = (binding: ImportBinding): boolean => {
    const mentions = code.named(nameOf(binding) ?? '', source).filter((node) => isReference(node) && !isInMarkup(node));
    return mentions.length > 0 && mentions.every((node) => uses.some((use) => contains(use, node)));
  };
  return source.statements.filter(ts.isImportDeclaration).flatMap(bindingsOf).filter(isUnused);
}

function optionsIn(exported: ts.Expression, { definers }: OptionsFacts): ts.ObjectLiteralExpression | undefined {
  const value = unwrap(exported);
  const isDefined = ts.isCallExpression(value) && definers.includes(value.expression.getText());
  const literal = isDefined ? value.arguments[0] : value;
  return literal && ts.isObjectLiteralExpression(literal) ? literal : undefined;
}

function returnedLiteralOf(method: ts.ObjectLiteralElementLike): ts.ObjectLiteralExpression | undefined {
  const fn = functionInProperty(method);
  const result = fn && isFunction(fn) ? soleExpression(fn) : undefined;
  return result && ts.isObjectLiteralExpression(result) ? result : undefined;
}

function hasInstanceAsThis(use: ts.Node, options: ts.ObjectLiteralExpression, facts: OptionsFacts): boolean {
  const fn = ts.findAncestor(use, bindsThis);
  if (!fn || !isFunction(fn) || !contains(fn.body, use)) return false;
  const keys: string[] = [];
  for (let node: ts.Node = fn; node !== options; node = node.parent) {
    const isOnlyNested = node === fn || ts.isPropertyAssignment(node) || ts.isObjectLiteralExpression(node);
    if (!isOnlyNested) return false;
    if (ts.isObjectLiteralElement(node)) keys.unshift(nameOf(node) ?? '');
  }
  const [option = '', ...below] = keys;
  return (below.length ? facts.memberGroups : facts.instanceMethods).includes(option);
}

function inheritedMembers(
  { properties }: ts.ObjectLiteralExpression,
  { inheritance }: OptionsFacts,
): string | undefined {
  const inherited = properties.find((each) => ts.isSpreadAssignment(each) || inheritance.includes(nameOf(each) ?? ''));
  return inherited && `${where(inherited)} gives the component other members, which the new one may hide.`;
}

/** The set-up method runs neither for a component that inherits from this one, nor for a test that calls a method. */
function usedAsObject(
  { code }: Asker,
  statement: ts.ExportAssignment,
  { inheritance }: OptionsFacts,
): string | undefined {
  const isTakenApart = (mention: ts.Node): boolean => {
    const { parent } = mention;
    const option = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
    const isInherited = ts.isPropertyAssignment(option) && inheritance.includes(nameOf(option) ?? '');
    const isUnpacked =
      ts.isSpreadAssignment(parent) || (ts.isVariableDeclaration(parent) && !ts.isIdentifier(parent.name));
    return isInherited || isUnpacked || !!accessOn(mention);
  };
  const use = code.references.to(statement).nodes.find(isTakenApart);
  return use && `${where(use)} takes the component's options apart, and may run them without its set-up.`;
}

function guardUnwrapping(asker: Asker, { service: { layout, entries } }: Carrier): void {
  const whole = entries.find(
    ({ supply, source }) => layout === 'single' && supply === 'copy' && mayBeUnwrapped(asker, source),
  );
  if (whole) refuse(`${whole.source.getText()} may be a ref, which \`this\` would give without its wrapper.`, INSTEAD);
}

/** Props, data and mapped members are named in many ways, so any key or string with this text may be one. */
function isFreeMember({ code, source, component }: Asker, name: string): boolean {
  const mayBeMember = (node: ts.Node): boolean =>
    !ts.isIdentifier(node) ||
    (!ts.isImportSpecifier(node.parent) &&
      (node.parent as ts.NamedDeclaration).name === node &&
      !ts.isImportClause(node.parent));
  return (
    !code.named(name, source).some(mayBeMember) && !component.hiddenNames.has(name) && !component.implicitUses.has(name)
  );
}

function addSetUp(draft: Draft, options: ts.ObjectLiteralExpression, facts: OptionsFacts, entry: string): void {
  const { indent, pad, semicolon } = draft.style(options);
  const next = options.properties.find((each) => !facts.beforeSetUp.includes(nameOf(each) ?? ''));
  const margin = next ? indentOf(next) : indentOf(options) + indent;
  const method = `${facts.setUpMethod}() {\n${margin}${indent}return {${pad}${entry}${pad}}${semicolon}\n${margin}}`;
  if (next) draft.insert(next, attachedStart(next), `${method},\n${margin}`);
  else appendToList(draft, options.properties, options, options.end - 1, [method]);
}
