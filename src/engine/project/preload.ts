import ts from 'typescript';
import type { Steps } from '../model/progress';
import type { Libraries } from './compiler/standard-libraries';
import { isDeclaration } from './files/file-types';
import { childOf, normalizePath, parentOf, resolvePath } from './files/paths';
import { bindSourceFile, isBound } from './parsing/compiler-internals';
import { importsOf } from './parsing/imports';
import type { WorkspaceSnapshot } from './workspace-snapshot';

/**
 * The compiler builds a program in one go. This does the slow parts beforehand, file by file: it binds the sources,
 * resolves their imports, and parses the typings that those reach. Whatever it misses, the compiler still loads.
 */
export function* preload(snapshot: WorkspaceSnapshot, libraries: Libraries): Steps<void> {
  const { layout, resolver, compilers } = snapshot.structure;
  const { options } = compilers.whole();
  const defaultLibrary = normalizePath(ts.getDefaultLibFilePath(options));
  const standard = (name: string): string => childOf(parentOf(defaultLibrary), name);
  const pending = new Set([
    ...snapshot.files.map(({ fileName }) => fileName),
    ...(options.lib?.map(standard) ?? [defaultLibrary]),
  ]);
  const typings = (file: string): ts.SourceFile | undefined => {
    const text = isDeclaration(file) && !layout.find(file) ? layout.tree.text(file) : undefined;
    if (text === undefined) return undefined;
    return libraries.source(file, text, {
      languageVersion: ts.ScriptTarget.Latest,
      impliedNodeFormat: layout.formatOf(file, options),
    });
  };
  let done = 0;
  for (const file of pending) {
    done++;
    const source = snapshot.file(file) ?? typings(file);
    if (!source || isBound(source)) continue;
    bindSourceFile(source, options);
    for (const literal of importsOf(source)) {
      const mode = ts.getModeForUsageLocation(source, literal, layout.projectOf(file).options);
      pending.add(resolver.module(literal.text, file, mode).resolvedModule?.resolvedFileName ?? file);
    }
    for (const { fileName } of source.referencedFiles) pending.add(resolvePath(parentOf(file), fileName));
    for (const { fileName } of source.libReferenceDirectives) pending.add(standard(`lib.${fileName}.d.ts`));
    yield { phase: 'Loading types', done, total: pending.size };
  }
}
