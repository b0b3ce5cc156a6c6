import ts from 'typescript';
import { isPublic } from '../../../syntax/classes';
import { isInType, isMemberAccess, isThis, isWriteTarget, referencesIn, unwrap } from '../../../syntax/expressions';
import { functionOf, thisesIn } from '../../../syntax/functions';
import { collect, contains, hasModifier, isJavaScript, nameOf } from '../../../syntax/nodes';
import { exportOrigin, wantedAs } from '../../code/origins';
import { statementOf } from '../../code/references';
import { takeForMoving } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { addExport } from '../../text/export-keyword';
import { attachedStart } from '../../text/import-edits';
import { indentOf } from '../../text/style';
import { operand } from '../../text/types';
import { removeModifier } from '../removal';
import { soleCreation, type Move } from './move';
import { respell } from './redirection';
import { rootSpecifier } from './root-file';

/** The code that the root's module gains. What it needs from the global's module is made public there. */
export function rootText(draft: Draft, move: Move): string {
  const { shared, parts, keeping, patched } = move;
  const created = keeping === 'as-it-is' ? undefined : soleCreation(draft.code, shared, parts);
  if (created) return keeping === 'constant' ? constantText(draft, move, created) : lazyText(draft, move, created);
  const isProperty = (node: ts.Node): boolean =>
    [...patched].some((part) => statementOf(part) === node && !functionOf(part));
  const nodes = parts.nodes().filter((node) => !isProperty(node));
  const texts = nodes.map((node) => commentsAbove(node) + partText(draft, move, node));
  const lastFunction = nodes.findLastIndex((node) => [...patched].some((part) => statementOf(part) === node));
  if (patched.size) texts.splice(lastFunction + 1, 0, holderText(draft, move));
  return texts.join('\n\n');
}

function constantText(draft: Draft, move: Move, created: ts.Expression): string {
  const { accessor } = move.shared;
  const written = functionOf(accessor)?.type;
  const isOwnClass = written?.getText() === nameOf(move.shared.cls ?? accessor);
  const type = written && !isOwnClass ? `: ${carried(draft, move, written)}` : '';
  const value = carried(draft, move, created);
  return `export const ${move.names.get(accessor)}${type} = ${value}${draft.style(accessor).semicolon}`;
}

function lazyText(draft: Draft, move: Move, created: ts.Expression): string {
  const { shared, slot, names } = move;
  const { indent, semicolon } = draft.style(shared.accessor);
  const type = isJavaScript(created) ? undefined : instanceType(draft, move, created);
  const value = carried(draft, move, created).replaceAll('\n', `\n${indent}${indent}`);
  return [
    `let ${slot}${type ? `: ${operand(type)} | undefined` : ''}${semicolon}`,
    '',
    `export function ${names.get(shared.accessor)}()${type ? `: ${type}` : ''} {`,
    `${indent}if (!${slot}) {`,
    `${indent}${indent}${slot} = ${value}${semicolon}`,
    `${indent}}`,
    `${indent}return ${slot}${semicolon}`,
    '}',
  ].join('\n');
}

function instanceType(draft: Draft, move: Move, created: ts.Expression): string {
  const { accessor, cls } = move.shared;
  const written = (functionOf(accessor) ?? (accessor as ts.VariableDeclaration)).type;
  if (written) return carried(draft, move, written);
  const made = unwrap(created);
  if (!ts.isNewExpression(made) && !ts.isCallExpression(made))
    return `${draft.code.checker.typeToString(draft.code.checker.getTypeAtLocation(made))}`;
  const callee =
    isThis(made.expression) && cls?.name ? nameAtRoot(draft, move, cls.name) : carried(draft, move, made.expression);
  const types = made.typeArguments?.map((type) => carried(draft, move, type)).join(', ');
  const named = types ? `${callee}<${types}>` : callee;
  return ts.isNewExpression(made) ? named : `ReturnType<typeof ${named}>`;
}

function partText(draft: Draft, move: Move, node: ts.Node): string {
  const { parts, names, patched } = move;
  const part = [...parts.declarations].find((each) => statementOf(each) === node);
  if (!part) return carried(draft, move, node);
  const name = names.get(part);
  const isWanted = part === move.shared.accessor || parts.usesOf(part).some((use) => !parts.has(use));
  const exported = isWanted && !patched.has(part) ? 'export ' : '';
  const { semicolon } = draft.style(node);
  if (ts.isExportAssignment(part))
    return `${exported}const ${name} = ${carried(draft, move, part.expression)}${semicolon}`;
  if (ts.isPropertyDeclaration(part)) {
    const keyword = part.initializer && !parts.usesOf(part).some(isWriteTarget) ? 'const' : 'let';
    const type = slotType(draft, move, part);
    const value = part.initializer ? ` = ${carried(draft, move, part.initializer)}` : '';
    return `${exported}${keyword} ${name}${type ? `: ${type}` : ''}${value}${semicolon}`;
  }
  const nameNode = (part as ts.NamedDeclaration).name ?? part;
  draft.replaceRange(node, node.getStart(), nameNode.end, `${exported}${keywordOf(part)} ${name}`);
  return carried(draft, move, node);
}

function keywordOf(part: ts.Declaration): string {
  if (ts.isVariableDeclaration(part)) return part.parent.getFirstToken()?.getText() ?? 'const';
  const star = (part as ts.FunctionDeclaration).asteriskToken ? '*' : '';
  return `${hasModifier(part, ts.SyntaxKind.AsyncKeyword) ? 'async ' : ''}function${star}`;
}

function slotType(draft: Draft, move: Move, slot: ts.PropertyDeclaration | ts.VariableDeclaration): string | undefined {
  const type = slot.type && carried(draft, move, slot.type);
  const isOptional = ts.isPropertyDeclaration(slot) && !!slot.questionToken;
  return type && isOptional ? `${operand(type)} | undefined` : type;
}

function holderText(draft: Draft, move: Move): string {
  const { indent, semicolon, trailingCommas } = draft.style(move.shared.accessor);
  const members = [...move.patched].map((part) => {
    const name = move.names.get(part);
    if (functionOf(part) || !(ts.isPropertyDeclaration(part) || ts.isVariableDeclaration(part))) return name;
    const type = slotType(draft, move, part);
    const value = part.initializer ? carried(draft, move, part.initializer) : 'undefined';
    const startsEmpty = !part.initializer && !/\bundefined$/.test(type ?? '');
    return `${name}: ${value}${type ? ` as ${startsEmpty ? 'unknown as ' : ''}${type}` : ''}`;
  });
  const lines = members.join(',\n').replace(/^/gm, indent) + (trailingCommas ? ',' : '');
  return `/** An object, so that its members can be replaced. */\nexport const ${move.holder} = {\n${lines}\n}${semicolon}`;
}

/** A piece of the global's module as the root spells it. */
function carried(draft: Draft, move: Move, node: ts.Node): string {
  const { code } = draft;
  const { parts, shared } = move;
  const uses = [...move.names.keys()].flatMap((part) =>
    parts.usesOf(part).flatMap((use) => (contains(node, use) ? { part, use } : [])),
  );
  for (const { part, use } of uses) respell(draft, move, part, use, (name) => name);
  const isLeft = (inner: ts.Node): boolean => !uses.some(({ use }) => contains(use, inner));
  for (const name of referencesIn(node).filter(isLeft)) {
    const declaration = code.references.localSymbolOf(name)?.declarations?.[0];
    if (!declaration || parts.has(declaration) || declaration.getSourceFile() !== node.getSourceFile()) continue;
    const text = nameAtRoot(draft, move, name);
    if (text !== name.text)
      draft.replace(name, ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ${text}` : text);
  }
  const member = ts.findAncestor(node, (each) => each.parent === shared.owner);
  for (const self of member ? thisesIn(member).filter((each) => contains(node, each) && isLeft(each)) : []) {
    if (shared.owner?.name) draft.replace(self, nameAtRoot(draft, move, shared.owner.name));
  }
  for (const access of collect(node, isMemberAccess).filter(isLeft)) publish(draft, move, access);
  return takeForMoving(draft, node);
}

function nameAtRoot(draft: Draft, { root, shared }: Move, name: ts.Identifier): string {
  const { code } = draft;
  const home = shared.accessor.getSourceFile();
  const wanted = wantedAs(code, name);
  const declaration = wanted.symbol?.declarations?.[0];
  const usage = isInType(name) ? 'type' : 'value';
  const own = wanted.symbol && exportOrigin(code, wanted.symbol);
  if (wanted.origin && wanted.origin.importer === home && wanted.origin.specifier)
    return draft.imports.name(wanted, root, usage);
  if (!own && declaration) addExport(draft, declaration);
  const specifier = rootSpecifier(code, home, home, root);
  const origin = {
    name: name.text,
    exported: own?.exported ?? name.text,
    module: home,
    importer: root,
    required: false,
  };
  return draft.imports.name({ ...wanted, origin: { ...origin, specifier } }, root, usage);
}

/** A private member that the moved code uses has to be reached from outside its class now. */
function publish(draft: Draft, { parts }: Move, access: ts.Node): void {
  const member = draft.code.references.declarationOf(access);
  if (!member || !draft.code.owns(member) || isPublic(member) || parts.has(member)) return;
  if (!draft.isFirst(member, 'publish')) return;
  removeModifier(draft, member, ts.SyntaxKind.PrivateKeyword);
  removeModifier(draft, member, ts.SyntaxKind.ProtectedKeyword);
}

function commentsAbove(node: ts.Node): string {
  const text = node.getSourceFile().text.slice(attachedStart(node), node.getStart()).replaceAll('\r\n', '\n');
  return text.replaceAll(`\n${indentOf(node)}`, '\n');
}
