import { SUBJECTS } from '../subjects';

export interface RunnerFacts {
  /** Left out where Unglobal writes no tests for the runner. */
  readonly writing?: WritingFacts;
  /** Folders that stand among the sources, and hold the tests of the modules beside them. */
  readonly foldersBesideSources?: readonly string[];
  /** Tests of a whole application or of types, which are no model for a unit test. `cy` is the suffix of `a.cy.ts`. */
  readonly nonUnitTests?: { readonly folders: readonly string[]; readonly suffixes: readonly string[] };
}

/** How a project shows that it uses the runner, and how a test for it is written. */
export interface WritingFacts {
  /** Where `describe` and the rest are imported from. */
  readonly module: string;
  /** Its key among the dependencies or settings of package.json. Left out for a runner that the platform brings. */
  readonly packageName?: string;
  /** Matches a script that starts it. */
  readonly command: RegExp;
  /** What it gives to a test, so that a variable must not take the name. */
  readonly names: readonly string[];
  /** `object.create(fn)` records the calls of a function. */
  readonly spies?: { readonly object: string; readonly create: string };
  readonly hasExpect?: boolean;
  /** The member of `it` for a case that is still to be written. Without one, `it` takes just a title. */
  readonly todo?: string;
  /** Its package under `@types`. */
  readonly types?: string;
  /** The module's types come with it, or from `types`: found by the import, or only where the program loads them. */
  readonly moduleTypes: 'bundled' | 'imported' | 'ambient';
  /** The file of `types` that declares its module, and that older versions lack. */
  readonly typesFile?: string;
  /** Whether its tests usually import nothing from it. */
  readonly prefersGlobals?: boolean;
  /** Where a native ES module lacks some of its globals: the words, in package.json or its config, that turn those on. */
  readonly nativeModules?: { readonly configPrefix: string; readonly signs: readonly string[] };
  /** Whether its module cannot be loaded with `require`. */
  readonly needsImportSyntax?: boolean;
  /** The only folder of a package in which it looks for tests unless it is told otherwise. */
  readonly defaultFolder?: string;
  /** Set where it has snapshots, fake timers and module mocks, all of which hang on the object of `spies`. */
  readonly toolkit?: Toolkit;
}

/** `$module` stands for a module's name, and `$exports` for the object that replaces it. ⟦ ⟧ enclose types. */
export interface Toolkit {
  /** The names of its configuration files start with one of these. */
  readonly configPrefixes: readonly string[];
  readonly mock: string;
  /** The real exports of a mocked module. A factory that awaits them is made asynchronous. */
  readonly actual: string;
  /** The statement for a module that `require` may not find. */
  readonly virtualMock?: string;
  /** The statement for a native ES module, which has to be imported after it. */
  readonly nativeMock?: string;
  /** Whether it loads tests as CommonJS unless it is told otherwise. */
  readonly loadsCommonJs?: boolean;
  /** Whether it loads styles and images without being told how. */
  readonly loadsAssets?: boolean;
  /** How a mock gets the real exports of a package, with their types. */
  readonly typedActual: string;
  /** What older versions have to be told, so that their fake timers fix the clock too. */
  readonly olderTimers?: { readonly before: number; readonly argument: string };
  /** The comment that gives a test file a DOM, by the package that this needs. */
  readonly domComments: Readonly<Record<string, string>>;
  /** How to get the real process, where a test is given a copy. */
  readonly realProcess?: { readonly module: string; readonly name: string; readonly text: string };
}

/** A runner for which Unglobal can write a test. */
export interface Runner extends WritingFacts {
  readonly name: string;
}

const FACTS: readonly RunnerFacts[] = SUBJECTS.flatMap(({ runner }) => runner ?? []);
const RUNNERS: readonly Runner[] = SUBJECTS.flatMap(({ name, runner }) =>
  runner?.writing ? { name, ...runner.writing } : [],
);

/** The functions that open a group or a case, in every runner. */
const TEST_OPENERS: readonly string[] = ['describe', 'it', 'test'];
const OPENS_TEST = new RegExp(`^\\s*(${TEST_OPENERS.join('|')})(\\.\\w+)*\\(`, 'm');

/** The calls of any runner whose effect goes beyond the test that makes them. */
const LASTING_CALL = /\b(\w*[mM]ock|mock\.\w+|spyOn|stub\w*|useFakeTimers|only)\(/;

export function outlastsTest(text: string): boolean {
  return LASTING_CALL.test(text);
}

export function knownRunners(): readonly Runner[] {
  return RUNNERS;
}

/** The runner that needs no installing. */
export function builtInRunner(): Runner | undefined {
  return RUNNERS.find(({ packageName }) => !packageName);
}

/** The runner whose spies a test uses. Where it names two, the later is the one that the other imitates. */
export function runnerBehindSpies(text: string): Runner | undefined {
  return RUNNERS.findLast(({ spies }) => spies && new RegExp(`\\b${spies.object}\\.\\w`).test(text));
}

export function isRunnerName(name: string): boolean {
  return RUNNERS.some(({ names }) => names.includes(name));
}

export function declaresTests(text: string): boolean {
  return OPENS_TEST.test(text);
}

export function isNonUnitTest(fileName: string): boolean {
  const parents = fileName.split('/').slice(0, -1);
  return FACTS.flatMap(({ nonUnitTests }) => nonUnitTests ?? []).some(
    ({ folders, suffixes }) =>
      folders.some((folder) => parents.includes(folder)) || suffixes.some((suffix) => fileName.includes(`.${suffix}.`)),
  );
}

export function isTestFolderBesideSources(folder: string): boolean {
  return FACTS.some(({ foldersBesideSources }) => foldersBesideSources?.includes(folder));
}
