import type ts from 'typescript';
import { isJavaScript } from '../../../syntax/nodes';
import { indented } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import type { Origin } from '../../code/origins';
import type { Code } from '../../code/code';
import { quoted, styleOf } from '../../text/style';
import type { RunnerAccess } from './runners';
import { Samples } from './samples';
import { setUpFor } from './set-up';
import type { TestedUnit } from './tested-unit';
import { TestImports } from './test-imports';

export interface Scaffold {
  readonly file: string;
  readonly unit: TestedUnit;
  readonly origin: Origin;
  readonly access: RunnerAccess;
  /** The file whose habits the test takes on. */
  readonly model: ts.SourceFile;
}

/** The statements of the set-up, without the spies, which only pass their calls on. */
export function setUpSource(code: Code, { file, unit, origin, model }: Scaffold): string {
  const style = styleOf(code, model);
  const imports = new TestImports(code, file, false);
  imports.add(origin, false);
  const samples = new Samples(code.checker, style, false);
  const spy = (fn: string): string => fn;
  return setUpFor({ code, style, samples, imports, typed: false, exact: false, spy }, unit).lines.join('\n');
}

export function testText(draft: Draft, { file, unit, origin, access, model }: Scaffold): string {
  const { code, exact } = draft;
  const { runner } = access;
  const typed = !isJavaScript(unit.declaration);
  const style = { ...draft.style(model), jsDoc: !typed && !!code.snapshot.optionsFor(file).checkJs };
  const { semicolon, indent, pad } = style;
  const imports = new TestImports(code, file, origin.required && !runner.needsImportSyntax);
  imports.add(origin, false);
  const api = (name: string): string => (access.module ? imports.fromPackage(access.module, name) : name);
  const spy = (fn: string): string =>
    runner.spies && !exact
      ? `${api(runner.spies.object)}.${runner.spies.create}(${fn === '() => undefined' ? '' : fn})`
      : fn;
  const samples = new Samples(code.checker, style, typed);
  const { lines, seams } = setUpFor({ code, style, samples, imports, typed, exact, spy }, unit);

  const block = (head: string, body: string): string => `${head} {${indented(`\n${body}`, indent)}\n}`;
  const call = (name: string, title: string | undefined, body: string): string =>
    `${block(`${api(name)}(${title ? `${quoted(title, style)}, ` : ''}() =>`, body)})${semicolon}`;
  const kept = [...seams].map(([key, target]) => `${key}: ${target}`).join(', ');
  const restores = [...seams].map(([key, target]) => `${target} = originals.${key}${semicolon}`).join('\n');
  const todo = runner.todo ? `.${runner.todo}` : '';
  const todos = unit.cases.map((name) => `${api('it')}${todo}(${quoted(name, style)})${semicolon}`);
  const parts = [
    ...(seams.size
      ? [`const originals = {${pad}${kept}${pad}}${semicolon}`, call('afterEach', undefined, restores)]
      : []),
    call(
      'it',
      'can be set up with fakes',
      `${runner.hasExpect ? `${api('expect')}(setUp).not.toThrow()` : 'setUp()'}${semicolon}`,
    ),
    ...(todos.length ? [todos.join('\n')] : []),
  ];
  const body = `${block('function setUp()', lines.join('\n'))}\n\n${call('describe', unit.name, parts.join('\n\n'))}\n`;
  const header = [
    ...access.references.map((name) => `/// <reference types="${name}" />`),
    ...imports.statements(body, style),
  ];
  return `${header.join('\n')}\n\n${body}`.replaceAll('\n', style.eol);
}
