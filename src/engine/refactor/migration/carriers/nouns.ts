import path from 'node:path';
import { split } from 'change-case';
import ts from 'typescript';
import { isPackagingWord, serviceNameOf } from '../../../known/questions/carriers';
import { withoutSpecifierPrefix } from '../../../known/questions/globals';
import { invocationOf, lastName, rootOf, unwrap } from '../../../syntax/expressions';
import { quote } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { wantedAs } from '../../code/origins';
import { importedAs } from '../../code/outside/packages';
import { nounFor } from '../../dependency/naming';
import { camel, moduleWordOf, pascal, qualifiedName } from '../../text/names';
import { isPlatformName } from './platform-services';

const NAMES_A_SERVICE = /(api|client|service|config|settings|store|storage|analytics|navigation|[eo]r)$/i;

/** Names that say what something is only beside the name of its module or folder. */
const NEEDS_ITS_HOME = /^(client|service|instance|data|state|list|items|all|current|[a-z]{3,}[^e]ed)$/;

/** What a value is, in a word. A sign or a letter, such as `$` or `L`, gives way to the name of its module. */
export function wordFor(code: Code, source: ts.Expression): string {
  const isSign = ts.isIdentifier(source) && !/\p{L}.|.\p{L}/u.test(source.text);
  return (isSign && homeWordOf(code, source)) || nounFor(source);
}

/** What to call the service that is one value, best first. */
export function nounsFor(code: Code, source: ts.Expression): string[] {
  const noun = serviceNameOf(quote(unwrap(source))) ?? wordFor(code, source);
  const home = homeWordOf(code, source);
  const qualified = noun.endsWith('ed') ? qualifiedName(noun, home) : qualifiedName(home, noun);
  return [...(NEEDS_ITS_HOME.test(noun) ? [qualified] : []), noun, `${noun}Service`, `app${pascal(noun)}`];
}

/** Whether the module's name says that its exports have nothing in common. */
export function isGrabBag({ fileName }: ts.SourceFile): boolean {
  return /^(utils?|utilities|helpers?|lib|common|shared|misc|functions)$/i.test(importedAs(fileName));
}

/** What to call the service that has exports of a module, of which `member` is one. */
export function moduleNouns({ fileName }: ts.SourceFile, member: ts.Expression): string[] {
  const noun = camel(importedAs(fileName));
  const holdsSettings = !invocationOf(member) && /^(const(ant)?s|env(ironment)?|variables)$/.test(noun);
  if (holdsSettings) return ['config', 'appConfig', 'settings'];
  const inFolder = qualifiedName(camel(path.posix.basename(path.posix.dirname(fileName))), noun);
  // `users` would read as the data, and not as what fetches it.
  const own = NAMES_A_SERVICE.test(noun) ? [noun, qualifiedName(noun, 'client')] : [`${noun}Api`, `${noun}Service`];
  const needsFolder = NEEDS_ITS_HOME.test(noun) && !/^(src|lib|app)[A-Z]/.test(inFolder);
  return [...(needsFolder ? [inFolder] : []), ...own, `app${pascal(noun)}`, inFolder];
}

/** What to call the service that has exports of a library, or one global of the platform. */
export function libraryNouns(code: Code, member: ts.Expression): string[] {
  const root = rootOf(member);
  const library = ts.isIdentifier(root) && !isPlatformName(code, root) ? wantedAs(code, root).origin?.specifier : '';
  const own = serviceNameOf(lastName(member) ?? '') ?? nounFor(member);
  const noun = library ? packageWordOf(library) : own;
  return [noun, `${noun}Api`, own];
}

function homeWordOf(code: Code, source: ts.Expression): string {
  const origin = ts.isIdentifier(source) ? wantedAs(code, source).origin : undefined;
  if (!origin || origin.module === source.getSourceFile()) return '';
  const isOwn = !!origin.module && code.owns(origin.module);
  return isOwn || !origin.specifier ? moduleWordOf(origin) : packageWordOf(origin.specifier);
}

/** Each word of the package's name once, without those that only say where it runs. */
function packageWordOf(specifier: string): string {
  const words = [...new Set(split(withoutSpecifierPrefix(specifier).toLowerCase()))];
  const telling = words.filter((word) => !isPackagingWord(word));
  return camel((telling.length ? telling : words).join(' '));
}
