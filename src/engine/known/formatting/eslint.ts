/** In the order in which ESLint looks for them in one folder. */
export const ESLINT_CONFIGS = [
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`),
  ...['js', 'cjs', 'yaml', 'yml', 'json'].map((extension) => `.eslintrc.${extension}`),
  '.eslintrc',
  'package.json',
] as const;

export const ESLINT = {
  manifestKey: 'eslintConfig',
  /** Configs with such a name do not inherit from the folders above. */
  flatConfig: /^eslint\.config\./,
  formatterRule: 'prettier/prettier',
  widthRules: ['max-len', '@stylistic/max-len', '@stylistic/js/max-len'],
  defaultWidth: 80,
  /** A line that turns off one rule for the next. It captures the comment, and the rule without its plugin. */
  suppression: /^[ \t]*(\/\/ *eslint-disable-next-line +(?:[\w@/-]+\/)?([\w-]+)(?: +--.*)?)\r?\n/gm,
} as const;

/** By rule that objects to a global wherever it is written: the text of that global. */
export const RULES_AGAINST_GLOBALS: ReadonlyMap<string, RegExp> = new Map([
  ['pseudo-random', /\bMath\.random\(/],
  ['no-process-env', /\bprocess\.env\b/],
  ['no-process-exit', /\bprocess\.exit\(/],
  ['no-console', /(?<![\w.])console\.\w/],
]);
