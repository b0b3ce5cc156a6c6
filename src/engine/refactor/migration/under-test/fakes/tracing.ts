import ts from 'typescript';
import { renderingFacts } from '../../../../known/questions/test-writing';
import { isParameterProperty } from '../../../../syntax/classes';
import {
  isAssignment,
  isInvocation,
  isMemberAccess,
  isThis,
  isWriteTarget,
  lastName,
  outer,
  unwrap,
} from '../../../../syntax/expressions';
import { enclosingFunction, namingNodeOf, type FunctionNode } from '../../../../syntax/functions';
import { nameOf } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { isLiteralDefault } from '../isolation';
import type { Run } from '../reach/run';
import { followAccess, followArgument, followCall } from './calls';
import { chosenType } from './choices';
import { Demand } from './demand';
import { wishAt } from './wishes';

/** A loop such as `node = node.parent` would ask for members without end. */
const MOST_VISITS = 12;
const { SyntaxKind: Kind } = ts;
const CHOICES: readonly ts.SyntaxKind[] = [Kind.BarBarToken, Kind.QuestionQuestionToken];

/** Follows made-up values through the code that a test runs, and notes what is asked of each. */
export class Tracer {
  /** The calls that a fake answers. */
  readonly fakeCalls = new Map<ts.Node, Demand>();
  /** The expressions whose value is made up. */
  readonly values = new Map<ts.Node, Set<Demand>>();

  constructor(
    readonly code: Code,
    readonly run: Run,
  ) {}

  /** `node` is an expression that has the value. */
  follow(node: ts.Node, demand: Demand): void {
    const known = this.values.get(node) ?? new Set();
    if (!this.run.has(node) || known.has(demand) || known.size >= MOST_VISITS) return;
    this.values.set(node, known.add(demand));
    const value = outer(node);
    const { checker } = this.code;
    for (const typed of new Set([node, value])) demand.learnType(checker.getTypeAtLocation(typed));
    if (
      value !== node &&
      checker.getTypeAtLocation(value).getNonNullableType() !== checker.getTypeAtLocation(node).getNonNullableType()
    )
      demand.treatments.add('recast');
    const wish = wishAt(checker, value);
    if (wish) demand.wishes.push(wish);
    if (isWriteTarget(value)) demand.treatments.add('written');
    else if (!this.followUse(value, demand)) this.followStore(value, demand);
  }

  /** `declaration` is a parameter, variable or field that holds the value. */
  bind(declaration: ts.Node, demand: Demand): void {
    const { name, parent, initializer } = declaration as ts.VariableDeclaration;
    const isDefaulted = ts.isParameter(declaration) || ts.isBindingElement(declaration);
    if (isDefaulted && initializer && !isLiteralDefault(initializer)) demand.treatments.add('has default');
    demand.learnType(this.code.checker.getTypeAtLocation(name));
    if (ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name)) return this.bindPattern(name, demand);
    if (!demand.owner && !demand.members.size && ts.isVariableDeclaration(declaration)) demand.name = name.text;
    const isField = ts.isClassLike(parent);
    if (isField || isParameterProperty(declaration)) this.followField(declaration, nameOf(declaration) ?? '', demand);
    if (!isField) for (const mention of this.code.references.to(declaration).nodes) this.follow(mention, demand);
  }

  /** Every `owner.key` in the file, where the owner is `this` or has one of the names. */
  followField(near: ts.Node, key: string, demand: Demand, owners: readonly string[] = []): void {
    const cls = ts.findAncestor(near, ts.isClassLike);
    const isOwner = (owner: ts.Expression): boolean => {
      const here = isThis(unwrap(owner)) ? ts.findAncestor(owner, ts.isClassLike) : undefined;
      return here && cls ? this.code.hierarchy.related(here, cls) : owners.includes(owner.getText());
    };
    const family = cls ? [cls, ...this.code.hierarchy.ancestry(cls).classes] : [near];
    for (const source of new Set(family.map((each) => each.getSourceFile()))) {
      for (const { parent } of this.code.named(key, source)) {
        if (isMemberAccess(parent) && isOwner(parent.expression) && !isWriteTarget(parent)) this.follow(parent, demand);
        const holder = ts.isBindingElement(parent) ? parent.parent.parent : undefined;
        if (holder?.initializer && isOwner(holder.initializer)) this.bind(parent, demand);
      }
    }
  }

  private bindPattern(pattern: ts.BindingPattern, demand: Demand): void {
    const { checker } = this.code;
    const type = chosenType(checker, demand);
    const isTuple = !!type && checker.isTupleType(type);
    for (const [index, element] of pattern.elements.entries()) {
      if (!ts.isBindingElement(element)) continue;
      const key = ts.isObjectBindingPattern(pattern) ? keyOfElement(element) : `${index}`;
      demand.reads.push(element);
      if (element.dotDotDotToken || key === undefined) {
        this.bind(element, demand);
        continue;
      }
      const isListed = ts.isArrayBindingPattern(pattern) && !isTuple && !demand.members.has(key);
      const part = isListed ? demand.ofElement() : demand.member(key);
      if (ts.isArrayBindingPattern(pattern) && !part.members.size) part.name = nameOf(element) ?? demand.name;
      this.bind(element, part);
    }
  }

  /** True where the parent does something with the value itself. */
  private followUse(value: ts.Node, demand: Demand): boolean {
    const { parent } = value;
    if (isMemberAccess(parent) && parent.expression === value) followAccess(this, parent, demand);
    else if (isInvocation(parent) && parent.expression === value) followCall(this, parent, demand);
    else if (ts.isTaggedTemplateExpression(parent) && parent.tag === value) followCall(this, parent, demand);
    else if (isInvocation(parent)) followArgument(this, parent, value, demand);
    else if (ts.isJsxOpeningLikeElement(parent)) demand.treatments.add('rendered');
    else if (ts.isDecorator(parent)) demand.treatments.add('decorates');
    else if (ts.isExpressionWithTypeArguments(parent)) demand.treatments.add('extended');
    else if (ts.isForOfStatement(parent)) this.bindLoopVariable(parent, demand.ofElement());
    else if (ts.isAwaitExpression(parent)) this.follow(parent, (demand.treatments.add('awaited'), demand));
    else return false;
    return true;
  }

  private bindLoopVariable({ initializer }: ts.ForOfStatement, element: Demand): void {
    if (ts.isVariableDeclarationList(initializer))
      for (const each of initializer.declarations) this.bind(each, element);
  }

  private followStore(value: ts.Node, demand: Demand): void {
    const { parent } = value;
    const isDeclared = [ts.isVariableDeclaration, ts.isPropertyDeclaration, ts.isParameter, ts.isBindingElement].some(
      (is) => is(parent),
    );
    if (isDeclared) return this.bind(parent, demand);
    if (isAssignment(parent)) return this.followAssignment(parent.left, demand);
    if (passesOn(parent, value)) return this.follow(parent, demand);
    if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
      demand.treatments.add('handed on');
      return this.followReturn(enclosingFunction(value), demand);
    }
    this.followIntoLiteral(value, demand);
  }

  private followAssignment(target: ts.Expression, demand: Demand): void {
    if (ts.isPropertyAccessExpression(target) && isThis(target.expression))
      return this.followField(target, target.name.text, demand);
    const declaration = ts.isIdentifier(target) ? this.code.references.declarationOf(target) : undefined;
    if (declaration && (ts.isVariableDeclaration(declaration) || ts.isParameter(declaration)))
      this.bind(declaration, demand);
    else demand.treatments.add('handed on');
  }

  private followReturn(fn: FunctionNode | undefined, demand: Demand): void {
    if (!fn) return;
    const { parent } = outer(fn);
    const callee = isInvocation(parent) ? lastName(parent.expression) : undefined;
    if (callee === 'then' || callee === renderingFacts().memoizers.ofResult) return this.follow(parent, demand);
    // The function is itself a value from which the demand can be had.
    const maker = ts.isGetAccessor(fn) ? demand : Demand.giving(demand);
    const named = namingNodeOf(fn);
    if (named === fn && ts.isObjectLiteralElement(fn)) this.followIntoLiteral(fn.name, maker);
    else if (named === fn) this.followName(fn, maker);
    else if (named || callee === renderingFacts().memoizers.ofFunction)
      this.followStore(named ? outer(fn) : outer(parent), maker);
    else if (ts.isParameter(parent)) this.bind(parent, maker);
  }

  private followName(fn: FunctionNode, demand: Demand): void {
    if (ts.isClassElement(fn)) this.followField(fn, nameOf(fn) ?? '', demand, [nameOf(fn.parent) ?? '']);
    else for (const mention of this.code.references.to(fn).nodes) this.follow(mention, demand);
  }

  /** The code puts the value into an object or list of its own, which is then followed in its place. */
  private followIntoLiteral(value: ts.Node, demand: Demand): void {
    const { parent } = value;
    const holder = new Demand('');
    const attribute = ts.isJsxExpression(parent) ? parent.parent : parent;
    if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent)) holder.original = demand;
    else if (ts.isSpreadElement(parent)) holder.element = demand.ofElement();
    else if (ts.isArrayLiteralExpression(parent))
      holder.members.set(`${parent.elements.indexOf(value as ts.Expression)}`, (holder.element = demand));
    else if (ts.isObjectLiteralElement(attribute)) holder.members.set(nameOf(attribute) ?? '', demand);
    else return;
    demand.treatments.add('handed on');
    if (holder.original) demand.treatments.add('opened');
    const literal = ts.isArrayLiteralExpression(parent) ? parent : attribute.parent;
    if (ts.isJsxAttributes(literal)) this.bindProps(literal.parent, holder);
    else if (!isInvocation(literal)) this.follow(literal, holder);
  }

  private bindProps({ tagName }: ts.JsxOpeningLikeElement, props: Demand): void {
    const component = ts.isIdentifier(tagName) ? this.code.references.functionNamed(tagName) : undefined;
    const parameter = component?.parameters[0];
    if (parameter && this.run.has(parameter)) this.bind(parameter, props);
  }
}

/** Whether the parent's value may be this operand. */
function passesOn(parent: ts.Node, operand: ts.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition !== operand;
  if (!ts.isBinaryExpression(parent)) return false;
  const { kind } = parent.operatorToken;
  return CHOICES.includes(kind) || (kind === Kind.AmpersandAmpersandToken && parent.right === operand);
}

function keyOfElement({ propertyName, name }: ts.BindingElement): string | undefined {
  const key = propertyName ?? name;
  return ts.isIdentifier(key) || ts.isStringLiteralLike(key) ? key.text : undefined;
}
