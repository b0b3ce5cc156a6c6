import { posix } from 'node:path';
import type { Unit } from '../facts/facts';
import type { Consumer, Global, Kind } from '../model/findings';
import type { Range, Span } from '../model/location';
import type { Reached } from './access';
import { memoize } from './solve/memo';
import type { Solution } from './solve/solution';

/** Turns what detection found into the plain data of the model, and keeps the globals that it has met. */
export class Catalogue {
  private readonly globals = new Map<string, Global>();
  private readonly root: string;

  constructor(private readonly solution: Solution) {
    this.root = solution.modules.snapshot.roots[0] ?? '/';
  }

  /** Ids do not depend on where the workspace lies. */
  readonly relative = memoize((file: string) => posix.relative(`/${this.root}`, `/${file}`));

  readonly consumer = memoize((unit: Unit): Consumer => {
    const { name: label, type, body } = unit;
    return { id: this.consumerId(unit), label, type, name: this.span(unit.file, unit.at), body };
  });

  consumerId({ file, key }: Unit): string {
    return key ? `${this.relative(file)}#${key}` : this.relative(file);
  }

  known(id: string): Global | undefined {
    return this.globals.get(id);
  }

  global(kind: Kind, { label, key = label, declared, slots = [] }: Reached): Global {
    const isLocal = declared && kind !== 'global-object';
    const id = `${kind}:${isLocal ? `${this.relative(declared.unit.file)}#` : ''}${key}`;
    const known = this.globals.get(id);
    if (known) return known;
    const writes = new Map<string, Span>();
    for (const write of slots.flatMap((slot) => this.solution.mutations.writesTo(slot))) {
      writes.set(`${write.start}:${write.file}`, this.span(write.file, write));
    }
    const declaration = declared && this.span(declared.unit.file, declared.at);
    const global = { id, label, kind, ...(declaration && { declaration }), writes: [...writes.values()] };
    this.globals.set(id, global);
    return global;
  }

  span(file: string, { start, end }: Range): Span {
    const source = this.solution.modules.snapshot.file(file);
    const [from, to] = [start, end].map((offset) => source?.getLineAndCharacterOfPosition(offset));
    return {
      file,
      start,
      end,
      line: (from?.line ?? 0) + 1,
      column: (from?.character ?? 0) + 1,
      endLine: (to?.line ?? 0) + 1,
      endColumn: (to?.character ?? 0) + 1,
    };
  }
}
