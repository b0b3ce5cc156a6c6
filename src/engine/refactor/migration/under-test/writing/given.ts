import ts from 'typescript';
import { isRunnerName } from '../../../../known/questions/runners';
import { helperNames } from '../../../../known/questions/test-writing';
import { nameOf } from '../../../../syntax/nodes';
import { camel, freeName } from '../../../text/names';
import type { Demand } from '../fakes/demand';
import type { Given } from '../fakes/demands';
import { Values } from '../fakes/values';
import type { Writer } from './writer';

const OWN_NAMES: readonly string[] = ['setUp', 'seen', 'render', 'renderHook', 'act', 'cleanup', 'assert'];

const PLAIN = ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.Void;

/** A function that gives a plain value is a whole one. */
function fitsAsItIs({ type, result }: Demand): boolean {
  const present = type?.getNonNullableType();
  return !!present && !present.getProperties().length && !!((result?.type?.flags ?? 0) & PLAIN);
}

/** The variables of one function of the test. */
export class Variables {
  readonly declarations: string[] = [];
  private readonly taken = new Set<string>();

  constructor(private readonly writer: Writer) {}

  claim(wish: string): string {
    const isTaken = (name: string): boolean =>
      this.taken.has(name) ||
      this.writer.imports.has(name) ||
      isRunnerName(name) ||
      [...OWN_NAMES, ...helperNames(), this.writer.subject.name].includes(name);
    const name = freeName([wish, camel(`fake ${wish}`)], (each) => !isTaken(each));
    this.taken.add(name);
    return name;
  }

  /** The expression to pass: a simple value itself, or a new variable. `derivedType` spells its type by way of the subject. */
  valueFor({ declaration, demand }: Given, derivedType: string, fallbackName = 'options'): string {
    const { code, style, typed, exact } = this.writer;
    const value = new Values(code, style, typed && !exact).of(demand);
    const isSimple = !/[{[]|mockFn/.test(value.replace(/(['"]).*?\1/g, ''));
    if (isSimple) return typed && exact ? `${value} as never` : value;
    const name = this.claim(
      (ts.isParameter(declaration) ? nameOf(declaration) : camel(demand.name || fallbackName)) ?? fallbackName,
    );
    this.declarations.push(
      `const ${name} = ${fitsAsItIs(demand) && !exact ? value : this.typedValue(declaration, value, derivedType)};`,
    );
    return name;
  }

  private typedValue(declaration: ts.Node, value: string, derivedType: string): string {
    const { code, typed, exact, imports } = this.writer;
    if (!typed || value.endsWith(' as never')) return value;
    if (exact) return `${value.startsWith('()') ? `(${value})` : value} as never`;
    if (code.checker.getTypeAtLocation(declaration).flags & ts.TypeFlags.Any) return value;
    const written = ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration) ? declaration.type : undefined;
    const isShort = written && written.getWidth() <= derivedType.length + 20;
    return `fake<${(isShort && imports.type(written)) || derivedType}>(${value})`;
  }
}
