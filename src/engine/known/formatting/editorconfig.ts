export const EDITORCONFIG = '.editorconfig';

/** Its properties: Prettier's option, and its values where they are others. Of two for one option, the later wins. */
export const EDITORCONFIG_OPTIONS = {
  max_line_length: ['printWidth', { off: Infinity }],
  tab_width: ['tabWidth'],
  indent_size: ['tabWidth'],
  indent_style: ['useTabs', { tab: true, space: false }],
  end_of_line: ['endOfLine'],
} as const;

/** Formatters look for no .editorconfig above a folder that has one of these. */
export const REPOSITORY_MARKERS = ['.git', '.hg'] as const;
