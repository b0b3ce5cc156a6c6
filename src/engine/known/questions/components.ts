import { COMPONENT_TEST, STAND_IN } from '../runners/component-testing';
import { SUBJECTS } from '../subjects';
import type { ContextFacts } from './carriers';

/** How a component is written as an object of options. */
export interface OptionsFacts {
  /** Functions that return the options that they are given. */
  readonly definers: readonly string[];
  /** The method whose result gives the instance members, before any other runs. */
  readonly setUpMethod: string;
  readonly propsOption: string;
  /** The method that gives the first state. It can ask for a context, and its `this` is not typed with what set-up returns. */
  readonly stateMethod: string;
  /** The options that are written above the set-up method. */
  readonly beforeSetUp: readonly string[];
  /** Methods whose `this` is the instance, and objects of such methods. */
  readonly instanceMethods: readonly string[];
  readonly memberGroups: readonly string[];
  /** Options that take over the options of other components. */
  readonly inheritance: readonly string[];
}

/** The code for each part of a test's first render. */
export interface MountParts {
  readonly component: string;
  readonly props: readonly string[];
  readonly provided: readonly (readonly [key: string, value: string])[];
  readonly members: readonly string[];
}

/** How a test renders a component. */
export interface MountingFacts {
  /** Packages that let a runner load the format. */
  readonly plugins: readonly string[];
  readonly library: string;
  readonly imports: readonly string[];
  /** The statement that renders it, and the expression for its HTML after that. */
  mount(parts: MountParts): string;
  readonly html: string;
  /** A component that renders nothing. `name` is a string literal. */
  emptyChild(name: string): string;
  readonly emptyChildSince?: number;
  /** Whether a plug-in puts this member on the instance. */
  isSuppliedMember(name: string): boolean;
}

/** A framework's format for a component with its markup and its scripts in one file. */
export interface ComponentFormat {
  readonly extension: 'vue' | 'svelte';
  /** The package that its functions come from. */
  readonly module: string;
  readonly context: ContextFacts;
  /** The first major version that is sure to have that context. */
  readonly contextSince: number;
  readonly mounting: MountingFacts;
  readonly options?: OptionsFacts;
  /** Whether it moves the arguments of its macros out of the instance. */
  readonly hoistsMacros?: boolean;
  /** Markup, and `this`, give an object with this member as that member. */
  readonly unwrappedMember?: string;
  /** Libraries whose state is written with its macros. */
  readonly reactiveModules?: readonly string[];
  /** Names that its compiler replaces, and that exist nowhere else. */
  readonly macros: readonly string[];
  /** Macros whose result is the props, the first for all of them. What a pattern or a `default` in their argument gives is a default. */
  readonly propsMacros: readonly string[];
  /** Functions whose arguments after the first are defaults. */
  readonly defaultTakers?: readonly string[];
  /** Options of a component in whose entries `default` is one. */
  readonly optionsWithDefaults?: readonly string[];
  /** Functions that give what an ancestor has provided, so that a fallback after them is a default. */
  readonly contextReaders: readonly string[];
  /** The only globals that markup sees. Absent if it sees all. */
  readonly markupGlobals?: readonly string[];
  /** Whether markup sees the names of a component that has only a module script. */
  readonly markupSeesModule: boolean;
  /** Before the name of a store, it stands for the store's value. */
  readonly subscriptionPrefix?: string;
  /** The label of a statement that runs again when its inputs change, and declares what it assigns. */
  readonly reactiveLabel?: string;
}

export interface NamedFormat extends ComponentFormat {
  readonly name: string;
}

const FORMATS = SUBJECTS.flatMap(({ name, components }) => (components ? { name, ...components } : []));

export const COMPONENT_EXTENSIONS: readonly string[] = FORMATS.map(({ extension }) => extension);

export function componentFormatOf(file: string): NamedFormat | undefined {
  return FORMATS.find(({ extension }) => file.endsWith(`.${extension}`));
}

/** Some macros also work in modules that are named like `counter.svelte.ts`. */
export function isMacro(name: string, file: string): boolean {
  return FORMATS.some(({ extension, macros }) => macros.includes(name) && file.includes(`.${extension}`));
}

export function componentTestFacts(): { readonly standIn: string; readonly test: typeof COMPONENT_TEST } {
  return { standIn: STAND_IN, test: COMPONENT_TEST };
}
