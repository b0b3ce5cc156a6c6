import ts from 'typescript';
import { isFunction, labelOf, type FunctionNode } from '../../syntax/functions';
import { contains } from '../../syntax/nodes';
import type { Caller } from '../hazards/callers';
import { attempt, refuse, Refused } from '../refusal';
import { isFreeIn } from '../text/names';
import { helpersReachedBy, isOutOfReach, isPrivateHelper, ownerOf, sharersOf } from './call-structure';
import { guardDefaultIn, openEntry, openHeld } from './entry-seam';
import { callersOfHelper, openHelper } from './helper-seam';
import type { Seam, SeamRequest } from './seam';
import { unwatchedCallsOf } from './unwatched-calls';
import { joinSeams, type SharedPart } from './shared-seam';

type Open = (request: SeamRequest) => Seam;

/**
 * One seam for a function or class and the private helpers of its module. The entries get the default, and the helpers a
 * plain parameter that their callers fill. `open` opens `start` itself, unless that is a helper.
 */
export function passDown(request: SeamRequest, start: ts.Node, open: Open): Seam {
  const { code } = request;
  const isHelper = isPrivateHelper(code, start);
  const mayShare = !request.required && (isHelper || helpersReachedBy(code, start).length > 0);
  const sharing = mayShare ? new Sharing(request, start, open) : undefined;
  const shared = sharing?.seam();
  if (shared && isHelper) return shared;
  const seam = shared ?? open({ ...request, nodes: request.nodes.filter((node) => contains(start, node)) });
  if (!isFunction(start) || !isOutOfReach(code, start)) return seam;
  const note = [
    `No test can pass it, since ${labelOf(start)} is private.`,
    ...(sharing?.obstacles() ?? []).slice(0, 1),
  ];
  return { ...seam, unreachable: true, notes: [note.join(' ')] };
}

/** Finds the functions and classes that can share the seam, by leaving out those that cannot until the rest fit together. */
class Sharing {
  /** With the reason for each. */
  private readonly leftOut = new Map<ts.Node, string>();
  private readonly holders = new Set<ts.Node>();
  /** The calls of the entries in their own file, each with its callee. */
  private readonly entryCalls = new Map<ts.Node, ts.Node>();
  private readonly helperCallers = new Map<ts.Node, readonly Caller[]>();

  constructor(
    private readonly request: SeamRequest,
    private readonly start: ts.Node,
    private readonly openStart: Open,
  ) {}

  /** Undefined if `start` is left out itself. */
  seam(): Seam | undefined {
    const { request, start, leftOut, holders, entryCalls } = this;
    const learned = (): number => leftOut.size + holders.size + entryCalls.size;
    const hasUse = (owner: ts.Node): boolean => this.needs().some((node) => contains(owner, node));
    while (!leftOut.has(start)) {
      const before = learned();
      const sharers = sharersOf(request.code, start, {
        hasUse,
        isOpen: (owner) => !leftOut.has(owner),
        isSupplied: (helper) => holders.has(helper),
      });
      const parts = this.openAll(sharers);
      if (learned() > before) continue;
      return parts.length > 1 ? joinSeams(request, parts, this.obstacles()) : parts[0]?.seam;
    }
    return undefined;
  }

  obstacles(): string[] {
    return [...new Set(this.leftOut.values())];
  }

  private openAll(sharers: readonly ts.Node[]): SharedPart[] {
    const { code } = this.request;
    const helpers = sharers.filter((owner) => !this.holders.has(owner)).filter((owner) => isPrivateHelper(code, owner));
    const calls = helpers.flatMap((helper) => this.orLeaveOut(helper, () => this.callersOf(helper)) ?? []);
    const needs = [...new Set([...this.needs(), ...calls.map(({ node }) => node)])];
    const names = this.namesFor(sharers);
    const parts = sharers.flatMap((owner) => {
      const request = { ...this.requestFor(owner, needs), names };
      return this.orLeaveOut(owner, () => this.open(request, owner, sharers)) ?? [];
    });
    for (const part of parts) this.learnFrom(part);
    this.leaveOutUnsupplied(parts);
    return parts;
  }

  /** The uses, and the calls that would otherwise leave an entry to its default. */
  private needs(): ts.Node[] {
    const calls = [...this.entryCalls].flatMap(([call, entry]) => (this.leftOut.has(entry) ? [] : call));
    return [...this.request.nodes, ...calls];
  }

  private learnFrom({ role, seam }: SharedPart): void {
    if (role === 'holder') this.holders.add(seam.host);
    if (role !== 'entry' || !seam.signatures) return;
    const calls = unwatchedCallsOf(this.request.code, seam.host, seam.arity, seam.host.getSourceFile());
    const isKnown = (call: ts.Node): boolean => seam.callers.some(({ node }) => node === call);
    for (const { node } of calls) if (isKnown(node) && !contains(seam.host, node)) this.entryCalls.set(node, seam.host);
  }

  private requestFor(owner: ts.Node, needs: readonly ts.Node[]): SeamRequest {
    const { request } = this;
    const nodes = needs.filter((node) => this.ownerOf(node) === owner);
    const isUse = (node: ts.Node): boolean => request.nodes.includes(node) && !request.passesAt?.includes(node);
    const selected = nodes.includes(request.selected) ? request.selected : (nodes.find(isUse) ?? nodes[0] ?? owner);
    return {
      ...request,
      nodes,
      selected,
      passesAt: nodes.filter((node) => !isUse(node)),
      eager: request.eager && isUse(selected),
    };
  }

  private open(request: SeamRequest, owner: ts.Node, sharers: readonly ts.Node[]): SharedPart {
    const { code } = request;
    const isHelper = isPrivateHelper(code, owner);
    if (owner === this.start && !isHelper) return { role: 'entry', seam: this.openStart(request), calls: [] };
    const held = owner === this.start ? undefined : openHeld(request, owner);
    if (held) return { role: 'holder', seam: held, calls: [] };
    guardDefaultIn(this.request, owner);
    if (isHelper) {
      const calls = this.callersOf(owner);
      return { role: 'helper', seam: openHelper(request, owner, calls), calls };
    }
    const isRelative = (other: ts.Node): boolean =>
      ts.isClassLike(other) && ts.isClassLike(owner) && code.hierarchy.related(other, owner);
    const relative = sharers.slice(0, sharers.indexOf(owner)).find(isRelative);
    if (relative) refuse(`${labelOf(owner)} shares its members with ${labelOf(relative)}.`);
    return { role: 'entry', seam: openEntry(request, owner), calls: [] };
  }

  /** A helper that no entry reaches would get a parameter that no test can fill. */
  private leaveOutUnsupplied(parts: readonly SharedPart[]): void {
    const { code } = this.request;
    const isOpen = (owner: ts.Node): boolean => !this.leftOut.has(owner);
    const supplied = parts
      .filter(({ role }) => role !== 'helper')
      .flatMap(({ seam }) => helpersReachedBy(code, seam.host, isOpen));
    for (const { role, seam } of parts) {
      if (role === 'helper' && !supplied.some((helper) => helper === seam.host))
        this.leftOut.set(seam.host, `No function that a test can call passes it to ${labelOf(seam.host)}.`);
    }
  }

  private callersOf(helper: FunctionNode): readonly Caller[] {
    const callers = this.helperCallers.get(helper) ?? callersOfHelper(this.request.code, helper);
    this.helperCallers.set(helper, callers);
    return callers;
  }

  /** One name all the way down reads best, so those that are free everywhere come first. */
  private namesFor(sharers: readonly ts.Node[]): string[] {
    const { code, names } = this.request;
    const common = names.filter((name) =>
      sharers.every((owner) => ts.isClassLike(owner) || isFreeIn(code, name, owner)),
    );
    return [...new Set([...common, ...names])];
  }

  private ownerOf(node: ts.Node): ts.Node | undefined {
    return contains(this.start, node) ? this.start : ownerOf(node);
  }

  private orLeaveOut<T>(owner: ts.Node, work: () => T): T | undefined {
    const result = attempt(work);
    if (!(result instanceof Refused)) return result;
    this.leftOut.set(owner, result.reason);
    return undefined;
  }
}
