import type { FormatOptions } from './prettier';

export const BIOME_CONFIGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'] as const;

export const BIOME = { package: '@biomejs/biome', rootConfig: '//' } as const;

export const BIOME_DEFAULTS: FormatOptions = { useTabs: true, tabWidth: 2, printWidth: 80 };

/** The keys of `formatter` and `javascript.formatter`: Prettier's option, and its values where they are others. */
export const BIOME_OPTIONS = {
  lineWidth: ['printWidth'],
  indentSize: ['tabWidth'],
  indentWidth: ['tabWidth'],
  indentStyle: ['useTabs', { tab: true, space: false }],
  lineEnding: ['endOfLine'],
  semicolons: ['semi', { always: true, asNeeded: false }],
  quoteStyle: ['singleQuote', { single: true, double: false }],
  jsxQuoteStyle: ['jsxSingleQuote', { single: true, double: false }],
  quoteProperties: ['quoteProps', { asNeeded: 'as-needed', preserve: 'preserve' }],
  trailingComma: ['trailingComma'],
  trailingCommas: ['trailingComma'],
  arrowParentheses: ['arrowParens', { always: 'always', asNeeded: 'avoid' }],
  bracketSpacing: ['bracketSpacing'],
  bracketSameLine: ['bracketSameLine'],
  attributePosition: ['singleAttributePerLine', { multiline: true, auto: false }],
  expand: ['objectWrap', { auto: 'preserve', never: 'collapse' }],
  operatorLinebreak: ['experimentalOperatorPosition', { before: 'start', after: 'end' }],
} as const;
