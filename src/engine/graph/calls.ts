import type { Analysis } from '../detect/analysis';
import type { Part } from '../detect/findings/parts';
import type { Consumer } from '../model/findings';
import type { Snapshot } from '../project/snapshot';

export interface CallNode {
  readonly consumerId: string;
  readonly isReplaceable: boolean;
  /** What it uses itself, as a finding or as a default. */
  readonly globalIds: Set<string>;
  readonly runs: ReadonlySet<Part>;
}

/** Which function runs which, and the globals that each uses. A file is read on first use. */
export class Calls {
  private readonly files = new Map<string, ReadonlyMap<Part, CallNode>>();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly analysis: Analysis,
  ) {}

  /** Undefined for a part that uses nothing. */
  of(part: Part): CallNode | undefined {
    return this.inFile(part.unit.file).get(part);
  }

  hasRead(file: string): boolean {
    return this.files.has(file);
  }

  /** Without its defaults, which a test of this consumer can replace. */
  ownParts({ id, name }: Consumer): Part[] {
    return [...this.inFile(name.file)].flatMap(([part, node]) =>
      node.consumerId === id && !node.isReplaceable ? [part] : [],
    );
  }

  all(): CallNode[] {
    return this.snapshot.sources.flatMap(({ fileName }) => [...this.inFile(fileName).values()]);
  }

  inFile(file: string): ReadonlyMap<Part, CallNode> {
    const known = this.files.get(file) ?? this.read(file);
    this.files.set(file, known);
    return known;
  }

  private read(file: string): Map<Part, CallNode> {
    const nodes = new Map<Part, CallNode>();
    const parts = this.snapshot.roleOf(file) === 'test' ? undefined : this.analysis.partsIn(file);
    if (!parts) return nodes;
    for (const [part, { consumerId, isReplaceable, runs, defaults }] of parts.summaries) {
      nodes.set(part, { consumerId, isReplaceable, runs, globalIds: new Set(defaults) });
    }
    for (const { expression, globalId } of this.analysis.findingsIn(file)) {
      const part = parts.byOffset.get(expression.start);
      if (part) nodes.get(part)?.globalIds.add(globalId);
    }
    return nodes;
  }
}
