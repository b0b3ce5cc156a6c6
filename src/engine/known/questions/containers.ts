import { SUBJECTS } from '../subjects';

export interface ContainerFacts {
  /** The exports that are a container, make one or are its type, as `package#name`. `package#` is the default export. */
  readonly exports: readonly string[];
  /** The methods that fetch a service. */
  readonly lookups: readonly string[];
  /** The methods that add or remove a registration, or ask whether there is one. */
  readonly registrations?: readonly string[];
  /** Every method whose name starts with one of these is a registration too. */
  readonly registrationPrefixes?: readonly string[];
  /** Left out where Unglobal cannot write a dependency in the container's own idiom. */
  readonly injection?: InjectionFacts;
}

/** How a class that the container constructs declares a dependency. */
export interface InjectionFacts {
  /** The package that the decorators come from. */
  readonly module: string;
  /** The class decorators that make the container construct a class. */
  readonly classDecorators: readonly string[];
  /** The export that asks the container for a dependency. */
  readonly inject: string;
  /** A `field` calls `inject`, and a constructor `parameter` is decorated with it. */
  readonly declaredAs: 'field' | 'parameter';
  /** Whether a parameter's class is enough, where the compiler emits it as metadata. */
  readonly injectsByType: boolean;
  /** The packages, or scopes of packages, that declare the container's locators. */
  readonly locatorPackages: readonly string[];
  /** The lookups that fetch one service at once, as a declared dependency does. */
  readonly plainLookups: readonly string[];
  /** The lookups that make a new instance for each call. */
  readonly scopedLookups?: readonly string[];
  /** A boolean option of a lookup that only says where to search. */
  readonly searchOption?: string;
  /** What builds a class in a test, where `new` cannot. */
  readonly testHarness?: string;
  readonly registry: ModuleRegistry | GlobalRegistry | BindingRegistry | RootRegistry;
}

/** Services are listed in the decorators of modules, which export them to each other. */
export interface ModuleRegistry {
  readonly style: 'modules';
  readonly providersKey: string;
  readonly exportsKey: string;
  readonly importsKey: string;
  /** The keys under which a module lists the classes that it constructs. */
  readonly constructedKeys: readonly string[];
  /** The keys of a custom provider's token, and of its ready-made value. */
  readonly tokenKey: string;
  readonly valueKey: string;
  /** The option of a class decorator that ends the sharing of one instance. */
  readonly scopeOption: string;
}

/** The package exports one container, with which a decorator or a call registers a service. */
export interface GlobalRegistry {
  readonly style: 'global';
  readonly singletonDecorator: string;
  readonly registerPrefix: string;
  /** The key of the token in a registration that is written as an object. */
  readonly tokenKey: string;
  /** The methods that make the container forget its instances. */
  readonly resets: readonly string[];
}

/** Each service is bound by a chain of calls on a container. */
export interface BindingRegistry {
  readonly style: 'bindings';
  readonly bind: string;
  /** How the methods start that replace or remove a binding. */
  readonly changePrefixes: readonly string[];
  readonly toClass: string;
  readonly toValue: string;
  readonly asSingleton: string;
  /** How the links start that make a binding conditional, or intercept it. */
  readonly conditionPrefixes: readonly string[];
}

/** A class registers itself for the whole application, and lists of providers override that. */
export interface RootRegistry {
  readonly style: 'root';
  /** The option of the class decorator that does so, and its value. */
  readonly scopeOption: string;
  readonly rootScope: string;
  /** How the options start that supply something other than the class. */
  readonly substitutePrefix: string;
  readonly overrideKeys: readonly string[];
}

/** A container in whose idiom Unglobal can declare a dependency. */
export interface Container extends InjectionFacts {
  readonly name: string;
}

const FACTS: readonly ContainerFacts[] = SUBJECTS.flatMap(({ container }) => container ?? []);
const NAMES: readonly string[] = FACTS.flatMap(({ exports }) => exports);
const INJECTING: readonly Container[] = SUBJECTS.flatMap(({ name, container }) =>
  container?.injection ? { name, ...container.injection } : [],
);

/** Every container, spelled `package#name`. */
export function containerNames(): readonly string[] {
  return NAMES;
}

export function isContainerLookup(method: string): boolean {
  return FACTS.some(({ lookups }) => lookups.includes(method));
}

export function isContainerRegistration(method: string): boolean {
  return FACTS.some(
    ({ registrations = [], registrationPrefixes = [] }) =>
      registrations.includes(method) || registrationPrefixes.some((prefix) => method.startsWith(prefix)),
  );
}

/** The container that constructs a class with this decorator. */
export function containerBehindDecorator(module: string | undefined, decorator: string): Container | undefined {
  return INJECTING.find((each) => each.module === module && each.classDecorators.includes(decorator));
}

export function declaresLocators({ locatorPackages }: Container, fileName: string): boolean {
  return locatorPackages.some((name) => fileName.includes(`/${name}/`));
}

/** The container that a field asks for a dependency by calling a function of this name. */
export function containerBehindFieldCall(callee: string | undefined): Container | undefined {
  return INJECTING.find(({ declaredAs, inject }) => declaredAs === 'field' && inject === callee);
}

/** Whether a parameter decorator of this name tells a container which token to supply. */
export function isTokenDecorator(name: string): boolean {
  return INJECTING.some(({ declaredAs, inject }) => declaredAs === 'parameter' && inject === name);
}
