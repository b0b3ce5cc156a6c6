import ts from 'typescript';
import { constructorOf } from '../../syntax/classes';
import { isAssignment, lastName } from '../../syntax/expressions';
import { isJavaScript, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import type { Draft } from '../text/draft';
import { quoted } from '../text/style';
import type { Form } from './form';

interface Picked {
  readonly node: ts.TypeReferenceNode;
  readonly whole: ts.TypeNode;
  readonly keys: ts.TypeNode;
}

/** Whether an existing seam's type has the members that the form uses, or is a `Pick` that can gain them. */
export function canServe(code: Code, declaration: ts.Node, form: Form): boolean {
  const { keys, shape } = form;
  const isSpelledOut = !!form.completionOf;
  if (!keys || isSpelledOut || picksOf(code, declaration).length) return true;
  const declared = code.checker.getTypeAtLocation((declaration as ts.NamedDeclaration).name ?? declaration);
  const type = (shape === 'provider' && declared.getCallSignatures()[0]?.getReturnType()) || declared;
  return !!(type.flags & ts.TypeFlags.Any) || keys.every((key) => type.getNonNullableType().getProperty(key));
}

/** A `Pick` gains the keys that it lacks, or gives way to the whole type where the form needs that. */
export function widenPick(draft: Draft, declaration: ts.Node, form: Form): void {
  for (const { node, whole, keys } of picksOf(draft.code, declaration)) {
    const picked = keys.getText().split(/['"]/);
    const missing = (form.keys ?? membersOfSource(draft.code, form)).filter((key) => !picked.includes(key));
    if (!missing.length || !draft.isFirst(node, 'pick')) continue;
    if (form.keys) draft.insert(keys, keys.end, missing.map((key) => ` | ${quoted(key, draft.style(keys))}`).join(''));
    else if (ts.isAsExpression(node.parent)) draft.replaceRange(node, node.parent.expression.end, node.end, '');
    else draft.replace(node, whole.getText());
  }
}

function membersOfSource({ checker }: Code, { shape, source, selected }: Form): string[] {
  const passesSource = shape !== 'function' && shape !== 'factory' && source === selected;
  return passesSource ? checker.getPropertiesOfType(checker.getTypeAtLocation(source)).map(({ name }) => name) : [];
}

/** The narrowed types of the seam, and of the declarations that hand it its value. */
function picksOf(code: Code, declaration: ts.Node): Picked[] {
  return [declaration, ...suppliersOf(code, declaration)].flatMap((each) => {
    const { type, initializer } = each as Partial<ts.ParameterDeclaration>;
    return [type ?? (isJavaScript(each) ? ts.getJSDocType(each) : undefined), initializer].flatMap(pickIn);
  });
}

/** Looks where the dependency's own type stands: not into parameters, nor into other type arguments. */
function pickIn(node: ts.Node | undefined): Picked[] {
  if (!node) return [];
  if (ts.isFunctionTypeNode(node) || ts.isArrowFunction(node) || ts.isAsExpression(node)) return pickIn(node.type);
  if (ts.isTypeLiteralNode(node) && node.members.length === 1)
    return pickIn((node.members[0] as ts.PropertySignature).type);
  if (!ts.isTypeReferenceNode(node) || node.typeName.getText() !== 'Pick') return [];
  const [whole, keys] = node.typeArguments ?? [];
  return whole && keys ? [{ node, whole, keys }] : [];
}

function suppliersOf(code: Code, declaration: ts.Node): ts.Node[] {
  if (ts.isBindingElement(declaration))
    return (code.references.localSymbolOf(declaration)?.declarations ?? []).filter(ts.isPropertySignature);
  if (ts.isParameter(declaration)) return [];
  const cls = ts.findAncestor(declaration, ts.isClassLike);
  const isStoredThere = ({ parent }: ts.Node): boolean =>
    isAssignment(parent) && lastName(parent.left) === nameOf(declaration);
  const parameters = (cls && constructorOf(cls)?.parameters) ?? [];
  return parameters.filter((parameter) => code.references.to(parameter).nodes.some(isStoredThere));
}
