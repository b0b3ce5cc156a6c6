import ts from 'typescript';
import { handedOverIn } from '../../../../facts/handovers';
import { isHookName } from '../../../../known/questions/hooks';
import { isComponent } from '../../../../project/files/file-types';
import { isInType, isReference } from '../../../../syntax/expressions';
import { hasModifier, nameOf } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { bindingsOf } from '../../../code/modules';
import { importedName } from '../../../code/references';
import { loadsWithoutEffects } from '../../../hazards/side-effects';
import type { Asker } from '../asker';

/** The key of a context that the component asks for. */
export interface Key {
  readonly name: string;
  readonly source: ts.SourceFile;
}

/** A module that the test replaces. */
export interface Replaced {
  /** A module of the workspace, or the name of a library, whose other exports stay. */
  readonly module: ts.SourceFile | string;
  readonly exports: ReadonlySet<string>;
}

export interface Surroundings {
  readonly keys: readonly Key[];
  readonly replaced: readonly Replaced[];
}

/** What a test provides and replaces, so that nothing runs but the component and code that only computes. */
export function surroundingsOf(asker: Asker): Surroundings {
  const { code, source, format } = asker;
  const keys = importsIn(code, source).flatMap(({ module }) =>
    typeof module === 'string' ? [] : keysIn(asker, module),
  );
  const carriers = keys.map((key) => key.source);
  const replaced = new Map<Replaced['module'], Set<string>>();
  for (const importer of new Set([source, ...carriers])) {
    for (const { module, names } of importsIn(code, importer)) {
      const isKept = module === format.module || carriers.some((carrier) => carrier === module);
      const exports = isKept ? [] : exportsToReplace(code, importer === source, module, names);
      if (exports.length) replaced.set(module, new Set([...(replaced.get(module) ?? []), ...exports]));
    }
  }
  return { keys, replaced: [...replaced].map(([module, exports]) => ({ module, exports })) };
}

function exportsToReplace(
  code: Code,
  isDirect: boolean,
  module: Replaced['module'],
  names: readonly string[],
): readonly string[] {
  if (typeof module === 'string') return isDirect ? names.filter(isHookName) : [];
  if (isComponent(module.fileName)) return names;
  const loaded = [module, ...code.modules.loadedBy(module)];
  const onlyComputes = (file: ts.SourceFile): boolean =>
    code.once(loadsWithoutEffects, file) && !code.analysis.findingsIn(file.fileName).length;
  return names.some(isHookName) || !loaded.every(onlyComputes) ? names : [];
}

/** None for a module that also reaches for globals of its own, which has to be replaced as a whole. */
function keysIn({ code, format }: Asker, source: ts.SourceFile): Key[] {
  if (isComponent(source.fileName) || code.analysis.findingsIn(source.fileName).length) return [];
  const exported = source.statements
    .filter(ts.isVariableStatement)
    .filter((statement) => hasModifier(statement, ts.SyntaxKind.ExportKeyword))
    .flatMap(({ declarationList }) => declarationList.declarations.map(nameOf));
  const names = handedOverIn(source, [format.context.carrier.handover]).map(({ key }) => key.getText());
  return names.filter((name) => exported.includes(name)).map((name) => ({ name, source }));
}

/** The values that a file imports and uses, by their names in their modules. */
function importsIn(code: Code, source: ts.SourceFile): { module: Replaced['module']; names: string[] }[] {
  const isValue = (node: ts.Node): boolean => isReference(node) && !isInType(node);
  return code.modules.requestsIn(source).flatMap((request) => {
    if (!ts.isImportDeclaration(request.node)) return [];
    const names = bindingsOf(request.node).flatMap((binding) => {
      const uses = code.named(nameOf(binding) ?? '', source).filter(isValue);
      if (!ts.isNamespaceImport(binding)) return uses.length ? [importedName(binding)] : [];
      return uses.flatMap(({ parent }) => (ts.isPropertyAccessExpression(parent) ? parent.name.text : []));
    });
    return { module: code.modules.targetOf(request) ?? request.specifier, names };
  });
}
