import path from 'node:path';
import ts from 'typescript';
import { Code } from './code';
import type { ModuleRequest } from './file-index';

/** The path from one file to another, with the extension that the first usable one of the `examples` would have. */
export function relativeSpecifier(code: Code, to: string, from: string, examples: readonly ModuleRequest[]): string {
  const habit = examples.find(
    (request) => mayWriteRelative(code, request.specifier, from) && code.modules.targetOf(request),
  );
  const target = relative(from, to);
  if (habit && /\.[cm]?tsx?$/.test(habit.specifier)) return target;
  const spellsExtension = habit
    ? /\.[cm]?jsx?$/.test(habit.specifier)
    : followsNodeRules(code.snapshot.optionsFor(from));
  if (spellsExtension || /\.[cm][jt]s$/.test(target)) return target.replace(/(\.d)?\.([cm]?)tsx?$/, '.$2js');
  return target.replace(/(\.d)?\.[jt]sx?$/, '').replace(/\/index$/, '');
}

/** Whether the specifier is a relative path with an extension that the file's options allow. */
export function mayWriteRelative({ snapshot }: Code, specifier: string, from: string): boolean {
  const { allowImportingTsExtensions, rewriteRelativeImportExtensions } = snapshot.optionsFor(from);
  const mayNameTypeScript = !!allowImportingTsExtensions || !!rewriteRelativeImportExtensions;
  return specifier.startsWith('.') && (mayNameTypeScript || !/\.[cm]?tsx?$/.test(specifier));
}

/** A relative specifier of `importer`, as the file `from` has to spell it. */
export function rebase(specifier: string, importer: string, from: string): string {
  return relative(from, path.posix.join(path.posix.dirname(importer), specifier));
}

function followsNodeRules({ moduleResolution, module = ts.ModuleKind.None }: ts.CompilerOptions): boolean {
  const isNodeModule = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isNodeModule || moduleResolution === ts.ModuleResolutionKind.NodeNext;
}

function relative(from: string, to: string): string {
  // The leading slash keeps a Windows drive from being resolved against the working directory.
  const text = path.posix.relative(`/${path.posix.dirname(from)}`, `/${to}`) || '.';
  return /^\.\.?(\/|$)/.test(text) ? text : `./${text}`;
}
