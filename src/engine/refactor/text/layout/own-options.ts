import type ts from 'typescript';
import type { FormatOptions } from '../../../known/questions/formatting';
import type { Code } from '../../code/code';
import { endsObjectsBare, neighbourhoodOf, styleOf } from '../style';

const TAB_WIDTH = 4;

/** The formatter's options that come closest to how a file and its neighbours are written. */
export function ownOptions(code: Code, source: ts.SourceFile): FormatOptions {
  const { indent, width, semicolon, quote, pad } = styleOf(code, source);
  const around = neighbourhoodOf(code, source);
  const count = (pattern: RegExp): number => around.match(pattern)?.length ?? 0;
  const avoidsParentheses = count(/[(,=] ?\w+ =>/g) > count(/\(\w+\) =>/g);
  const inLists = styleOf(code, source).trailingCommas ? 'all' : 'es5';
  return {
    printWidth: width,
    useTabs: indent.includes('\t'),
    tabWidth: indent.includes('\t') ? TAB_WIDTH : indent.length,
    semi: semicolon !== '',
    singleQuote: quote === "'",
    bracketSpacing: pad !== '',
    arrowParens: avoidsParentheses ? 'avoid' : 'always',
    trailingComma: endsObjectsBare(around) ? 'none' : inLists,
    quoteProps: 'preserve',
  };
}
