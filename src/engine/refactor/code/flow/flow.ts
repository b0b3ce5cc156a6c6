import type ts from 'typescript';
import type { ClassNode } from '../../../syntax/classes';
import type { Code } from '../code';
import { FIELD, type Path } from './path';
import { followUse } from './uses';
import type { Sink, SinkKind, Walk } from './walk';

export type { Sink } from './walk';

export interface FlowOptions {
  /** The places that have a class's instances. With it, a value stored in a field travels on with the instance. */
  readonly instancesOf?: (cls: ClassNode) => readonly ts.Node[];
}

const MOST_STEPS = 1500;
const LONGEST_PATH = 4;

/** Follows values forwards through variables, arguments, returns, fields and collections. */
export class Flow implements Walk {
  private readonly sinks: Sink[] = [];
  private readonly seen = new Map<ts.Node, Set<string>>();
  private readonly queue: { node: ts.Node; path: Path; origin: ts.Node }[] = [];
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

  /** The sinks of the starts that were added since the last run. */
  run(): Sink[] {
    for (let next; (next = this.queue[this.steps]); this.steps++) {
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

  reachInstancesOf(cls: ClassNode): void {
    for (const instance of this.options.instancesOf?.(cls) ?? []) this.reach(instance, [FIELD]);
  }
}
