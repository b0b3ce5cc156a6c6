import { REACT_COMPONENTS } from '../frameworks/react';
import { SUBJECTS } from '../subjects';

/** How a framework's function components are written. */
export interface ComponentFacts {
  readonly name: string;
  /** Functions that take a component and return one, each with the place of the props among its type arguments. */
  readonly wrappers: Readonly<Record<string, number>>;
  /** Types of a component, whose argument is its props. */
  readonly types: readonly string[];
  /** Functions that do what a JSX tag does. */
  readonly elementFactories: readonly string[];
  /** Props that the framework takes for itself. */
  readonly reservedProps: readonly string[];
}

/** A class that users extend. `*` in a name stands for any letters. */
export interface BaseClassFacts {
  readonly names: readonly string[];
  /** Who constructs its subclasses, as a message names them. `*` is the base class. */
  readonly constructedBy?: string;
  /** The framework that constructs them neither serialises nor copies the instances. */
  readonly keepsInstances?: boolean;
  /** Its constructor calls nothing that a subclass overrides. */
  readonly callsNoOverride?: boolean;
  /** The platform's class of this name takes an undefined argument for an omitted one, whichever overload is meant. */
  readonly ignoresUndefined?: boolean;
  /** Members that a subclass must not declare for a purpose of its own. */
  readonly members?: readonly string[];
}

export interface FrameworkFacts {
  readonly baseClasses?: readonly BaseClassFacts[];
  /** The names that the first parameters of its handlers go by, less a leading `_`. */
  readonly handlerParameters?: readonly (readonly (readonly string[])[])[];
  /** Directives that make the functions below them callable over the network. */
  readonly remoteCallDirectives?: readonly string[];
  /** Class decorators that make it construct the class. It neither serialises nor copies the instance. */
  readonly constructingDecorators?: readonly string[];
  /** The scope of the packages that those come from. Their other decorators only describe a class. */
  readonly decoratorScope?: string;
  /** Class decorators and base classes of the rows that it builds, which applications serialise. */
  readonly rowMarkers?: readonly string[];
  /** Decorators that bind a method to its instance. */
  readonly bindingDecorators?: readonly string[];
}

const FACTS = SUBJECTS.flatMap(({ framework }) => framework ?? []);
const BASE_CLASSES = FACTS.flatMap(({ baseClasses = [] }) => baseClasses);

export function componentFramework(): ComponentFacts {
  return REACT_COMPONENTS;
}

export function isComponentType(name: string): boolean {
  return REACT_COMPONENTS.types.includes(name.slice(name.lastIndexOf('.') + 1));
}

/** Undefined for a function that does not wrap components. */
export function propsTypeArgumentOf(wrapperName: string): number | undefined {
  const { wrappers } = REACT_COMPONENTS;
  return Object.hasOwn(wrappers, wrapperName) ? wrappers[wrapperName] : undefined;
}

export function baseClassFacts(name: string): BaseClassFacts | undefined {
  return BASE_CLASSES.find(({ names }) => names.some((pattern) => fits(name, pattern)));
}

/** Whether a base class is likely to have the member, when its declaration cannot be read. */
export function isInheritedMemberName(name: string): boolean {
  return BASE_CLASSES.some(({ members }) => members?.includes(name));
}

export function areHandlerParameters(names: readonly (string | undefined)[]): boolean {
  const plainNames = names.map((name) => name?.replace(/^_/, '') ?? '');
  return FACTS.flatMap(({ handlerParameters = [] }) => handlerParameters).some((places) =>
    places.every((choices, index) => choices.includes(plainNames[index] ?? '')),
  );
}

/** `text` is the directive with or without its quotes. */
export function isRemoteCallDirective(text: string): boolean {
  const directive = text.replace(/^['"]|['"];?$/g, '');
  return FACTS.some(({ remoteCallDirectives }) => remoteCallDirectives?.includes(directive));
}

export function isBindingDecorator(name: string): boolean {
  return FACTS.some(({ bindingDecorators }) => bindingDecorators?.includes(name));
}

/** `module` is where the decorator is imported from. */
export function constructsAndKeeps(module: string, decorator: string): boolean {
  return FACTS.some((facts) => isInScope(facts, module) && facts.constructingDecorators?.includes(decorator));
}

export function hasOnlyDescribingDecorators(module: string): boolean {
  return FACTS.some((facts) => isInScope(facts, module));
}

/** Who builds the rows of a class with this decorator or base class. */
export function ormBehind(marker: string): string | undefined {
  return SUBJECTS.find(({ framework }) => framework?.rowMarkers?.includes(marker))?.name;
}

function isInScope({ decoratorScope }: FrameworkFacts, module: string): boolean {
  return !!decoratorScope && module.startsWith(`${decoratorScope}/`);
}

function fits(name: string, pattern: string): boolean {
  const [prefix = '', suffix] = pattern.split('*');
  return suffix === undefined ? name === prefix : name.startsWith(prefix) && name.endsWith(suffix);
}
