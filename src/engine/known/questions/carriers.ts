import {
  BROWSER_NAMES,
  CLOCK_READINGS,
  LASTING_BROWSER_NAMES,
  PACKAGING_WORDS,
  SERVICE_NAMES,
  TOOLBOXES,
} from '../carriers/platform';
import { SUBJECTS } from '../subjects';
import { apiNamed } from './ambient';
import { isWindowMember } from './globals';

/** How a framework is told a carrier's key and its default. */
export type Handover =
  /** `{ provide: KEY, useValue: value }` */
  | { readonly style: 'listed'; readonly word: string; readonly keyWord: string }
  /** `const KEY = new Token('name', { factory: () => value })` */
  | { readonly style: 'factory'; readonly word: string; readonly factoryWord: string }
  /** `const KEY = create(value)` */
  | { readonly style: 'created'; readonly word: string }
  /** `has(KEY) ? ask(KEY) : value` */
  | { readonly style: 'alternative'; readonly word: string }
  /** `ask(KEY, value)` */
  | { readonly style: 'fallback'; readonly word: string };

/** The words of a service's name, in each case that a name may need. */
export interface Noun {
  readonly camel: string;
  readonly pascal: string;
  readonly constant: string;
}

export interface CarrierNames {
  /** What a test names to put a fake in. */
  readonly key: string;
  /** What else the application names: the hook, or what a module lists. */
  readonly access?: string;
}

export interface CarrierParts extends CarrierNames {
  /** The key's name as a string literal. */
  readonly description: string;
  /** The default, or its name. */
  readonly value: string;
  /** Undefined in JavaScript. */
  readonly type: string | undefined;
  quoted(text: string): string;
  /** Imports one of the framework's exports, and returns its name. */
  imported(name: string, usage?: 'type'): string;
  /** Whether the installed version is at least this one. */
  hasVersion(major: number, minor: number): boolean;
}

/** A token or a context: what carries a service from its framework to each consumer, with a default. */
export interface CarrierFacts {
  readonly handover: Handover;
  /** Folders that hold nothing else, where a project has one. */
  readonly ownFolders: readonly string[];
  /** Folders for one that has no global to stand beside. The first is created if need be. */
  readonly commonFolders: readonly string[];
  /** Whether consumers get the service from a function of the carrier, and so name neither its default nor its type. */
  readonly hasHook?: boolean;
  /** Whether the default is written out where it is handed over even if it is more than a name. */
  readonly inlinesDefault?: boolean;
  /** The functions and decorators that take the key only to ask for the service. */
  readonly askedBy: readonly string[];
  /** Members of a default that the framework would call. */
  readonly lifecycleMembers?: readonly string[];
  names(noun: Noun): CarrierNames;
  /** The words of its file's name, and what follows them before the extension. */
  fileName(noun: Noun): { readonly words: string; readonly suffix?: string };
  /** Its declarations, indented by two spaces and with semicolons. */
  declare(parts: CarrierParts): string;
}

/** A framework's tokens. */
export interface TokenFacts {
  /** The package that the decorators come from. */
  readonly module: string;
  /** The scope of the packages whose class decorators make it construct a class. */
  readonly scope: string;
  readonly carrier: CarrierFacts;
  /** The decorators of a parameter or property, in order. The last takes the token. */
  readonly decorators: readonly string[];
  /** Declares a token without a provider. Set where a parameter whose token nothing provides gets its own default. */
  readonly declareBareToken?: (key: string, description: string) => string;
  /** Whether it also sets decorated properties, once the object is constructed. */
  readonly setsProperties?: boolean;
  /** Whether a subclass with a constructor of its own inherits the tokens of its base's parameters, by their places. */
  readonly inheritsParameterTokens?: boolean;
  /** The function that a field calls, and the first major version in which it always can. */
  readonly fieldCall?: { readonly name: string; readonly since: number; readonly optional: string };
  /** Calls that make an injector in which a token's own default is not found. */
  readonly bareInjectors?: readonly string[];
  /** Functions and packages with which a test gets a mock for each token that it does not provide. */
  readonly autoMockers: { readonly functions: readonly string[]; readonly packages: readonly string[] };
  /** Set where a token can be overridden only if a module provides it. */
  readonly modules?: {
    readonly decorator: string;
    readonly providersKey: string;
    readonly importsKey: string;
    readonly constructedKeys: readonly string[];
    readonly classKey: string;
    /** The keys under which, and the calls in which, a class is only a token. */
    readonly namingKeys: readonly string[];
    readonly namingCalls: readonly string[];
    /** The function that names a class which is declared later. */
    readonly deferrer: string;
    readonly testingModule: string;
    /** A carrier that every module sees once one of them imports it. */
    readonly globalCarrier: CarrierFacts;
  };
}

export interface TokenFramework extends TokenFacts {
  readonly name: string;
}

/** A framework's contexts. */
export interface ContextFacts {
  readonly carrier: CarrierFacts;
  /** The end of an action's title. */
  readonly route: string;
  /** The version from which the carrier's hook gives the default where no component is running. */
  readonly worksAnywhereSince?: readonly [major: number, minor: number];
}

const TOKEN_FRAMEWORKS: readonly TokenFramework[] = SUBJECTS.flatMap(({ name, tokens }) =>
  tokens ? { name, ...tokens } : [],
);
const CARRIERS: readonly CarrierFacts[] = SUBJECTS.flatMap(({ tokens, hooks, components }) =>
  [...new Set([tokens, hooks?.context, components?.context])].flatMap((facts) => facts?.carrier ?? []),
);
const HANDOVERS: readonly Handover[] = CARRIERS.map(({ handover }) => handover);

/** The framework that a decorator from this module belongs to, if it has tokens. */
export function tokenFrameworkOf(module: string): TokenFramework | undefined {
  return TOKEN_FRAMEWORKS.find(({ scope }) => module.startsWith(`${scope}/`));
}

export function onlyAsksForService(callee: string | undefined): boolean {
  return CARRIERS.some(({ askedBy }) => askedBy.includes(callee ?? ''));
}

export function handovers(): readonly Handover[] {
  return HANDOVERS;
}

export function clockReadingNamed(invocation: string): string | undefined {
  return CLOCK_READINGS.get(invocation);
}

export function serviceNameOf(global: string): string | undefined {
  return SERVICE_NAMES.get(global);
}

export function isLastingBrowserName(name: string): boolean {
  return LASTING_BROWSER_NAMES.includes(name);
}

export function isPackagingWord(word: string): boolean {
  return PACKAGING_WORDS.includes(word);
}

export function isToolbox(library: string | undefined): boolean {
  return TOOLBOXES.includes(library ?? '');
}

/** Whether it is a member of the global object that belongs to the browser's page. */
export function isBrowserName(name: string): boolean {
  const group = apiNamed(name)?.group;
  return group === 'dom' || group === 'storage' || BROWSER_NAMES.includes(name) || (!group && isWindowMember(name));
}
