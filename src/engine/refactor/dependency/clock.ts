import ts from 'typescript';
import { clockFunctionFor } from '../../known/questions/injection';
import { dottedName, isInvocation, namesInChain, rootOf, unwrap, type Invocation } from '../../syntax/expressions';
import { isClosure, soleExpression } from '../../syntax/functions';
import { isJavaScript, nameOf } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { inScope, wantedAs } from '../code/origins';
import { mockOfLibrary } from '../code/outside/mocks';
import { isReplacedSomewhere } from '../hazards/platform-changes';
import type { Draft } from '../text/draft';
import type { Form } from './form';
import { replaceUse } from './narrowing';
import { braced } from './object-form';
import { flaggedIn, type Site } from './site';
import { wrapperForm } from './wrapper';

/** A call that gives the present moment. */
interface Reading {
  readonly call: Invocation;
  /** `Date.now()`, `new Date()`, or an object of a date library. */
  readonly gives: 'time' | 'date' | 'object';
  /** What gives the same from milliseconds. */
  readonly callee: string;
}

/** One clock for all the ways in which the consumer asks for the time. Undefined where the call's own wrapper is that. */
export function clockForms(site: Site, node: ts.Expression): Form[] | undefined {
  const { code, scope } = site;
  const selected = readingAt(code, node);
  if (!selected) return undefined;
  const readings = flaggedIn(site).flatMap((each) => readingAt(code, each.node) ?? []);
  const has = (gives: Reading['gives']): boolean => readings.some((reading) => reading.gives === gives);
  if (!readings.some(({ call }) => call === node) || (!has('date') && !has('object'))) return undefined;
  // A spy on `Date.now` does not reach `new Date()`, and one on `Date` sees its arguments.
  if (isReplacedSomewhere(code, 'now') || isReplacedSomewhere(code, 'Date')) {
    const builtIn = readings.filter(({ gives }) => gives !== 'object');
    return has('time') && has('date') && builtIn.some(({ call }) => call === node)
      ? [twoHands(code, builtIn, node)]
      : undefined;
  }
  const milliseconds = millisecondsForm(code, readings, selected);
  if (readings.every(({ gives, callee }) => gives === 'object' && callee === selected.callee))
    return [{ ...wrapperForm(code, selected.call, scope), names: milliseconds.names }, milliseconds];
  // Where only dates are wanted, milliseconds serve if they are injected already.
  return has('time') || has('object') ? [milliseconds] : [wrapperForm(code, selected.call, scope), milliseconds];
}

function readingAt(code: Code, call: ts.Expression): Reading | undefined {
  if (!isInvocation(call) || call.arguments?.length || ts.isOptionalChain(call)) return undefined;
  const callee = dottedName(call.expression);
  const root = rootOf(call);
  if (!callee || !ts.isIdentifier(root) || !seesBuiltInDate(code, call)) return undefined;
  if (ts.isNewExpression(call)) return callee === 'Date' ? { call, gives: 'date', callee: 'new Date' } : undefined;
  return callee === 'Date.now' ? { call, gives: 'time', callee } : libraryReading(code, call, root);
}

function libraryReading(code: Code, call: ts.CallExpression, root: ts.Identifier): Reading | undefined {
  const { origin } = wantedAs(code, root);
  if (!origin?.specifier || origin.module || mockOfLibrary(code, origin.specifier)) return undefined;
  const [, ...members] = namesInChain(call.expression);
  const exported = ['default', '*'].includes(origin.exported) ? [] : [origin.exported];
  const replacement = clockFunctionFor(`${origin.specifier}#${[...exported, ...members].join('.')}`);
  if (replacement === undefined) return undefined;
  const callee = replacement ? [root.text, ...members.slice(0, -1), replacement] : [root.text, ...members];
  return { call, gives: 'object', callee: callee.join('.') };
}

function seesBuiltInDate(code: Code, node: ts.Node): boolean {
  const declaration = inScope(code, 'Date', node)?.valueDeclaration;
  return !!declaration && code.snapshot.program.isSourceFileDefaultLibrary(declaration.getSourceFile());
}

/** `now()` for `Date.now()`, and `new Date(now())` for `new Date()`. */
function millisecondsForm(code: Code, readings: readonly Reading[], selected: Reading): Form {
  const { call } = readings.find(({ gives }) => gives !== 'object') ?? selected;
  return {
    shape: 'function',
    label: 'the clock',
    names: ['now', 'currentTime', 'clock'],
    source: rootOf(call),
    eager: false,
    uses: readings.map((reading) => reading.call),
    selected: selected.call,
    rewrite(draft, use, reference) {
      const { gives, callee } = readings.find((reading) => reading.call === use) ?? selected;
      replaceUse(draft, use, gives === 'time' ? `${reference}()` : `${callee}(${reference}())`);
    },
    type: () => '() => number',
    initializer: (_, at, standalone) => arrow('time', standalone && !isJavaScript(at)),
    isSpelledBy: (value) => givenBy(code, value) === 'time',
  };
}

/** A clock that still asks `Date.now()` for the one and `new Date()` for the other. */
function twoHands(code: Code, readings: readonly Reading[], selected: ts.Expression): Form {
  const hasMember = (literal: ts.ObjectLiteralExpression, key: string, gives: Reading['gives']): boolean =>
    literal.properties.some(
      (each) => ts.isPropertyAssignment(each) && nameOf(each) === key && givenBy(code, each.initializer) === gives,
    );
  return {
    shape: 'owner',
    label: 'the clock',
    names: ['clock', 'time'],
    source: rootOf(selected),
    eager: false,
    uses: readings.map(({ call }) => call),
    selected,
    rewrite: (draft, use, reference) =>
      replaceUse(draft, use, `${reference}.${ts.isNewExpression(use) ? 'date' : 'now'}()`),
    type: (draft, at) => braced(draft, at, `now: () => number${isJavaScript(at) ? ',' : ';'} date: () => Date`),
    initializer(draft: Draft, at, standalone) {
      const isTyped = standalone && !isJavaScript(at);
      return braced(draft, at, `now: ${arrow('time', isTyped)}, date: ${arrow('date', isTyped)}`);
    },
    isSpelledBy(value) {
      const literal = unwrap(value);
      return (
        ts.isObjectLiteralExpression(literal) && hasMember(literal, 'now', 'time') && hasMember(literal, 'date', 'date')
      );
    },
  };
}

function arrow(gives: 'time' | 'date', isTyped: boolean): string {
  const [type, call] = gives === 'time' ? ['number', 'Date.now()'] : ['Date', 'new Date()'];
  return `()${isTyped ? `: ${type}` : ''} => ${call}`;
}

function givenBy(code: Code, value: ts.Expression): Reading['gives'] | undefined {
  const fn = unwrap(value);
  const result = isClosure(fn) && !fn.parameters.length ? soleExpression(fn) : undefined;
  return result && readingAt(code, result)?.gives;
}
