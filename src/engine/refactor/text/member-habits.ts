import ts from 'typescript';
import { isPrivate } from '../../syntax/classes';
import { hasModifier, isJavaScript } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { peersOf } from '../code/peers';

/** How members are declared: as in the file itself, or as in those around it where the file has no example. */
export interface MemberHabits {
  /** `public ` or nothing, for a field or method. */
  readonly publicKeyword: string;
  /** `public ` or nothing. Many who write it on methods leave it off constructors. */
  readonly constructorKeyword: string;
  /** What ends a member of an interface: `;`, `,` or nothing. Undefined if no interface shows it. */
  readonly memberDelimiter: string | undefined;
  /** Whether functions and methods declare what they return. */
  readonly returnTypes: boolean;
}

/** One function in a few without a return type shows that no linter asks for them. */
const NEARLY_ALL = 0.9;
const FEWEST_FUNCTIONS = 10;

export function memberHabitsOf(code: Code, source: ts.SourceFile): MemberHabits {
  const peers = peersOf(code, source.fileName).filter((peer) => isJavaScript(peer) === isJavaScript(source));
  const examples = <Found>(find: (file: ts.SourceFile) => Found[]): Found[] => {
    const own = find(source);
    return own.length ? own : peers.flatMap(find);
  };
  const members = examples((file) => publicMembersIn(file).filter((member) => !ts.isConstructorDeclaration(member)));
  const constructors = examples((file) => publicMembersIn(file).filter(ts.isConstructorDeclaration));
  const endings = examples(interfaceMembersIn).map((member) => /[;,]$/.exec(member.getText())?.[0] ?? '');
  const functions = peers.flatMap(functionsIn);
  return {
    publicKeyword: keywordOf(members),
    constructorKeyword: keywordOf(constructors.length ? constructors : members),
    memberDelimiter: [';', ',', ''].find(
      (ending) => endings.filter((each) => each === ending).length * 2 > endings.length,
    ),
    returnTypes:
      functions.length >= FEWEST_FUNCTIONS &&
      functions.filter(({ type }) => type).length >= NEARLY_ALL * functions.length,
  };
}

function keywordOf(members: readonly ts.Node[]): string {
  const marked = members.filter((member) => hasModifier(member, ts.SyntaxKind.PublicKeyword));
  return marked.length * 2 > members.length ? 'public ' : '';
}

function publicMembersIn({ statements }: ts.SourceFile): ts.ClassElement[] {
  return statements
    .filter(ts.isClassDeclaration)
    .flatMap(({ members }) => members)
    .filter((member) => !isPrivate(member) && !hasModifier(member, ts.SyntaxKind.ProtectedKeyword));
}

/** The members of interfaces and object types that span several lines. */
function interfaceMembersIn({ statements }: ts.SourceFile): ts.TypeElement[] {
  return statements
    .map((statement) => (ts.isTypeAliasDeclaration(statement) ? statement.type : statement))
    .filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeLiteralNode(node))
    .filter((node) => node.getText().includes('\n'))
    .flatMap(({ members }) => members);
}

function functionsIn(source: ts.SourceFile): ts.SignatureDeclaration[] {
  const values = source.statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => declarationList.declarations)
    .flatMap(({ type, initializer }) => (!type && initializer && ts.isArrowFunction(initializer) ? initializer : []));
  return [
    ...values,
    ...source.statements.filter(ts.isFunctionDeclaration),
    ...publicMembersIn(source).filter(ts.isMethodDeclaration),
  ];
}
