import { createHash } from 'node:crypto';
import ts from 'typescript';
import type { Engine } from '../../../src/engine/engine';
import type { Position, Span } from '../../../src/engine/model/location';
import { finish } from '../../../src/engine/model/progress';
import { spanOf } from '../../../src/engine/syntax/nodes';
import { partsOf } from '../corpus/application';
import { relativeTo } from './changes';

export type Site = Span & { label: string };

export const positionOf = ({ file, start }: Span): Position => ({ file, offset: start });

/** `file:line:column`, as the command line takes it. */
export const placeOf = (folder: string, { file, line, column }: Span) =>
  `${relativeTo(folder, file)}:${line}:${column}`;

export const stackOf = (error: unknown) => (error instanceof Error ? error.stack! : String(error));

/** Ranks by a hash, so that one item more or less leaves the order of the rest as it was. */
export function seededOrder<T>(items: readonly T[], seed: number, keyOf: (item: T) => string) {
  const ranked = items.map((item) => ({
    item,
    rank: createHash('sha1')
      .update(`${seed} ${keyOf(item)}`)
      .digest('hex'),
  }));
  return ranked.sort((a, b) => (a.rank < b.rank ? -1 : 1)).map(({ item }) => item);
}

export function seededSample<T>(items: readonly T[], size: number, seed: number, keyOf: (item: T) => string) {
  const chosen = new Set(seededOrder(items, seed, keyOf).slice(0, size));
  return items.filter((item) => chosen.has(item));
}

/** Whether the offset lies in a class or function. */
export function isEnclosed(node: ts.Node, offset: number): boolean {
  if (offset < node.pos || offset >= node.end) return false;
  if (ts.isFunctionLike(node) || ts.isClassLike(node)) return true;
  return ts.forEachChild(node, (child) => isEnclosed(child, offset)) ?? false;
}

const siteOf = (name: ts.Node): Site => ({ ...spanOf(name), label: name.getText() });

function declarationsIn(source: ts.SourceFile) {
  const names = source.statements.flatMap((statement) => {
    if (ts.isClassDeclaration(statement)) return statement.name ?? [];
    const variables = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
    return variables.flatMap(({ name, initializer }) => (initializer && ts.isNewExpression(initializer) ? name : []));
  });
  return names.map(siteOf);
}

function constructorParametersIn(source: ts.SourceFile) {
  const members = source.statements.filter(ts.isClassDeclaration).flatMap((cls) => [...cls.members]);
  return members
    .filter(ts.isConstructorDeclaration)
    .flatMap(({ parameters }) => parameters.map(({ name }) => siteOf(name)));
}

/** Every kind of place at which the engine offers actions, in some parts of a project. */
export function sitesOf(engine: Engine, folder: string, parts?: readonly string[]) {
  const isWanted = partsOf(folder, parts);
  const analysis = finish(engine.scan());
  const snapshot = engine.workspace.snapshot();
  const findings = analysis.findings().filter(({ file }) => isWanted(file));
  const sources = snapshot.files.filter(({ fileName }) => snapshot.roleOf(fileName) === 'source' && isWanted(fileName));
  const globals = [...new Set(findings.map(({ globalId }) => globalId))].flatMap((id): Site[] => {
    const global = analysis.global(id);
    return global?.declaration ? [{ ...global.declaration, label: global.label }] : [];
  });
  const consumers = [...new Set(findings.map(({ consumerId }) => consumerId))].flatMap((id): Site[] => {
    const consumer = analysis.consumer(id);
    return consumer && consumer.type !== 'module' ? [{ ...consumer.name, label: consumer.label }] : [];
  });
  return {
    findings,
    globals,
    consumers,
    declarations: sources.flatMap(declarationsIn),
    parameters: sources.flatMap(constructorParametersIn),
  };
}
