import { isBuiltin } from 'node:module';
import { SUBJECTS } from '../subjects';
import { anyOf, matcherOf, type Names } from './name-lists';
import { libraryOf } from './services';

/** A word is one part of a name in camel case, or between punctuation. */
export interface ServiceHints {
  /** Packages that do no I/O, although their functions are awaited. */
  readonly localPackages?: Names;
  /** The last word of a class or factory that makes a client. */
  readonly clientWords?: Names;
  /** A word in the name of a package that talks to a service. */
  readonly remoteWords?: Names;
  /** The first word of a function that talks to a service. */
  readonly remoteVerbs?: Names;
  /** The first word of a function that does so if its package's name has a remote word. */
  readonly requestVerbs?: Names;
  /** The last word of an option that says where a service is, or who calls it. */
  readonly connectionWords?: Names;
  /** A word in the name of a file, folder or variable that holds the configuration. */
  readonly configurationWords?: Names;
  /** The last word of a logger's class, object or file. */
  readonly loggerWords?: Names;
  /** The first word of a function that writes to a log. */
  readonly logLevels?: Names;
}

function listed(hint: keyof ServiceHints): Names {
  return SUBJECTS.flatMap(({ serviceHints }) => serviceHints?.[hint] ?? []);
}

const LOCAL_PACKAGE = new RegExp(`^${anyOf(listed('localPackages')).replaceAll('\\w+', '[\\w-]+')}$`);
const PACKAGE_EXPORT = /^(@[\w.-]+\/)?\w[^#]*#/;
const isClientWord = matcherOf(listed('clientWords'));
const isRemoteWord = matcherOf(listed('remoteWords'));
const isRemoteVerb = matcherOf(listed('remoteVerbs'));
const isRequestVerb = matcherOf(listed('requestVerbs'));
const isConnectionWord = matcherOf(listed('connectionWords'));
const isConfigurationWord = matcherOf(listed('configurationWords'));
const isLoggerWord = matcherOf(listed('loggerWords'));
const isLogLevel = matcherOf(listed('logLevels'));

function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

function exportOf(name: string): string {
  return name.slice(name.indexOf('#') + 1);
}

/** Whether the export is a package's that may talk to a service. A hook gets its object from a context instead. */
export function mayBeRemote(name: string): boolean {
  const library = libraryOf(name);
  const isHook = /^use[A-Z]/.test(exportOf(name));
  return PACKAGE_EXPORT.test(name) && !isHook && !isBuiltin(library) && !LOCAL_PACKAGE.test(library);
}

/** `createApiClient` or `SearchClient`. */
export function isNamedAsClient(name: string): boolean {
  return isClientWord(wordsOf(exportOf(name)).at(-1) ?? '');
}

/** `uploadFile`, or `listOrders` of `@shop/sdk`. */
export function isNamedAsRemoteCall(name: string): boolean {
  const [verb = ''] = wordsOf(exportOf(name).replace(/^.*\./, ''));
  return isRemoteVerb(verb) || (isRequestVerb(verb) && wordsOf(libraryOf(name)).some(isRemoteWord));
}

export function isConnectionOption(name: string): boolean {
  return isConnectionWord(wordsOf(name).at(-1) ?? '');
}

export function isNamedAsConfiguration(name: string): boolean {
  return wordsOf(name).some(isConfigurationWord);
}

export function isNamedAsLogger(name: string): boolean {
  const words = wordsOf(name);
  return isLoggerWord(words.at(-1) ?? '') || (words.length === 1 && isLogLevel(words.join()));
}

export function isNamedAsLogLevel(name: string): boolean {
  return isLogLevel(wordsOf(name)[0] ?? '');
}

/** Whether a variable that is read as `name.member` holds a library's shared object, rather than a class. */
export function isMemberOfExportedObject(name: string): boolean {
  return /^[a-z]\w*\./.test(exportOf(name));
}
