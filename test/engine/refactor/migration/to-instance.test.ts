import { describe, expect, it } from 'vitest';
import { scene } from '../scene';

const tally = (members: string, main: string, options = {}) =>
  scene(
    `//// tally.ts\nexport class /*^*/Tally {${members}\n}\n//// main.ts\nimport { Tally } from './tally';\n${main}`,
    options,
  );

const NEXT = `
  private static count = 0;
  static next(): number { return ++Tally.count; }
  static twice(): number { Tally.next(); return Tally.next(); }`;

describe('to-instance', () => {
  it('refuses a class that is used as an empty type', () => {
    expect(tally(NEXT, 'export const debug: Tally = Tally;').refusal('to-instance')).toMatch(
      /main.ts:2 uses Tally as a type/,
    );
  });

  it('moves state and methods, keeps constants, and forwards only what is still called', () => {
    const members = `
  static readonly STEP = 2;
  private static readonly seen = new Set<number>();
  private static last: number;
  static label = 'tally';

  private constructor() {}

  /** Counts on. */
  static async add<T extends number>(amount: T, times = 1): Promise<T> {
    Tally.last = amount * times * this.STEP;
    this.seen.add(Tally.last);
    return amount;
  }

  static get size(): number {
    return Tally.seen.size;
  }

  static clear(): void {
    this.seen.clear();
  }`;
    const main = `Tally.add(1);\nTally.add(2, 3);\nTally.label += '!';\nconsole.log(Tally.size, Tally.label, Tally.STEP);`;
    expect(tally(members, main).after('to-instance')).toMatchInlineSnapshot(`
      "
      export class Tally {
        static readonly STEP = 2;
        private readonly seen = new Set<number>();
        private last!: number;
        label = 'tally';

        /** Counts on. */
        async add<T extends number>(amount: T, times = 1): Promise<T> {
          this.last = amount * times * Tally.STEP;
          this.seen.add(this.last);
          return amount;
        }

        get size(): number {
          return this.seen.size;
        }

        clear(): void {
          this.seen.clear();
        }

        static readonly shared = new Tally();

        static get label(): string {
          return Tally.shared.label;
        }

        static set label(value: string) {
          Tally.shared.label = value;
        }

        static add<T extends number>(amount: T, times = 1): Promise<T> {
          return Tally.shared.add<T>(amount, times);
        }

        static get size(): number {
          return Tally.shared.size;
        }
      }
      "
    `);
  });

  it('keeps overloads, patterns and detached uses working', () => {
    const members = `
  static #count = 0;
  static add(amount: number): number;
  static add(amount: string): string;
  static add(amount: number | string) {
    Tally.#count++;
    return amount;
  }
  static tick({ by } = { by: 1 }) {
    return (Tally.#count += by);
  }
  static all() {
    const bound = this.tick.bind(this);
    return [bound(), ...[{ by: 5 }].map(Tally.tick), [0].map(function () { return Tally.#count; })];
  }`;
    const main = `const { tick } = Tally;\nconsole.log(Tally.add('a').length, tick(), Tally.all());`;
    expect(tally(members, main).after('to-instance')).toMatchInlineSnapshot(`
      "
      export class Tally {
        #count = 0;
        add(amount: number): number;
        add(amount: string): string;
        add(amount: number | string) {
          this.#count++;
          return amount;
        }
        tick({ by } = { by: 1 }) {
          return (this.#count += by);
        }
        all() {
          const bound = this.tick.bind(this);
          return [bound(), ...[{ by: 5 }].map(Tally.tick), [0].map(function () { return Tally.shared.#count; })];
        }
        static readonly shared = new Tally();

        static add = Tally.shared.add.bind(Tally.shared);

        static tick = Tally.shared.tick.bind(Tally.shared);

        static all() {
          return Tally.shared.all();
        }
      }
      "
    `);
  });

  it.each([true, false])('makes a static block the constructor (useDefineForClassFields: %s)', (define) => {
    const members = `
  private static names = ['a'];
  static readonly LIMIT = 3;
  private static first = Tally.names[0] + Tally.LIMIT;
  static {
    console.log('loaded');
    this.names.push(Tally.first);
  }
  static list() { return Tally.names; }`;
    const after = tally(members, `console.log('main', Tally.list());`, { useDefineForClassFields: define }).after(
      'to-instance',
    );
    expect(after).toContain(`constructor() {\n    console.log('loaded');\n    this.names.push(this.first);`);
  });

  it('writes no default instance when nothing calls the class', () => {
    const fixture = scene(
      `//// tally.js\nexport {}\nclass /*^*/Tally {\n  static count = 0\n  static next() { return ++Tally.count }\n}`,
      { allowJs: true, noUnusedLocals: false },
    ).notRun('Nothing may call the class.');
    expect(fixture.after('to-instance')).toBe(
      '\nexport {}\nclass Tally {\n  count = 0\n  next() { return ++this.count }\n}\n',
    );
  });

  it('forwards every public member of a class that is handed on', () => {
    const main = `const use = (api: any) => api.twice();\nconsole.log(use(Tally));`;
    expect(tally(NEXT, main).after('to-instance')).toMatch(/static next\(\)[^]*static twice\(\)/);
  });

  it('asks for review where a member is replaced, or the fields are listed', () => {
    expect(tally(NEXT, `Tally.next = () => 7;\nconsole.log(Tally.twice());`).caveats('to-instance')).toMatch(
      /main.ts:2 replaces Tally.next/,
    );
    expect(tally(NEXT, `console.log(Object.keys(Tally));`).caveats('to-instance')).toMatch(/lists the static fields/);
  });

  it('asks for review where an initialiser can come back to the class', () => {
    const fixture = scene(`
      //// tally.ts
      export class /*^*/Tally {
        static count = 0;
        static start = begin();
      }
      function begin(): number { return Tally.count; }
    `);
    expect(fixture.caveats('to-instance')).toMatch(/tally.ts:5 may run while the fields of Tally are initialised/);
  });

  it.each([
    [NEXT, 'class Big extends Tally {}\nBig.next();', /by inheritance/],
    [NEXT, 'new Tally();', /is constructed in main.ts:2/],
    ['\n  static { this.toString(); }\n  static count = 0;', '', /runs after a static block/],
    ['\n  static readonly MAX = 3;', '', /only constants/],
  ])('refuses what an instance cannot stand for (%#)', (members, main, reason) => {
    expect(tally(members, main).refusal('to-instance')).toMatch(reason);
  });

  it('follows the class into the modules that require it', () => {
    const required = (use: string) =>
      scene(
        `//// tally.js\nclass /*^*/Tally {${NEXT.replace(/private |: number/g, '')}\n}\nmodule.exports = { Tally };
//// app.js\nconst { Tally: Count } = require('./tally');\n${use}\n//// main.ts\nimport './app';\nconsole.log('loaded');`,
        { allowJs: true, module: 'commonjs' },
      );
    expect(required('console.log(Count.twice());').after('to-instance')).toContain(
      'static twice() {\n    return Tally.shared.twice();',
    );
    expect(required(`jest.spyOn(Count, 'next');`).caveats('to-instance')).toMatch(/app.js:2 replaces Tally.next/);
    expect(required('class Big extends Count {}').refusal('to-instance')).toMatch(/by inheritance, in app.js:2/);
  });

  it('is offered at a call of the class, and not on a class with instances', () => {
    const atCall = scene(
      `//// use.ts\nimport { Api } from './api';\nexport const ask = () => /*^*/Api.answer();\n//// main.ts\nimport { ask } from './use';\nconsole.log(ask(), ask());`,
    );
    expect(atCall.after('to-instance')).toContain('return Api.shared.answer();');
    expect(
      tally(`${NEXT}\n  size = 0;`, '')
        .list()
        .map(({ id }) => id),
    ).not.toContain('to-instance');
  });
});
