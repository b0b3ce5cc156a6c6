import ts from 'typescript';
import { isAssignment, isReference, isWriteTarget, unwrap } from './expressions';
import { collect } from './nodes';

/** The names that a top-level statement declares. An assignment under `reactiveLabel` declares its targets. */
export function declaredNamesOf(statement: ts.Statement, reactiveLabel?: string): ts.Identifier[] {
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  }
  if (ts.isImportDeclaration(statement)) return importedNames(statement);
  if (ts.isLabeledStatement(statement)) return statement.label.text === reactiveLabel ? assignedNames(statement) : [];
  const { name } = statement as ts.DeclarationStatement;
  return name && ts.isIdentifier(name) ? [name] : [];
}

export function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

function importedNames({ importClause }: ts.ImportDeclaration): ts.Identifier[] {
  const named = importClause?.namedBindings;
  const bindings = named && ts.isNamedImports(named) ? named.elements : [named];
  return [importClause, ...bindings].flatMap((binding) => binding?.name ?? []);
}

function assignedNames({ label, statement }: ts.LabeledStatement): ts.Identifier[] {
  const assignment = ts.isExpressionStatement(statement) ? unwrap(statement.expression) : undefined;
  const targets = assignment && isAssignment(assignment) ? collect(assignment.left, isReference) : [];
  // The label is also the prefix of a store's value, which is assigned and not declared.
  return targets.filter((name) => isWriteTarget(name) && !name.getText().startsWith(label.text));
}
