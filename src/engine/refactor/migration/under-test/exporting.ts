import ts from 'typescript';
import { dottedName } from '../../../syntax/expressions';
import { collect, nameOf } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Origin } from '../../code/origins';
import { exportRisk } from '../../hazards/exports';
import { attempt, refuse, Refused } from '../../refusal';
import { exportFromScript, exportStyleOf } from '../../seams/module-exports';
import type { Draft } from '../../text/draft';
import { addExport } from '../../text/export-keyword';
import { originOf } from '../scaffold/test-imports';
import { consumerName, exportedNameOf, type Consumer } from './consumers';

/** Why exporting the declaration might change behaviour. Refuses where it cannot be exported. */
export function exportCaveat(code: Code, declaration: Consumer): string | undefined {
  if (!(presentOriginOf(code, declaration) instanceof Refused)) return undefined;
  const source = declaration.getSourceFile();
  const name = nameOf(declaration);
  const style = exportStyleOf(code, declaration);
  if (style === 'global')
    refuse(`${name} is in a script, which a test cannot import.`, 'Make the file a module first.');
  if (style !== 'elsewhere') return undefined;
  const risk = ts.isExternalModule(source) ? exportRisk(code, source) : undefined;
  return `The test needs ${name} exported. ${risk ?? 'Other code may depend on exactly what the module exports.'}`;
}

/** How a test gets the declaration, after exporting it if need be. */
export function exportedOrigin(draft: Draft, declaration: Consumer): Origin {
  const origin = presentOriginOf(draft.code, declaration);
  if (!(origin instanceof Refused)) return origin;
  const module = declaration.getSourceFile();
  const name = nameOf(declaration) ?? '';
  const required = !ts.isExternalModule(module);
  if (!required) addExport(draft, declaration);
  // It is not enumerable, so code that lists the module's exports sees what it saw.
  else if (draft.isFirst(declaration, 'export')) exportFromScript(draft, module, name, false);
  return { name, exported: name, module, specifier: undefined, importer: module, required };
}

function presentOriginOf(code: Code, consumer: Consumer): Origin | Refused {
  const exported = exportedNameOf(consumer) ?? hiddenExportOf(consumer);
  if (!exported) return attempt(() => originOf(code, consumer as ts.NamedDeclaration));
  const module = consumer.getSourceFile();
  const required = !ts.isExternalModule(module);
  return { name: consumerName(code, consumer), exported, module, specifier: undefined, importer: module, required };
}

function hiddenExportOf(consumer: Consumer): string | undefined {
  const name = nameOf(consumer);
  const defines = ({ expression, arguments: [owner, key] }: ts.CallExpression): boolean =>
    dottedName(expression) === 'Object.defineProperty' &&
    /^(module\.)?exports$/.test(owner?.getText() ?? '') &&
    key?.getText().slice(1, -1) === name;
  return collect(consumer.getSourceFile(), ts.isCallExpression, ts.isFunctionLike).some(defines) ? name : undefined;
}
