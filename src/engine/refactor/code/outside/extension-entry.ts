import type ts from 'typescript';
import { extensionCallsFor } from '../../../known/questions/loading';
import type { Code } from '../code';
import { loadersOf } from './loaders';
import { isPublishedEntry } from './packages';

/** What an editor calls in the entry point of an extension. It looks at no other export. Undefined for any other file. */
export function hostCallsIn(code: Code, source: ts.SourceFile): readonly string[] | undefined {
  const { snapshot, checker } = code;
  const { engines, types, exports, module } = snapshot.manifestFor(source.fileName)?.json ?? {};
  const calls = extensionCallsFor(engines && typeof engines === 'object' ? Object.keys(engines) : []);
  const isLibraryToo = !!(types ?? exports ?? module);
  if (!calls[0] || isLibraryToo || !isPublishedEntry(snapshot, source)) return undefined;
  const symbol = checker.getSymbolAtLocation(source);
  const isExtension = !!symbol && !!checker.tryGetMemberInModuleExports(calls[0], symbol);
  return isExtension && loadersOf(code, source.fileName).every(({ givesModule }) => givesModule) ? calls : undefined;
}
