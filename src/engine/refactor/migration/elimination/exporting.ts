import ts from 'typescript';
import type { Steps } from '../../../model/progress';
import { addExport } from '../../text/export-keyword';
import type { SharedObject } from './shared-object';
import type { Stage } from './stage';

/** The consumers name the class in their parameters, and the root constructs it. */
export function* withExportedClass(stage: Stage, { cls, accessor }: SharedObject): Steps<Stage> {
  const isBesideIt = !!cls && ts.isClassDeclaration(cls) && cls.parent === accessor.getSourceFile();
  if (!isBesideIt || stage.code.references.to(cls).exported) return stage;
  return yield* stage.after((draft) => addExport(draft, cls));
}
