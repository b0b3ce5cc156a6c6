import ts from 'typescript';
import { isAssignment, isThis, isUndefined, isWriteTarget, unwrap } from '../../syntax/expressions';
import { isFunction, parametersOf, type FunctionNode } from '../../syntax/functions';
import { nameOf, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { writesTo } from '../code/members';
import { isNeverAssigned } from '../code/writes';
import type { Form } from '../dependency/form';
import { callersOf, type Caller } from '../hazards/callers';
import { attempt, Refused } from '../refusal';
import { holdingMember } from './object-form';
import { mayHold } from './seam-types';

/** How a parameter comes to hold the dependency. */
export interface Injected {
  /** Set where a test puts something else into it. */
  readonly caveat?: string;
  /** The parameters and fields further up that pass it on. */
  readonly through: readonly ts.Node[];
}

/** How many parameters are followed up the callers. */
const MOST_PARAMETERS = 30;

/** Whether every caller outside the tests gives the parameter this form, or leaves it to a default that is. */
export function injectedThrough(code: Code, parameter: ts.ParameterDeclaration, form: Form): Injected | undefined {
  const search = new SupplySearch(code);
  if (!search.isSupplied(parameter, form) || !search.hasSource) return undefined;
  const [caveat] = search.caveats;
  return { through: [...search.through].filter((each) => each !== parameter), ...(caveat && { caveat }) };
}

/** Follows a parameter back through all that pass it on. */
class SupplySearch {
  readonly through = new Set<ts.Node>();
  readonly caveats: string[] = [];
  /** Whether the form is spelled anywhere on the way. Functions that only call each other have none. */
  hasSource = false;

  constructor(private readonly code: Code) {}

  isSupplied(parameter: ts.ParameterDeclaration, form: Form): boolean {
    const { code, through } = this;
    const { parent: fn, initializer, name } = parameter;
    if (through.has(parameter)) return true;
    if (!isFunction(fn) || !ts.isIdentifier(name) || parameter.dotDotDotToken) return false;
    if (initializer ? !this.isSource(initializer, form) : !mayHold(code, parameter, form)) return false;
    const callers = through.add(parameter).size > MOST_PARAMETERS ? undefined : code.once(allCallersOf, fn);
    if (!callers || code.references.to(parameter).nodes.some(isWriteTarget)) return false;
    const index = parametersOf(fn).indexOf(parameter);
    const passes = (caller: Caller): boolean => {
      if (caller.kind === 'callback') return caller.passed <= index && !!initializer;
      const given = caller.given[index];
      if (!given || isUndefined(given)) return !!initializer;
      return code.isTest(given) && !code.isTest(fn) ? this.isSource(given, form) : this.gives(given, form);
    };
    const [tests, others] = [true, false].map((inTest) => callers.filter(({ node }) => code.isTest(node) === inTest));
    if (!others?.every(passes)) return false;
    const test = tests?.find((caller) => !passes(caller));
    if (test)
      this.caveats.push(`${where(test.node)} passes something else as ${name.text}, and that will now apply here too.`);
    return true;
  }

  private isSource(value: ts.Expression, form: Form): boolean {
    const isSpelled = form.isSpelledBy(value);
    this.hasSource ||= isSpelled;
    return isSpelled;
  }

  private gives(expression: ts.Expression, form: Form): boolean {
    const value = unwrap(expression);
    if (this.isSource(value, form)) return true;
    if (ts.isIdentifier(value)) return this.holds(this.code.references.declarationOf(value), form);
    if (!ts.isPropertyAccessExpression(value)) return false;
    if (isThis(value.expression)) return this.fieldHolds(value, form);
    const isWritten = this.code
      .named(value.name.text, value.getSourceFile())
      .some(({ parent }) => isWriteTarget(parent));
    return !isWritten && this.gives(value.expression, holdingMember(form, value.name.text));
  }

  private holds(declaration: ts.Declaration | undefined, form: Form): boolean {
    if (!declaration || !this.code.owns(declaration)) return false;
    if (ts.isParameter(declaration)) return this.isSupplied(declaration, form);
    if (!ts.isVariableDeclaration(declaration) || !isNeverAssigned(this.code, declaration)) return false;
    return !!declaration.initializer && this.isSource(declaration.initializer, form);
  }

  /** A parameter property, or a field that is filled in one place while its class is constructed. */
  private fieldHolds(access: ts.PropertyAccessExpression, form: Form): boolean {
    const { code } = this;
    const found = code.references.declarationOf(access);
    const field = found && isAssignment(found) ? found.left : found;
    if (!field || !code.owns(field)) return false;
    const writes = writesTo(code, field);
    const [test] = writes.filter((write) => code.isTest(write));
    if (test) this.caveats.push(`${where(test)} replaces ${nameOf(access)}, and that will now apply here too.`);
    const [write, second] = writes.filter((each) => !code.isTest(each));
    if (ts.isParameter(field)) return !write && this.isSupplied(field, form);
    this.through.add(field);
    const initializer = ts.isPropertyDeclaration(field) ? field.initializer : undefined;
    if (initializer) return !write && this.isSource(initializer, form);
    const value = write && !second ? valueCopiedInConstructor(write) : undefined;
    return !!value && ts.isIdentifier(value) && this.gives(value, form);
  }
}

function valueCopiedInConstructor({ parent }: ts.Node): ts.Expression | undefined {
  const body = ts.isExpressionStatement(parent.parent) ? parent.parent.parent : undefined;
  return isAssignment(parent) && body?.parent && ts.isConstructorDeclaration(body.parent) ? parent.right : undefined;
}

/** Undefined if there may be callers that cannot be seen. */
function allCallersOf(code: Code, fn: FunctionNode): readonly Caller[] | undefined {
  const change = { arity: parametersOf(fn).length, required: true };
  const search = attempt(() => callersOf(code, fn, change));
  return search instanceof Refused || !search.understood ? undefined : search.callers;
}
