import type { Call, Routine, Term } from '../../facts/facts';
import {
  givesElement,
  givesElements,
  returnsArgument,
  returnsCollection,
  returnsPrimitive,
  wrapsFunction,
} from '../../known/questions/values';
import type { Evaluator } from './evaluator';
import { BLANK, instanceType, isKnown, partOf, routineOf, type Type, type Value } from './values';

export function constructed(callee: Value, term: Call, values: Evaluator): Value {
  const type = instanceType(callee.type, 'new', term.element);
  if (type.kind !== 'instance') return { ...BLANK, type, given: callee.given };
  // A JavaScript constructor may return the one instance in place of a new one.
  const { routine } = type.definition;
  const returned = routine?.returns.length ? values.returned(routine) : undefined;
  const ofThis = callee.localRoot === 'this';
  return { ...BLANK, type: ofThis ? { ...type, ofThis } : type, home: returned?.home, given: callee.given };
}

export function called(callee: Value, term: Call, values: Evaluator): Value {
  const { type, receiver, given } = callee;
  const routine = routineOf(callee);
  if (routine) {
    const result = runOn(routine, receiver ?? BLANK, term.args, values, callee);
    return { ...result, given: given || result.given };
  }
  const method = term.of.kind === 'member' ? term.of.name : undefined;
  if (method === 'bind' && receiver && (routineOf(receiver) || receiver.type.kind === 'external')) {
    return { ...receiver, slot: undefined };
  }
  if (type.kind === 'external') return { ...calledExternal(type.name, term.args, values), given };
  if (type.kind === 'library') return { ...BLANK, type, given };
  if (type.kind === 'primitive') return { ...BLANK, given };
  const contents = receiver && contentsFrom(receiver, method, values);
  return contents ?? { ...BLANK, given };
}

/** What a method of a collection gives of its elements. */
function contentsFrom(receiver: Value, method: string | undefined, values: Evaluator): Value | undefined {
  if (givesElements(method)) return partOf(receiver, receiver.type);
  const element = receiver.type.kind === 'collection' ? receiver.type.element : undefined;
  return givesElement(method) ? partOf(receiver, element && values.of(element).type) : undefined;
}

function calledExternal(name: string, [first]: readonly Term[], values: Evaluator): Value {
  if (first && returnsArgument(name)) return { ...values.of(first), slot: undefined, named: false };
  if (returnsCollection(name)) return { ...BLANK, type: { kind: 'collection' } };
  if (returnsPrimitive(name)) return { ...BLANK, type: { kind: 'primitive' } };
  if (first && wrapsFunction(name)) return { ...BLANK, type: values.of(first).type };
  return { ...BLANK, type: { kind: 'library', name, made: 'call' } };
}

/** What a function returns, with its `this`, parameters and captured variables replaced by the caller's. */
export function runOn(
  routine: Routine,
  receiver: Value,
  args: readonly Term[],
  values: Evaluator,
  callee?: Value,
): Value {
  const result = values.returned(routine);
  const { localRoot, home, part } = result;
  const inherited = result.type.kind === 'instance' && result.type.ofThis && receiver.type.kind === 'static';
  const type = inherited ? instanceType(receiver.type, 'new') : result.type;
  if (localRoot === 'this' && !home) {
    return returnedReceiver(result, receiver, type);
  }
  if (!localRoot || localRoot === 'this' || home)
    return { ...BLANK, type, home, part, field: result.field, given: result.given };
  if (localRoot.routine !== routine) return callee ? partOf(callee, type) : { ...BLANK, type };
  // A part of an argument is most often a copy of a number.
  const argument = part ? undefined : args[routine.parameters.indexOf(localRoot)];
  return returnedArgument(argument, type, values);
}

/** The result of a function that returns its argument, such as `defineConfig`. */
function returnedArgument(argument: Term | undefined, type: Type, values: Evaluator): Value {
  if (!argument) return { ...BLANK, type };
  const passed = values.of(argument);
  return { ...passed, type: isKnown(passed.type) ? passed.type : type, slot: undefined, named: false };
}

function returnedReceiver(result: Value, receiver: Value, type: Type): Value {
  const whole = result.part ? partOf(receiver, type) : { ...receiver, slot: undefined, named: false };
  return { ...whole, field: receiver.field ?? result.field, given: receiver.given || result.given };
}
