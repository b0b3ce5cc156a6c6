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

/** A reason for `notRun` that several files share. */
export const NEEDS_BROWSER = 'The runner has no browser, no timers and no React.';

/** A file that renders each component that a module exports, so that none of them has a user who cannot be seen. */
export function rendererOf(module: string, text: string) {
  const names = [...text.matchAll(/export (?:const|(?:async )?function) ([A-Z]\w*)/g)].map(([, name]) => name);
  const tags = names.map((name) => `<${name} {...({} as any)} />`).join(', ');
  return `//// app.tsx\nimport { ${names.join(', ')} } from './${module}';\nconsole.log(${tags});`;
}

/**
 * A fixture with a cursor. Its main.ts is run before and after every action that is applied, and must print the same.
 * A fixture without one has to say why, with `notRun`.
 */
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

  const hasMain = 'main.ts' in files || 'main.js' in files;
  let reasonNotToRun: string | undefined;

  function expectSameOutput(changed: Record<string, string>) {
    if (!hasMain) {
      throw new Error(
        'The fixture has no main.ts to run before and after. Add one, or say why not with notRun(reason).',
      );
    }
    const before = outputOf(files);
    expect(before.join()).not.toMatch(/^$|crashed/);
    expect(outputOf({ ...files, ...changed })).toEqual(before);
  }

  function filesAfter(edits: readonly Edit[]) {
    const texts = [...textsAfter(engine.workspace.snapshot(), edits)];
    const changed = Object.fromEntries(texts.map(([file, after]) => [file.slice(ROOT.length + 1), after]));
    if (!reasonNotToRun) expectSameOutput(changed);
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
    /** Skips the run before and after, for a reason that the reader of the test can see. */
    notRun(reason: string) {
      if (hasMain) throw new Error('The fixture has a main.ts, so it can be run.');
      reasonNotToRun = reason;
      return this;
    },
    /** The changed files after a safe action. */
    after: (id: string) => show(filesAfter(resolve(id, 'safe').edits)),
    /** What another main.ts, such as one that passes a fake, prints after a safe action. */
    printsAfter: (id: string, main: string) =>
      outputOf({ ...files, ...filesAfter(resolve(id, 'safe').edits), 'main.ts': main }),
    /** The workspace after a safe action. */
    engineAfter: (id: string) =>
      new Engine(workspaceOf({ ...files, ...filesAfter(resolve(id, 'safe').edits) }, options)),
    /** What another main.ts prints after a safe action. */
    outputWith: (id: string, main: string) =>
      outputOf({ ...files, ...filesAfter(resolve(id, 'safe').edits), 'main.ts': main }),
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
