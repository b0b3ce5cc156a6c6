/** In the order in which Prettier looks for them in one folder. */
export const PRETTIER_CONFIGS = [
  'package.json',
  'package.yaml',
  '.prettierrc',
  ...['json', 'yml', 'yaml', 'json5'].map((extension) => `.prettierrc.${extension}`),
  ...['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].flatMap((extension) => [
    `.prettierrc.${extension}`,
    `prettier.config.${extension}`,
  ]),
  '.prettierrc.toml',
] as const;

export const PRETTIER = { package: 'prettier', manifestKey: 'prettier', ignoreFile: '.prettierignore' } as const;

/** The options of the plugins that sort imports, by Trivago and by IanVS. An empty entry of the list is a blank line. */
export const IMPORT_SORTING = {
  list: 'importOrder',
  separation: 'importOrderSeparation',
  sortsNames: 'importOrderSortSpecifiers',
  others: '<THIRD_PARTY_MODULES>',
  builtIns: '<BUILTIN_MODULES>',
} as const;

/** The options that bear on scripts, with the values that each may have. */
export const PRETTIER_OPTIONS = {
  printWidth: 'number',
  tabWidth: 'number',
  useTabs: [true, false],
  semi: [true, false],
  singleQuote: [true, false],
  jsxSingleQuote: [true, false],
  quoteProps: ['as-needed', 'consistent', 'preserve'],
  trailingComma: ['all', 'es5', 'none'],
  bracketSpacing: [true, false],
  bracketSameLine: [true, false],
  jsxBracketSameLine: [true, false],
  arrowParens: ['always', 'avoid'],
  objectWrap: ['preserve', 'collapse'],
  singleAttributePerLine: [true, false],
  experimentalTernaries: [true, false],
  experimentalOperatorPosition: ['start', 'end'],
  requirePragma: [true, false],
  checkIgnorePragma: [true, false],
  endOfLine: ['lf', 'crlf', 'auto'],
} as const;

type ValueOf<Allowed> = Allowed extends readonly (infer Value)[] ? Value : number;

/** How code is laid out, in Prettier's terms. The settings of other tools are translated into these. */
export type FormatOptions = {
  readonly [Name in keyof typeof PRETTIER_OPTIONS]?: ValueOf<(typeof PRETTIER_OPTIONS)[Name]>;
};

/** Where the defaults of an older major version differ from today's. */
export const FORMER_DEFAULTS: Readonly<Record<string, FormatOptions>> = {
  1: { trailingComma: 'none', arrowParens: 'avoid', endOfLine: 'auto' },
  2: { trailingComma: 'es5' },
};
