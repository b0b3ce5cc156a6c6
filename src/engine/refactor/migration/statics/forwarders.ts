import ts from 'typescript';
import { isPublic } from '../../../syntax/classes';
import { isFunction, usesArguments } from '../../../syntax/functions';
import { hasModifier, isJavaScript, nameOf } from '../../../syntax/nodes';
import { innerIndent } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { parameterList } from '../../text/lists';
import { typeText } from '../../text/types';
import type { StaticClass } from './static-class';

/**
 * The static member that stands in for `members`, which are the declarations of one name.
 * `instance` is the expression for the default instance.
 */
export function forwarderText(
  draft: Draft,
  { cls }: StaticClass,
  members: readonly ts.ClassElement[],
  instance: string,
  written: boolean,
): string {
  const [member, overload] = members as [ts.ClassElement, ...ts.ClassElement[]];
  const { jsDoc, publicKeyword } = draft.style(cls);
  const visibility = isPublic(member) ? publicKeyword : 'private ';
  const head = `${isJavaScript(cls) ? '' : visibility}static `;
  const forwarder = { cls, head, name: nameOf(member), instance };
  if (!ts.isMethodDeclaration(member)) {
    const settable = ts.isPropertyDeclaration(member)
      ? written && !hasModifier(member, ts.SyntaxKind.ReadonlyKeyword)
      : members.some(ts.isSetAccessor);
    return propertyText(draft, forwarder, member, settable);
  }
  const parameters = overload || jsDoc || draft.exact ? undefined : repeatedParameters(member);
  return parameters ? methodText(draft, forwarder, member, parameters) : boundMethodText(draft, forwarder, member);
}

interface Forwarder {
  readonly cls: StaticClass['cls'];
  /** Its modifiers. */
  readonly head: string;
  readonly name: string | undefined;
  readonly instance: string;
}

function bodyText(draft: Draft, cls: ts.Node, statement: string): string {
  const { indent, semicolon } = draft.style(cls);
  return ` {\n${indent}${statement}${semicolon}\n}`;
}

function propertyText(
  draft: Draft,
  { cls, head, name, instance }: Forwarder,
  member: ts.ClassElement,
  settable: boolean,
): string {
  const type = isJavaScript(cls) ? undefined : valueType(draft, member);
  const annotation = type ? `: ${type}` : '';
  const getter = `${head}get ${name}()${annotation}${bodyText(draft, cls, `return ${instance}.${name}`)}`;
  const setter = `${head}set ${name}(value${annotation})${bodyText(draft, cls, `${instance}.${name} = value`)}`;
  return settable ? `${getter}\n\n${setter}` : getter;
}

/** A bound method keeps overloads, defaults and the count of arguments without repeating any of them. */
function boundMethodText(draft: Draft, { cls, head, name, instance }: Forwarder, member: ts.MethodDeclaration): string {
  const asserts = member.type && ts.isTypePredicateNode(member.type) && member.type.assertsModifier;
  const needsType =
    !isJavaScript(cls) && isPublic(member) && (asserts || draft.code.optionsAt(cls).isolatedDeclarations);
  const type = needsType ? `: ${cls.name.text}['${name}']` : '';
  return `${head}${name}${type} = ${instance}.${name}.bind(${instance})${draft.style(cls).semicolon}`;
}

function methodText(
  draft: Draft,
  { cls, head, name, instance }: Forwarder,
  member: ts.MethodDeclaration,
  parameters: string[],
): string {
  const generics = member.typeParameters?.map((each) => each.getText()).join(', ');
  const passedTypes = member.typeParameters?.map(nameOf).join(', ');
  const passed = member.parameters.map((each) => `${each.dotDotDotToken ? '...' : ''}${nameOf(each)}`).join(', ');
  const call = `${instance}.${name}${passedTypes ? `<${passedTypes}>` : ''}(${passed})`;
  const result = member.type?.getText();
  const signature = parameterList(
    draft,
    cls,
    `${head}${name}${generics ? `<${generics}>` : ''}`,
    parameters,
    innerIndent(draft, cls),
  );
  return `${signature}${result ? `: ${result}` : ''}${bodyText(draft, cls, result === 'void' ? call : `return ${call}`)}`;
}

function repeatedParameters(method: ts.MethodDeclaration): string[] | undefined {
  if (!isFunction(method) || usesArguments(method) || /^asserts /.test(method.type?.getText() ?? '')) return undefined;
  const isPlain = ({ name, initializer }: ts.ParameterDeclaration): boolean =>
    ts.isIdentifier(name) &&
    (!initializer || /^(-?[\d_.]+|true|false|null|\[\]|\{\}|'[^']*'|"[^"]*")$/.test(initializer.getText()));
  const texts = method.parameters.map((each) => each.getText());
  return method.parameters.every(isPlain) && !texts.join().includes('\n') ? texts : undefined;
}

function valueType(draft: Draft, member: ts.ClassElement): string | undefined {
  const { type, questionToken } = member as ts.PropertyDeclaration;
  if (type && !questionToken && !type.getText().includes('\n')) return type.getText();
  return typeText(draft, draft.code.checker.getTypeAtLocation(member), member);
}
