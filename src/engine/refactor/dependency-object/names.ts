import path from 'node:path';
import ts from 'typescript';
import { isVagueFileName, isVagueHandlerName } from '../../known/questions/handlers';
import { declaredName } from '../../syntax/functions';
import type { Code } from '../code/code';
import { freeName, isFreeIn, pascal } from '../text/names';

/** What a dependency object is called, best first. */
export const OBJECT_NAMES = ['deps', 'dependencies', 'collaborators'];

/** What a consumer is about, as words for a longer name, best first. The later ones add the names of its file and folders. */
export function subjectsOf(consumer: ts.Node, name = declaredName(consumer)): string[] {
  const own = name && !isVagueHandlerName(name) ? [name] : [];
  const places = placeWordsOf(consumer.getSourceFile());
  const qualified = places.map((_, count) => [...places.slice(-count - 1), ...own]);
  return [own, ...qualified].filter((words) => words.length).map((words) => pascal(words.join(' ')));
}

/** What several functions of a module share is named after the module. */
export function subjectsOfModule(node: ts.Node): string[] {
  return placeWordsOf(node.getSourceFile()).slice(-1).map(pascal);
}

/** The nearest parts of the file's path that say what it is about. */
export function placeWordsOf({ fileName }: ts.SourceFile): string[] {
  const stem = path.posix.basename(fileName).replace(/\.\w+$/, '');
  const segments = [...path.posix.dirname(fileName).split('/'), stem];
  const words = segments.filter((segment) => /^[a-z]/i.test(segment) && !isVagueFileName(segment)).slice(-3);
  return words.length ? words : [stem];
}

/** A name for a new export of the file. Behind an `export *`, it has to differ from those of all other files. */
export function newExportName(code: Code, source: ts.SourceFile, candidates: readonly string[]): string {
  const isInBarrel = code.modules
    .requestsFor(source)
    .some(({ node }) => ts.isExportDeclaration(node) && !node.exportClause);
  const isFree = (name: string): boolean =>
    isFreeIn(code, name, source) && !(isInBarrel ? code.named(name) : code.named(name, source)).length;
  return freeName(candidates, isFree);
}
