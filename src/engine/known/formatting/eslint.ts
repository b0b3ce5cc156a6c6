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
} as const;
