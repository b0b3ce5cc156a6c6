import ts from 'typescript';
import type { FormatOptions } from '../../../known/questions/formatting';
import { isPlainScript } from '../../../project/files/file-types';
import { ancestorsOf, isInside, parentOf } from '../../../project/files/paths';
import type { Language } from '../../../project/snapshot';
import { isJavaScript } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { styleOf } from '../style';
import { withMemberDelimiter } from './delimiters';
import { excerptOf, sampleOf } from './excerpt';
import { mergeLayout, type Versions, type Wanted } from './merge';
import { outlineOf } from './outline';
import { ownOptions } from './own-options';
import { linesOf } from './pieces';
import { Revision } from './revision';
import { withChainsAsIn } from './ternaries';

/** The share of a file's lines that must follow a formatter's options, for them to count as the file's. */
const FOLLOWING = { configured: 0.5, presumed: 0.9 } as const;

/** Where no limit is stated, or the line was past it already, an edit may add this much without a new break. */
const SLACK = 20;

/** Of a longer file, only an excerpt with the edit is formatted. */
const SHORT_FILE = 4000;
/** A sample of this length speaks for its file if all of it follows the options, or if it falls short by this share. */
const SAMPLE = { length: 1500, clearMiss: 0.3 } as const;

/** The code of a file, or of one of its scripts, before and after an edit. */
export interface Edited {
  readonly before: string;
  readonly after: string;
}

/** Edited code, laid out by the project's formatter, or else in the file's own style. */
export function layOutEdited(code: Code, source: ts.SourceFile, edited: Edited): string {
  const isLongFile = edited.before === source.text && source.text.length > SHORT_FILE;
  const excerpt = isLongFile ? excerptOf(source, edited.after, styleOf(code, source).semicolon) : undefined;
  return excerpt?.restore(layOutText(code, source, excerpt, true)) ?? layOutText(code, source, edited, false);
}

function layOutText(code: Code, source: ts.SourceFile, edited: Edited, isExcerpt: boolean): string {
  const { before, after } = edited;
  const { formatter, options } = code.snapshot.layoutRulesFor(source.fileName);
  const own = (): FormatOptions => ownOptions(code, source);
  if (formatter !== 'none') {
    const candidates = formatter === 'configured' ? [options] : [options, { ...own(), ...options }];
    for (const candidate of candidates) {
      if (isExcerpt && !follows(code, source, candidate, FOLLOWING[formatter])) continue;
      const versions = versionsOf(code, source, edited, candidate);
      if (!versions || versions.formattedAfter === after) return after;
      if (versions.formattedBefore === before) return versions.formattedAfter;
      if (isExcerpt || shareFormatted(versions) >= FOLLOWING[formatter]) return mergeLayout(versions, () => true);
    }
  }
  const isCrowded = crowding(styleOf(code, source).width, options.printWidth !== undefined);
  const [revision, outline] = [new Revision(before, after), outlineOf(parsedAs(source), after)];
  if (!linesOf(after).some((line) => isCrowded(line, revision, outline))) return after;
  const versions = versionsOf(code, source, edited, own());
  if (!versions) return after;
  const delimited = (text: string): string =>
    withMemberDelimiter(versions.fileName, text, styleOf(code, source).memberDelimiter);
  const [formattedBefore, formattedAfter] = [delimited(versions.formattedBefore), delimited(versions.formattedAfter)];
  return mergeLayout({ ...versions, formattedBefore, formattedAfter }, isCrowded);
}

/**
 * The text of a new file, laid out by the project's formatter, or else like the nearest file. `build` does this to every
 * file that a draft creates, so its text may have lines of any length.
 */
export function layOutNewFile(code: Code, file: string, text: string): string {
  const { snapshot } = code;
  const model = isPlainScript(file) ? nearestFile(code, file) : undefined;
  if (!model) return text;
  const { formatter, options } = snapshot.layoutRulesFor(file);
  const endOfLine = lineEndsOf(text, options);
  const formatted = (chosen: FormatOptions): string => {
    const printed = snapshot.printer.format(text, languageOf(file), { ...chosen, endOfLine, requirePragma: false });
    return printed === undefined ? text : withChainsAsIn(text, file, printed);
  };
  const isFollowed = (): boolean => follows(code, model, options, FOLLOWING.presumed);
  if (formatter === 'configured' || (formatter === 'presumed' && isFollowed())) return formatted(options);
  const inOwnStyle = formatted({ ...ownOptions(code, model), ...(formatter === 'none' ? options : {}) });
  return withMemberDelimiter(file, inOwnStyle, styleOf(code, model).memberDelimiter);
}

function lineEndsOf(text: string, { endOfLine }: FormatOptions): FormatOptions['endOfLine'] {
  if (endOfLine && endOfLine !== 'auto') return endOfLine;
  return text.includes('\r\n') ? 'crlf' : 'lf';
}

/** Without a formatter, only a changed line that is too long, or has a whole body on it, is broken up. */
function crowding(width: number, isStated: boolean): Wanted {
  return (line, revision, { flatBodies }) => {
    if (!revision.touches(line) || (revision.onlyShifts(line) && !isStated)) return false;
    const length = line.text.trimEnd().replaceAll('\t', '    ').length;
    const former = revision.formerLength(line);
    const hasGrown = line.text.trimEnd().length > former + SLACK;
    if (length > width) return hasGrown || (isStated && former <= width);
    return (
      (hasGrown || !former) && flatBodies.some((start) => start >= line.start && start < line.start + line.text.length)
    );
  };
}

/** Undefined if the formatter cannot read the file. It keeps its own line ends, which version control may have set. */
function versionsOf(
  code: Code,
  source: ts.SourceFile,
  { before, after }: Edited,
  options: FormatOptions,
): Versions | undefined {
  const fileName = parsedAs(source);
  const endOfLine = styleOf(code, source).eol === '\n' ? 'lf' : 'crlf';
  const format = (text: string): string | undefined => {
    const formatted = code.snapshot.printer.format(text, languageOf(fileName), { ...options, endOfLine });
    return formatted && withChainsAsIn(before, fileName, formatted);
  };
  const formattedAfter = format(after);
  const formattedBefore = formattedAfter === after && after !== before ? before : format(before);
  if (formattedAfter === undefined || formattedBefore === undefined) return undefined;
  return { fileName, before, after, formattedBefore, formattedAfter };
}

/** Whether at least this share of the file's lines are as the formatter would have them. */
function follows(code: Code, source: ts.SourceFile, options: FormatOptions, least: number): boolean {
  const shareIn = (text: string): number => {
    const versions = versionsOf(code, source, { before: text, after: text }, options);
    return versions ? shareFormatted(versions) : 0;
  };
  if (source.text.length > SHORT_FILE) {
    const share = shareIn(sampleOf(source, SAMPLE.length, styleOf(code, source).semicolon));
    if (share === 1 || share < least - SAMPLE.clearMiss) return share === 1;
  }
  return shareIn(source.text) >= least;
}

function shareFormatted({ before, formattedBefore }: Versions): number {
  const formatted = new Set(formattedBefore.split(/\r?\n/));
  const lines = before.split(/\r?\n/).filter((line) => /\w/.test(line) && !/^\s*(\/\/|\/?\*)/.test(line));
  return lines.length ? lines.filter((line) => formatted.has(line)).length / lines.length : 1;
}

/** A name under which the file's script parses as it does in the workspace. */
function parsedAs(source: ts.SourceFile): string {
  if (isJavaScript(source)) return 'file.jsx';
  return source.languageVariant === ts.LanguageVariant.JSX ? 'file.tsx' : 'file.ts';
}

function languageOf(file: string): Language {
  if (file.endsWith('.tsx')) return 'tsx';
  return file.endsWith('ts') ? 'ts' : 'js';
}

/** A file of middling length from the same folder, or else from the nearest folder above that has any. */
function nearestFile(code: Code, file: string): ts.SourceFile | undefined {
  const authored = code.snapshot.files.filter((source) => code.isAuthored(source) && isPlainScript(source.fileName));
  for (const folder of ancestorsOf(parentOf(file))) {
    const inside = authored.filter(({ fileName }) => isInside(fileName, folder)).sort((a, b) => a.end - b.end);
    if (inside.length) return inside[Math.floor(inside.length / 2)];
  }
  return undefined;
}
