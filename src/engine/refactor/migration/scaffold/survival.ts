import ts from 'typescript';
import { quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { load } from './rehearsal/modules';
import { Rehearsal } from './rehearsal/rehearsal';
import { perform } from './rehearsal/statements';
import { Scope, Unproved } from './rehearsal/values';
import { setUpSource, type Scaffold } from './test-text';

/** Why the generated test might fail. Undefined only if loading the module and the set-up are proved to run through. */
export function survivalRisk(code: Code, scaffold: Scaffold): string | undefined {
  const { name, declaration } = scaffold.unit;
  const run = new Rehearsal(code);
  const source = declaration.getSourceFile();
  const loading = firstUnproved(() => load(run, source));
  if (loading) {
    return `The test has to import ${name}, and ${where(loading)} then runs ${quote(loading)}, which may fail or reach outside the test.`;
  }
  const setUp = ts.createSourceFile(scaffold.file, setUpSource(code, scaffold), ts.ScriptTarget.Latest, true);
  const building = firstUnproved(() => {
    perform(run, setUp.statements, new Scope(load(run, source)));
    for (const callback of run.later) callback();
  });
  if (!building) return undefined;
  if (ts.isThrowStatement(building)) {
    return `${where(building)} can reject the made-up arguments that the test builds ${name} with.`;
  }
  return `${where(building)} runs ${quote(building)} while the test builds ${name}, which may fail with made-up arguments and fakes.`;
}

function firstUnproved(walk: () => unknown): ts.Node | undefined {
  try {
    walk();
    return undefined;
  } catch (error) {
    if (error instanceof Unproved) return error.node;
    throw error;
  }
}
