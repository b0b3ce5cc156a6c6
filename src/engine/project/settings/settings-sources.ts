import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode, type ParseError } from 'jsonc-parser';
import type { Notice } from '../../model/progress';
import { DEFAULT_SETTINGS } from '../../model/settings';
import type { Content } from '../files/file-tree';
import { parentOf } from '../files/paths';
import { validateSettings, type SettingsLayer } from './settings-schema';

export interface SettingsSource {
  /** What the globs are relative to. */
  readonly folder: string;
  readonly layer: SettingsLayer;
  readonly notices: readonly Notice[];
}

export function settingsFromFile(file: string, { text, failure }: Content): SettingsSource {
  const folder = parentOf(file);
  const noticeAt = (offset: number, message: string): Notice => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return { severity: 'error', file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1, message };
  };
  if (failure) return { folder, layer: {}, notices: [noticeAt(0, `Cannot be read: ${failure}`)] };
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const cause = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    const found = text.slice(error.offset, error.offset + Math.min(error.length, 40));
    const message = `Not valid JSON: ${cause} at ${found ? JSON.stringify(found) : 'the end of the file'}.`;
    return { folder, layer: {}, notices: [noticeAt(error.offset, message)] };
  }
  if (!root) return { folder, layer: {}, notices: [] };
  const { layer, problems } = validateSettings(getNodeValue(root));
  const notices = problems
    .map(({ path, message }) => {
      const node = findNodeAtLocation(root, [...path]);
      return { offset: (node?.parent?.type === 'property' ? node.parent : node)?.offset ?? 0, message };
    })
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, message }) => noticeAt(offset, message));
  return { folder, layer, notices };
}

/** The editor's section also holds keys that only the editor reads, and it fills in every default. */
export function settingsFromEditor(section: unknown, folder: string): SettingsSource {
  const own = Object.entries(section ?? {}).filter(([key, value]) => key in DEFAULT_SETTINGS && value !== null);
  const { layer, problems } = validateSettings(Object.fromEntries(own), 'unglobal.');
  const defaults: Readonly<Record<string, string>> = DEFAULT_SETTINGS.ambient;
  const ambient = Object.fromEntries(
    Object.entries(layer.ambient ?? {}).filter(([group, level]) => level !== defaults[group]),
  );
  const notices = problems.map(({ message }): Notice => ({
    severity: 'error',
    file: folder,
    message: `In the editor's settings, ${message}`,
  }));
  return { folder, layer: { ...layer, ambient }, notices };
}
