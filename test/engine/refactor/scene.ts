import { expect } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import { isRefusal, type Edit } from '../../../src/engine/model/actions';
import { textsAfter } from '../../../src/engine/refactor/text/edits';
import { run } from './property/run';
import { parseFixture, ROOT, workspaceOf } from '../../support/fixture';

/** Globals that a fixture gets by importing them. */
const SHARED = parseFixture(`
  //// db.ts
  export class Db {
    private static instance: Db | undefined;
    private readonly rows: string[] = [];
    static getInstance(): Db {
      return (Db.instance ??= new Db());
    }
    add(row: string): number {
      return this.rows.push(row);
    }
  }
  //// link.ts
  export class Link {
    private static instance: Link | undefined;
    private constructor() {
      console.log('connected');
    }
    static getInstance(): Link {
      return (Link.instance ??= new Link());
    }
    pings = 0;
    ping(): number {
      return ++this.pings;
    }
  }
  //// api.ts
  export class Api {
    private static calls = 0;
    static answer(): number {
      return ++this.calls;
    }
    static echo<T>(value: T): T {
      this.calls++;
      return value;
    }
  }
`).files;

/** A fixture with a cursor. If it has a main.ts, every safe action that is applied must leave its output alone. */
export function scene(text: string, options: Record<string, unknown> = {}) {
  const fixture = parseFixture(text);
  const shared = Object.entries(SHARED).filter(([name]) => text.includes(`/${name.slice(0, -3)}`));
  const files = {
    ...(options.lib ? {} : { 'console.d.ts': 'declare const console: { log(...values: unknown[]): void };' }),
    ...Object.fromEntries(shared),
    ...fixture.files,
  };
  const engine = new Engine(workspaceOf(files, { noUnusedLocals: true, ...options }));
  const cursor = fixture.cursor!;
  const list = () => engine.refactorings().list(cursor, 'all');
  const outputOf = (texts: Record<string, string>) => run({ files: texts, options: { target: 'es2022', ...options } });
  const entry = (id: string) => {
    const found = list().find((action) => action.id === id) ?? list().find((action) => action.technique === id);
    if (!found) throw new Error(`No ${id} among ${list().map((action) => action.id)}`);
    return found;
  };

  function filesAfter(edits: readonly Edit[], safe = true) {
    const texts = [...textsAfter(engine.workspace.snapshot(), edits)];
    const changed = Object.fromEntries(texts.map(([file, after]) => [file.slice(ROOT.length + 1), after]));
    if (safe && 'main.ts' in files) {
      const before = outputOf(files);
      expect(before.join()).not.toMatch(/^$|crashed/);
      expect(outputOf({ ...files, ...changed })).toEqual(before);
    }
    return changed;
  }

  function resolve(id: string, safety: 'safe' | 'review') {
    const action = engine.refactorings().resolve(cursor, entry(id).id);
    if (isRefusal(action)) throw new Error(`${id} was refused: ${action.refusal}`);
    expect(action.safety, action.caveats.join(' ')).toBe(safety);
    return action;
  }

  function show(changed: Record<string, string>) {
    const entries = Object.entries(changed).sort();
    return `\n${entries.map(([name, after]) => (entries.length > 1 ? `//// ${name}\n` : '') + after).join('')}`;
  }

  return {
    engine,
    cursor,
    list,
    filesAfter,
    show,
    resolve,
    /** The changed files after a safe action. */
    after: (id: string) => show(filesAfter(resolve(id, 'safe').edits)),
    /** The caveats of an action that compiles but needs review. */
    caveats: (id: string) => resolve(id, 'review').caveats.join(' '),
    preferred: () => list().find((action) => !isRefusal(action) && action.preferred)?.id,
    refusal(id: string) {
      const found = entry(id);
      if (!isRefusal(found)) throw new Error(`${id} is offered`);
      return found.refusal;
    },
  };
}
