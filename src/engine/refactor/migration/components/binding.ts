import ts from 'typescript';
import { isHookName } from '../../../known/questions/hooks';
import { isPerInstance } from '../../../syntax/components';
import { isInType, isReference, lastName } from '../../../syntax/expressions';
import { nameOf, where } from '../../../syntax/nodes';
import { bindingsOf, type ImportBinding } from '../../code/modules';
import { refuse } from '../../refusal';
import { RENAME_HERE } from '../../text/draft';
import { freeName } from '../../text/names';
import { spellingThrough, usesOf, type Carrier } from '../carriers/carrier';
import type { Entry, Service } from '../carriers/service';
import { isFreeInComponent } from './access';
import { INSTEAD, type Asker, type Entrance } from './asker';
import { isFixed } from './markup';

/** The constant in which an instance script keeps a service. */
export interface Binding {
  /** The name to declare, or the names to take out of the service. Undefined if the script has it already. */
  readonly target: string | readonly string[] | undefined;
  /** The imports whose names it takes over. */
  readonly replaced: readonly ImportBinding[];
  spell(entry: Entry): string | undefined;
}

/** The import behind a name, if a constant could serve all its mentions. Without `served`, any mention will do. */
type TakeOver = (name: ts.Node, served?: readonly ts.Node[]) => ImportBinding | undefined;

/** Where the constant can take over the names of the imports, no use has to change. */
export function bindingFor(
  asker: Asker,
  statements: readonly ts.Statement[],
  carrier: Carrier,
  problemAt: Entrance['problemAt'],
): Binding {
  const { service } = carrier;
  const takeOver: TakeOver = (name, served) => importTakenOver(asker, name, served, problemAt);
  const kept = underOwnNames(service, takeOver) ?? underOwnersName(service, takeOver);
  if (kept) return { ...kept, spell: () => undefined };
  const fixed = usesOf(service).find((use) => isFixed(asker.component, use));
  if (fixed) refuse(`${fixed.getText()} in ${where(fixed)} has to keep its name, which other code needs too.`, INSTEAD);
  const held = variableHolding(asker, statements, carrier);
  const name = held ?? freeName(carrier.localNames, (each) => isFreeInComponent(asker, each));
  return { target: held ? undefined : RENAME_HERE + name, replaced: [], spell: spellingThrough(service, name) };
}

/** Each entry is an import: `const shop = useShop()`, or `const { save, load } = useApi()`. */
function underOwnNames({ layout, entries }: Service, takeOver: TakeOver): Omit<Binding, 'spell'> | undefined {
  const replaced = entries.flatMap(({ source, supply, uses }) => {
    if (supply === 'copy') return takeOver(source) ?? [];
    return (supply === 'call' && takeOver(source, uses)) || [];
  });
  if (replaced.length !== entries.length) return undefined;
  const names = replaced.map((binding) => nameOf(binding) ?? '');
  const pattern = entries.map(({ key }, index) => (key === names[index] ? key : `${key}: ${names[index]}`));
  return { target: layout === 'single' ? names[0] : pattern, replaced };
}

/** The entries are the members of one import that the component uses, so `shop.order()` can stay as it is. */
function underOwnersName(service: Service, takeOver: TakeOver): Omit<Binding, 'spell'> | undefined {
  const keepsItsSpelling = ({ key, source, supply }: Entry): boolean =>
    ts.isPropertyAccessExpression(source) && source.name.text === key && supply !== 'construct' && supply !== 'fetch';
  if (service.layout !== 'object' || !service.entries.every(keepsItsSpelling)) return undefined;
  const owners = usesOf(service).map((use) => (ts.isPropertyAccessExpression(use) ? use.expression : use));
  const [first] = owners;
  const binding = first && owners.every((owner) => owner.getText() === first.getText()) && takeOver(first, owners);
  return binding ? { target: nameOf(binding), replaced: [binding] } : undefined;
}

function importTakenOver(
  { code, source }: Asker,
  name: ts.Node,
  served: readonly ts.Node[] | undefined,
  problemAt: Entrance['problemAt'],
): ImportBinding | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  const bindings = source.statements.filter(ts.isImportDeclaration).flatMap(bindingsOf);
  const binding = bindings.find((each) => nameOf(each) === name.text);
  const meansImport = (node: ts.Node): boolean =>
    isReference(node) && !!code.references.localSymbolOf(node)?.declarations?.some((each) => each === binding);
  const isServed = (node: ts.Node): boolean =>
    isPerInstance(node) && !isInType(node) && !problemAt(node) && (served?.includes(node) ?? true);
  return code.named(name.text, source).filter(meansImport).every(isServed) ? binding : undefined;
}

/** The constant in which the script keeps this context already, from before any of the uses can run. */
function variableHolding(
  { code, source }: Asker,
  statements: readonly ts.Statement[],
  { existing, names }: Carrier,
): string | undefined {
  const variable = leadingStatements(statements)
    .flatMap((statement) => askingVariableOf(statement) ?? [])
    .find(({ initializer }) => initializer?.getText() === `${names.access}()`);
  const name = existing && variable && nameOf(variable);
  const hidesIt = (node: ts.Node): boolean =>
    node.parent !== variable &&
    !isReference(node) &&
    ts.isIdentifier(node) &&
    !ts.isPropertyAccessExpression(node.parent);
  return name && !code.named(name, source).some(hidesIt) ? name : undefined;
}

/** The imports that the script starts with, and the constants after them that only ask for something. */
export function leadingStatements(statements: readonly ts.Statement[]): readonly ts.Statement[] {
  const end = statements.findIndex((statement) => !ts.isImportDeclaration(statement) && !askingVariableOf(statement));
  return end < 0 ? statements : statements.slice(0, end);
}

function askingVariableOf(statement: ts.Statement): ts.VariableDeclaration | undefined {
  if (!ts.isVariableStatement(statement) || statement.modifiers) return undefined;
  const [only, second] = statement.declarationList.declarations;
  const call = second ? undefined : only?.initializer;
  const onlyAsks = call && ts.isCallExpression(call) && !call.arguments.length && isHookName(lastName(call.expression));
  return onlyAsks ? only : undefined;
}
