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
  /** Its constructor calls nothing that a subclass overrides. */
  readonly callsNoOverride?: boolean;
  /** Members that a subclass must not declare for a purpose of its own. */
  readonly members?: readonly string[];
}

export interface FrameworkFacts {
  readonly baseClasses?: readonly BaseClassFacts[];
  /** The names that the first parameters of its handlers go by, less a leading `_`. */
  readonly handlerParameters?: readonly (readonly (readonly string[])[])[];
  /** Directives that make the functions below them callable over the network. */
  readonly remoteCallDirectives?: readonly string[];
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

function fits(name: string, pattern: string): boolean {
  const [prefix = '', suffix] = pattern.split('*');
  return suffix === undefined ? name === prefix : name.startsWith(prefix) && name.endsWith(suffix);
}
