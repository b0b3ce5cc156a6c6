import { indented } from '../../../text/blocks';
import { quoted, type Style } from '../../../text/style';
import { isIdentifierText } from '../../spelling';

/** A test is written with this indentation and with semicolons, and takes on its project's habits at the end. */
const STEP = '  ';
/** Past this, a list goes on several lines, wherever it stands. */
const LONGEST_FLAT = 56;

export function listText(open: string, items: readonly string[], close: string, style: Style, pad = ''): string {
  const flat = items.join(', ');
  if (!items.length) return open + close;
  const isHugged = items.length === 1 && !pad;
  if (isHugged || (flat.length <= LONGEST_FLAT && !flat.includes('\n'))) return open + pad + flat + pad + close;
  return `${open}${indented(`\n${items.join(',\n')}`, STEP)}${style.trailingCommas ? ',' : ''}\n${close}`;
}

/** An entry without a key is spread. */
export function objectText(entries: readonly (readonly [string | undefined, string])[], style: Style): string {
  const keyText = (key: string): string => (isIdentifierText(key) ? key : quoted(key, style));
  const items = entries.map(([key, value]) => {
    if (key === undefined) return `...${value}`;
    return key === value && key !== 'undefined' ? key : `${keyText(key)}: ${value}`;
  });
  const text = listText('{', items, '}', style, ' ');
  return style.pad ? text : text.replace(/^\{ (.*) \}$/, '{$1}');
}

export function blockText(head: string, statements: readonly string[], tail = ''): string {
  return `${head} {${indented(`\n${statements.join('\n')}`, STEP)}\n}${tail}`;
}

/** A text from `known`, with its types or without, and in the project's quotes. */
export function fromTemplate(template: string, style: Style, typed: boolean): string {
  const text = template.replace(/⟦(.*?)⟧/g, typed ? '$1' : '');
  return text.replace(/^(?!\s*\/\*).*$/gm, (line) => line.replaceAll("'", style.quote));
}

export function inStyle(text: string, { indent, semicolon }: Style): string {
  return text.replace(/^(?: {2})+/gm, (space) => indent.repeat(space.length / STEP.length)).replace(/;$/gm, semicolon);
}
