import type ts from 'typescript';
import { componentFormatOf, type NamedFormat } from '../../../known/questions/components';
import { componentOf, isPerInstance, type Component } from '../../../syntax/components';
import type { Code } from '../../code/code';
import type { Draft } from '../../text/draft';
import type { Carrier } from '../carriers/carrier';

export const INSTEAD = 'Move the code into a module of its own, and inject it there.';

/** A single-file component that is to ask for a context. */
export interface Asker {
  readonly code: Code;
  readonly source: ts.SourceFile;
  readonly component: Component;
  readonly format: NamedFormat;
}

/** The place where a component's instance asks for a context, and keeps the answer. */
export interface Entrance {
  readonly caveats: readonly string[];
  /** Why the answer could not be read at this use. */
  problemAt(use: ts.Node): string | undefined;
  /** May refuse. Its result rewrites the uses and asks for the context. */
  prepare(carrier: Carrier): (draft: Draft) => void;
}

export function askerAt(code: Code, node: ts.Node): Asker | undefined {
  const source = node.getSourceFile();
  const [component, format] = [componentOf(source), componentFormatOf(source.fileName)];
  return component && format && isPerInstance(node) ? { code, source, component, format } : undefined;
}
