import ts from 'typescript';
import { loadsQuietly } from '../../../../known/questions/effects';
import { isPlatformModule } from '../../../../known/questions/harmless';
import { packageNameOf } from '../../../../project/layout/manifests';
import { extendsClause } from '../../../../syntax/classes';
import { rootOf } from '../../../../syntax/expressions';
import { enclosingFunction } from '../../../../syntax/functions';
import type { Code } from '../../../code/code';
import type { ModuleRequest } from '../../../code/file-index';
import { installedManifestOf, isInstalled } from '../../packages';
import { isLoadedFirst } from '../../scaffold/rehearsal/modules';
import type { TestSetting } from '../setting';
import { assetEndingOf, behindImport } from './exports';
import { loadingOfModule, throwingPlaceIn, type Loading } from './loading';
import { globalsAmong, importsAmong, outerNameAt, type GlobalUse } from './outer-names';

/** The modules that a file loads before any of its functions is called. */
export function requestsAtLoad(code: Code, source: ts.SourceFile): ModuleRequest[] {
  return code.modules.requestsIn(source).filter((request) => {
    const { node } = request;
    if (!ts.isCallExpression(node)) return isLoadedFirst(code, request);
    return !enclosingFunction(node) && node.expression.kind !== ts.SyntaxKind.ImportKeyword;
  });
}

/** Whether a package has no CommonJS build, so that `require` can neither load it nor, perhaps, find it. */
export function isModuleOnly(code: Code, specifier: string, file: string): boolean {
  const json = installedManifestOf(code, packageNameOf(specifier), file)?.json;
  return json?.type === 'module' && !/"require"|\.cjs"/.test(JSON.stringify([json.exports, json.main]));
}

/** What a module's top-level code does that no mock of another module can prevent. */
export function ownLoadRisk(code: Code, loading: Loading, { hasDom }: TestSetting): ts.Node | undefined {
  const isRisky = ({ effect, node }: GlobalUse): boolean => {
    const isMissing = !hasDom && (effect === 'dom' || rootOf(node).getText() === 'window');
    if (isMissing) return loading.certain.has(node);
    return (effect === 'outside' || effect === 'timers') && !loading.onlyKeeps(node);
  };
  return globalsAmong(code, loading.possible).find(isRisky)?.node ?? throwingPlaceIn(code, loading.certain);
}

/** Says which modules a test can import as they are. */
export class Loadable {
  private readonly ownRisks = new Map<ts.SourceFile, ts.Node | undefined>();

  constructor(
    private readonly code: Code,
    private readonly setting: TestSetting,
  ) {}

  /** The first place that may fail or reach outside while the module and its imports load. */
  riskOf(request: ModuleRequest): ts.Node | undefined {
    const { code } = this;
    const seen = new Set<ts.SourceFile>();
    const queue = [request];
    for (const each of queue) {
      const module = code.modules.targetOf(each);
      if (this.setting.mockedForAll.has(module ?? each.specifier)) return each.node;
      if (!module && !this.canLoadPackage(each)) return each.node;
      if (!module || seen.has(module) || module.isDeclarationFile) continue;
      seen.add(module);
      if (!this.ownRisks.has(module)) this.ownRisks.set(module, this.ownRiskOf(module));
      const risk = this.ownRisks.get(module);
      if (risk) return risk;
      queue.push(...requestsAtLoad(code, module));
    }
    return undefined;
  }

  private ownRiskOf(module: ts.SourceFile): ts.Node | undefined {
    const { code } = this;
    const loading = code.once(loadingOfModule, module);
    const run = importsAmong(code, loading.possible).filter(({ node }) => !loading.onlyKeeps(node));
    const risks = run.map((use) => {
      const behind = behindImport(code, use);
      return behind.harm ?? throwingPlaceIn(code, behind.run);
    });
    return ownLoadRisk(code, loading, this.setting) ?? risks.find(Boolean) ?? baseInCycle(code, module);
  }

  private canLoadPackage({ specifier, node }: ModuleRequest): boolean {
    const ending = assetEndingOf(specifier);
    if (ending) return this.setting.loadsAsset(ending);
    if (!loadsQuietly(specifier)) return false;
    if (isPlatformModule(specifier)) return true;
    const file = node.getSourceFile().fileName;
    const isThere = isInstalled(this.code, packageNameOf(specifier), file);
    return isThere && !(this.setting.isCommonJs && isModuleOnly(this.code, specifier, file));
  }
}

/** A test enters a cycle of imports at another module than the application does, and may find the base class unset. */
function baseInCycle(code: Code, module: ts.SourceFile): ts.Node | undefined {
  return module.statements
    .filter(ts.isClassDeclaration)
    .flatMap((cls) => extendsClause(cls) ?? [])
    .find(({ expression }) => {
      const name = outerNameAt(code, rootOf(expression));
      return name?.kind === 'import' && !!name.module && code.modules.inOneCycle(name.module, module);
    });
}
