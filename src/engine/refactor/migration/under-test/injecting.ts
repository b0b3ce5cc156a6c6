import ts from 'typescript';
import type { Technique } from '../../../model/actions';
import { invocationOf, accessOn } from '../../../syntax/expressions';
import { functionOf } from '../../../syntax/functions';
import { contains, expressionWithRange } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Workbench } from '../../plan';
import { functionIn, sameConsumerIn, type Consumer } from './consumers';
import { ownRunOf } from './isolation';
import { behindImport } from './reach/exports';
import { outerNameAt, topDeclarationOf } from './reach/outer-names';
import { runFrom, type Run } from './reach/run';
import { readSubject } from './subject';

/** The techniques that give a consumer all its dependencies in one step, the best first. */
const BUNDLING: readonly Technique[] = ['dependencies', 'handler-factory'];
/** Each step is compiled, and the test mocks what is left. */
const MOST_STEPS = 24;

/** Injects what the consumer reaches, itself or through the functions that it calls, wherever that is safe. */
export function injectReach(bench: Workbench, consumer: Consumer, canMock: boolean): void {
  const head = (consumer as ts.NamedDeclaration).name ?? functionIn(consumer);
  if (head) bench.applySafe(head, BUNDLING);
  const tried = new Set<string>();
  for (let step = 0; step < MOST_STEPS; step++) {
    const current = sameConsumerIn(bench.code, consumer);
    const next = current && hiddenDependenciesOf(bench.code, current, canMock).find((node) => !tried.has(keyOf(node)));
    if (!next) return;
    tried.add(keyOf(next));
    bench.applySafe(next);
  }
}

function keyOf(node: ts.Node): string {
  return node.getText().replace(/\([^]*/, '');
}

/** Its findings, and then its calls of functions that have some. Without mocks, also those of anything unknown. */
function hiddenDependenciesOf(code: Code, consumer: Consumer, canMock: boolean): ts.Node[] {
  const subject = readSubject(code, consumer);
  const { declaration } = subject;
  const source = declaration.getSourceFile();
  const run = new Set(subject.cases.flatMap((each) => [...ownRunOf(code, subject, each)]));
  const own = [...run].filter((node) => contains(declaration, node));
  return [
    ...findingsAmong(code, source, new Set(own)),
    ...own.filter((node) => callsReachingCode(code, node, declaration, canMock)),
  ];
}

function findingsAmong({ analysis }: Code, source: ts.SourceFile, run: Run): ts.Node[] {
  return analysis
    .findingsIn(source.fileName)
    .flatMap(({ expression }) => expressionWithRange(source, expression) ?? [])
    .filter((node) => run.has(node));
}

function callsReachingCode(code: Code, node: ts.Node, consumer: ts.Node, canMock: boolean): boolean {
  const name = invocationOf(accessOn(node) ?? node) ? outerNameAt(code, node) : undefined;
  if (name?.kind === 'own') {
    return (
      name.declaration !== consumer &&
      !!functionOf(name.declaration) &&
      hasFindings(code, runFrom(code, [name.declaration]))
    );
  }
  if (name?.kind !== 'import' || (!name.module && canMock)) return false;
  const { harm } = behindImport(code, name);
  return !!harm && (!canMock || hasFindings(code, runFrom(code, [topDeclarationOf(harm)])));
}

function hasFindings(code: Code, run: Run): boolean {
  const [first] = run;
  return !!first && findingsAmong(code, first.getSourceFile(), run).length > 0;
}
