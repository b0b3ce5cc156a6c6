import ts from 'typescript';
import { isPrivate, isStatic, membersOf } from '../../../syntax/classes';
import { isAssignment, rootOf } from '../../../syntax/expressions';
import { hasModifier, nameOf } from '../../../syntax/nodes';
import { boundNames } from '../../../syntax/top-level';

/** The name of whatever a file exports as a whole, or by assignment. */
export const WHOLE_MODULE = '*';

/** What other code can see of one declaration: its types, written or inferred, and no bodies. */
export interface Outline {
  readonly name: string;
  /** How other types mention it: `Orders` for an instance or a type, and `typeof Orders` for a class or a value. */
  readonly spelling: string;
  readonly exportedAs: string | undefined;
  readonly text: string;
}

const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

export function outlinesOf(checker: ts.TypeChecker, statement: ts.Statement): Outline[] {
  const typeOf = (node: ts.Node): string => checker.typeToString(checker.getTypeAtLocation(node), undefined, IN_FULL);
  const name = nameOf(statement) ?? 'default';
  if (ts.isClassDeclaration(statement)) return outlinesOfClass(checker, statement);
  if (ts.isFunctionDeclaration(statement)) return [valueOutline(statement, name, typeOf(statement))];
  if (ts.isVariableStatement(statement)) {
    const names = statement.declarationList.declarations.flatMap((each) => boundNames(each.name));
    return names.map((each) => valueOutline(statement, each.text, typeOf(each)));
  }
  if (ts.isExportAssignment(statement)) {
    const exportedAs = statement.isExportEquals ? WHOLE_MODULE : 'default';
    return [{ ...valueOutline(statement, exportedAs, typeOf(statement.expression)), exportedAs }];
  }
  if (ts.isExpressionStatement(statement)) return outlinesOfAssignment(statement, typeOf);
  if (!nameOf(statement)) return [];
  const outline = valueOutline(statement, name, statement.getText());
  return [outline, { ...outline, spelling: name }];
}

function valueOutline(statement: ts.Statement, name: string, text: string): Outline {
  const exportedName = hasModifier(statement, ts.SyntaxKind.DefaultKeyword) ? 'default' : name;
  const exportedAs = hasModifier(statement, ts.SyntaxKind.ExportKeyword) ? exportedName : undefined;
  return { name, spelling: `typeof ${name}`, exportedAs, text };
}

/** In JavaScript an assignment declares: `exports.save = ...`, `Orders.prototype.save = ...`. */
function outlinesOfAssignment(statement: ts.ExpressionStatement, typeOf: (node: ts.Node) => string): Outline[] {
  const { expression } = statement;
  if (!isAssignment(expression)) return [];
  const name = rootOf(expression.left).getText();
  const outline = valueOutline(statement, name, `${expression.left.getText()}: ${typeOf(expression.right)}`);
  const isExport = name === 'module' || name === 'exports';
  return isExport ? [{ ...outline, exportedAs: WHOLE_MODULE }] : [outline, { ...outline, spelling: name }];
}

/** Code that only holds an instance sees no constructor, and of the private members only that there are some. */
function outlinesOfClass(checker: ts.TypeChecker, cls: ts.ClassDeclaration): Outline[] {
  const memberText = (member: ts.NamedDeclaration): string => {
    const signature = ts.isConstructorDeclaration(member) ? checker.getSignatureFromDeclaration(member) : undefined;
    const type = signature
      ? checker.signatureToString(signature, undefined, IN_FULL)
      : checker.typeToString(checker.getTypeAtLocation(member), undefined, IN_FULL);
    return `${ts.getCombinedModifierFlags(member)} ${member.name?.getText() ?? ''}: ${type}`;
  };
  const members = membersOf(cls).filter((member) => !ts.isClassStaticBlockDeclaration(member));
  const onInstance = members.filter((member) => !isStatic(member) && !ts.isConstructorDeclaration(member));
  const visible = onInstance.filter((member) => !isPrivate(member));
  const bases = (cls.heritageClauses ?? []).flatMap(({ types }) => types.map((type) => type.getText()));
  const head = [...(cls.typeParameters ?? []).map((parameter) => parameter.getText()), ...bases];
  const instance = [...head, `private: ${visible.length < onInstance.length}`, ...visible.map(memberText)];
  const whole = [...head, ...bases.map((base) => `typeof ${base}`), ...members.map(memberText)];
  const outline = valueOutline(cls, nameOf(cls) ?? 'default', whole.join('\n'));
  return [outline, { ...outline, spelling: outline.name, text: instance.join('\n') }];
}
