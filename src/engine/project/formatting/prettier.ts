import ignore from 'ignore';
import {
  isPrettierOption,
  PRETTIER,
  PRETTIER_CONFIGS,
  prettierOptions,
  type FormatOptions,
} from '../../known/questions/formatting';
import { ancestorsOf, childOf, parentOf, relativePath } from '../files/paths';
import type { ImportGroups } from '../snapshot';
import { asData, isData, matches, type ConfigFiles, type Data } from './config-files';
import { importGroupsIn } from './import-groups';
import { COMPUTED } from './literals';

/** What a formatter's config says about one file. */
export interface Configured {
  readonly options: FormatOptions;
  /** `partly`: the config is broken, or computes some of its options. */
  readonly read: 'fully' | 'partly';
  readonly excludesFile: boolean;
  readonly importGroups?: ImportGroups | undefined;
}

/** The Prettier config in a folder, if it has one. */
export function prettierConfigIn(configs: ConfigFiles, folder: string, file: string): Configured | undefined {
  const config = configs.firstIn(folder, PRETTIER_CONFIGS, PRETTIER.manifestKey);
  if (!config) return undefined;
  const value = typeof config.value === 'string' ? configs.load(config.value, config.file) : config.value;
  const written = withOverrides(asData(value), folder, file);
  const options = prettierOptions(written);
  const hasUnreadOption = Object.keys(written).some((name) => isPrettierOption(name) && !(name in options));
  return {
    options,
    read: !isData(value) || COMPUTED in written || hasUnreadOption ? 'partly' : 'fully',
    excludesFile: isIgnoredByPrettier(configs, file),
    importGroups: importGroupsIn(written),
  };
}

/** Prettier reads the ignore file of the folder that it is run in, which may be any above the file. */
export function isIgnoredByPrettier({ tree }: ConfigFiles, file: string): boolean {
  const folder = ancestorsOf(parentOf(file)).find((each) => tree.isFile(childOf(each, PRETTIER.ignoreFile)));
  if (folder === undefined) return false;
  const patterns = tree.text(childOf(folder, PRETTIER.ignoreFile)) ?? '';
  return ignore({ allowRelativePaths: true }).add(patterns).ignores(relativePath(folder, file));
}

function withOverrides(config: Data, folder: string, file: string): Data {
  return [config.overrides]
    .flat()
    .filter(isData)
    .filter(({ files, excludeFiles }) => matches(files, folder, file) && !matches(excludeFiles, folder, file))
    .reduce((merged, { options }) => ({ ...merged, ...asData(options) }), config);
}
