import { posix } from 'node:path';
import type { Unit } from '../../facts/facts';
import type { Consumer, Global, Kind, Related } from '../../model/findings';
import type { Range, Span } from '../../model/location';
import { nameOf, uniqueEnd } from '../../project/files/paths';
import { impactOfGlobal } from '../harm/of-globals';
import type { Reached } from '../kinds/access';
import { memoize } from '../solve/memo';
import { targetOf, type Write } from '../solve/mutations';
import type { Solution } from '../solve/solution';

const MAX_RELATED_WRITES = 5;
const TOP = { line: 1, column: 1 };

/** Where a global is declared, and the slots whose writes are its own. */
export interface Origin {
  readonly label: string;
  readonly declared?: Range & { readonly file: string };
  readonly targets: readonly string[];
}

export function originOf({ label, declared, slots = [] }: Reached): Origin {
  return { label, declared: declared && { file: declared.unit.file, ...declared.at }, targets: slots.map(targetOf) };
}

/** Turns what detection found into the plain data of the model, and keeps the globals that it has met. */
export class Catalogue {
  private readonly entered = new Map<string, { kind: Kind; reached: Reached }>();
  private readonly related = new Map<string, readonly Related[]>();
  private readonly root: string;

  constructor(private readonly solution: Solution) {
    this.root = solution.modules.snapshot.roots[0] ?? '/';
  }

  /** Ids do not depend on where the workspace lies. */
  readonly relative = memoize((file: string) => posix.relative(`/${this.root}`, `/${file}`));

  readonly consumer = memoize((unit: Unit): Consumer => {
    const { type, body } = unit;
    const label = type === 'module' && !unit.key ? this.labelOfModule(unit.file) : unit.name;
    return { id: this.consumerId(unit), label, type, name: this.span(unit.file, unit.at), body };
  });

  private labelOfModule(file: string): string {
    return uniqueEnd(this.relative(file), this.pathsNamed(nameOf(file)));
  }

  private readonly pathsNamed = memoize((name: string): readonly string[] => {
    const paths = this.solution.modules.snapshot.sources.map(({ fileName }) => fileName);
    return paths.filter((path) => path.endsWith(`/${name}`)).map((path) => this.relative(path));
  });

  consumerId({ file, key }: Unit): string {
    return key ? `${this.relative(file)}#${key}` : this.relative(file);
  }

  globalId(kind: Kind, { label, key = label, declared }: Reached): string {
    return `${kind}:${declared && kind !== 'global-object' ? `${this.relative(declared.unit.file)}#` : ''}${key}`;
  }

  /** Makes a global known by its id. */
  enter(kind: Kind, reached: Reached): void {
    const id = this.globalId(kind, reached);
    if (!this.entered.has(id)) this.entered.set(id, { kind, reached });
  }

  global(id: string): Global | undefined {
    return this.entered.has(id) ? this.describe(id) : undefined;
  }

  relatedTo(id: string, origin: Origin): readonly Related[] {
    const related = this.related.get(id) ?? this.placesOf(origin);
    this.related.set(id, related);
    return related;
  }

  private placesOf({ label, declared, targets }: Origin): Related[] {
    const writes = this.writesTo(targets).slice(0, MAX_RELATED_WRITES);
    const changes = writes.map((write) => ({ ...this.span(write.file, write), message: `${label} is changed here` }));
    const declaration = declared && {
      ...this.span(declared.file, declared),
      message: `${label} is declared here`,
    };
    return declaration ? [declaration, ...changes] : changes;
  }

  private readonly describe = memoize((id: string): Global | undefined => {
    const entry = this.entered.get(id);
    if (!entry) return undefined;
    const { label, declared, targets } = originOf(entry.reached);
    const writes = this.writesTo(targets).map((write) => this.span(write.file, write));
    const declaration = declared && { declaration: this.span(declared.file, declared) };
    const { harm, library } = impactOfGlobal(entry.kind, entry.reached, this.solution);
    const thing = library === undefined ? { id, label } : { id: `library:${harm}:${library}`, label: library };
    return { id, label, kind: entry.kind, harm, thing, ...declaration, writes };
  });

  private writesTo(targets: Origin['targets']): Write[] {
    const writes = targets.flatMap((target) => this.solution.mutations.writesToTarget(target));
    return [...new Map(writes.map((write) => [`${write.start}:${write.file}`, write])).values()];
  }

  span(file: string, { start, end }: Range): Span {
    const source = this.solution.modules.snapshot.source(file);
    const [from, to] = [source?.placeOf(start) ?? TOP, source?.placeOf(end) ?? TOP];
    return { file, start, end, line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
  }
}
