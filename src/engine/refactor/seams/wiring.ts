import ts from 'typescript';
import type { Code } from '../code/code';
import type { Form } from '../dependency/form';
import { formOfDefault, injectedDefaultAt, type DefaultedParameter } from '../dependency/injected-default';
import type { Caller } from '../hazards/callers';
import { importRisk } from '../hazards/load-order';
import { changeRisk, eagerRisk } from '../hazards/stability';
import { attempt, refuse, Refused } from '../refusal';
import { isPerInstance } from '../../syntax/components';
import { isFunction, labelOf } from '../../syntax/functions';
import { contains, where } from '../../syntax/nodes';
import type { Draft } from '../text/draft';
import { openConstructor } from './constructor-seam';
import type { Seam, SeamRequest } from './seam';
import { ownerOf } from './call-structure';
import { openParameter } from './parameter-seam';
import type { ExistingSeam } from './existing-seams';
import { openHoisting, type Hoisting } from './hoisting';
import { argumentAt, passableSeam, requestFor, requireReach, scopeOf, seamTextFor, unservedNotes } from './injection';
import { openProperty } from './property-seam';
import { passAt } from './signature';
import { circularityAt, usesItself } from './wiring-stops';

/** A class or function on the way to the root, with the places in it that need the dependency. */
interface WiredConsumer {
  readonly nodes: ts.Node[];
  seam?: Seam;
  /** Why the wiring ends here. If there is a seam, it keeps a default. */
  stop?: string;
}

/** A place that goes on fetching the dependency. */
export interface Boundary {
  readonly node: ts.Node;
  /** The class or function that it is in. Undefined in top-level code. */
  readonly owner: ts.Node | undefined;
  readonly reason: string;
  /** Whether it fetches through a default, which a test can override. */
  readonly keepsDefault: boolean;
}

const MOST_CONSUMERS = 50;

/** The route of a dependency from a consumer up to the composition roots. */
export class Wiring {
  private readonly consumers = new Map<ts.Node, WiredConsumer>();
  private readonly hoistings = new Map<ts.Node, Hoisting>();
  /** The callers that have the dependency injected already, and pass it on. */
  private readonly reusedSeams = new Map<ts.Node, ExistingSeam>();
  private readonly visitedCallers = new Set<ts.Node>();
  private readonly stops = new Set<string>();
  private readonly keptDefaults = new Map<ts.Node, string>();
  private readonly ownCaveats: string[] = [];
  private first: ts.Node | undefined;
  private isTotal = false;

  constructor(
    private readonly code: Code,
    private readonly form: Form,
    private readonly mostConsumers = MOST_CONSUMERS,
  ) {}

  /** Starts at all the form's uses, in any number of consumers. None of them has to take a seam. */
  fromEveryUse(): void {
    this.isTotal = true;
    const defaultAround = (node: ts.Node): DefaultedParameter | undefined => injectedDefaultAt(this.code, node);
    for (const parameter of this.form.uses.flatMap((use) => defaultAround(use) ?? [])) {
      if (this.form.isSpelledBy(parameter.initializer)) this.hoist(parameter);
      else this.keepDefault(parameter, 'It takes the dependency in another shape than the one that is passed down.');
    }
    this.follow(this.form.uses.filter((use) => !defaultAround(use)).map((node) => ({ node })));
  }

  /** The uses and calls that the route passes through. */
  places(): ts.Node[] {
    return [...this.visitedCallers];
  }

  /** The consumers that are now given the dependency, and fetch it no longer. */
  served(): ts.Node[] {
    const hoisted = [...this.hoistings.keys()].map(({ parent }) => parent);
    return [...this.opened().flatMap(([owner, { stop }]) => (stop ? [] : owner)), ...hoisted];
  }

  boundaries(): Boundary[] {
    const fetching = this.places().flatMap((node) => {
      const owner = ownerOf(node);
      const { seam, stop } = (owner && this.consumers.get(owner)) ?? {};
      const isServed = !!this.referenceAt(node);
      if (this.reusedSeams.has(node) || (isServed && !stop)) return [];
      const reason = stop ?? seam?.unserved.get(node) ?? 'It runs when its module loads.';
      return { node, owner, reason, keepsDefault: isServed };
    });
    const defaults = [...this.keptDefaults].map(([node, reason]) => ({ node, owner: node.parent, reason }));
    return [...fetching, ...defaults.map((each) => ({ ...each, keepsDefault: true }))];
  }

  /** Starts at the form's own uses, where their consumer has the dependency injected already. */
  fromHeldUses(): void {
    this.follow(this.form.uses.filter((use) => passableSeam(this.code, use, this.form)).map((node) => ({ node })));
  }

  /** Starts at the form's own uses, and returns the first seam. */
  fromUses(): Seam {
    const { form } = this;
    const owner =
      ownerOf(form.selected) ??
      refuse('This runs at load, so there is no caller to pass it.', 'Use a static seam instead.');
    const nodes = form.uses.filter((use) => contains(owner, use));
    const seam = this.open(owner, nodes, form.selected, true);
    this.first = owner;
    this.consumers.set(owner, { nodes, seam });
    this.follow(seam.callers);
    this.ownCaveats.push(...(this.consumers.get(owner)?.seam?.caveats ?? []));
    return seam;
  }

  fromDefault(parameter: DefaultedParameter): void {
    const hoisting = openHoisting(this.code, parameter, this.form);
    this.hoistings.set(parameter, hoisting);
    this.ownCaveats.push(...hoisting.caveats);
    this.follow(hoisting.callers);
    const earlier = this.form.eager && this.consumers.size ? changeRisk(this.code, this.form.source) : undefined;
    if (earlier) this.ownCaveats.push(earlier);
  }

  /** Refuses if the dependency cannot be named where the route ends. */
  caveats(): string[] {
    const { code, form } = this;
    const opened = this.opened();
    const defaults = opened.flatMap(([, { seam, stop }]) => (stop ? scopeOf(seam) : []));
    const fetching = [...this.visitedCallers].filter((node) => !this.referenceAt(node) && !this.reusedSeams.has(node));
    requireReach(code, form, [...fetching, ...opened.map(([, { seam }]) => scopeOf(seam))], 'Keep a default instead.');
    const early = form.eager
      ? opened.map(([owner, { seam }]) => owner !== this.first && eagerRisk(code, form.source, seam.host))
      : [];
    const risks = [...this.ownCaveats, ...early, importRisk(code, form.source, [...fetching, ...defaults])];
    return [...new Set(risks.flatMap((risk) => risk || []))];
  }

  notes(): string[] {
    const stops = [...this.consumers].flatMap(([owner, { seam, stop }]) =>
      stop ? `Stops at ${labelOf(owner)}, which ${seam ? 'keeps a default' : 'still fetches it'}: ${stop}` : [],
    );
    const passing = this.opened().filter(
      ([owner]) => owner !== this.first && ts.isClassLike(owner) && !usesItself(this.code, this.form, owner),
    );
    const names = passing.map(([owner]) => labelOf(owner)).join(', ');
    const first = this.first && this.consumers.get(this.first)?.seam;
    return [
      ...stops,
      ...this.stops,
      ...(names ? [`Only passed along by: ${names}.`] : []),
      ...(first ? unservedNotes(first) : []),
    ];
  }

  write(draft: Draft): void {
    const { form } = this;
    const valueAt = (node: ts.Node): string =>
      this.referenceAt(node) ?? argumentAt(draft, form, node, this.reusedSeams.get(node));
    for (const use of form.uses) {
      const reference = this.reusedSeams.has(use) ? valueAt(use) : this.referenceAt(use);
      if (reference) form.rewrite(draft, use, reference);
    }
    for (const hoisting of this.hoistings.values()) {
      for (const caller of hoisting.callers) hoisting.pass(draft, caller, valueAt(caller.node));
      hoisting.removeDefault(draft);
    }
    for (const [, { seam, stop }] of this.opened()) {
      for (const caller of seam.callers) {
        passAt(draft, caller, seam.host, seam.arity, stop ? seam.references.get(caller.node) : valueAt(caller.node));
      }
    }
    for (const [, { seam, stop }] of this.opened()) seam.declare(draft, seamTextFor(draft, form, scopeOf(seam), !stop));
  }

  private opened(): [ts.Node, WiredConsumer & { seam: Seam }][] {
    return [...this.consumers].filter((pair): pair is [ts.Node, WiredConsumer & { seam: Seam }] => !!pair[1].seam);
  }

  private referenceAt(node: ts.Node): string | undefined {
    const owner = ownerOf(node);
    return owner && this.consumers.get(owner)?.seam?.references.get(node);
  }

  private follow(callers: readonly Pick<Caller, 'node'>[]): void {
    const { code, form } = this;
    for (const { node } of callers) {
      if (this.visitedCallers.has(node)) continue;
      this.visitedCallers.add(node);
      const existing = passableSeam(code, node, form);
      const owner = ownerOf(node);
      const role = code.snapshot.roleOf(node.getSourceFile().fileName);
      if (existing) this.reuse(node, existing);
      else if (role === 'test' || role === 'root') continue;
      else if (owner) this.extend(owner, node);
      else if (!code.analysis.isCompositionRoot(node.getSourceFile().fileName)) {
        this.stops.add(`Stops in ${where(node)}, which runs when its module loads.`);
      }
    }
  }

  private reuse(node: ts.Node, existing: ExistingSeam): void {
    this.reusedSeams.set(node, existing);
    const parameter = injectedDefaultAt(this.code, existing.declaration);
    if (!parameter) return;
    if (existing.technique === 'dependencies') this.keepDefault(parameter, 'It holds other dependencies too.');
    else this.hoist(parameter);
  }

  private keepDefault(parameter: DefaultedParameter, reason: string): void {
    this.keptDefaults.set(parameter, reason);
    this.stops.add(`Stops at ${labelOf(parameter.parent)}, which keeps its default: ${reason}`);
  }

  private hoist(parameter: DefaultedParameter): void {
    if (this.hoistings.has(parameter)) return;
    const hoisting = attempt(() => openHoisting(this.code, parameter, formOfDefault(this.code, parameter)));
    if (hoisting instanceof Refused) return this.keepDefault(parameter, hoisting.message);
    if (hoisting.caveats[0]) return this.keepDefault(parameter, hoisting.caveats[0]);
    this.hoistings.set(parameter, hoisting);
    this.follow(hoisting.callers);
  }

  /** A consumer that gains a place is opened again, because the new place may change how it has to store the dependency. */
  private extend(owner: ts.Node, node: ts.Node): void {
    const wired = this.consumers.get(owner) ?? { nodes: [] };
    this.consumers.set(owner, wired);
    wired.nodes.push(node);
    const isRequiredAlready = !!wired.seam && !wired.stop;
    const selected = [...(wired.seam?.references.keys() ?? [])][0] ?? node;
    const barrier = isRequiredAlready ? undefined : (wired.stop ?? this.barrierAt(owner, node));
    const seamOrStop = barrier ?? this.tryOpen(owner, () => this.open(owner, wired.nodes, selected, true));
    if (typeof seamOrStop !== 'string') {
      wired.seam = seamOrStop;
      this.follow(seamOrStop.callers);
    } else if (isRequiredAlready) {
      this.stops.add(`Stops in ${where(node)}: ${seamOrStop}`);
    } else {
      wired.stop = seamOrStop;
      if (!this.barrierAt(owner, node)) wired.seam = this.openWithDefault(owner, wired.nodes, selected);
    }
  }

  /** Where wiring stops, a parameter with a default, or else a property, still lets a test pass the dependency. */
  private openWithDefault(owner: ts.Node, nodes: readonly ts.Node[], selected: ts.Node): Seam | undefined {
    const parameter = this.tryOpen(owner, () => this.open(owner, nodes, selected, false));
    if (typeof parameter !== 'string') return parameter;
    if (!ts.isClassLike(owner)) return undefined;
    const property = this.tryOpen(owner, () => openProperty(this.request(owner, nodes, selected, false), owner));
    return typeof property === 'string' ? undefined : property;
  }

  /** Why the consumer should get no seam at all. */
  private barrierAt(owner: ts.Node, node: ts.Node): string | undefined {
    if (isPerInstance(owner)) return 'it belongs to a component, which its framework constructs.';
    const circularity = circularityAt(this.code, this.form, owner, node);
    if (circularity) return circularity;
    return this.consumers.size > this.mostConsumers
      ? `more than ${this.mostConsumers} signatures would change at once. Wire on from there.`
      : undefined;
  }

  /** The seam, or why wiring cannot pass through it. */
  private tryOpen(owner: ts.Node, open: () => Seam): Seam | string {
    const seam = attempt(open);
    if (seam instanceof Refused) return seam.reason;
    return (owner === this.first ? undefined : seam.caveats[0]) ?? seam;
  }

  private open(owner: ts.Node, nodes: readonly ts.Node[], selected: ts.Node, required: boolean): Seam {
    const request = this.request(owner, nodes, selected, required);
    if (ts.isClassLike(owner)) return openConstructor(request, owner);
    return isFunction(owner) ? openParameter(request, owner) : refuse(`${where(owner)} has no parameters.`);
  }

  private request(owner: ts.Node, nodes: readonly ts.Node[], selected: ts.Node, required: boolean): SeamRequest {
    const request = requestFor(this.code, this.form, required);
    const relatives = this.opened().filter(
      ([other]) =>
        other !== owner && ts.isClassLike(other) && ts.isClassLike(owner) && this.code.hierarchy.related(other, owner),
    );
    const members = relatives.flatMap(([, { seam }]) =>
      [...seam.references.values()].filter((text) => text.startsWith('this.')),
    );
    const onlyInConstructor = nodes.every((node) => ts.findAncestor(node, ts.isConstructorDeclaration));
    const taken = onlyInConstructor ? [] : members.map((text) => text.replace(/^this\.[#_]?/, ''));
    return { ...request, nodes, selected, eager: false, reserved: taken, takesOverName: required && this.isTotal };
  }
}
