import ts from 'typescript';
import type { Draft } from '../../text/draft';
import { importStatement } from '../../text/import-edits';
import { isFreeIn } from '../../text/names';
import type { Carrier } from '../carriers/carrier';
import { importCarrier, specifierOfFile } from '../carriers/carrier-imports';
import type { Asker } from './asker';

/** Imports the function that asks for the context. `top` is the end of the line with the script's opening tag. */
export function importAccess(
  draft: Draft,
  { code, source }: Asker,
  carrier: Carrier,
  statements: readonly ts.Statement[],
  top: number,
): void {
  const name = carrier.names.access ?? '';
  const [first] = statements;
  if (code.named(name, source).length || (first && ts.isImportDeclaration(first))) {
    return importCarrier(draft, source, carrier, [name]);
  }
  const specifier = specifierOfFile(code, carrier.file, source);
  const addition = { specifier, exported: name, local: name, required: false, typeOnly: false };
  draft.insert(source, top, `\n${importStatement(addition, draft.style(source))}`);
}

/** Whether a new name at the top of the component would hide nothing and be hidden nowhere, in scripts and markup. */
export function isFreeInComponent({ code, source, component }: Asker, name: string): boolean {
  const isImported = code
    .named(name, source)
    .some((node) => !ts.isStringLiteral(node) && ts.findAncestor(node, ts.isImportDeclaration));
  const isGlobal = !!code.checker.resolveName(name, undefined, ts.SymbolFlags.Function, false);
  return isFreeIn(code, name, source) && !isGlobal && !isImported && !component.implicitUses.has(name);
}
