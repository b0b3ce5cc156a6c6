import ts from 'typescript';
import { nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';

interface Habit {
  readonly name: string;
  /** Several classes use the name, and most of those that hold such an object. */
  readonly isSettled: boolean;
}

/** What the project's classes call a constructor parameter or a field that has the type of this value. */
export function habitualName(code: Code, value: ts.Expression): Habit | undefined {
  const symbol = code.checker.getTypeAtLocation(value).getNonNullableType().getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration || !(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return undefined;
  // The language's own types, such as Map, say nothing about what an object is for.
  if (code.snapshot.program.isSourceFileDefaultLibrary(declaration.getSourceFile())) return undefined;
  return code.references.symbolOf(value) === symbol ? undefined : code.once(habitFor, declaration);
}

function habitFor(code: Code, type: ts.Declaration): Habit | undefined {
  const names = code.named(nameOf(type) ?? '').flatMap((mention) => {
    const holder = holderTypedBy(mention);
    if (!holder || holder.parent === type || code.isTest(holder)) return [];
    const name = nameOf(holder)?.replace(/^[_#]/, '') ?? '';
    return name.length > 1 && code.references.declarationsOf(mention).includes(type) ? name : [];
  });
  const countOf = (name: string): number => names.filter((each) => each === name).length;
  const [name] = [...new Set(names)].sort((a, b) => countOf(b) - countOf(a));
  return name ? { name, isSettled: countOf(name) > 1 && countOf(name) * 2 > names.length } : undefined;
}

/** The field or constructor parameter whose whole type is this name. With type arguments, it is for something else. */
function holderTypedBy({ parent: reference }: ts.Node): ts.Declaration | undefined {
  if (!ts.isTypeReferenceNode(reference) || reference.typeArguments) return undefined;
  const holder = reference.parent;
  if (ts.isParameter(holder)) return ts.isConstructorDeclaration(holder.parent) ? holder : undefined;
  return ts.isPropertyDeclaration(holder) ? holder : undefined;
}
