import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const project = (files: string) =>
  scene(`
    //// vite.config.js
    export default { resolve: { alias: { '@': '/src' } } };
    //// src/store.ts
    export class Store {
      private static instance: Store | undefined;
      static getInstance(): Store {
        return (Store.instance ??= new Store());
      }
      rows: string[] = [];
    }
    ${files}
  `).notRun('The runner knows no aliases.');

const SAVE = `//// src/save.ts
    import { Store } from '@/store';
    export function save(row: string): void {
      Store./*^*/getInstance().rows.push(row);
    }`;
const caller = (name: string, specifier: string) => `//// ${name}
    import { save } from '${specifier}';
    save('a');`;

describe("a bundler's alias", () => {
  it('leads to the callers', () => {
    const { after } = project(`${SAVE}
    //// src/all.ts
    import { save } from '@/save';
    ['a'].map(save);`);
    expect(after('parameter')).toMatch(/\['a'\]\.map\(\(?\w+\)? => save\(\w+\)\)/);
  });

  it('is written only where such code uses it already', () => {
    const { after } = project(`${SAVE}
    ${caller('src/start.ts', './save')}
    ${caller('server/start.ts', '../src/save')}
    ${caller('src/save.test.ts', './save')}`);
    const files = after('parameter-required').split('//// ');
    const importIn = (name: string) =>
      /import \{ Store \} from '(.*)'/.exec(files.find((it) => it.startsWith(name))!)?.[1];
    expect(['src/start.ts', 'server/start.ts', 'src/save.test.ts'].map(importIn)).toEqual([
      '@/store',
      '../src/store',
      './store',
    ]);
  });

  const REPORT = `//// src/report.ts
    import { Store } from '@/store';
    export class Report {
      size(): number {
        return Store./*^*/getInstance().rows.length;
      }
    }
    //// src/start.ts
    import { Report } from '@/report';
    new Report().size();`;

  it.each([
    ['nothing', '', 'constructor:value'],
    ['a test', `//// src/report.test.ts\n    vi.mock('@/store');`, 'constructor:provider'],
    [
      "a runner's config",
      `//// jest.config.json\n    { "moduleNameMapper": { "^@/store$": "<rootDir>/test/fake.ts" } }\n    //// test/fake.ts\n    export class Store {}`,
      'constructor:provider',
    ],
  ])('shows when %s mocks the module', (_, files, preferred) => {
    expect(project(`${REPORT}\n    ${files}`).preferred()).toBe(preferred);
  });
});
