import type ts from 'typescript';
import type { ClassNode } from '../../../syntax/classes';
import { decoratorsOf } from '../../../syntax/nodes';
import type { Code } from '../code';
import { passToDecorator } from './calls';
import { reachThroughExports } from './exports';
import { FIELD, type Path } from './path';
import { storeInDeclaration } from './stores';
import { followUse } from './uses';
import type { Sink, SinkKind, Walk } from './walk';

export type { Sink } from './walk';

/** Where a class's instances first appear. */
export interface Instances {
  readonly values: readonly ts.Node[];
  /** Parameters, fields and variables that a framework fills with one. */
  readonly declarations: readonly ts.NamedDeclaration[];
  /** Why there may be others, in code that cannot be seen. */
  readonly unseen?: string;
}

export interface FlowOptions {
  /** With it, a value stored in a field travels on with the instance. */
  readonly instancesOf?: (cls: ClassNode) => Instances;
}

const MOST_STEPS = 1500;
const LONGEST_PATH = 5;

/** Follows values forwards through variables, arguments, returns, fields and collections. */
export class Flow implements Walk {
  /** Whether the value has been put into a CommonJS module's exports. */
  isExported = false;
  private readonly sinks: Sink[] = [];
  private readonly seen = new Map<ts.Node, Set<string>>();
  private readonly queue: { node: ts.Node; path: Path; origin: ts.Node }[] = [];
  private readonly owners = new Set<ClassNode>();
  private steps = 0;
  private origin: ts.Node | undefined;

  constructor(
    readonly code: Code,
    private readonly options: FlowOptions = {},
  ) {}

  /** `key` says that the value is that member of the start. */
  from(start: ts.Node, key?: string): this {
    this.origin = start;
    this.reach(start, key === undefined ? [] : [key]);
    return this;
  }

  /** Starts wherever a declaration is fetched without being named: from a whole module, or from outside. */
  fromExportsOf(declaration: ts.Node): this {
    this.origin = declaration;
    reachThroughExports(this, declaration, []);
    return this;
  }

  /** Starts in the decorators that are given the class. */
  fromDecoratorsOf(cls: ClassNode): this {
    this.origin = cls;
    for (const decorator of decoratorsOf(cls)) passToDecorator(this, decorator);
    return this;
  }

  fromInstancesOf(cls: ClassNode): this {
    this.origin = cls;
    this.reachInstances(cls, []);
    return this;
  }

  /** The sinks of the starts that were added since the last run. The search ends early at one that `isEnough`. */
  run(isEnough?: (sink: Sink) => boolean): Sink[] {
    let judged = 0;
    for (let next; (next = this.queue[this.steps]); this.steps++) {
      if (isEnough && this.sinks.slice(judged).some(isEnough)) break;
      judged = this.sinks.length;
      this.origin = next.origin;
      if (this.steps < MOST_STEPS) followUse(this, next.node, next.path);
      else if (this.steps === MOST_STEPS) this.sink('lost', next.node, next.path);
    }
    return this.sinks.splice(0);
  }

  reach(node: ts.Node, path: Path): void {
    const paths = this.seen.get(node) ?? new Set();
    if (paths.has(path.join())) return;
    this.seen.set(node, paths.add(path.join()));
    if (path.length > LONGEST_PATH) this.sink('lost', node, path);
    else this.queue.push({ node, path, origin: this.origin ?? node });
  }

  sink(kind: SinkKind, node: ts.Node, path: Path, callee?: ts.Expression): void {
    this.sinks.push({ kind, node, origin: this.origin ?? node, nested: path.length > 0, callee });
  }

  leave(reason: string | undefined, node: ts.Node, path: Path): void {
    if (reason)
      this.sinks.push({ kind: 'outside', node, origin: this.origin ?? node, nested: path.length > 0, reason });
  }

  markExported(): void {
    this.isExported = true;
  }

  reachInstancesOf(cls: ClassNode): void {
    if (this.owners.has(cls)) return;
    this.owners.add(cls);
    this.reachInstances(cls, [FIELD]);
  }

  private reachInstances(cls: ClassNode, path: Path): void {
    const instances = this.options.instancesOf?.(cls);
    if (!instances) return;
    this.leave(instances.unseen, cls, path);
    for (const value of instances.values) this.reach(value, path);
    for (const declaration of instances.declarations) storeInDeclaration(this, declaration, path);
  }
}
