import ts from 'typescript';
import type { Draft } from './draft';

/** The return type for a new function that returns `fn`, where the project writes them and `fn` spells out its own. */
export function returnTypeByHabit(draft: Draft, fn: ts.SignatureDeclaration): string | undefined {
  const isSpelledOut = ({ name, type, initializer }: ts.ParameterDeclaration): boolean =>
    !!type && !initializer && ts.isIdentifier(name);
  if (!draft.style(fn).returnTypes || !fn.type || fn.typeParameters) return undefined;
  if (!fn.parameters.every(isSpelledOut)) return undefined;
  return `(${fn.parameters.map((parameter) => parameter.getText()).join(', ')}) => ${fn.type.getText()}`;
}
