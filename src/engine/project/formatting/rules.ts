import { ESLINT, PRETTIER, prettierDefaults, prettierOptions } from '../../known/questions/formatting';
import type { FileTree } from '../files/file-tree';
import { ancestorsOf, parentOf } from '../files/paths';
import type { LayoutRules } from '../snapshot';
import { biomeConfigIn } from './biome';
import { asData, ConfigFiles } from './config-files';
import { editorConfigFor } from './editorconfig';
import { lintRulesFor, widthLimitOf } from './eslint';
import { isIgnoredByPrettier, prettierConfigIn, type Configured } from './prettier';

/** Reads the configs anew each time, from the tree's cache, because a new one does not change the workspace's structure. */
export function readLayoutRules(tree: FileTree, file: string): LayoutRules {
  const configs = new ConfigFiles(tree);
  const lintRules = lintRulesFor(configs, file);
  const limit = widthLimitOf(lintRules);
  const stated = { ...editorConfigFor(tree, file), ...(limit ? { printWidth: limit } : {}) };
  const found = formatterFor(configs, file, lintRules.get(ESLINT.formatterRule));
  if (!found || found.excludesFile) return { formatter: 'none', options: stated };
  const { read, options, importGroups } = found;
  return { formatter: read === 'fully' ? 'configured' : 'presumed', options, ...(importGroups && { importGroups }) };
}

/** `lintRule` has the options of the lint rule that runs Prettier, which win over its config. */
function formatterFor(configs: ConfigFiles, file: string, lintRule?: readonly unknown[]): Configured | undefined {
  const folders = ancestorsOf(parentOf(file));
  const asPrettier = ({ options, ...rest }: Configured): Configured => ({
    ...rest,
    options: {
      ...prettierDefaults(configs.majorVersion(PRETTIER.package, parentOf(file))),
      ...editorConfigFor(configs.tree, file),
      ...options,
      ...prettierOptions(asData(lintRule?.[0])),
    },
  });
  for (const folder of folders) {
    const prettier = prettierConfigIn(configs, folder, file);
    const found = prettier ? asPrettier(prettier) : biomeConfigIn(configs, folder, file);
    if (found) return found;
  }
  if (!lintRule && !folders.some((folder) => configs.askedVersion(PRETTIER.package, folder))) return undefined;
  // Without a file, the options may stand on a command line or in an editor's settings.
  const read = lintRule ? 'fully' : 'partly';
  return asPrettier({ options: {}, read, excludesFile: isIgnoredByPrettier(configs, file) });
}
