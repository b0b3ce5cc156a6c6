import path from 'node:path';
import type ts from 'typescript';
import { declaresTests, isNonUnitTest, isTestFolderBesideSources } from '../../../known/questions/runners';
import { withoutExtension } from '../../../project/files/file-types';
import { SOURCE_EXTENSIONS } from '../../../project/layout/build-outputs';
import { scriptExtensionOf } from '../../../syntax/components';
import type { Code } from '../../code/code';
import { packageFolderOf } from '../../code/outside/packages';
import { loaderOfNewFile } from '../../code/outside/routes';

const { posix } = path;
const TEST_NAME = /^(.*?)([._-](?:test|spec))?\.[cm]?[jt]sx?$/i;

/** An existing test, and the module that it is named after. */
interface Example {
  readonly test: ts.SourceFile;
  readonly tested: ts.SourceFile | undefined;
}

/** The package's test that has most to say about how a test of this module should look. */
export function exampleFor(code: Code, source: ts.SourceFile): Example | undefined {
  const { snapshot } = code;
  const home = snapshot.manifestFor(source.fileName)?.directory;
  const score = ({ test, tested }: Example): number =>
    (snapshot.manifestFor(test.fileName)?.directory === home ? 1000 : 0) +
    (tested ? 100 : 0) +
    sharedStart(foldersOf(tested ?? test), foldersOf(source));
  return code.once(examplesIn, undefined).toSorted((a, b) => score(b) - score(a))[0];
}

/** Where the project would put a test of this module. `stem` is the file's name, without any ending. */
export function testPathFor(
  code: Code,
  source: ts.SourceFile,
  example: Example | undefined,
  defaultFolder: string | undefined,
  stem: string,
): string {
  const extension = scriptExtensionOf(source);
  const suffix = example ? (TEST_NAME.exec(posix.basename(example.test.fileName))?.[2] ?? '') : '.test';
  const root = code.snapshot.manifestFor(source.fileName)?.directory;
  const fallback = defaultFolder && root ? posix.join(root, defaultFolder) : posix.dirname(source.fileName);
  const folder = (example && mirrored(code, source, example)) ?? fallback;
  const isBeside = folder === posix.dirname(source.fileName);
  const usual = posix.join(folder, stem + (suffix || (isBeside ? '.test' : '')) + extension);
  if (!loaderOfTest(code, usual, example)) return usual;
  const home = packageFolderOf(code.snapshot, source.fileName);
  const { outDir, noEmit } = code.optionsAt(source);
  const wouldMoveOutput = !!outDir && !noEmit;
  const below = posix.relative(`/${home}`, `/${posix.dirname(source.fileName)}`);
  return wouldMoveOutput ? usual : posix.join(home, 'test', below, `${stem}${suffix || '.test'}${extension}`);
}

/** A file of this name, with any ending. Of `a.test.ts` and `a.test.tsx`, the compiler would read only the first. */
export function namesakeOf({ snapshot }: Code, file: string): string | undefined {
  const candidates = SOURCE_EXTENSIONS.map((ending) => withoutExtension(file) + ending);
  return candidates.find((each) => snapshot.exists(each) || snapshot.file(each));
}

/** Who would load a test as part of the application. One that leaves the project's own tests alone does not. */
export function loaderOfTest(code: Code, file: string, example: Example | undefined): string | undefined {
  const loader = loaderOfNewFile(code, file);
  return example && loaderOfNewFile(code, example.test.fileName) === loader ? undefined : loader;
}

export function stemOf(source: ts.SourceFile): string {
  const { base, name } = posix.parse(source.fileName);
  return TEST_NAME.exec(base)?.[1] ?? name;
}

function examplesIn(code: Code): Example[] {
  return code.snapshot.files
    .filter((file) => code.isTest(file) && !isNonUnitTest(file.fileName) && declaresTests(file.text))
    .map((test) => ({
      test,
      tested: code.modules
        .requestsIn(test)
        .flatMap((request) => code.modules.targetOf(request) ?? [])
        .find((target) => stemOf(target) === stemOf(test) && !code.isTest(target)),
    }));
}

function mirrored(code: Code, source: ts.SourceFile, { test, tested }: Example): string | undefined {
  const [ours, theirs] = [source, test].map(({ fileName }) => code.snapshot.manifestFor(fileName)?.directory);
  const tests = foldersOf(test);
  const own = foldersOf(source);
  const testedFolders = tested ? foldersOf(tested) : sourceFoldersNear(code, tests);
  if (
    testedFolders &&
    sharedStart(testedFolders, tests) === testedFolders.length &&
    (testedFolders.join('/') !== theirs || tests.length === testedFolders.length)
  ) {
    return [...own, ...tests.slice(testedFolders.length)].join('/');
  }
  const tail = testedFolders ? sharedStart(testedFolders.toReversed(), tests.toReversed()) : 0;
  // A test of a sibling package is moved over into this one.
  const rehome = (folders: string[]): string[] =>
    (ours && theirs
      ? posix.join(ours, posix.relative(`/${theirs}`, `/${folders.join('/')}`))
      : folders.join('/')
    ).split('/');
  const to = rehome(tests.slice(0, tests.length - tail));
  const from = testedFolders && rehome(testedFolders.slice(0, testedFolders.length - tail));
  return [...to, ...(from && sharedStart(from, own) === from.length ? own.slice(from.length) : [])].join('/');
}

/** Where the modules are that the tests in a folder are about, if the folder itself shows it. */
function sourceFoldersNear({ snapshot }: Code, tests: string[]): string[] | undefined {
  const isAmongSources = snapshot.files.some(
    (file) => posix.dirname(file.fileName) === tests.join('/') && snapshot.roleOf(file.fileName) === 'source',
  );
  if (isAmongSources) return tests;
  return isTestFolderBesideSources(tests.at(-1) ?? '') ? tests.slice(0, -1) : undefined;
}

function foldersOf({ fileName }: ts.SourceFile): string[] {
  return posix.dirname(fileName).split('/');
}

function sharedStart(a: readonly string[], b: readonly string[]): number {
  const differs = a.findIndex((item, index) => item !== b[index]);
  return differs < 0 ? a.length : differs;
}
