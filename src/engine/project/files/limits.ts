import { createScanner } from 'jsonc-parser';

/** In UTF-16 units. The largest hand-written source in wide use, the TypeScript checker, has about 3.2 million. */
export const MAX_FILE_LENGTH = 5_000_000;
/** Levels of the syntax tree. */
export const MAX_NESTING = 1_000;
const MAX_JSON_NESTING = 200;

const MINIFIED_FROM_LENGTH = 20_000;
const MINIFIED_LINE_LENGTH = 1_000;
const MINIFIED_STATEMENTS_PER_LINE = 20;

export const MINIFIED = 'it is minified';
export const TOO_DEEP = `its syntax nests deeper than the limit of ${MAX_NESTING.toLocaleString('en')} levels`;

/** Why a text is not worth parsing, if so. */
export function limitExceededBy(text: string): string | undefined {
  if (text.length > MAX_FILE_LENGTH) {
    return `it is longer than the limit of ${MAX_FILE_LENGTH.toLocaleString('en')} characters`;
  }
  if (text.slice(0, 64).split('\0').length > 2) return 'it is binary, or in an encoding other than UTF-8 and UTF-16';
  return isMinified(text) ? MINIFIED : undefined;
}

/** Why JSON must not reach a parser, if so. All of them recurse. */
export function jsonLimitExceededBy(text: string): string | undefined {
  if (text.split(/[[{]/, MAX_JSON_NESTING + 1).length <= MAX_JSON_NESTING) return undefined;
  const scanner = createScanner(text, true);
  let depth = 0;
  while (scanner.getPosition() < text.length && depth <= MAX_JSON_NESTING) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '[' || first === '{') depth++;
    else if (depth > 0 && (first === ']' || first === '}')) depth--;
  }
  return depth > MAX_JSON_NESTING ? `it nests deeper than the limit of ${MAX_JSON_NESTING} levels for JSON` : undefined;
}

/** Most of the text is in long lines of code. A long line of data, such as an inline image, does not count. */
function isMinified(text: string): boolean {
  if (text.length < MINIFIED_FROM_LENGTH) return false;
  let packed = 0;
  for (const line of text.split(/[\r\n]/)) {
    if (line.length < MINIFIED_LINE_LENGTH) continue;
    if (line.split(/\)[;{,]|=>/, MINIFIED_STATEMENTS_PER_LINE).length === MINIFIED_STATEMENTS_PER_LINE) {
      packed += line.length;
    }
  }
  return packed > text.length / 2;
}
