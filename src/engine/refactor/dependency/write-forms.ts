import ts from 'typescript';
import { invocationOf, isAssignment, isWriteTarget, lastName, outer, unwrap } from '../../syntax/expressions';
import { isClosure, soleEvaluation } from '../../syntax/functions';
import { isJavaScript, nameOf, quote } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { asInlineComments, commentsIn } from '../text/comments';
import { pascal } from '../text/names';
import type { Form } from './form';
import { occurrencesOf, sameExpression } from './matching';
import { counterNames } from './naming';
import { replaceUse } from './narrowing';
import { objectForm, type Entry } from './object-form';
import { flaggedIn, type Site } from './site';
import { canBeReplaced, surelyExists, typeOfValue } from './value-forms';

/** The ways to pass a variable that the consumer assigns to. Undefined if it only reads it, or it is not the workspace's. */
export function writtenVariableForms(site: Site, variable: ts.Identifier): Form[] | undefined {
  if (!isWrittenVariable(site, variable)) return undefined;
  const form = counterForm(site, variable) ?? setterForm(site, variable);
  if (form) return [form];
  return isCalled(site, variable) ? undefined : [stateForm(site, variable)];
}

/** Called as a member of an object, a function would get another `this`. */
function isCalled({ code, scope }: Site, variable: ts.Identifier): boolean {
  return occurrencesOf(code, variable, scope).some(invocationOf);
}

function isWrittenVariable({ code, scope }: Site, node: ts.Expression): node is ts.Identifier {
  const declaration = ts.isIdentifier(node) ? code.references.localSymbolOf(node)?.valueDeclaration : undefined;
  const isVariable = !!declaration && (ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration));
  return isVariable && surelyExists(code, node) && occurrencesOf(code, node, scope).some(isWriteTarget);
}

/** A function that takes the step, if taking the same step is all that the consumer does with the variable or field. */
export function counterForm({ code, scope }: Site, counter: ts.Expression): Form | undefined {
  const selected = stepOf(counter);
  const steps = occurrencesOf(code, counter, scope).map(stepOf);
  const isSameStep = (step: ts.Expression | undefined): step is ts.Expression =>
    !!step && !!selected && sameExpression(code, step, selected);
  if (!selected || !steps.every(isSameStep)) return undefined;
  const { flags } = code.checker.getTypeAtLocation(selected);
  if (!(flags & (ts.TypeFlags.Number | ts.TypeFlags.Any))) return undefined;
  const isResultUsed = steps.some((step) => !ts.isExpressionStatement(outer(step).parent));
  return {
    shape: 'function',
    label: quote(selected),
    names: counterNames(lastName(counter) ?? 'count', isResultUsed, /-/.test(selected.getText())),
    source: counter,
    eager: false,
    uses: steps,
    selected,
    rewrite: (draft, use, reference) => replaceUse(draft, use, `${reference}()`),
    type: () => '() => number',
    initializer(draft, at, standalone) {
      const step = draft.imports.spell(selected, at);
      return `()${standalone && !isJavaScript(at) ? ': number' : ''} => ${isAssignment(selected) ? `(${step})` : step}`;
    },
    isSpelledBy: (value) => isSameStep(bodyOf(value, 0)),
  };
}

/** `n++`, `--n` or `n += 2`, around this mention of `n`. */
function stepOf(counter: ts.Node): ts.Expression | undefined {
  const { parent } = counter;
  if (!isWriteTarget(counter)) return undefined;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) return parent;
  if (!isAssignment(parent) || !ts.isNumericLiteral(parent.right)) return undefined;
  const { kind } = parent.operatorToken;
  return kind === ts.SyntaxKind.PlusEqualsToken || kind === ts.SyntaxKind.MinusEqualsToken ? parent : undefined;
}

/** `setUser(value)`, if the consumer only ever assigns the variable, in statements of their own. */
function setterForm({ code, scope }: Site, variable: ts.Identifier): Form | undefined {
  const uses = occurrencesOf(code, variable, scope);
  if (!uses.every(isAssignedInStatement)) return undefined;
  const given = variable.text === 'value' ? 'next' : 'value';
  return {
    shape: 'function',
    label: `a setter of ${variable.text}`,
    names: ['set', 'store'].map((verb) => verb + pascal(variable.text)),
    source: variable,
    eager: false,
    uses,
    selected: variable,
    rewrite(draft, use, reference) {
      const assignment = use.parent as ts.BinaryExpression;
      const start = assignment.right.getStart();
      const comments = commentsIn(assignment).filter(({ end }) => end <= start);
      draft.replaceRange(use, use.getStart(), start, `${reference}(${asInlineComments(use.getSourceFile(), comments)}`);
      draft.insert(use, assignment.end, ')');
    },
    type(draft, at) {
      const type = typeOfValue(draft, variable, at);
      return type && `(${given}: ${type}) => void`;
    },
    initializer(draft, at, standalone) {
      const type = standalone && !isJavaScript(at) && typeOfValue(draft, variable, at);
      const body = `{ ${draft.imports.spell(variable, at)} = ${given}${draft.style(at).semicolon} }`;
      return type ? `(${given}: ${type}): void => ${body}` : `(${given}) => ${body}`;
    },
    isSpelledBy: (value) => setsVariable(code, unwrap(value), variable),
  };
}

/** A function or class that is assigned takes the variable's name, which it would not as an argument. */
function isAssignedInStatement(use: ts.Node): boolean {
  const { parent } = use;
  if (!isAssignment(parent) || parent.left !== use || !ts.isExpressionStatement(parent.parent)) return false;
  const value = unwrap(parent.right);
  return parent.operatorToken.kind === ts.SyntaxKind.EqualsToken && !isClosure(value) && !ts.isClassLike(value);
}

function setsVariable(code: Code, fn: ts.Expression, variable: ts.Identifier): boolean {
  const body = bodyOf(fn, 1);
  if (!body || !isAssignment(body) || body.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return false;
  const parameter = isClosure(fn) && fn.parameters[0];
  return !!parameter && body.right.getText() === nameOf(parameter) && sameExpression(code, body.left, variable);
}

function bodyOf(value: ts.Expression, arity: number): ts.Expression | undefined {
  const fn = unwrap(value);
  const body = isClosure(fn) && fn.parameters.length === arity ? soleEvaluation(fn) : undefined;
  return body && unwrap(body);
}

/** One object with accessors for all the variables that the consumer both reads and assigns. */
function stateForm(site: Site, selected: ts.Identifier): Form {
  const { code, scope } = site;
  const others = flaggedIn(site)
    .map(({ node }) => node)
    .filter((node) => isWrittenVariable(site, node))
    .filter((node) => !counterForm(site, node) && !setterForm(site, node) && !isCalled(site, node));
  const variables = new Map([...others, selected].map((variable) => [variable.text, variable]));
  const entryFor = (source: ts.Identifier): Entry => ({
    key: source.text,
    source,
    uses: occurrencesOf(code, source, scope).filter((use) => isWriteTarget(use) || canBeReplaced(code, use)),
    access: 'write',
    type: (draft, at) => typeOfValue(draft, source, at),
  });
  const [first = entryFor(selected), ...rest] = [...variables.values()].map(entryFor);
  const form = objectForm(code, {
    label: [...variables.keys()].join(' and '),
    names: ['state', `${first.key}State`],
    selected,
    entries: [first, ...rest],
    isKin: (value) =>
      ts.isIdentifier(value) &&
      code.references.to(code.references.declarationOf(value) ?? value).nodes.some(isWriteTarget),
  });
  // An assigned mention tells the guards that the default cannot be written in another file.
  return { ...form, source: first.uses.find(isWriteTarget) ?? selected };
}
