import type ts from 'typescript';
import { decoratorsOf } from '../../syntax/nodes';
import { statementOf } from '../code/references';
import type { Draft } from './draft';

/** Exports a declaration from its ES module, once however many parts of an edit ask for it. */
export function addExport(draft: Draft, declaration: ts.Node): void {
  const statement = statementOf(declaration);
  if (!draft.isFirst(statement, 'export')) return;
  // Older compilers want `export` after a class's decorators.
  const from = decoratorsOf(statement).at(-1)?.end;
  const offset = from ? from + statement.getSourceFile().text.slice(from).search(/\S/) : statement.getStart();
  draft.insert(statement, offset, 'export ');
}
