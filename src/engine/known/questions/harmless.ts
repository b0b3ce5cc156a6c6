import { isBuiltin } from 'node:module';
import {
  HARMLESS_CALLS,
  HARMLESS_CLASSES,
  LENIENT_CLASSES,
  PRESENT_NAMES,
  PRESENT_OBJECTS,
  STRING_METHODS,
  type HarmlessResult,
} from '../runners/harmless';

const ROOTS: readonly string[] = [
  ...[...HARMLESS_CALLS.keys()].map((name) => name.replace(/\..*/, '')),
  ...HARMLESS_CLASSES.keys(),
  ...LENIENT_CLASSES,
  ...PRESENT_OBJECTS,
];

/** The class of an array literal, and the method with which a promise takes a callback. */
export const ARRAY_CLASS = 'Array';
export const AWAITING_METHOD = 'then';

/** Undefined for a call that may throw, or reach outside the test. */
export function resultOfHarmlessCall(name: string): HarmlessResult | undefined {
  return HARMLESS_CALLS.get(name) ?? HARMLESS_CALLS.get(name.replace(/\.\w+$/, '.*'));
}

export function isHarmlessToConstruct(name: string, argumentCount: number): boolean {
  return LENIENT_CLASSES.includes(name) || (HARMLESS_CLASSES.has(name) && argumentCount === 0);
}

export function isHarmlessMethod(className: string, method: string): boolean {
  return !!HARMLESS_CLASSES.get(className)?.includes(method);
}

export function isHarmlessStringMethod(method: string): boolean {
  return STRING_METHODS.includes(method);
}

/** Whether a dotted name is an object or function wherever a test runs, so that its members can be read. */
export function isPresentObject(name: string): boolean {
  return ROOTS.includes(name);
}

export function isPresentName(name: string): boolean {
  return PRESENT_NAMES.includes(name);
}

export function isPlatformModule(specifier: string): boolean {
  return isBuiltin(specifier);
}
