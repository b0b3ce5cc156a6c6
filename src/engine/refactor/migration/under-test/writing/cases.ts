import ts from 'typescript';
import { ENVIRONMENT_VARIABLES } from '../../../../known/questions/ambient';
import { isSetByRunner } from '../../../../known/questions/effects';
import { constructorOf, isPublic, isStatic } from '../../../../syntax/classes';
import { nameOf } from '../../../../syntax/nodes';
import { camel } from '../../../text/names';
import { quoted } from '../../../text/style';
import { isIdentifierText } from '../../spelling';
import { certainCalls } from '../fakes/certain-calls';
import type { ReplacedGlobal } from '../fakes/demands';
import { Values } from '../fakes/values';
import type { IsolatedCase } from '../isolation';
import { Variables } from './given';
import { blockText, listText, objectText } from './layout';
import { propsTypeOf, renderingText } from './rendering';
import type { Writer } from './writer';

/** The `describe` of the subject. `todos` says why a case is not run, by its title. */
export function suiteText(writer: Writer, todos: ReadonlyMap<IsolatedCase, string>): string {
  const { subject, isolation, style, api } = writer;
  const setUp = isolation.cases.some((each) => !todos.has(each)) ? setUpText(writer, todos) : undefined;
  const cases = isolation.cases.map((each) => {
    const reason = todos.get(each);
    return reason ? todoText(writer, each, reason) : caseText(writer, each, !!setUp);
  });
  const parts = [...(setUp ? [setUp] : []), ...cases];
  return blockText(`${api('describe')}(${quoted(subject.name, style)}, () =>`, [parts.join('\n\n')], ');');
}

/** The calls that a case asserts where the runner has no snapshots. */
export function assertedCalls({ subject, demands }: Writer, { fn, member }: IsolatedCase): string[] {
  const building = member && isStatic(member) ? [] : subject.building;
  const starts = building.flatMap((part): ts.Node[] => {
    if (ts.isPropertyDeclaration(part))
      return part.initializer && !subject.properties.includes(part) ? [part.initializer] : [];
    return ts.isConstructorDeclaration(part) && part.body ? [part.body] : [];
  });
  // Fields are initialised before the constructor's body runs.
  return certainCalls(demands.tracer, [
    ...starts.toSorted((a, b) => Number(ts.isBlock(a)) - Number(ts.isBlock(b))),
    fn.body,
  ]);
}

function titleOf({ subject }: Writer, { title, member }: IsolatedCase): string {
  if (member) return `${title} keeps its result and calls`;
  return subject.kind === 'component' ? 'keeps what it shows and calls' : 'keeps its result and calls';
}

function todoText({ setting, style, api }: Writer, { title }: IsolatedCase, reason: string): string {
  const { todo } = setting.runner;
  return `${api('it')}${todo ? `.${todo}` : ''}(${quoted(`${title}: ${reason}`, style)});`;
}

/** Builds the instance, and puts the fakes that are no arguments in their places. */
function setUpText(writer: Writer, todos: ReadonlyMap<IsolatedCase, string>): string | undefined {
  const { subject, demands, style, isolation } = writer;
  const variables = new Variables(writer);
  const replacements = [
    ...demands.globals.flatMap((global) => globalReplacements(writer, global)),
    ...demands.seams.map((seam) => {
      const owner = ownerOfSeam(writer, seam.declaration);
      const key = nameOf(seam.declaration) ?? '';
      return `replace(${owner}, ${quoted(key, style)}, ${variables.valueFor(seam, `typeof ${owner}.${key}`)});`;
    }),
  ];
  const isBuilt = isolation.cases.some((each) => !todos.has(each) && needsBuilding(writer, each));
  const building = isBuilt ? buildingText(writer, variables) : [];
  const statements = [...variables.declarations, ...replacements, ...building];
  return statements.length || subject.kind === 'factory' ? blockText('function setUp()', statements) : undefined;
}

function needsBuilding({ subject }: Writer, { member }: IsolatedCase): boolean {
  return subject.kind === 'factory' || (subject.kind === 'class' && !!member && !isStatic(member));
}

function ownerOfSeam(writer: Writer, seam: ts.Node): string {
  const owner = ts.isClassDeclaration(seam.parent) ? seam.parent : ts.findAncestor(seam, ts.isVariableDeclaration);
  return writer.nameOf(owner ?? writer.subject.declaration);
}

function globalReplacements({ code, style }: Writer, { path, demand }: ReplacedGlobal): string[] {
  const values = new Values(code, style, false);
  const replacement = (owner: readonly string[], key: string, value: string): string =>
    `replace(${owner.join('.') || 'globalThis'}, ${quoted(key, style)}, ${value});`;
  if (path.join('.') !== ENVIRONMENT_VARIABLES)
    return [replacement(path.slice(0, -1), path.at(-1) ?? '', values.of(demand))];
  return [...demand.members]
    .filter(([key]) => !isSetByRunner(key))
    .map(([key, variable]) => {
      const value = values.of(variable);
      return replacement(path, key, value.startsWith(style.quote) ? value : quoted('', style));
    });
}

function buildingText(writer: Writer, variables: Variables): string[] {
  const { subject, demands, style, typed } = writer;
  const { declaration } = subject;
  const name = writer.nameOf(declaration);
  const isClass = ts.isClassDeclaration(declaration);
  const constructor = isClass ? constructorOf(declaration) : undefined;
  const list = `${isClass ? 'Constructor' : ''}Parameters<typeof ${name}>`;
  const values = demands.parameters.map((given, index) => variables.valueFor(given, `${list}[${index}]`, 'deps'));
  const isHidden = !!constructor && !isPublic(constructor);
  const built = isHidden
    ? `Reflect.construct(${name}, ${listText('[', values, ']', style)})${typed ? ` as ${instanceType(name)}` : ''}`
    : listText(`${isClass ? 'new ' : ''}${name}(`, values, ')', style);
  if (!demands.properties.length) return [`return ${built};`];
  const instance = variables.claim(camel(subject.name));
  const entries = demands.properties.map((given): [string, string] => {
    const key = nameOf(given.declaration) ?? '';
    return [key, variables.valueFor(given, `${instanceType(name)}[${quoted(key, style)}]`)];
  });
  return [
    `const ${instance} = ${built};`,
    `Object.assign(${instance}, ${objectText(entries, style)});`,
    `return ${instance};`,
  ];
}

function instanceType(name: string): string {
  return `(typeof ${name}.prototype)`;
}

function caseText(writer: Writer, isolated: IsolatedCase, hasSetUp: boolean): string {
  const { demands, style, api } = writer;
  const variables = new Variables(writer);
  const given = demands.arguments.get(isolated) ?? [];
  const callee = calleeOf(writer, isolated);
  const { kind } = writer.subject;
  const values = given.map((each, index) =>
    kind === 'component'
      ? variables.valueFor(each, propsTypeOf(writer, callee.text), 'props')
      : variables.valueFor(each, `Parameters<${callee.type}>[${index}]`),
  );
  const plainCall = ts.isGetAccessor(isolated.fn) ? callee.text : listText(`${callee.text}(`, values, ')', style);
  const call =
    kind === 'component' || kind === 'hook' ? renderingText(writer, callee.text, values, variables) : plainCall;
  const setsUpApart = hasSetUp && !needsBuilding(writer, isolated);
  const run = setsUpApart ? blockText('() =>', ['setUp();', `return ${call};`]) : `() => ${call}`;
  const changed = values.filter((value, index) => isIdentifierText(value) && given[index]?.demand.isChanged());
  const statements = [
    ...variables.declarations,
    ...(variables.declarations.length ? [''] : []),
    `const seen = await observe(${run});`,
    '',
    ...assertions(writer, isolated, changed),
  ];
  return blockText(`${api('it')}(${quoted(titleOf(writer, isolated), style)}, async () =>`, statements, ');');
}

function calleeOf(writer: Writer, isolated: IsolatedCase): { text: string; type: string } {
  const { subject, style } = writer;
  const name = writer.nameOf(subject.declaration);
  const { member, title } = isolated;
  if (subject.kind === 'factory') return { text: 'setUp()', type: 'ReturnType<typeof setUp>' };
  if (!member) return { text: name, type: `typeof ${name}` };
  const key = `[${quoted(title, style)}]`;
  const access = isIdentifierText(title) ? `.${title}` : key;
  if (needsBuilding(writer, isolated)) return { text: `setUp()${access}`, type: `ReturnType<typeof setUp>${key}` };
  return { text: name + access, type: `(typeof ${name})${key}` };
}

function assertions(writer: Writer, isolated: IsolatedCase, changed: readonly string[]): string[] {
  const { setting, style, imports, api } = writer;
  if (setting.runner.toolkit)
    return ['seen', ...changed].map((value) => `${api('expect')}(${value}).toMatchSnapshot();`);
  const labels = assertedCalls(writer, isolated).map((label) => quoted(label, style));
  const equal = imports.fromPackage('node:assert', 'deepStrictEqual');
  return [
    `const called = seen.calls.slice(0, ${labels.length}).map(([name]) => name);`,
    `${equal}(called, ${listText('[', labels, ']', style)});`,
  ];
}
