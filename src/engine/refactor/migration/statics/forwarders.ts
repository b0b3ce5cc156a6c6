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
  const { indent, semicolon, publicKeyword, jsDoc } = draft.style(cls);
  const typed = !isJavaScript(cls);
  const name = nameOf(member);
  const head = `${!typed ? '' : isPublic(member) ? publicKeyword : 'private '}static `;
  const target = `${instance}.${name}`;
  const body = (statement: string): string => ` {\n${indent}${statement}${semicolon}\n}`;
  if (!ts.isMethodDeclaration(member)) {
    const type = typed ? valueType(draft, member) : undefined;
    const annotation = type ? `: ${type}` : '';
    const getter = `${head}get ${name}()${annotation}${body(`return ${target}`)}`;
    const settable = ts.isPropertyDeclaration(member)
      ? written && !hasModifier(member, ts.SyntaxKind.ReadonlyKeyword)
      : members.some(ts.isSetAccessor);
    return settable ? `${getter}\n\n${head}set ${name}(value${annotation})${body(`${target} = value`)}` : getter;
  }
  const parameters = overload || jsDoc || draft.exact ? undefined : repeatedParameters(member);
  // A bound method keeps overloads, defaults and the count of arguments without repeating any of them.
  if (!parameters) {
    const asserts = member.type && ts.isTypePredicateNode(member.type) && member.type.assertsModifier;
    const needsType = typed && isPublic(member) && (asserts || draft.code.optionsAt(cls).isolatedDeclarations);
    const type = needsType ? `: ${cls.name.text}['${name}']` : '';
    return `${head}${name}${type} = ${target}.bind(${instance})${semicolon}`;
  }
  const generics = member.typeParameters?.map((each) => each.getText()).join(', ');
  const passedTypes = member.typeParameters?.map(nameOf).join(', ');
  const passed = member.parameters.map((each) => `${each.dotDotDotToken ? '...' : ''}${nameOf(each)}`).join(', ');
  const call = `${target}${passedTypes ? `<${passedTypes}>` : ''}(${passed})`;
  const result = member.type?.getText();
  const signature = parameterList(
    draft,
    cls,
    `${head}${name}${generics ? `<${generics}>` : ''}`,
    parameters,
    innerIndent(draft, cls),
  );
  return `${signature}${result ? `: ${result}` : ''}${body(result === 'void' ? call : `return ${call}`)}`;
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
