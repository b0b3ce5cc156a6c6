import path from 'node:path';
import { camelCase, constantCase, kebabCase, pascalCase } from 'change-case';
import ts from 'typescript';
import type { CarrierFacts, Noun } from '../../../known/questions/carriers';
import { isJavaScript } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { packageFolderOf } from '../../code/outside/packages';
import { loaderOfNewFile } from '../../code/outside/routes';

const { basename, dirname } = path.posix;

export function nounOf(words: string): Noun {
  return { camel: camelCase(words), pascal: pascalCase(words), constant: constantCase(words) };
}

/**
 * The path for a new carrier: in the folder that the project keeps for them, or beside the global, or in a common
 * folder. Undefined if the name is taken, or if a framework would load the file wherever it went.
 */
export function carrierPath(
  code: Code,
  facts: CarrierFacts,
  noun: Noun,
  consumer: ts.SourceFile,
  home: ts.SourceFile | undefined,
): string | undefined {
  const { snapshot } = code;
  const root = packageFolderOf(snapshot, consumer.fileName);
  const above = foldersBetween(root, consumer.fileName);
  const folders = code.once(foldersWithCode, undefined);
  const existing = (names: readonly string[]): string[] =>
    names.flatMap((name) => above.map((folder) => `${folder}/${name}`)).filter((folder) => folders.has(folder));
  const top = above.find((folder) => /(^|\/)src(\/app)?$/.test(folder) && !loaderOfNewFile(code, `${folder}/page.ts`));
  const beside = home && packageFolderOf(snapshot, home.fileName) === root ? [dirname(home.fileName)] : [];
  const common = existing(facts.commonFolders);
  const candidates = [
    ...existing(facts.ownFolders),
    // A hook belongs with the project's other hooks.
    ...(facts.hasHook ? [...common, ...beside] : [...beside, ...common]),
    ...(top ? [`${top}/${facts.commonFolders[0]}`] : []),
    ...above,
  ];
  const files = candidates.map((folder) => `${folder}/${fileNameIn(code, folder, facts, noun, consumer)}`);
  const file = files.find((each) => !loaderOfNewFile(code, each));
  const stem = file?.replace(/\.\w+$/, '.').toLowerCase();
  const isTaken = snapshot.files.some(({ fileName }) => fileName.replace(/\.\w+$/, '.').toLowerCase() === stem);
  return file && !isTaken && !snapshot.exists(file) ? file : undefined;
}

/** From the file's own folder up to the root. */
function foldersBetween(root: string, file: string): string[] {
  const folder = dirname(file);
  return folder.length <= root.length ? [root] : [folder, ...foldersBetween(root, folder)];
}

function foldersWithCode({ snapshot }: Code): Set<string> {
  const sources = snapshot.files.filter(({ fileName }) => snapshot.roleOf(fileName) !== 'test');
  return new Set(sources.map(({ fileName }) => dirname(fileName)));
}

function fileNameIn(code: Code, folder: string, facts: CarrierFacts, noun: Noun, consumer: ts.SourceFile): string {
  const { words, suffix } = facts.fileName(noun);
  const moduleMark = /\.(m)[jt]s$/.exec(consumer.fileName)?.[1] ?? '';
  const extension = `.${moduleMark}${isJavaScript(consumer) ? 'js' : 'ts'}`;
  if (suffix) return kebabCase(words) + suffix + extension;
  const stems = (isNear: (file: string) => boolean): string[] =>
    code.snapshot.files.map(({ fileName }) => fileName).flatMap((file) => (isNear(file) ? stemOf(file) : []));
  const siblings = stems((file) => dirname(file) === folder);
  const examples = siblings.length ? siblings : stems((file) => dirname(file) === dirname(consumer.fileName));
  return spelledLike(examples, words) + extension;
}

function stemOf(file: string): string {
  return basename(file).replace(/\..*/, '');
}

/** In the case that most of the examples have. Words that start in lower case keep that. */
function spelledLike(examples: readonly string[], words: string): string {
  const count = (pattern: RegExp): number => examples.filter((name) => pattern.test(name)).length;
  const [kebab, camel, pascal] = [count(/-/), count(/^[a-z][a-z\d]*[A-Z]/), count(/^[A-Z]/)];
  if (kebab > camel && kebab > pascal) return kebabCase(words);
  return pascal * 2 > examples.length || !examples.length ? words : camelCase(words);
}
