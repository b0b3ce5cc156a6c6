import ts from 'typescript';
import { functionOf } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';
import { camel, freeName } from '../../text/names';
import { quoted } from '../../text/style';
import { heldType } from '../roles/usage';
import { fakeOf, type Fake, type FakeContext } from './fakes';
import { isDependency, type Subject } from './subject';
import { originOf } from './test-imports';

const RUNNER_NAMES = /^(describe|it|test|expect|afterEach|assert|vi|jest|setUp|originals)$/;

export interface SetUp {
  /** The statements of the function that builds the subject. */
  readonly lines: readonly string[];
  /** The static seams that it overwrites, by the name under which the originals are kept. */
  readonly seams: ReadonlyMap<string, string>;
}

export function setUpFor(context: FakeContext, subject: Subject): SetUp {
  const { code, style, samples, imports } = context;
  const { semicolon } = style;
  const { name, kind } = subject;
  const fakes: Fake[] = [];
  const taken = new Set<string>();
  const claim = (wish: string): string => {
    const free = freeName([wish], (each) => !taken.has(each) && !imports.has(each) && !RUNNER_NAMES.test(each));
    taken.add(free);
    return free;
  };
  const fake = (holder: ts.Node, derived: string): string => {
    const own = nameOf(holder) ?? 'options';
    const wish = heldType(code, holder).provided
      ? camel(own.replace(/^(get|provide|create|make|new)(?=[A-Z])/, ''))
      : own;
    fakes.push(fakeOf(context, holder, claim(wish), derived));
    return (fakes.at(-1) as Fake).value;
  };
  const parameterType = (list: string, parameter: ts.ParameterDeclaration): string =>
    `NonNullable<${list}[${parameter.parent.parameters.filter((each) => nameOf(each) !== 'this').indexOf(parameter)}]>`;
  const key = (member: ts.Node): string => quoted(nameOf(member) ?? '', style);
  const isGeneric = ts.isClassDeclaration(subject.declaration) && !!subject.declaration.typeParameters;
  const instanceType = isGeneric ? `InstanceType<typeof ${name}>` : name;

  const isOmitted = (each: ts.ParameterDeclaration): boolean =>
    !!(each.initializer ?? each.questionToken) &&
    !isDependency(code, each) &&
    !(each.initializer && ts.isCallExpression(each.initializer));
  const given = subject.parameters.slice(0, subject.parameters.findLastIndex((each) => !isOmitted(each)) + 1);
  const list = `${kind === 'function' ? '' : 'Constructor'}Parameters<typeof ${name}>`;
  const values = given.map((each) => {
    if (isDependency(code, each) && nameOf(each)) return fake(each, parameterType(list, each));
    if (isOmitted(each)) return 'undefined';
    return context.exact ? samples.anything : samples.of(code.checker.getTypeAtLocation(each), nameOf(each) ?? 'text');
  });
  for (const each of subject.methodParameters) {
    const method = ts.findAncestor(each, ts.isClassElement) as ts.ClassElement;
    const owner = ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static ? `(typeof ${name})` : instanceType;
    if (!taken.has(nameOf(each) ?? '')) fake(each, parameterType(`Parameters<${owner}[${key(method)}]>`, each));
  }

  const seams = new Map<string, string>();
  const replacements = subject.seams.map((seam) => {
    const object = ts.isClassElement(seam) ? undefined : ts.findAncestor(seam, ts.isVariableDeclaration);
    const target = `${object ? imports.add(originOf(code, object), false) : name}.${nameOf(seam)}`;
    seams.set(
      freeName([nameOf(seam) ?? 'seam'], (each) => !seams.has(each)),
      target,
    );
    return `${target} = ${fake(seam, `typeof ${target}`)}${semicolon}`;
  });
  const built = kind === 'statics' ? undefined : claim(kind === 'class' ? camel(name) : 'run');
  const properties = subject.properties.map(
    (each) => `${built}.${nameOf(each)} = ${fake(each, `${instanceType}[${key(each)}]`)}${semicolon}`,
  );
  const needsThis = nameOf(functionOf(subject.declaration)?.parameters[0] ?? subject.declaration) === 'this';
  if (needsThis) values.unshift(samples.anything);
  const head = `const ${built} = ${kind === 'class' ? 'new' : '() =>'} ${name}${needsThis ? '.call' : ''}(`;
  const results = [...(built ? [built] : []), ...fakes.map((each) => each.name)];
  return {
    seams,
    lines: [
      ...fakes.map((each) => each.declaration),
      ...replacements,
      ...(built ? [wrapped(context, head, values, ')', '')] : []),
      ...properties,
      wrapped(context, 'return {', results, '}', results.length ? style.pad : ''),
    ],
  };
}

function wrapped({ style }: FakeContext, open: string, items: readonly string[], close: string, pad: string): string {
  const flat = `${open}${pad}${items.join(', ')}${pad}${close}${style.semicolon}`;
  if (style.indent.length + flat.length <= style.width) return flat;
  const lines = items.map((item) => style.indent + item).join(',\n');
  return `${open}\n${lines}${style.trailingCommas ? ',' : ''}\n${close}${style.semicolon}`;
}
