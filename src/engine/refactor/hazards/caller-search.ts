import ts from 'typescript';
import { callDoes } from '../../known/questions/calls';
import type { ClassNode } from '../../syntax/classes';
import * as syntax from '../../syntax/expressions';
import { labelOf, thisesIn, type FunctionNode } from '../../syntax/functions';
import { contains, nameOf, quote, some, where } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { Flow, type Sink } from '../code/flow/flow';
import { subclassAt } from '../code/hierarchy';
import { namesakesOf, relationOf, type MemberUse } from '../code/members';
import { withoutVisibleUser } from '../code/outside/unseen-users';
import { refuse } from '../refusal';
import { callbackUse, isExpectedToTakeMore } from './callbacks';
import { calleeNameOf, isInAssertion, replacesOneMember } from './escapes';
import { rewiredAmong, testWatching } from './replacement';
import { contractDependents } from './type-dependents';
import { computedUsesOf, keyOfComputedCall, unseenCallerByName, unseenCallerOfMethod } from './unseen-callers';

/** A place that has to pass the new argument, or could. */
export type Caller =
  | { readonly kind: 'call'; readonly node: syntax.Invocation; readonly given: readonly ts.Expression[] }
  /** The function is a callback whose caller passes extra arguments, as in `rows.map(save)`. It gets wrapped. */
  | { readonly kind: 'callback'; readonly node: ts.Node; readonly passed: number };

export interface Callers {
  readonly callers: readonly Caller[];
  readonly caveats: readonly string[];
  /** Whether every call in the workspace is among `callers`, or needs no change. */
  readonly understood: boolean;
  /** Every other mention whose types the change could upset. */
  readonly others: readonly ts.Node[];
}

/** The change to a signature that callers are judged against. */
export interface SignatureChange {
  /** How many arguments callers may pass today without reaching the parameter. */
  readonly arity: number;
  readonly required: boolean;
  /** The calls of a member to list although the change leaves them valid. Each costs a type. */
  readonly alsoLists?: (call: ts.Node) => boolean;
  /** Whether `length` changes although no argument is required. */
  readonly altersLength?: boolean;
  /** Whether the subject never leaves its module, where no spy or mock of the module can get at it. */
  readonly isPrivate?: boolean;
  /** Whether the parameter is there already, so that a call which passes it is a caller like any other. */
  readonly exists?: boolean;
}

/** Collects the places where a function or class ends up, and judges each against a change to its signature. */
export class CallerSearch {
  private readonly flow: Flow;
  private readonly certain = new Set<ts.Node>();
  private readonly callers: Caller[] = [];
  private readonly caveats = new Set<string>();
  private readonly others: ts.Node[] = [];
  private readonly label: string;
  /** Why code that cannot be seen may call it. */
  private readonly unseen = new Set<string>();
  private isUsed = false;

  constructor(
    private readonly code: Code,
    private readonly subject: FunctionNode | ClassNode,
    private readonly change: SignatureChange,
  ) {
    this.flow = new Flow(code);
    this.label = labelOf(subject);
  }

  /** A `certain` value is always the subject, so a call of it may be given the argument. */
  value(node: ts.Node, certain = true): void {
    if (certain) this.certain.add(node);
    this.flow.from(node);
  }

  mentions(declaration: ts.Node): void {
    for (const node of this.code.references.to(declaration).nodes) this.value(node);
    this.flow.fromExportsOf(declaration);
  }

  member(member: ts.Node): void {
    for (const use of namesakesOf(this.code, member).filter((each) => this.matters(each))) {
      const relation = relationOf(this.code, use, member);
      if (relation !== 'no') this.value(use, relation === 'yes');
    }
    const upsets = (call: ts.CallExpression): boolean => this.change.required || this.overshoots(call.arguments);
    const key = keyOfComputedCall(this.code, member, upsets);
    if (key) this.caveats.add(`${where(key)} has the name of ${this.label} in a string, and may call it by that.`);
    this.others.push(...contractDependents(this.code, member, this.change));
    if (!ts.isClassLike(member.parent)) return;
    for (const access of computedUsesOf(this.code, member, member.parent)) this.value(access, false);
    const unseen = unseenCallerOfMethod(this.code, member, member.parent);
    if (unseen) this.unseen.add(unseen);
  }

  literalMember(member: ts.ObjectLiteralElement): void {
    this.member(member);
    this.flow.from(member.parent, nameOf(member));
  }

  assigned(assignment: ts.BinaryExpression, fn: FunctionNode): void {
    this.flow.from(fn);
    const isExport = /^(module\.)?exports\b/.test(assignment.left.getText());
    if (!isExport && syntax.isMemberAccess(assignment.left)) this.member(assignment.left);
  }

  result(): Callers {
    // Judging `f.bind(x)` starts the bound function on its own way.
    for (let sinks; (sinks = this.flow.run()).length;) for (const sink of sinks) this.judge(sink);
    this.refuseClashingTypes();
    const understood = this.caveats.size === 0;
    this.judgeOutsiders();
    return { understood, callers: this.callers, caveats: [...this.caveats].slice(0, 3), others: this.others };
  }

  private refuseClashingTypes(): void {
    const isValue = (node: ts.Node): boolean =>
      !syntax.invocationOf(node) &&
      !syntax.accessOn(node) &&
      !syntax.isInType(node) &&
      !this.callers.some((caller) => caller.node === node);
    const clash = [...this.certain].find(
      (node) => ts.isExpression(node) && isValue(node) && isExpectedToTakeMore(this.code, node, this.change.arity),
    );
    if (clash)
      refuse(
        `${where(clash)} uses ${this.label} as a type that passes it another argument in that place.`,
        'Use a static seam instead.',
      );
  }

  private matters(use: MemberUse): boolean {
    const call = ts.isBindingElement(use) ? undefined : syntax.invocationOf(use);
    if (!call || this.change.required || this.change.alsoLists?.(call)) return true;
    return contains(this.subject, use) || this.overshoots(call.arguments ?? []);
  }

  private overshoots(given: readonly ts.Expression[]): boolean {
    return given.length > this.change.arity || given.some(ts.isSpreadElement);
  }

  private judge(sink: Sink): void {
    const { node, kind, reason } = sink;
    if (reason) return void this.unseen.add(reason);
    this.isUsed ||= kind !== 'type' && !this.code.isTest(node) && !contains(this.subject, node);
    const call = kind === 'invoked' ? syntax.invocationOf(node) : undefined;
    if (call) return this.judgeCall(sink, call, call.arguments ?? []);
    if (kind === 'member') return this.judgeMember(sink);
    this.judgeValue(sink);
  }

  private judgeValue(sink: Sink): void {
    const { node, kind } = sink;
    this.others.push(sink.origin, node);
    if (kind === 'type' || kind === 'enumerated') return;
    if (subclassAt(node) && this.isDirect(sink)) {
      if (kind !== 'extended') this.caveats.add(`${this.label} is extended through a mixin in ${where(node)}.`);
    } else if (kind === 'handed' && !sink.nested && !ts.isClassLike(this.subject) && !isInAssertion(sink)) {
      this.judgeCallback(sink);
    } else if (!this.isOnlyInspected(sink) && !isOnlyCollected(sink)) {
      this.caveats.add(`${this.label} is used as a value in ${where(node)}, where it may be given other arguments.`);
    }
  }

  private isOnlyInspected(sink: Sink): boolean {
    return callDoes('onlyInspects', calleeNameOf(sink)) || isInAssertion(sink) || replacesOneMember(sink);
  }

  private isDirect({ node, origin }: Sink): boolean {
    const respelled = some(syntax.outer(node), (part) => ts.isFunctionTypeNode(part) || ts.isConstructorTypeNode(part));
    return this.certain.has(origin) && syntax.outer(origin) === syntax.outer(node) && !respelled;
  }

  private judgeCall(sink: Sink, call: syntax.Invocation, given: readonly ts.Expression[]): void {
    const direct = this.isDirect(sink);
    if (direct && given.some(ts.isSpreadElement) && this.change.required) {
      refuse(`${where(call)} spreads its arguments, so the new one has no fixed place.`, 'Keep a default instead.');
    }
    if (!direct) this.others.push(sink.origin, call);
    const passesExisting = this.change.exists && direct && !given.some(ts.isSpreadElement);
    if (this.overshoots(given) && !passesExisting) {
      this.others.push(call);
      this.caveats.add(
        `${where(call)} may pass ${this.label} more arguments than it declares, and one would land in the new parameter.`,
      );
    } else if (direct) {
      this.callers.push({ kind: 'call', node: call, given });
    } else if (this.change.required) {
      refuse(`${where(call)} may call ${this.label} indirectly, so it cannot be updated.`, 'Keep a default instead.');
    }
  }

  private judgeMember(sink: Sink): void {
    const access = syntax.accessOn(sink.node) ?? (sink.node.parent as syntax.MemberAccess);
    const key = syntax.keyOf(access);
    const call = syntax.invocationOf(access);
    if (key === 'length' && (this.change.required || this.change.altersLength))
      this.caveats.add(`${where(access)} reads the arity of ${this.label}.`);
    if (!call) return;
    const given = call.arguments?.slice(1) ?? [];
    if (key === 'call') return this.judgeCall(sink, call, given);
    if (key === 'bind' && !given.length) {
      this.flow.from(call);
    } else if (key === 'bind' || key === 'apply') {
      this.others.push(call);
      if (this.change.required)
        refuse(`${where(call)} calls ${this.label} through ${key}().`, 'Keep a default instead.');
      this.caveats.add(`${where(call)} calls ${this.label} through ${key}(), with arguments that cannot be counted.`);
    }
  }

  private judgeCallback(sink: Sink): void {
    const { node } = sink;
    const use = callbackUse(this.code, node);
    const passed = use?.passed;
    if (use && (passed === undefined || (passed <= this.change.arity && !this.change.required))) return;
    if (passed !== undefined && use?.wrappable && this.canBeWrapped(sink)) {
      this.callers.push({ kind: 'callback', node, passed: Math.min(passed, this.change.arity) });
    } else if (sink.origin === node && !this.certain.has(node) && !this.change.required) {
      this.caveats.add(
        `${quote(node)} in ${where(node)} may be ${this.label}, handed to code that passes more arguments.`,
      );
    } else {
      const receiver = syntax.isInvocation(node.parent) ? `${quote(node.parent.expression)}()` : 'other code';
      refuse(
        `${this.label} is handed to ${receiver} in ${where(node)}, which decides what it is called with.`,
        'Use a static seam instead.',
      );
    }
  }

  /** A wrapper reads the name again at each call, and would give a method a `this` that it does not have today. */
  private canBeWrapped(sink: Sink): boolean {
    const { node } = sink;
    const owner = ts.isPropertyAccessExpression(node) ? this.code.references.declarationOf(node.expression) : undefined;
    const hasFixedOwner = !!owner && (ts.isSourceFile(owner) || ts.isClassLike(owner) || ts.isModuleDeclaration(owner));
    return (ts.isIdentifier(node) || (hasFixedOwner && !thisesIn(this.subject).length)) && this.isDirect(sink);
  }

  private judgeOutsiders(): void {
    const { code, subject } = this;
    const hasNoVisibleUser = this.flow.isExported && !this.isUsed && !code.isTest(subject);
    const [unseen = hasNoVisibleUser ? withoutVisibleUser(this.label) : undefined] = this.unseen;
    const changesArguments = this.change.required || this.callers.some(({ kind }) => kind === 'callback');
    const caveats = [
      unseen ?? unseenCallerByName(code, subject),
      changesArguments &&
        ((this.change.isPrivate ? undefined : testWatching(code, subject)) ??
          rewiredAmong(
            code,
            this.callers.map(({ node }) => node),
          )),
    ];
    for (const caveat of caveats) if (caveat) this.caveats.add(caveat);
  }
}

/** The search goes on from the collection that such a call returns. */
function isOnlyCollected(sink: Sink): boolean {
  return sink.nested && callDoes('collectsElements', calleeNameOf(sink));
}
