import { SUBJECTS } from '../subjects';
import { COMPONENT_EXTENSIONS } from './components';
import { anyOf, matcherOf, type Names } from './name-lists';

export interface FileConventions {
  readonly testFolders?: Names;
  /** Folders that hold tests, unless they are below `src`. */
  readonly testFoldersOutsideSources?: Names;
  /** Folders whose files stand in for a mocked module of the same name. */
  readonly manualMockFolders?: Names;
  /** The word before the extension, as in `cart.spec.ts`. */
  readonly testSuffixes?: Names;
  /** Whole names, without the extension. */
  readonly testSetupFiles?: Names;
  /** Calls that declare a test. */
  readonly testFunctions?: Names;
  /** Modules that only tests import. */
  readonly testModules?: Names;
  /** Folders of code that is run by hand or at deployment, and is no part of the application. */
  readonly scriptFolders?: Names;
  /** The same for files, by their name or the word before their extension. */
  readonly scriptFiles?: Names;
  readonly generatedFolders?: Names;
  /** Folders whose `vendor` folder holds other people's code. */
  readonly vendorParents?: Names;
  readonly generatedSuffixes?: Names;
  /** Folders that always hold output. */
  readonly outputFolders?: Names;
  /** Folders that are as often written as generated. */
  readonly possibleOutputFolders?: Names;
  /** Where a package's manifest points in place of `src`. */
  readonly packageOutputFolders?: Names;
  /** Folders of output for one module format. */
  readonly formatFolders?: Names;
  readonly formatSuffixes?: Names;
  readonly dependencyFolders?: Names;
  readonly lockFiles?: Names;
  /** Files that make their folder the root of all packages below it. */
  readonly workspaceMarkers?: Names;
  /** Files that list a workspace's members under `packages`, as JSON. */
  readonly workspaceJsonFiles?: Names;
  /** The same as YAML. */
  readonly workspaceYamlFiles?: Names;
  /** Formats that embed code which the compiler does not read. */
  readonly embeddingExtensions?: Names;
  /** Those of them that have code only in scripts of their own. */
  readonly pageExtensions?: Names;
  /** Folders that hold sources although their name begins with a dot. */
  readonly hiddenSourceFolders?: Names;
}

function listed(fact: keyof FileConventions): Names {
  return SUBJECTS.flatMap(({ files }) => files?.[fact] ?? []);
}

export const isTestModule = matcherOf(listed('testModules'));
export const isOutputFolder = matcherOf(listed('outputFolders'));
export const mayBeOutputFolder = matcherOf(listed('possibleOutputFolders'));
export const isDependencyFolder = matcherOf(listed('dependencyFolders'));
export const isLockFile = matcherOf(listed('lockFiles'));
export const isEmbeddingExtension = matcherOf(listed('embeddingExtensions'));
export const isHiddenSourceFolder = matcherOf(listed('hiddenSourceFolders'));

export const WORKSPACE_FILES = {
  markers: listed('workspaceMarkers'),
  json: listed('workspaceJsonFiles'),
  yaml: listed('workspaceYamlFiles'),
} as const;

const any = (fact: keyof FileConventions): string => anyOf(listed(fact));
const CODE_EXTENSION = `\\.([cm]?[jt]sx?|${COMPONENT_EXTENSIONS.join('|')})$`;
const INLINE_SCRIPT = /<script\b(?![^>]*\btype=["']?[\w/+]*(json|importmap|template))[^>]*>\s*(?!<\/script)\S/i;

const TEST_PATHS: readonly RegExp[] = [
  new RegExp(`(^|/)${any('testFolders')}/`, 'i'),
  new RegExp(`^(?!(.*/)?src/)(.*/)?${any('testFoldersOutsideSources')}/`, 'i'),
  new RegExp(`\\.${any('testSuffixes')}${CODE_EXTENSION}`, 'i'),
  new RegExp(`(^|/)${any('testSetupFiles')}${CODE_EXTENSION}`, 'i'),
];
const PERHAPS_TEST_PATH = /([-_/][Tt]ests?|[-_/][Ss]pec|[a-z](Tests?|Spec))\.[cm]?[jt]sx?$|\/test[-_][^/]+$|\/specs?\//;
const TEST_CALL = new RegExp(`^\\s*${any('testFunctions')}(\\.\\w+)*\\(`, 'm');

const SCRIPT_PATHS: readonly RegExp[] = [
  new RegExp(`(^|/)${any('scriptFolders')}/`, 'i'),
  new RegExp(`(^|[/.])${any('scriptFiles')}${CODE_EXTENSION}`, 'i'),
];

const GENERATED_PATHS: readonly RegExp[] = [
  new RegExp(`(^|/)${any('generatedFolders')}/`, 'i'),
  new RegExp(`^(${any('vendorParents')}/)*vendor/`, 'i'),
  new RegExp(`[._]${any('generatedSuffixes')}${CODE_EXTENSION}`, 'i'),
];
const GENERATED_HEADER =
  /@generated\b|^[\s/*<!-]*(auto-?|automatically )generated\W*($|(file|code|by|from|with|do not)\b)|\bthis (file|code|module) (is|was|has been) (an? )?(automatically |auto-?)?generated\b|generated\b[^]{0,200}\bdo not (edit|modify)\b|\bdo not (edit|modify)\b[^]{0,200}generated\b/im;

const OUTPUT_FOLDER = new RegExp(`^${any('packageOutputFolders')}/`);
const OUTPUT_FOLDERS = new RegExp(
  `^((${any('packageOutputFolders')}|${any('formatFolders')}|es\\d+|(dist|lib)-\\w+|src)/)+`,
);
const FORMAT_SUFFIX = new RegExp(`\\.${any('formatSuffixes')}$`);

/** `path` is relative to the workspace's root, so that a project kept in a folder named `test` is not all tests. */
export function isTestPath(path: string): boolean {
  return TEST_PATHS.some((pattern) => pattern.test(path));
}

/** `ab-test.ts` and `openapi-spec.ts` are no tests, so with such a name the text decides. */
export function mayBeTestPath(path: string): boolean {
  return PERHAPS_TEST_PATH.test(path);
}

/** Whether a function takes the title of a test or a suite first. */
export function isTestFunction(callee: string): boolean {
  return TEST_CALL.test(`${callee}(`);
}

export function declaresTests(text: string): boolean {
  return TEST_CALL.test(text);
}

export function holdsEmbeddedCode(extension: string, text: string): boolean {
  return listed('pageExtensions').includes(extension) ? INLINE_SCRIPT.test(text) : !!text.trim();
}

export function isScriptPath(path: string): boolean {
  return SCRIPT_PATHS.some((pattern) => pattern.test(path));
}

export function isGeneratedPath(path: string): boolean {
  return GENERATED_PATHS.some((pattern) => pattern.test(path));
}

export function isGeneratedHeader(comments: string): boolean {
  return GENERATED_HEADER.test(comments);
}

/** Where below `src` the source of a package's built file may be. Both are spelled without an extension. */
export function sourceStemsOf(output: string): string[] {
  return [output.replace(OUTPUT_FOLDER, ''), output.replace(OUTPUT_FOLDERS, '').replace(FORMAT_SUFFIX, '')];
}

export function isManualMockPath(file: string): boolean {
  return listed('manualMockFolders').some((folder) => file.includes(`/${folder}/`));
}
