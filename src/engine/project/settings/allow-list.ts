import { createScanner, findNodeAtLocation, getNodeValue, parseTree, type Node } from 'jsonc-parser';
import type { Edit } from '../../model/actions';
import { ancestorsOf, childOf, innermost, isInside, parentOf, workspacePath } from '../files/paths';
import type { Snapshot } from '../snapshot';
import { settingsFromFile } from './settings-sources';

const SETTINGS_FILE = 'unglobal.json';

/** The edits to one unglobal.json. */
export interface SettingsChange {
  readonly file: string;
  /** Absent for a file to create. */
  readonly before?: string;
  readonly edits: readonly Edit[];
}

/** The text of a file, or undefined if there is none. */
type ReadText = (file: string) => string | undefined;
type Refused = { readonly refusal: string };

/**
 * Allows a name in each of the sources. A list replaces those further out, so the name joins the list that holds for
 * the source, and a new list starts with the names that were allowed there before.
 */
export function allowIn(
  sources: readonly string[],
  name: string,
  snapshot: Snapshot,
  read: ReadText,
): SettingsChange[] | Refused {
  const changes = new Map<string, SettingsChange>();
  for (const source of sources) {
    const file = settingsFileFor(source, snapshot, read);
    if (typeof file !== 'string') return file;
    const before = read(file);
    const names = [...snapshot.settingsFor(source).allow, name];
    const edits = insertions(before ?? '', name, names).map(({ at, text }) => ({ file, start: at, end: at, text }));
    if (edits.length > 0) changes.set(file, { file, before, edits });
  }
  return [...changes.values()];
}

/** The nearest file in the workspace folder that has a list, or else the one at the top of that folder. */
function settingsFileFor(source: string, { roots }: Snapshot, read: ReadText): string | Refused {
  const root = innermost(roots, source) ?? parentOf(source);
  for (const folder of ancestorsOf(parentOf(source)).filter((ancestor) => isInside(ancestor, root))) {
    const file = childOf(folder, SETTINGS_FILE);
    const { layer, notices } = settingsFromFile(file, { text: read(file) ?? '' });
    const [problem] = notices;
    if (problem) {
      const place = `${workspacePath(roots, file)}:${problem.line}`;
      return { refusal: `Nothing was changed, because ${place} is damaged. ${problem.message} Mend it and try again.` };
    }
    if (layer.allow) return file;
  }
  return childOf(root, SETTINGS_FILE);
}

interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** Written out here, because the library's `modify` also reformats the lines that it touches. */
function insertions(text: string, name: string, newList: readonly string[]): Insertion[] {
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const property = `"allow": [${newList.map((each) => JSON.stringify(each)).join(', ')}]`;
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (!root) {
    const lead = text === '' || text.endsWith('\n') ? '' : lineEnd;
    return [{ at: text.length, text: lead + ['{', `  ${property}`, '}', ''].join(lineEnd) }];
  }
  const list = findNodeAtLocation(root, ['allow']);
  if (!list) return append(text, root, property, lineEnd);
  return getNodeValue(list).includes(name) ? [] : append(text, list, JSON.stringify(name), lineEnd);
}

/** Adds a last entry to a list or an object, laid out like the one before it. */
function append(text: string, container: Node, entry: string, lineEnd: string): Insertion[] {
  const last = container.children?.at(-1);
  if (!last) return [{ at: container.offset + 1, text: entry }];
  const end = last.offset + last.length;
  const indent = /\n([ \t]*)$/.exec(text.slice(container.offset, last.offset))?.[1];
  if (indent === undefined) return [{ at: end, text: `, ${entry}` }];
  const rest = restOfLine(text, end);
  if (rest.hasComma) return [{ at: rest.end, text: `${lineEnd}${indent}${entry},` }];
  const line = lineEnd + indent + entry;
  if (rest.end === end) return [{ at: end, text: `,${line}` }];
  return [
    { at: end, text: ',' },
    { at: rest.end, text: line },
  ];
}

/** The comma and the comments that follow an entry on its line, and so stay with it. */
function restOfLine(text: string, start: number): { end: number; hasComma: boolean } {
  const scanner = createScanner(text);
  const rest = { end: start, hasComma: false };
  for (scanner.setPosition(start); ;) {
    scanner.scan();
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    if (!/^[ \t,/]/.test(token)) return rest;
    if (token.trim()) rest.end = scanner.getPosition();
    rest.hasComma ||= token === ',';
  }
}
