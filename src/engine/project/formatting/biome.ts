import { BIOME, BIOME_CONFIGS, BIOME_DEFAULTS, biomeOptions } from '../../known/questions/formatting';
import { ancestorsOf, isInside, parentOf } from '../files/paths';
import { asData, asStrings, isData, matches, type ConfigFiles, type Data } from './config-files';
import { editorConfigFor } from './editorconfig';
import type { Configured } from './prettier';

/** The Biome config in a folder, if it has one that formats scripts. */
export function biomeConfigIn(configs: ConfigFiles, folder: string, file: string): Configured | undefined {
  const config = configs.firstIn(folder, BIOME_CONFIGS);
  if (!config) return undefined;
  const bases = asStrings(asData(config.value).extends).map((name) => baseOf(configs, name, config.file));
  const layers = [...bases, config.value].map(asData);
  const overrides = layers.flatMap((layer) => [layer.overrides].flat().filter(isData));
  const general = formatterOf(layers);
  const formatter = { ...general, ...formatterOf(overrides.filter((each) => covers(each, folder, file))) };
  if (general.enabled === false && formatter.enabled === false) return undefined;
  const usesEditorConfig = formatter.useEditorconfig ?? configs.majorVersion(BIOME.package, folder) !== '1';
  const lists = [formatter, Object.assign({}, ...layers.map(({ files }) => asData(files))) as Data];
  return {
    options: {
      ...BIOME_DEFAULTS,
      ...(usesEditorConfig ? editorConfigFor(configs.tree, file) : {}),
      ...biomeOptions(formatter),
    },
    read: [...bases, config.value].every(isData) ? 'fully' : 'partly',
    excludesFile: formatter.enabled === false || !lists.every((list) => covers(list, folder, file)),
  };
}

function baseOf(configs: ConfigFiles, name: string, from: string): unknown {
  if (name !== BIOME.rootConfig) {
    const beside = configs.load(`./${name}`, from);
    return isData(beside) ? beside : configs.load(name, from);
  }
  const above = ancestorsOf(parentOf(from)).slice(1);
  return above
    .map((folder) => configs.firstIn(folder, BIOME_CONFIGS)?.value)
    .find((each) => asData(each).root !== false && each);
}

/** The settings for scripts win over those for all languages. */
function formatterOf(layers: readonly Data[]): Data {
  const general = layers.map(({ formatter }) => asData(formatter));
  const forScripts = layers.map(({ javascript }) => asData(asData(javascript).formatter));
  return Object.assign({}, ...general, ...forScripts) as Data;
}

/** Version 1 has `include` and `ignore`. Version 2 has `includes`, where the last pattern that matches decides. */
function covers({ include, ignore, includes }: Data, folder: string, file: string): boolean {
  const paths = ancestorsOf(file).filter((path) => path !== folder && isInside(path, folder));
  const applies = (patterns: unknown): boolean => paths.some((path) => matches(patterns, folder, path));
  if (includes === undefined) return (include === undefined || applies(include)) && !applies(ignore);
  const decisive = asStrings(includes).findLast((pattern) => applies(pattern.replace(/^!+/, '')));
  return decisive !== undefined && !decisive.startsWith('!');
}
