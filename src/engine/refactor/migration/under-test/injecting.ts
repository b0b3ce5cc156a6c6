import ts from 'typescript';
import type { Technique } from '../../../model/actions';
import { invocationOf, accessOn } from '../../../syntax/expressions';
import { contains, expressionWithRange } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Workbench } from '../../plan';
import type { Consumer } from '../scaffold/tested-unit';
import { ownRunOf } from './isolation';
import { behindImport } from './reach/exports';
import { outerNameAt } from './reach/outer-names';
import { runFrom, type Run } from './reach/run';
import { consumerNamed, readSubject } from './subject';

/** The techniques that give a consumer all its dependencies in one step, the best first. */
const BUNDLING: readonly string[] = ['dependencies', 'handler-factory'];
/** Each step is compiled, and the test mocks what is left. */
const MOST_STEPS = 24;

/** Injects what the consumer reaches, itself or through the functions that it calls, wherever that is safe. */
export function injectReach(bench: Workbench, file: string, name: string): void {
  const consumer = consumerNamed(bench.code, file, name);
  if (!consumer?.name) return;
  bench.applySafe(consumer.name, BUNDLING as readonly Technique[]);
  const tried = new Set<string>();
  for (let step = 0; step < MOST_STEPS; step++) {
    const current = consumerNamed(bench.code, file, name);
    const next = current && hiddenDependenciesOf(bench.code, current).find((node) => !tried.has(keyOf(node)));
    if (!next) return;
    tried.add(keyOf(next));
    bench.applySafe(next);
  }
}

function keyOf(node: ts.Node): string {
  return node.getText().replace(/\([^]*/, '');
}

/** Its findings, and then its calls of functions that have some. */
function hiddenDependenciesOf(code: Code, consumer: Consumer): ts.Node[] {
  const subject = readSubject(code, consumer);
  const { declaration } = subject;
  const source = declaration.getSourceFile();
  const run = new Set(subject.cases.flatMap((each) => [...ownRunOf(code, subject, each)]));
  const own = [...run].filter((node) => contains(declaration, node));
  return [
    ...findingsAmong(code, source, new Set(own)),
    ...own.filter((node) => callsReachingCode(code, node, declaration)),
  ];
}

function findingsAmong({ analysis }: Code, source: ts.SourceFile, run: Run): ts.Node[] {
  return analysis
    .findingsIn(source.fileName)
    .flatMap(({ expression }) => expressionWithRange(source, expression) ?? [])
    .filter((node) => run.has(node));
}

function callsReachingCode(code: Code, node: ts.Node, consumer: ts.Node): boolean {
  const name = invocationOf(accessOn(node) ?? node) ? outerNameAt(code, node) : undefined;
  if (name?.kind === 'own') {
    return (
      name.declaration !== consumer &&
      ts.isFunctionLike(name.declaration) &&
      hasFindings(code, runFrom(code, [name.declaration]))
    );
  }
  if (name?.kind !== 'import' || !name.module) return false;
  const { harm } = behindImport(code, name);
  return (
    !!harm &&
    code.analysis
      .findingsIn(harm.getSourceFile().fileName)
      .some(({ expression }) => expression.start <= harm.getStart() && harm.end <= expression.end)
  );
}

function hasFindings(code: Code, run: Run): boolean {
  const [first] = run;
  return !!first && findingsAmong(code, first.getSourceFile(), run).length > 0;
}
