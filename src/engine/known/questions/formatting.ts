import { BIOME_OPTIONS } from '../formatting/biome';
import { EDITORCONFIG_OPTIONS } from '../formatting/editorconfig';
import { FORMER_DEFAULTS, PRETTIER_OPTIONS, type FormatOptions } from '../formatting/prettier';

export { BIOME, BIOME_CONFIGS, BIOME_DEFAULTS } from '../formatting/biome';
export { EDITORCONFIG, REPOSITORY_MARKERS } from '../formatting/editorconfig';
export { ESLINT, ESLINT_CONFIGS, RULES_AGAINST_GLOBALS } from '../formatting/eslint';
export { IMPORT_SORTING, PRETTIER, PRETTIER_CONFIGS, type FormatOptions } from '../formatting/prettier';

type Written = Readonly<Record<string, unknown>>;
type Translation = Readonly<Record<string, readonly [option: keyof FormatOptions, values?: Written]>>;

/** No project indents further, and a huge step would make a huge text. */
const WIDEST_INDENT = 16;

/** The options that are known and have a valid value. The others are left to their defaults. */
export function prettierOptions(written: Written): FormatOptions {
  const valid = Object.entries(PRETTIER_OPTIONS).filter(([name, allowed]) => {
    const value = written[name];
    if (allowed !== 'number') return (allowed as readonly unknown[]).includes(value);
    const limit = name === 'tabWidth' ? WIDEST_INDENT : Infinity;
    return typeof value === 'number' && value > 0 && value <= limit && value === Math.floor(value);
  });
  return Object.fromEntries(valid.map(([name]) => [name, written[name]]));
}

export function isPrettierOption(name: string): boolean {
  return Object.hasOwn(PRETTIER_OPTIONS, name);
}

export function prettierDefaults(majorVersion: string | undefined): FormatOptions {
  return FORMER_DEFAULTS[majorVersion ?? ''] ?? {};
}

export function biomeOptions(written: Written): FormatOptions {
  return translated(written, BIOME_OPTIONS);
}

export function editorConfigOptions(written: Written): FormatOptions {
  const tabDecides = written.indent_style === 'tab' && typeof written.tab_width === 'number';
  return translated(tabDecides ? { ...written, indent_size: undefined } : written, EDITORCONFIG_OPTIONS);
}

function translated(written: Written, translation: Translation): FormatOptions {
  let options: FormatOptions = {};
  for (const [key, [option, values]] of Object.entries(translation)) {
    const value = written[key];
    const meaning = typeof value === 'string' ? values?.[value] : undefined;
    options = { ...options, ...prettierOptions({ [option]: meaning ?? value }) };
  }
  return options;
}
