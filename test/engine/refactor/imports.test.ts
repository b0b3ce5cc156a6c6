import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const SUBFOLDERS = 'The runner loads no module from a subfolder.';
const STORE = `
//// store.ts
export class Store {
  private static one?: Store;
  static get() { return (Store.one ??= new Store()); }
  size = 0;
}
let shared: Store | undefined;
export function getStore() { return (shared ??= new Store()); }
export const LIMIT = 1;
export interface Row { id: number }`;

function afterRequiring(consumerImport: string, use: string, caller: string, options = {}) {
  const grow = scene(
    `${STORE}\n//// grow.ts\n${consumerImport}\nexport function grow(): number { return ${use}.size++; }\n//// app/run.ts\nimport { grow } from '../grow';\n${caller}\ngrow();`,
    options,
  ).notRun(SUBFOLDERS);
  return grow.filesAfter(grow.resolve('parameter-required', 'safe').edits);
}
const callerAfter = (caller: string, options = {}) =>
  afterRequiring("import { Store } from './store';", '/*^*/Store.get()', caller, options)['app/run.ts'];

describe('imports', () => {
  it('adds a relative import', () => {
    expect(callerAfter('')).toContain("import { Store } from '../store';");
  });

  it('does not copy a .ts extension that the options forbid', () => {
    const after = afterRequiring("import { Store } from './store.ts';", '/*^*/Store.get()', '');
    expect(after['app/run.ts']).toContain("from '../store';");
  });

  it('joins an import of the same module, and uses a renamed one', () => {
    expect(callerAfter("import { LIMIT } from '../store';\nvoid LIMIT;")).toContain(
      "import { LIMIT, Store } from '../store';",
    );
    const renamed = callerAfter("import { Store as S } from '../store';\nvoid S;");
    expect(renamed).toContain('grow(S.get())');
    expect(renamed.match(/store'/g)).toHaveLength(1);
  });

  it('never turns the other names of an `import type` into values', () => {
    const after = callerAfter("import type { Row, Store } from '../store';\nexport type T = [Row, Store];", {
      verbatimModuleSyntax: true,
    });
    expect(after).toContain("import type { Row } from '../store';\nimport { Store } from '../store';");
  });

  it('imports under another name where the name is taken', () => {
    expect(callerAfter('export class Store {}')).toMatch(
      /import \{ Store as OtherStore \}[^]*grow\(OtherStore.get\(\)\)/,
    );
  });

  it.each([
    ["import { getStore, LIMIT } from './store';\nvoid LIMIT;", "import { LIMIT, Store } from './store';"],
    ["import { LIMIT, getStore } from './store';\nvoid LIMIT;", "import { LIMIT, Store } from './store';"],
    [
      "import {\n  LIMIT, // the cap\n  getStore,\n} from './store';\nvoid LIMIT;",
      "import {\n  LIMIT, // the cap\n  Store,\n} from './store';",
    ],
    ["import { getStore } from './store';", "import { Store } from './store';"],
  ])('drops what became unused, with no dangling comma: %s', (before, after) => {
    expect(afterRequiring(before, '/*^*/getStore()', '')['grow.ts']).toContain(after);
  });

  it('does not import a module into itself', () => {
    const grow = scene(`${STORE}
import { grow } from './grow';
export const twice = () => grow() + grow();
//// grow.ts
import { getStore } from './store';
export function grow(): number { return /*^*/getStore().size++; }
//// main.ts
import { twice } from './store';
console.log(twice());`);
    const after = grow.filesAfter(grow.resolve('parameter-required', 'review').edits)['store.ts'];
    expect(after).toContain('grow(getStore())');
    expect(after).not.toContain("'./store'");
  });

  it('asks for review where moving an import changes what runs when', () => {
    const noisy = scene(`${STORE}
console.log('store loaded');
//// grow.ts
import { getStore } from './store';
export function grow(): number { return /*^*/getStore().size++; }
//// main.ts
import { grow } from './grow';
grow();`);
    expect(noisy.caveats('parameter-required')).toMatch(/when store.ts runs its top-level code/);
  });

  it('takes a name of a sibling package from the barrel that the caller imports', () => {
    const report = scene(`
      //// tsconfig.json
      { "compilerOptions": { "strict": true, "paths": { "core": ["./core/index.ts"] } } }
      //// core/package.json
      { "name": "core", "private": true }
      //// core/index.ts
      export * from './clock';
      export * from './report';
      //// core/clock.ts
      export class Clock { static readonly main = new Clock(); ticks = 0; }
      //// core/report.ts
      import { Clock } from './clock';
      export class Report { run() { return /*^*/Clock.main.ticks++; } }
      //// app/run.ts
      import { Report } from 'core';
      new Report().run();`).notRun(SUBFOLDERS);
    expect(report.after('constructor-required')).toContain("import { Report, Clock } from 'core';");
  });
});
