import ts from 'typescript';
import type { Notice } from '../../model/progress';
import type { FileTree } from '../files/file-tree';
import { isCode, isLibrary } from '../files/file-types';
import { normalizePath, parentOf } from '../files/paths';
import { matchFiles, syntaxErrorsOf, withEditorLines } from '../parsing/compiler-internals';
import { withProjectDefaults } from './compiler-options';
import type { Manifests } from './manifests';

export interface Project {
  /** Absent for the project of the files that no config covers. */
  readonly config?: string;
  readonly folder: string;
  readonly options: ts.CompilerOptions;
  /** The files that the config includes. */
  readonly listed: readonly string[];
  readonly references: readonly string[];
  /** The configs that this one builds on. */
  readonly extended: readonly string[];
  readonly notices: readonly Notice[];
}

const NO_INPUTS = [18002, 18003];
const UNKNOWN_OPTION = [5023, 5025, 17010, 17018, 5078, 5079];
const UNKNOWN_VALUE = 6046;
const BASE_NOT_FOUND = [6053, 5083];

export function readProject(config: string, tree: FileTree, manifests: Manifests): Project {
  const folder = parentOf(config);
  const { text, failure } = tree.content(config);
  const json = ts.parseJsonText(config, text);
  const syntaxErrors = syntaxErrorsOf(json).slice(0, 1);
  const parsed = ts.parseJsonSourceFileConfigFileContent(json, configHost(tree), folder, undefined, config);
  const notices = (syntaxErrors.length ? syntaxErrors : parsed.errors)
    .filter(({ code }) => !NO_INPUTS.includes(code))
    .map((diagnostic) => noticeOf(diagnostic, config));
  const extended = ((json as ts.TsConfigSourceFile).extendedSourceFiles ?? []).map(normalizePath);
  notices.push(...[config, ...extended].flatMap((file) => unreadableNotices(file, tree)));
  if (!failure && !text.trim())
    notices.push({ severity: 'warning', file: config, message: 'It is empty, so every option has its default.' });
  return {
    config,
    folder,
    options: withProjectDefaults(parsed.options, folder, manifests),
    listed: parsed.fileNames
      .map(normalizePath)
      .filter((file) => isCode(file) && !isLibrary(file.slice(folder.length)) && tree.isFile(file)),
    references: (parsed.projectReferences ?? []).map((reference) =>
      normalizePath(ts.resolveProjectReferencePath(reference)),
    ),
    extended,
    notices,
  };
}

export function unreadableNotices(file: string, tree: FileTree): Notice[] {
  const failure = tree.isFile(file) && tree.content(file).failure;
  return failure ? [{ severity: 'error', file, message: `Cannot be read: ${failure}` }] : [];
}

function configHost(tree: FileTree): ts.ParseConfigHost {
  const entriesOf = (folder: string): { files: string[]; directories: string[] } => {
    const entries = tree.list(normalizePath(folder));
    const named = (wanted: string): string[] => entries.flatMap(({ kind, name }) => (kind === wanted ? [name] : []));
    return { files: named('file'), directories: named('folder') };
  };
  return {
    ...tree.asResolutionHost(),
    useCaseSensitiveFileNames: tree.caseSensitive,
    readDirectory: (folder, extensions, excludes, includes, depth) =>
      matchFiles(folder, extensions, excludes, includes, tree.caseSensitive, folder, depth, entriesOf, (path) =>
        tree.realPath(path),
      ),
  };
}

function noticeOf({ code, file, start, messageText }: ts.Diagnostic, config: string): Notice {
  const cause = ts.flattenDiagnosticMessageText(messageText, ' ');
  const at = file && start !== undefined ? withEditorLines(file).getLineAndCharacterOfPosition(start) : undefined;
  const place = {
    file: file ? normalizePath(file.fileName) : config,
    ...(at && { line: at.line + 1, column: at.character + 1 }),
  };
  // Another version of TypeScript may know the option, and a base config may be in a package that is not installed.
  if (UNKNOWN_OPTION.includes(code) || code === UNKNOWN_VALUE) {
    return {
      severity: 'information',
      ...place,
      message: `${cause} TypeScript ${ts.versionMajorMinor} analyses the project without it.`,
    };
  }
  if (BASE_NOT_FOUND.includes(code)) {
    return {
      severity: 'warning',
      ...place,
      message: `${cause} The project is analysed without the options of that file.`,
    };
  }
  return { severity: 'error', ...place, message: `Invalid configuration: ${cause}` };
}
