import ts from 'typescript';
import type { Steps } from '../../../model/progress';
import { decoratorsOf } from '../../../syntax/nodes';
import { statementOf } from '../../code/references';
import type { Draft } from '../../text/draft';
import type { SharedObject } from './shared-object';
import type { Stage } from './stage';

/** The consumers name the class in their parameters, and the root constructs it. */
export function* withExportedClass(stage: Stage, { cls, accessor }: SharedObject): Steps<Stage> {
  const isBesideIt = !!cls && ts.isClassDeclaration(cls) && cls.parent === accessor.getSourceFile();
  if (!isBesideIt || stage.code.references.to(cls).exported) return stage;
  return yield* stage.after((draft) => addExport(draft, cls));
}

export function addExport(draft: Draft, declaration: ts.Node): void {
  const statement = statementOf(declaration);
  if (!draft.isFirst(statement, 'export')) return;
  // `export` stands after a class's decorators.
  const from = decoratorsOf(statement).at(-1)?.end;
  const offset = from ? from + statement.getSourceFile().text.slice(from).search(/\S/) : statement.getStart();
  draft.insert(statement, offset, 'export ');
}
