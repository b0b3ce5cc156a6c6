import ts from 'typescript';
import { classOfThis, constructorOf, isParameterProperty, isStatic, type ClassNode } from '../../syntax/classes';
import * as syntax from '../../syntax/expressions';
import { enclosingFunction, functionOf, namingNodeOf, parametersOf, type FunctionNode } from '../../syntax/functions';
import { nameOf } from '../../syntax/nodes';
import type { Code } from './code';
import { declarationsNamed, possibleUsesOfMember } from './members';

/** Where a value ends up. */
export interface Sink {
  /** `handed`: an argument of code that cannot be read. `enumerated`: spread or `for...in`. `lost`: not followed. */
  readonly kind: 'invoked' | 'member' | 'handed' | 'enumerated' | 'extended' | 'rendered' | 'type' | 'lost';
  /** The expression that holds the value there. */
  readonly node: ts.Node;
  /** The start that it came from. */
  readonly origin: ts.Node;
  /** Whether `node` is an object or collection with the value inside, and not the value itself. */
  readonly nested: boolean;
  /** The function that it is handed to, if it is an argument. */
  readonly callee?: ts.Expression;
}

export interface FlowOptions {
  /** The places that hold a class's instances. With it, a value stored in a field travels on with its holder. */
  readonly instancesOf?: (cls: ClassNode) => readonly ts.Node[];
}

/** The keys that lead from an expression to the value, innermost first. */
type Path = readonly string[];

const ELEMENT = '*';
/** A key that no access matches, because the reads of a field are followed from its declaration. */
const FIELD = '.';
const MOST_HOLDERS = 2;
const MOST_STEPS = 1500;
const DEEPEST = 3;
const INSERTS = /^(push|unshift|add|set)$/;
const TAKES = /^(get|at|pop|shift|find|findLast)$/;
const KEEPS = /^(filter|slice|concat|sort|toSorted|reverse|toReversed|values|keys|entries|flat|splice)$/;
const COLLECTS = /^(Map|Set|Array\.(from|of)|Object\.(values|entries|fromEntries)|Promise\.all)$/;
const RETURNS = /^(Promise\.resolve|Object\.(freeze|seal|assign))$/;

/** Follows values forwards through variables, arguments, returns, fields and collections. */
export class Flow {
  private readonly sinks: Sink[] = [];
  private readonly seen = new Map<ts.Node, Set<string>>();
  private readonly queue: { node: ts.Node; path: Path; origin: ts.Node }[] = [];
  private steps = 0;
  private origin: ts.Node | undefined;

  constructor(
    private readonly code: Code,
    private readonly options: FlowOptions = {},
  ) {}

  /** `key` says that the value is that member of the start. */
  from(start: ts.Node, key?: string): this {
    this.origin = start;
    this.reach(start, key === undefined ? [] : [key]);
    return this;
  }

  /** The sinks of the starts that were added since the last run. */
  run(): Sink[] {
    for (let next; (next = this.queue[this.steps]); this.steps++) {
      this.origin = next.origin;
      if (this.steps < MOST_STEPS) this.step(next.node, next.path);
      else if (this.steps === MOST_STEPS) this.sink('lost', next.node, next.path);
    }
    return this.sinks.splice(0);
  }

  private reach(node: ts.Node, path: Path): void {
    if (path.length > DEEPEST) return;
    const paths = this.seen.get(node) ?? new Set();
    if (paths.has(path.join())) return;
    this.seen.set(node, paths.add(path.join()));
    this.queue.push({ node, path, origin: this.origin ?? node });
  }

  private sink(kind: Sink['kind'], node: ts.Node, path: Path, callee?: ts.Expression): void {
    this.sinks.push({ kind, node, origin: this.origin ?? node, nested: path.length > 0, callee });
  }

  private step(start: ts.Node, path: Path): void {
    if (ts.isBindingElement(start)) return this.store(start.name, path);
    if (syntax.isInType(start)) return this.sink('type', start, path);
    if (syntax.isOnlyTested(start) || syntax.isWriteTarget(start)) return;
    const node = syntax.outer(start);
    const { parent } = node;
    if (syntax.isMemberAccess(parent)) return parent.expression === node ? this.access(parent, path) : undefined;
    if (syntax.isInvocation(parent)) {
      if (parent.expression !== node) return this.pass(parent, node, path);
      return path.length ? undefined : this.sink('invoked', node, path);
    }
    if (syntax.isAssignment(parent)) this.store(parent.left, path);
    if (ts.isBinaryExpression(parent) || ts.isConditionalExpression(parent) || ts.isAwaitExpression(parent)) {
      return this.reach(parent, path);
    }
    if (ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) return this.store(parent.name, path);
    if (ts.isParameter(parent)) return this.enter(parent, path);
    if (ts.isPropertyDeclaration(parent)) return this.storeInMember(parent, parent.parent, path);
    if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) {
      return this.reach(parent.parent, [...path, nameOf(parent) ?? ELEMENT]);
    }
    if (ts.isArrayLiteralExpression(parent)) return this.reach(parent, [...path, ELEMENT]);
    if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) {
      if (!path.length) return ts.isSpreadElement(parent) ? undefined : this.sink('enumerated', node, path);
      if (syntax.isInvocation(parent.parent)) return this.pass(parent.parent, parent, path.slice(0, -1));
      return this.reach(parent.parent, path);
    }
    if (ts.isForInStatement(parent)) return path.length ? undefined : this.sink('enumerated', node, path);
    if (ts.isForOfStatement(parent)) {
      const { initializer } = parent;
      const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
      return path.length && target ? this.store(target, path.slice(0, -1)) : undefined;
    }
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) return this.leave(enclosingFunction(node), path);
    if (ts.isExportAssignment(parent)) return this.readersOf(parent, path);
    if (ts.isExpressionWithTypeArguments(parent)) return this.sink('extended', node, path);
    if (ts.isJsxOpeningLikeElement(parent)) return this.sink('rendered', node, path);
    this.sink('handed', node, path);
  }

  private access(access: syntax.MemberAccess, path: Path): void {
    const top = path.at(-1);
    const awaited = top === undefined && syntax.keyOf(access) === 'then';
    if (top === undefined && !awaited) return this.sink('member', access.expression, path);
    const key = syntax.keyOf(access);
    const inner = path.slice(0, -1);
    if (top === FIELD) return;
    if (key === undefined || key === top) return this.reach(access, inner);
    const call = syntax.invocationOf(access);
    if (top !== ELEMENT && key !== 'then') return;
    if (!call) return key === 'length' || key === 'size' ? undefined : this.reach(access, inner);
    const [argument] = call.arguments ?? [];
    const callback = argument && this.code.references.functionNamed(argument);
    const first = callback && parametersOf(callback)[0];
    const given = key === 'then' ? path : inner;
    if (first) this.enter(first, given);
    else if (argument && /^(map|flatMap|forEach|then)$/.test(key) && syntax.dottedName(argument))
      this.sink('handed', call, given, argument);
    if (TAKES.test(key)) this.reach(call, inner);
    if (KEEPS.test(key)) this.reach(call, path);
  }

  private pass(call: syntax.Invocation, argument: ts.Node, path: Path): void {
    const callee = syntax.unwrap(call.expression);
    const fn = ts.isNewExpression(call) || syntax.isSuper(callee) ? this.constructorAt(call) : this.functionAt(callee);
    if (fn) {
      const parameters = parametersOf(fn);
      const rest = parameters.at(-1)?.dotDotDotToken ? parameters.at(-1) : undefined;
      const parameter = parameters[call.arguments?.indexOf(argument as ts.Expression) ?? 0] ?? rest;
      if (parameter) this.enter(parameter, parameter === rest ? [...path, ELEMENT] : path);
    } else if (syntax.isMemberAccess(callee) && INSERTS.test(syntax.keyOf(callee) ?? '')) {
      this.store(callee.expression, [...path, ELEMENT]);
    } else {
      const name = syntax.dottedName(callee) ?? '';
      if (COLLECTS.test(name) && (path.length || name === 'Array.of')) this.reach(call, [ELEMENT]);
      if (RETURNS.test(name) && (path.length || call.arguments?.[0] === argument)) this.reach(call, path);
      this.sink('handed', argument, path, callee);
    }
  }

  private enter(parameter: ts.ParameterDeclaration, path: Path): void {
    this.store(parameter.name, path);
    if (isParameterProperty(parameter)) this.storeInMember(parameter, parameter.parent.parent, path);
  }

  private leave(fn: FunctionNode | undefined, path: Path): void {
    if (!fn) return;
    const holder = namingNodeOf(fn);
    if (!holder || syntax.isAssignment(holder)) {
      const { parent } = syntax.outer(fn);
      const collects = ts.isCallExpression(parent) && /map$|^from$/i.test(syntax.lastName(parent.expression) ?? '');
      if (ts.isCallExpression(parent)) this.reach(parent, collects ? [...path, ELEMENT] : path);
      return this.sink('handed', fn, [...path, ELEMENT]);
    }
    const isMember = ts.isClassElement(holder) || ts.isObjectLiteralElement(holder);
    const mentions = isMember ? possibleUsesOfMember(this.code, holder, goesOn) : this.code.references.to(holder).nodes;
    for (const mention of mentions) {
      const result = ts.isGetAccessor(fn) ? mention : syntax.invocationOf(mention);
      if (result) this.reach(result, path);
    }

    // A result that is only called on cannot travel further, and skipping it saves asking for the receiver's type.
    function goesOn(use: ts.Node): boolean {
      const result = fn && ts.isGetAccessor(fn) ? use : syntax.invocationOf(use);
      return !!result && travels(result, path);
    }
  }

  private store(place: ts.Node, path: Path): void {
    const target = ts.isExpression(place) ? syntax.unwrap(place) : place;
    if (ts.isIdentifier(target)) {
      const declaration = this.code.references.localSymbolOf(target)?.declarations?.[0];
      return declaration ? this.readersOf(declaration, path) : this.sink('lost', target, path);
    }
    if (ts.isObjectBindingPattern(target) || ts.isArrayBindingPattern(target)) return this.destructure(target, path);
    if (!syntax.isMemberAccess(target)) return syntax.isThis(target) ? undefined : this.sink('lost', target, path);
    const key = syntax.keyOf(target);
    if (syntax.dottedName(target) === 'module.exports') return this.requirersOf(target.getSourceFile(), path);
    if (syntax.dottedName(target.expression) === 'exports') {
      return this.requirersOf(target.getSourceFile(), [...path, key ?? ELEMENT]);
    }
    if (key === undefined) return this.store(target.expression, [...path, ELEMENT]);
    const onThis = syntax.isThis(syntax.unwrap(target.expression));
    const member = this.code.references.declarationOf(target) ?? target;
    this.storeInMember(member, onThis ? classOfThis(target) : undefined, path);
    if (syntax.dottedName(target.expression) === 'module.exports') this.store(target.expression, [...path, key]);
  }

  private storeInMember(member: ts.Node, holder: ClassNode | undefined, path: Path): void {
    const declaration = syntax.isAssignment(member) ? member.left : member;
    // Following a holder of the value all over the workspace costs much and finds little, so it stays in its own file.
    const matters = (use: ts.Node): boolean =>
      travels(use, path) && (!path.includes(FIELD) || use.getSourceFile() === member.getSourceFile());
    for (const use of possibleUsesOfMember(this.code, declaration, matters)) this.reach(use, path);
    if (!holder || isStatic(member) || path.filter((key) => key === FIELD).length >= MOST_HOLDERS) return;
    const inHolder = [...path, FIELD];
    for (const instance of this.options.instancesOf?.(holder) ?? []) this.reach(instance, inHolder);
  }

  private destructure(pattern: ts.BindingPattern, path: Path): void {
    for (const element of pattern.elements) {
      if (!ts.isBindingElement(element)) continue;
      const key = (element.propertyName ?? element.name).getText();
      if (element.dotDotDotToken && !path.length) this.sink('enumerated', element, path);
      else if (element.dotDotDotToken) this.store(element.name, path);
      // An entry of a map is a pair that holds the value.
      else if (path.at(-1) === key || path.at(-1) === ELEMENT || (!path.length && ts.isArrayBindingPattern(pattern)))
        this.store(element.name, path.slice(0, -1));
    }
  }

  private readersOf(declaration: ts.Node, path: Path): void {
    const { nodes, inNamespace } = this.code.references.to(declaration);
    for (const node of nodes) this.reach(node, path);
    for (const { node, key } of inNamespace) this.reach(node, [...path, key]);
  }

  private requirersOf(source: ts.SourceFile, path: Path): void {
    for (const { node } of this.code.modules.requestsFor(source)) {
      if (ts.isCallExpression(node)) this.reach(node, path);
      if (ts.isImportEqualsDeclaration(node)) this.readersOf(node, path);
      const clause = ts.isImportDeclaration(node) ? node.importClause : undefined;
      if (clause?.name) this.readersOf(clause, path);
      const named = clause?.namedBindings;
      if (named && ts.isNamespaceImport(named)) this.readersOf(named, path);
      for (const element of named && ts.isNamedImports(named) ? named.elements : []) {
        if ((element.propertyName ?? element.name).text === path.at(-1)) this.readersOf(element, path.slice(0, -1));
      }
    }
  }

  /** The receiver's type is only asked for if the workspace has a method of that name. */
  private functionAt(callee: ts.Expression): FunctionNode | undefined {
    const onValue = syntax.isMemberAccess(callee) && !ts.isIdentifier(callee.expression);
    const known = !onValue || this.code.once(declarationsNamed, syntax.lastName(callee) ?? '').some(functionOf);
    return known ? this.code.references.functionNamed(callee) : undefined;
  }

  private constructorAt(call: syntax.Invocation): FunctionNode | undefined {
    const { hierarchy } = this.code;
    const cls = ts.isNewExpression(call) ? hierarchy.classNamed(call.expression) : classOfThis(call);
    if (!cls) return this.code.references.functionNamed(call.expression);
    const chain = [...(ts.isNewExpression(call) ? [cls] : []), ...hierarchy.ancestry(cls).classes];
    return chain.flatMap((candidate) => constructorOf(candidate) ?? [])[0];
  }
}

const FUNCTION_MEMBERS = /^(call|apply|bind|length|prototype|constructor|__proto__)$/;

function travels(node: ts.Node, path: Path): boolean {
  if (ts.isBindingElement(node)) return true;
  if (syntax.isOnlyTested(node) || syntax.isWriteTarget(node)) return false;
  const access = syntax.accessOn(node);
  const key = access && syntax.keyOf(access);
  const top = path.at(-1);
  if (key === undefined) return !access || top !== FIELD;
  return top === undefined ? key === 'then' || FUNCTION_MEMBERS.test(key) : top === key || top === ELEMENT;
}
