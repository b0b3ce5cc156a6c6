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
  /** How a dependency is declared before this major version. */
  readonly older?: { readonly before: number; readonly inject: string; readonly declaredAs: 'field' | 'parameter' };
  /** Whether its own compiler reads the types of parameters, so that it needs no metadata. */
  readonly hasOwnCompiler?: true;
  /** Whether a test can load its package, and run its decorators, with nothing set up first. */
  readonly loadsAlone?: boolean;
  /** Whether a parameter's class is enough, where the compiler emits it as metadata. */
  readonly injectsByType: boolean;
  /** The packages, or scopes of packages, that declare the container's locators. */
  readonly locatorPackages: readonly string[];
  /** The lookups that fetch one service at once, as a declared dependency does. */
  readonly plainLookups: readonly string[];
  /** The other functions that take a token, and neither register it nor change it once the container runs. */
  readonly askedBy: readonly string[];
  /** Whether the options of a lookup can make it register the class. */
  readonly optionsCanRegister?: boolean;
  /** The methods that make the container forget registrations or instances. */
  readonly resets?: readonly string[];
  /** The method that it calls in the end on the services that it has built, and on no others. */
  readonly disposalHook?: string;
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
  /** The keys of a custom provider's token, its class, its ready-made value and its factory's arguments. */
  readonly tokenKey: string;
  readonly classKey: string;
  readonly factoryArgumentsKey: string;
  readonly valueKey: string;
  /** The function with which a test makes a module. */
  readonly testingModule: string;
  /** The option of a class decorator that ends the sharing of one instance. */
  readonly scopeOption: string;
}

/** The package exports one container, with which a decorator or a call registers a service. */
export interface GlobalRegistry {
  readonly style: 'global';
  readonly singletonDecorator: string;
  /** The methods that register a class for the container to build. */
  readonly registerClass: readonly string[];
  /** The keys of that class in a registration that is written as an object. */
  readonly classKeys: readonly string[];
}

/** Each service is bound by a chain of calls on a container. */
export interface BindingRegistry {
  readonly style: 'bindings';
  readonly bind: string;
  readonly toClass: string;
  readonly toSelf: string;
  readonly toValue: string;
  readonly asSingleton: string;
  readonly asTransient: string;
}

/** A class registers itself for the whole application, and lists of providers override that. */
export interface RootRegistry {
  readonly style: 'root';
  /** The option of the class decorator that does so, and its value. */
  readonly scopeOption: string;
  readonly rootScope: string;
  /** How the options start that supply something other than the class. */
  readonly substitutePrefix: string;
  /** The decorators and functions that take classes, or lists of them, for the container to build. */
  readonly configuredBy: readonly string[];
  /** The key under which a provider spells out the constructor's arguments. */
  readonly argumentsKey: string;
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

/** Whether loading this package is known to need a polyfill or a compiler first. */
export function needsSetUpToLoad(module: string): boolean {
  return INJECTING.some((each) => each.module === module && !each.loadsAlone);
}

/** Whether the package's decorators only record what they are given. */
export function hasHarmlessDecorators(module: string | undefined): boolean {
  return INJECTING.some((each) => each.module === module && each.loadsAlone);
}

export function declaresLocators({ locatorPackages }: Container, fileName: string): boolean {
  return locatorPackages.some((name) => fileName.includes(`/${name}/`));
}

/** The container that a field asks for a dependency by calling a function of this name. */
export function containerBehindFieldCall(callee: string | undefined): Container | undefined {
  return INJECTING.find(({ declaredAs, inject }) => declaredAs === 'field' && inject === callee);
}

/** The functions and decorators that ask a container for a dependency. */
export function injectNames(): string[] {
  return INJECTING.map(({ inject }) => inject);
}

/** Whether a parameter decorator of this name tells a container which token to supply. */
export function isTokenDecorator(name: string): boolean {
  return INJECTING.some(({ declaredAs, inject }) => declaredAs === 'parameter' && inject === name);
}
