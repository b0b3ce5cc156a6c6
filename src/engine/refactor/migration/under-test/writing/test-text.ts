import path from 'node:path';
import ts from 'typescript';
import { builtInRunner } from '../../../../known/questions/runners';
import type { Need } from '../../../../known/questions/test-writing';
import { isJavaScript, replaceFileMentions } from '../../../../syntax/nodes';
import type { Origin } from '../../../code/origins';
import type { Draft } from '../../../text/draft';
import { quoted } from '../../../text/style';
import { installedManifestOf } from '../../packages';
import { accessTo, isLoaded } from '../../scaffold/runners';
import { TestImports } from '../../scaffold/test-imports';
import { demandsOf } from '../fakes/demands';
import { isolate, reaching, type IsolatedCase } from '../isolation';
import { endlessLoopIn } from '../reach/endings';
import type { TestSetting } from '../setting';
import type { Subject } from '../subject';
import { assertedCalls, suiteText } from './cases';
import { helpersFor } from './helpers';
import { inStyle, listText } from './layout';
import { mockStatements, mockTable, moduleText } from './mocks';
import { needsOf } from './needs';
import type { Writer } from './writer';

export interface TestRequest {
  readonly file: string;
  readonly subject: Subject;
  readonly setting: TestSetting;
  /** How the test gets a top-level declaration, which may have to be exported for it. */
  originOf(declaration: ts.Node): Origin;
}

export interface WrittenTest {
  /** The comments that must open the file. */
  readonly directives: readonly string[];
  readonly imports: readonly string[];
  readonly body: string;
  /** Whether it mocks a module or changes how snapshots are printed, which holds for all of its file. */
  readonly needsOwnFile: boolean;
  /** Each case that is not run, with the reason. */
  readonly todos: readonly string[];
}

export function writeTest(draft: Draft, request: TestRequest): WrittenTest {
  const { code } = draft;
  const { file, subject, setting } = request;
  const source = subject.declaration.getSourceFile();
  const access = accessTo(code, setting.runner, source, file, setting.example?.test);
  const loaded = new Map<string, Origin>();
  const writer = writerFor(draft, request, access.module, loaded);
  const { style, imports, isolation, demands } = writer;
  const todos = todosOf(writer);
  const runs = todos.size < isolation.cases.length;
  const suite = suiteText(writer, todos);
  const mocks = runs ? mockStatements(writer) : [];
  const main = [mocks.join('\n'), ...(runs ? lateImports(writer, [...loaded.values()]) : []), suite]
    .filter(Boolean)
    .join('\n\n');
  const needs = needsOf(code, subject, setting, isolation, demands);
  const body = `${[main, ...helpersFor(writer, main, needs)].join('\n\n')}\n`;
  return {
    directives: directivesFor(writer, needs, [...new Set([...access.references, ...platformTypesFor(writer, needs)])]),
    imports: imports.statements(body, style).map((statement) => excusedIfUntyped(writer, statement)),
    body: inStyle(body, style),
    needsOwnFile: runs && (needs.has('renders') || mocks.length > 0 || demands.modules.size > 0),
    todos: [...todos].map(([{ title }, reason]) => `${title} is a todo: ${reason}.`),
  };
}

function writerFor(
  draft: Draft,
  request: TestRequest,
  runnerModule: string | undefined,
  loaded: Map<string, Origin>,
): Writer {
  const { code, exact } = draft;
  const { file, subject, setting, originOf } = request;
  const source = subject.declaration.getSourceFile();
  const isolation = isolate(code, subject, setting);
  const imports = new TestImports(code, file, !ts.isExternalModule(source) && !setting.runner.needsImportSyntax);
  const loadsLate = isolation.mocks.length > 0 && (setting.mocking !== 'hoisted' || !ts.isExternalModule(source));
  return {
    code,
    file,
    subject,
    setting,
    isolation,
    imports,
    exact,
    demands: demandsOf(code, subject, isolation, !setting.runner.toolkit),
    style: draft.style(setting.example?.test ?? source),
    typed: !isJavaScript(source),
    api: (name) => (runnerModule ? imports.fromPackage(runnerModule, name) : name),
    nameOf(declaration) {
      const origin = originOf(declaration);
      if (loadsLate && origin.module === source) loaded.set(imports.reserve(origin.name), origin);
      else imports.add(origin, false);
      return origin.name;
    },
  };
}

function todosOf(writer: Writer): Map<IsolatedCase, string> {
  const todos = new Map<IsolatedCase, string>();
  for (const each of writer.isolation.cases) {
    const reason = todoReason(writer, each);
    if (reason)
      todos.set(
        each,
        replaceFileMentions(reason, (file) => path.posix.basename(file)),
      );
  }
  return todos;
}

function todoReason(writer: Writer, isolated: IsolatedCase): string | undefined {
  if (isolated.obstacle) return isolated.obstacle;
  const loop = endlessLoopIn(isolated.run, new Set(writer.demands.tracer.fakeCalls.keys()));
  if (loop) return `fixed answers may never end ${reaching(loop)}`;
  const pinsNothing = !writer.setting.runner.toolkit && !assertedCalls(writer, isolated).length;
  return pinsNothing
    ? `it starts with no call of a fake, and ${writer.setting.runner.name} has no snapshots to pin its result`
    : undefined;
}

/** The subject's module, where it has to be loaded after the mocks are in place. */
function lateImports(writer: Writer, origins: readonly Origin[]): string[] {
  const { subject, setting, style, typed } = writer;
  const [first] = origins;
  if (!first) return [];
  const module = moduleText(writer, subject.declaration.getSourceFile());
  const names = origins.map(({ name, exported }) => (name === exported ? name : `${exported}: ${name}`));
  const target = first.exported === '*' ? first.name : listText('{', names, '}', style, style.pad);
  if (setting.mocking === 'native') return [`const ${target} = await import(${module});`];
  if (setting.mocking === 'hoisted') return [`const ${target} = require(${module});`];
  return [
    `const ${target} = loadWithMocks(${module}, ${mockTable(writer)})${typed ? ` as typeof import(${module})` : ''};`,
  ];
}

/** The platform may have a runner that the project's older typings do not declare yet. */
function excusedIfUntyped({ code, file, typed, setting, style }: Writer, statement: string): string {
  const { module, types, typesFile } = setting.runner;
  if (!typed || !typesFile || !statement.includes(quoted(module, style))) return statement;
  const typings = installedManifestOf(code, `@types/${types}`, file);
  if (!typings || code.snapshot.exists(path.posix.join(typings.directory, typesFile))) return statement;
  return `// @ts-expect-error The installed @types/${types} is older than ${module}.\n${statement}`;
}

/** The types of the platform, where the helpers use it and the project's options leave them out. */
function platformTypesFor({ code, file, typed, setting }: Writer, needs: ReadonlySet<Need>): string[] {
  const types = builtInRunner()?.types ?? '';
  const usesPlatform = needs.has('host') || !setting.runner.toolkit;
  return typed && usesPlatform && !isLoaded(code, `@types/${types}`, file) ? [types] : [];
}

function directivesFor(
  { setting, typed, code, file }: Writer,
  needs: ReadonlySet<Need>,
  references: readonly string[],
): string[] {
  const dom = needs.has('dom') && !setting.hasDom ? setting.domComment : undefined;
  const isChecked = !typed && !!code.snapshot.optionsFor(file).checkJs;
  return [
    ...(dom ? [dom] : []),
    // The fakes of a JavaScript test cannot be cast without burying them in comments.
    ...(isChecked ? ['// @ts-nocheck'] : []),
    ...references.map((name) => `/// <reference types="${name}" />`),
  ];
}
