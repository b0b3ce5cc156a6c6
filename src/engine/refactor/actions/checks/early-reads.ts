import ts from 'typescript';
import { constructorOf, extendsClause, initialisedFields, isStatic } from '../../../syntax/classes';
import { scriptOf } from '../../../syntax/components';
import { isInType, isInvocation, isReference, isUndefined, type Invocation } from '../../../syntax/expressions';
import { functionOf, invokedFunction, isFunction, type FunctionNode } from '../../../syntax/functions';
import { collect, isJavaScript } from '../../../syntax/nodes';
import { compiledIn, type Compiled, type Problem, type Trial } from './trial';

/** A read of a variable, class or required module that runs, while its file loads, before the declaration has. */
interface EarlyRead {
  readonly name: ts.Identifier;
  /** Whether it stands in a function that the top level calls, where a condition may well keep it from running. */
  readonly isInCall: boolean;
}

/** The first name that the file reads too early after the edit, and did not before. */
export function addedEarlyRead({ code }: Trial, compiled: Compiled): Problem | undefined {
  const { source } = compiled;
  const reads = earlyReadsIn(compiled);
  const before = reads.length ? compiledIn(code.snapshot, source.fileName) : undefined;
  const old = before ? earlyReadsIn(before) : [];
  const isOld = ({ name, isInCall }: EarlyRead): boolean =>
    old.some((read) => read.name.text === name.text && (isInCall || !read.isInCall));
  const name = reads.find((read) => !isOld(read))?.name;
  return name && { source, start: name.getStart(), message: `${name.text} would be read before it is initialised.` };
}

function earlyReadsIn(compiled: Compiled): EarlyRead[] {
  const { source, program } = compiled;
  const checker = program.getTypeChecker();
  const reads: EarlyRead[] = [];
  // The first call of a function is its earliest, so one visit is enough.
  const entered = new Set<ts.Node>();
  for (const step of evaluatedIn(source)) {
    const running = [step];
    for (const node of running) {
      if (isReference(node) && isUninitialised(compiled, node, step)) {
        reads.push({ name: node, isInCall: node !== step });
      }
      const parts = isInvocation(node) ? partsRunBy(checker, node) : [];
      for (const part of parts.filter((each) => each.getSourceFile() === source && !entered.has(each))) {
        entered.add(part);
        for (const inner of untilFirstAwait(part)) running.push(inner);
      }
    }
  }
  return reads;
}

/** The names and calls that run when the node does, which leaves out functions and the fields of instances. */
function evaluatedIn(root: ts.Node): ts.Node[] {
  if (isDeferred(root)) return [];
  const isStep = (node: ts.Node): node is ts.Node => isInvocation(node) || (isReference(node) && !isInType(node));
  return collect(root, isStep, isDeferred);
}

function isDeferred(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isExportDeclaration(node) || (ts.isPropertyDeclaration(node) && !isStatic(node));
}

/** What follows an `await` runs after the file has loaded. */
function untilFirstAwait(part: ts.Node): ts.Node[] {
  const [firstAwait] = collect(part, ts.isAwaitExpression, ts.isFunctionLike);
  return evaluatedIn(part).filter((node) => !firstAwait || node.end <= firstAwait.end);
}

/** The defaults, bodies and field initialisers that a call or `new` runs. */
function partsRunBy(checker: ts.TypeChecker, call: Invocation): ts.Node[] {
  const declaration = checker.getTypeAtLocation(call.expression).getSymbol()?.valueDeclaration;
  if (declaration && ts.isClassLike(declaration)) return partsOfClass(checker, declaration, call);
  const onTheSpot = ts.isCallExpression(call) ? invokedFunction(call) : undefined;
  const named = checker.getSymbolAtLocation(call.expression)?.declarations?.flatMap((each) => functionOf(each) ?? []);
  const fn = onTheSpot ?? named?.[0] ?? declaration;
  return fn && isFunction(fn) ? partsOfFunction(fn, call) : [];
}

/** A base's constructor is reached through the `super` call, if the class has a constructor that makes one. */
function partsOfClass(checker: ts.TypeChecker, cls: ts.ClassLikeDeclaration, call: Invocation): ts.Node[] {
  const fields = initialisedFields(cls).map(({ initializer }) => initializer);
  const constructor = constructorOf(cls);
  if (constructor) return [...fields, ...partsOfFunction(constructor, call)];
  const clause = extendsClause(cls);
  const base = clause && checker.getTypeAtLocation(clause.expression).getSymbol()?.valueDeclaration;
  const isAbove = base && ts.isClassLike(base) && base.end <= cls.pos;
  return isAbove ? [...partsOfClass(checker, base, call), ...fields] : fields;
}

function partsOfFunction(fn: FunctionNode, call: Invocation): ts.Node[] {
  const defaults = fn.parameters.flatMap(({ name, initializer }, index) => {
    const argument = call.arguments?.[index];
    const isOmitted = !argument || isUndefined(argument);
    return initializer && isOmitted ? [initializer, name] : [name];
  });
  return fn.asteriskToken ? defaults : [...defaults, fn.body];
}

/** `step` is what the top level has reached. */
function isUninitialised(compiled: Compiled, name: ts.Identifier, step: ts.Node): boolean {
  const now = step.getStart();
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  const symbol = compiled.program.getTypeChecker().resolveName(name.text, name, meaning, false);
  const own = (symbol?.declarations ?? []).filter((each) => each.getSourceFile() === compiled.source);
  if (own.some(ts.isFunctionDeclaration)) return false;
  // A component's module script has run before its instance script, wherever the file has it.
  if (scriptOf(step)?.isInstance && own.some((each) => scriptOf(each)?.isInstance === false)) return false;
  const moments = own.flatMap((declaration) => initialisedAt(compiled, declaration) ?? []);
  return moments.length > 0 && moments.every((moment) => now < moment);
}

/** Undefined for a local of a function, and for what is ready before any code runs. */
function initialisedAt(compiled: Compiled, declaration: ts.Declaration): number | undefined {
  const isAmbient = !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient);
  if (isAmbient || ts.findAncestor(declaration, ts.isFunctionLike)) return undefined;
  if (ts.isClassDeclaration(declaration) || ts.isEnumDeclaration(declaration)) return declaration.getStart();
  if (ts.isBindingElement(declaration) || ts.isImportEqualsDeclaration(declaration)) return declaration.end;
  if (ts.isVariableDeclaration(declaration)) {
    const isBlockScoped = !!(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.BlockScoped);
    return isBlockScoped || declaration.initializer ? declaration.end : undefined;
  }
  return compilesImportsInPlace(compiled) ? ts.findAncestor(declaration, ts.isImportDeclaration)?.end : undefined;
}

/** The compiler turns an import into a `require` where it stands, and does not hoist it. */
function compilesImportsInPlace({ source, options }: Compiled): boolean {
  const isCommonJs = options.module === ts.ModuleKind.CommonJS || source.impliedNodeFormat === ts.ModuleKind.CommonJS;
  return isCommonJs && !isJavaScript(source);
}
