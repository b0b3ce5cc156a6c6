import ts from 'typescript';
import { COMPONENT_EXTENSIONS } from '../../known/questions/components';
import { isComponent } from '../files/file-types';
import { normalizePath } from '../files/paths';
import type { Layout } from '../layout/layout';

interface Request {
  readonly specifier: string;
  readonly from: string;
  readonly options: ts.CompilerOptions;
  readonly mode: ts.ResolutionMode;
}

/** For `./Page.vue` the compiler looks for `Page.d.vue.ts`, under every kind of module resolution. */
const TYPINGS = new RegExp(`\\.d\\.(${COMPONENT_EXTENSIONS.join('|')})\\.ts$`);

/** The workspace's component that an import names, which may leave out the extension as bundlers can be told to allow. */
export function resolveComponent(
  { specifier, from, options, mode }: Request,
  layout: Layout,
  host: ts.ModuleResolutionHost,
): ts.ResolvedModuleFull | undefined {
  const componentAt = (typings: string): string | undefined => {
    if (!TYPINGS.test(typings)) return undefined;
    const path = normalizePath(typings.replace(TYPINGS, '.$1'));
    return layout.find(layout.underRoot(host.realpath?.(path) ?? path));
  };
  const withComponents = { ...host, fileExists: (path: string) => !!componentAt(path) || host.fileExists(path) };
  const endings = layout.componentExtensions.flatMap((extension) => [`.${extension}`, `/index.${extension}`]);
  for (const ending of isComponent(specifier) ? [''] : endings) {
    const found = ts.resolveModuleName(
      specifier + ending,
      from,
      options,
      withComponents,
      undefined,
      undefined,
      mode,
    ).resolvedModule;
    const component = found && componentAt(found.resolvedFileName);
    if (component) return { resolvedFileName: component, extension: ts.Extension.Ts };
  }
  return undefined;
}
