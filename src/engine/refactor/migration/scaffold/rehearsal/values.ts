import type ts from 'typescript';
import type { ClassNode } from '../../../../syntax/classes';
import type { FunctionNode } from '../../../../syntax/functions';

/** What is known of a value. One that is `unknown` may even be missing, so it can only be stored and passed on. */
export type Value =
  | { readonly kind: 'unknown' | 'undefined' | 'null' }
  | { readonly kind: 'string' | 'number' | 'boolean'; readonly truthy?: boolean }
  | { readonly kind: 'promise'; readonly value: Value }
  | { readonly kind: 'library'; readonly name: string }
  | FunctionValue
  | ObjectValue
  | ClassValue;

export interface FunctionValue {
  readonly kind: 'function';
  readonly node: FunctionNode;
  readonly scope: Scope;
  /** The `this` that it is bound to. */
  readonly self?: Value;
}

export interface ObjectValue {
  readonly kind: 'object';
  readonly members: Map<string, Value>;
  readonly cls?: ClassValue;
  /** The built-in class that it is or extends. */
  builtIn?: string;
  /** It may have members that are not listed. */
  isOpen?: boolean;
}

export interface ClassValue {
  readonly kind: 'class';
  readonly node: ClassNode;
  readonly scope: Scope;
  readonly base: Value | undefined;
  /** Its static fields. */
  readonly members: Map<string, Value>;
}

export const UNKNOWN: Value = { kind: 'unknown' };
export const UNDEFINED: Value = { kind: 'undefined' };

/** The variables of a block. `this` is one of them. */
export class Scope {
  readonly variables = new Map<string, Value>();

  constructor(private readonly outer?: Scope) {}

  /** The scope that declares the name. */
  find(name: string): Scope | undefined {
    return this.variables.has(name) ? this : this.outer?.find(name);
  }

  get(name: string): Value | undefined {
    return this.find(name)?.variables.get(name);
  }
}

/** Ends a rehearsal at the first code that is not proved to run through. */
export class Unproved extends Error {
  constructor(readonly node: ts.Node) {
    super('The code may fail here.');
  }
}

export function unproved(node: ts.Node): never {
  throw new Unproved(node);
}

export function newObject(members: Iterable<[string, Value]> = []): ObjectValue {
  return { kind: 'object', members: new Map(members) };
}

/** Undefined where it could be either. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'string' || value.kind === 'number' || value.kind === 'boolean') return value.truthy;
  const missing = isMissing(value);
  return missing === undefined ? undefined : !missing;
}

/** Whether it is null or undefined. Undefined where it could be either. */
export function isMissing({ kind }: Value): boolean | undefined {
  return kind === 'unknown' || kind === 'library' ? undefined : kind === 'undefined' || kind === 'null';
}

/** What is known of a value that is one of the two. */
export function either(a: Value, b: Value): Value {
  if (a === b) return a;
  const { kind } = a;
  return kind === b.kind && (kind === 'string' || kind === 'number' || kind === 'boolean') ? { kind } : UNKNOWN;
}
