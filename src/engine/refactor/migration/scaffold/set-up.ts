import ts from 'typescript';
import { functionOf, parametersOf } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';
import { camel, freeName } from '../../text/names';
import { quoted } from '../../text/style';
import { dependencyTypeOf } from '../roles/usage';
import { fakeOf, type Fake, type FakeContext } from './fakes';
import { isDependency, type TestedUnit } from './tested-unit';
import { originOf } from './test-imports';
import { isRunnerName } from '../../../known/questions/runners';

/** The names that the test itself declares. */
const OWN_NAMES: readonly string[] = ['setUp', 'originals'];
const PROVIDER_VERB = /^(get|provide|create|make|new)(?=[A-Z])/;

export interface SetUp {
  /** The statements of the function that builds the unit. */
  readonly lines: readonly string[];
  /** The static seams that it overwrites, by the name under which the originals are kept. */
  readonly seams: ReadonlyMap<string, string>;
}

export function setUpFor(context: FakeContext, unit: TestedUnit): SetUp {
  const { style } = context;
  const variables = new Variables(context);
  const values = argumentsFor(context, unit, variables);
  fakeMethodParameters(context, unit, variables);
  const { seams, replacements } = replaceSeams(context, unit, variables);
  const built = unit.kind === 'statics' ? undefined : variables.claim(unit.kind === 'class' ? camel(unit.name) : 'run');
  const properties = unit.properties.map(
    (each) =>
      `${built}.${nameOf(each)} = ${variables.fake(each, memberType(context, instanceTypeOf(unit), each))}${style.semicolon}`,
  );
  const results = [...(built ? [built] : []), ...variables.fakes.map((each) => each.name)];
  return {
    seams,
    lines: [
      ...variables.fakes.map((each) => each.declaration),
      ...replacements,
      ...(built ? [buildingText(context, unit, built, values)] : []),
      ...properties,
      wrapped(context, 'return {', results, '}', results.length ? style.pad : ''),
    ],
  };
}

/** The variables of the set-up function. */
class Variables {
  readonly fakes: Fake[] = [];
  private readonly taken = new Set<string>();

  constructor(private readonly context: FakeContext) {}

  has(name: string): boolean {
    return this.taken.has(name);
  }

  claim(wish: string): string {
    const isReserved = (name: string): boolean =>
      this.context.imports.has(name) || isRunnerName(name) || OWN_NAMES.includes(name);
    const free = freeName([wish], (each) => !this.has(each) && !isReserved(each));
    this.taken.add(free);
    return free;
  }

  /** Declares a fake for a parameter or member, and gives the expression to pass. */
  fake(declaration: ts.Node, derivedType: string): string {
    const own = nameOf(declaration) ?? 'options';
    const { provided } = dependencyTypeOf(this.context.code, declaration);
    const wish = provided ? camel(own.replace(PROVIDER_VERB, '')) : own;
    const fake = fakeOf(this.context, declaration, this.claim(wish), derivedType);
    this.fakes.push(fake);
    return fake.value;
  }
}

function argumentsFor({ code, samples, exact }: FakeContext, unit: TestedUnit, variables: Variables): string[] {
  const isOmitted = (each: ts.ParameterDeclaration): boolean =>
    !!(each.initializer ?? each.questionToken) &&
    !isDependency(code, each) &&
    !(each.initializer && ts.isCallExpression(each.initializer));
  const given = unit.parameters.slice(0, unit.parameters.findLastIndex((each) => !isOmitted(each)) + 1);
  const list = `${unit.kind === 'function' ? '' : 'Constructor'}Parameters<typeof ${unit.name}>`;
  return given.map((each) => {
    if (isDependency(code, each) && nameOf(each)) return variables.fake(each, parameterType(list, each));
    if (isOmitted(each)) return 'undefined';
    const sample = samples.of(code.checker.getTypeAtLocation(each), nameOf(each) ?? 'text');
    return exact ? samples.cast(sample) : sample;
  });
}

function fakeMethodParameters(context: FakeContext, unit: TestedUnit, variables: Variables): void {
  for (const each of unit.methodParameters) {
    if (variables.has(nameOf(each) ?? '')) continue;
    const method = ts.findAncestor(each, ts.isClassElement) as ts.ClassElement;
    const owner =
      ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static ? `(typeof ${unit.name})` : instanceTypeOf(unit);
    variables.fake(each, parameterType(`Parameters<${memberType(context, owner, method)}>`, each));
  }
}

function replaceSeams(
  { code, imports, style }: FakeContext,
  unit: TestedUnit,
  variables: Variables,
): { seams: SetUp['seams']; replacements: string[] } {
  const seams = new Map<string, string>();
  const replacements = unit.seams.map((seam) => {
    const object = ts.isClassElement(seam) ? undefined : ts.findAncestor(seam, ts.isVariableDeclaration);
    const target = `${object ? imports.add(originOf(code, object), false) : unit.name}.${nameOf(seam)}`;
    const key = freeName([nameOf(seam) ?? 'seam'], (each) => !seams.has(each));
    seams.set(key, target);
    return `${target} = ${variables.fake(seam, `typeof ${target}`)}${style.semicolon}`;
  });
  return { seams, replacements };
}

function buildingText(
  context: FakeContext,
  { declaration, kind, name }: TestedUnit,
  variable: string,
  values: readonly string[],
): string {
  const head = `const ${variable} = ${kind === 'class' ? 'new' : '() =>'} ${name}`;
  const needsThis = nameOf(functionOf(declaration)?.parameters[0] ?? declaration) === 'this';
  if (needsThis) return wrapped(context, `${head}.call(`, [context.samples.anything, ...values], ')', '');
  return wrapped(context, `${head}(`, values, ')', '');
}

function instanceTypeOf({ declaration, name }: TestedUnit): string {
  return ts.isClassDeclaration(declaration) && declaration.typeParameters ? `InstanceType<typeof ${name}>` : name;
}

function memberType({ style }: FakeContext, owner: string, member: ts.Node): string {
  return `${owner}[${quoted(nameOf(member) ?? '', style)}]`;
}

function parameterType(list: string, parameter: ts.ParameterDeclaration): string {
  return `NonNullable<${list}[${parametersOf(parameter.parent).indexOf(parameter)}]>`;
}

function wrapped({ style }: FakeContext, open: string, items: readonly string[], close: string, pad: string): string {
  const flat = `${open}${pad}${items.join(', ')}${pad}${close}${style.semicolon}`;
  if (style.indent.length + flat.length <= style.width) return flat;
  const lines = items.map((item) => style.indent + item).join(',\n');
  return `${open}\n${lines}${style.trailingCommas ? ',' : ''}\n${close}${style.semicolon}`;
}
