import { ESLINT, ESLINT_CONFIGS } from '../../known/questions/formatting';
import { ancestorsOf, nameOf, parentOf } from '../files/paths';
import { asData, asStrings, isData, matches, type ConfigFiles, type Data } from './config-files';

/** The options of each rule that is on for a file, as far as the project's own configs spell them out. */
export type LintRules = ReadonlyMap<string, readonly unknown[]>;

/** Configs that extend each other are followed this far. */
const DEEPEST = 6;

export function lintRulesFor(configs: ConfigFiles, file: string): LintRules {
  const blocks: Data[] = [];
  for (const folder of ancestorsOf(parentOf(file))) {
    const config = configs.firstIn(folder, ESLINT_CONFIGS, ESLINT.manifestKey);
    if (!config) continue;
    blocks.unshift(...blocksOf(config.value, 0, { configs, from: config.file, file }));
    if (asData(config.value).root === true || ESLINT.flatConfig.test(nameOf(config.file))) break;
  }
  const rules = new Map<string, readonly unknown[]>();
  for (const [name, setting] of blocks.flatMap((block) => Object.entries(asData(block.rules)))) {
    const [severity, ...options] = [setting].flat();
    if (severity === 'off' || severity === 0) rules.delete(name);
    else if (options.length || !rules.has(name)) rules.set(name, options);
  }
  return rules;
}

export function widthLimitOf(rules: LintRules): number | undefined {
  const options = ESLINT.widthRules.map((name) => rules.get(name)).find(Boolean);
  if (!options) return undefined;
  const limit = [options[0], ...options.map((option) => asData(option).code)].find((each) => typeof each === 'number');
  return limit && limit > 0 ? Math.ceil(limit) : ESLINT.defaultWidth;
}

/** The parts of a config that apply to the file, weakest first. */
function blocksOf(value: unknown, depth: number, place: { configs: ConfigFiles; from: string; file: string }): Data[] {
  const { configs, from, file } = place;
  if (depth > DEEPEST) return [];
  if (Array.isArray(value)) return value.flatMap((each) => blocksOf(each, depth + 1, place));
  if (!isData(value)) return [];
  const folder = parentOf(from);
  const isIncluded = value.files === undefined || matches(value.files, folder, file);
  if (!isIncluded || matches(value.excludedFiles ?? value.ignores, folder, file)) return [];
  const bases = asStrings(value.extends)
    .filter((name) => name.startsWith('.'))
    .map((name) => configs.load(name, from));
  return [...blocksOf(bases, depth + 1, place), value, ...blocksOf(value.overrides, depth + 1, place)];
}
