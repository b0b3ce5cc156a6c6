import ts from 'typescript';
import { defaultsIn } from '../../../facts/component-defaults';
import { isHookName } from '../../../known/questions/hooks';
import { isPerInstance, scriptOf } from '../../../syntax/components';
import { isInType, isReference, lastName } from '../../../syntax/expressions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import { bindingsOf, type ImportBinding } from '../../code/modules';
import { refuse } from '../../refusal';
import { RENAME_HERE, type Draft } from '../../text/draft';
import { attachedStart } from '../../text/import-edits';
import { freeName } from '../../text/names';
import { lineEnd, lineStart, startsLine } from '../../text/style';
import { spellingThrough, usesOf, type Carrier } from '../carriers/carrier';
import type { Entry } from '../carriers/service';
import { importAccess, isFreeInComponent } from './access';
import { isFixed } from './markup';
import { INSTEAD, type Asker, type Entrance } from './plan';

/** A constant at the top of the instance script, which the markup sees too. */
export function openInstanceScript(asker: Asker): Entrance {
  const { source, component } = asker;
  const statements = source.statements.filter((statement) => scriptOf(statement)?.isInstance);
  const script = component.scripts.find(({ isInstance }) => isInstance);
  const hasOwnLines =
    !!script &&
    [script.start, ...statements.map(({ end }) => end)].every((offset) => lineEnd(source.text, offset) < script.end) &&
    statements.slice(0, 1).every((first) => lineStart(source.text, first.getStart()) > script.start);
  if (!hasOwnLines) refuse('The script shares a line with its tags.', 'Put its code on lines of its own first.');
  const problemAt = (use: ts.Node): string | undefined => placeProblem(asker, statements, use);
  return {
    caveats: [],
    problemAt,
    prepare(carrier) {
      const { target, spell, replaced } = bindingFor(asker, statements, carrier, problemAt);
      return (draft) => {
        carrier.write(draft, spell);
        if (!target) return;
        for (const binding of replaced) draft.imports.drop(binding);
        const top = lineEnd(source.text, script.start);
        importAccess(draft, asker, carrier, statements, top);
        const { pad, semicolon } = draft.style(source);
        const pattern = typeof target === 'string' ? target : `{${pad}${target.join(', ')}${pad}}`;
        declare(draft, source, statements, top, `const ${pattern} = ${carrier.names.access}()${semicolon}`);
      };
    },
  };
}

function placeProblem({ format }: Asker, statements: readonly ts.Statement[], use: ts.Node): string | undefined {
  const statement = statements.find((each) => contains(each, use));
  if (!statement) return scriptOf(use) && `${where(use)} is outside the instance script`;
  const isHoisted = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && !!format.hoistsMacros && format.macros.includes(node.expression.getText());
  if (ts.findAncestor(use, isHoisted)) return `${format.name} moves ${where(use)} out of the instance`;
  return defaultsIn(statement).some((each) => contains(each, use)) ? `${where(use)} is a default already` : undefined;
}

interface Binding {
  /** The name to declare, or the names to take out of the service. Undefined if the script has it already. */
  readonly target: string | readonly string[] | undefined;
  /** The imports whose names it takes over. */
  readonly replaced: readonly ImportBinding[];
  spell(entry: Entry): string | undefined;
}

/** Where the constant can take over the names of the imports, no use has to change. */
function bindingFor(
  asker: Asker,
  statements: readonly ts.Statement[],
  carrier: Carrier,
  problemAt: Entrance['problemAt'],
): Binding {
  const { service } = carrier;
  const replaced = service.entries.flatMap((entry) => importTakenOverBy(asker, entry, problemAt) ?? []);
  const names = replaced.map((binding) => nameOf(binding) ?? '');
  if (replaced.length === service.entries.length && service.layout !== 'global') {
    const pattern = service.entries.map(({ key }, index) => (key === names[index] ? key : `${key}: ${names[index]}`));
    return { target: service.layout === 'single' ? names[0] : pattern, replaced, spell: () => undefined };
  }
  const fixed = usesOf(service).find((use) => isFixed(asker.component, use));
  if (fixed) refuse(`${fixed.getText()} in ${where(fixed)} has to keep its name, which other code needs too.`, INSTEAD);
  const held = variableHolding(asker, statements, carrier);
  const name = held ?? freeName(carrier.localNames, (each) => isFreeInComponent(asker, each));
  return { target: held ? undefined : RENAME_HERE + name, replaced: [], spell: spellingThrough(service, name) };
}

function importTakenOverBy(
  { code, source }: Asker,
  { source: name, supply, uses }: Entry,
  problemAt: Entrance['problemAt'],
): ImportBinding | undefined {
  if (!ts.isIdentifier(name) || (supply !== 'copy' && supply !== 'call')) return undefined;
  const bindings = source.statements.filter(ts.isImportDeclaration).flatMap(bindingsOf);
  const binding = bindings.find((each) => nameOf(each) === name.text);
  const meansImport = (node: ts.Node): boolean =>
    isReference(node) && !!code.references.localSymbolOf(node)?.declarations?.some((each) => each === binding);
  const isServed = (node: ts.Node): boolean =>
    isPerInstance(node) &&
    !isInType(node) &&
    !problemAt(node) &&
    (supply === 'copy' || uses.some((use) => use === node));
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
function leadingStatements(statements: readonly ts.Statement[]): readonly ts.Statement[] {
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

function declare(
  draft: Draft,
  source: ts.SourceFile,
  statements: readonly ts.Statement[],
  top: number,
  line: string,
): void {
  const { text } = source;
  const leading = leadingStatements(statements);
  const [last, next] = [leading.at(-1), statements[leading.length]];
  if (next && !startsLine(text, next.getStart()))
    return draft.insert(source, next.getStart(), `${line.replace(/;?$/, ';')} `);
  // Whole lines, below those that the imports may gain or lose.
  const start = text.indexOf('\n', last?.end ?? top) + 1;
  const above = last && !ts.isImportDeclaration(last) ? '' : '\n';
  const below = next && lineStart(text, attachedStart(next)) <= start ? '\n' : '';
  draft.insert(source, start, `${above}${line}\n${below}`);
}
