import {
  DATA_SAMPLES,
  LIST_METHODS,
  NUMBER_SAMPLES,
  SINGLE_TIMERS,
  TEST_HELPERS,
  TEXT_METHODS,
  TEXT_SAMPLES,
} from '../runners/test-helpers';
import { REACT_TESTING } from '../runners/testing-library';

export type Helper = keyof typeof TEST_HELPERS;

/** How components and hooks are rendered in a test. */
export interface RenderingFacts {
  readonly library: string;
  /** The first major version of the library that can render a hook. */
  readonly rendersHooksSince: number;
  readonly framework: string;
  /** Types that stand for anything which can be shown. */
  readonly shownTypes: readonly string[];
  readonly elementMaker: string;
  /** The types that give a component's props and a context's value, and that of children. */
  readonly types: { readonly props: string; readonly context: string; readonly children: string };
  /** What makes a class a component, the method that renders it, and the field that has its props. */
  readonly classes: { readonly bases: readonly string[]; readonly method: string; readonly props: string };
  /** The function that makes a context, and those that read one. */
  readonly context: { readonly maker: string; readonly readers: readonly string[] };
  /** Functions that keep their argument, each with the member of its result that has it. */
  readonly holders: ReadonlyMap<string, string>;
  /** Functions whose result is their callback's, or the callback itself. */
  readonly memoizers: { readonly ofResult: string; readonly ofFunction: string };
}

export function renderingFacts(): RenderingFacts {
  return REACT_TESTING;
}

/** What a test has to do besides calling the code. Each turns on lines of the helpers. */
export type Need =
  | 'calls'
  | 'renders'
  | 'component'
  | 'hook'
  | 'dom'
  | 'host'
  | 'timeZone'
  | 'rejections'
  | 'fakeTimers'
  | 'runTimers'
  | 'clock'
  | 'randomness'
  | 'stack'
  | 'replace';

export function helperNames(): Helper[] {
  return Object.keys(TEST_HELPERS) as Helper[];
}

export function helperTemplate(helper: Helper, needs: ReadonlySet<Need>): string {
  return TEST_HELPERS[helper]
    .trim()
    .replace(/^⟨(\w+)⟩(.*\n)/gm, (_, need: Need, line: string) => (needs.has(need) ? line : ''));
}

export function numberSampleFor(name: string): number {
  return NUMBER_SAMPLES.find(({ names }) => names.test(name))?.value ?? 1;
}

/** A text that suits a value of this name, and the functions that it is passed to. */
export function textSampleFor(name: string, readers: ReadonlySet<string>): string {
  const sample =
    TEXT_SAMPLES.find((each) => each.readers.some((reader) => readers.has(reader))) ??
    TEXT_SAMPLES.find(({ names }) => names.test(name));
  return sample?.text.replace('$name', () => name) ?? name;
}

export function dataSampleFor(type: string, name: string): string | undefined {
  return DATA_SAMPLES.get(type)?.replace('$name', name.replace(/\W/g, ''));
}

export function isTextMethod(name: string): boolean {
  return TEXT_METHODS.includes(name);
}

export function isListMethod(name: string): boolean {
  return LIST_METHODS.includes(name);
}

export function isSingleTimer(name: string): boolean {
  return SINGLE_TIMERS.includes(name);
}
