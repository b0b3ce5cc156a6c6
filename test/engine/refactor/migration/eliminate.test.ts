import { describe, expect, it } from 'vitest';
import { isRefusal } from '../../../../src/engine/model/actions';
import { elimination, HANDLER, REPORT } from './elimination';

const LAZY_DB = `
  //// db.ts
  export class /*^*/Db {
    private static instance?: Db;
    private readonly rows: string[] = [];

    private constructor() {}

    static getInstance(): Db {
      return (Db.instance ??= new Db());
    }

    add(row: string): number {
      return this.rows.push(row);
    }
  }`;

const USERS = REPORT("import { Db } from './db';", 'Db.getInstance()') + HANDLER;

const startingWith = (line: string) => HANDLER.replace('//// main.ts', `$&\n  ${line}`);

describe('where the object is created', () => {
  it('is the entry point, if nothing else needs it', () => {
    const { after, notes } = elimination(`${LAZY_DB}${REPORT("import { Db } from './db';", 'Db.getInstance()')}
      //// main.ts
      import { Report } from './report';
      console.log(new Report().save(), new Report().save());`).safe();
    expect(after).toMatchInlineSnapshot(`
      "
      //// db.ts
      export class Db {
        private readonly rows: string[] = [];

        add(row: string): number {
          return this.rows.push(row);
        }
      }
      //// main.ts
      import { Db } from './db';
      import { Report } from './report';
      const db = new Db();
      console.log(new Report(db).save(), new Report(db).save());
      //// report.ts
      import { Db } from './db';

      export class Report {
        constructor(private readonly db: Db) {}

        save(): number {
          return this.db.add('row');
        }
      }
      "
    `);
    expect(notes).toMatchInlineSnapshot(`
      [
        "main.ts creates Db, and nothing else can reach for it.",
        "Db is now passed to Report.",
      ]
    `);
  });

  it('is a new module, from which a boundary takes it', () => {
    const { after, notes } = elimination(LAZY_DB + USERS).safe();
    expect(after).toMatchInlineSnapshot(`
      "
      //// composition-root.ts
      import { Db } from './db';

      export const db = new Db();
      //// db.ts
      export class Db {
        private readonly rows: string[] = [];

        add(row: string): number {
          return this.rows.push(row);
        }
      }
      //// main.ts
      import { db } from './composition-root';
      import { Report } from './report';
      import { routes } from './routes';

      console.log('started');
      console.log(routes.map((route) => route()), new Report(db).save());
      //// report.ts
      import { Db } from './db';

      export class Report {
        constructor(private readonly db: Db) {}

        save(): number {
          return this.db.add('row');
        }
      }
      //// routes.ts
      import { db } from './composition-root';
      import { Report } from './report';

      export const routes = [() => new Report(db).save()];
      "
    `);
    expect(notes).toMatchInlineSnapshot(`
      [
        "composition-root.ts creates Db. The boundaries and the tests take it from there.",
        "Db is now passed to Report.",
        "Boundary in routes.ts:3: This function is a callback, so its caller decides what it is given.",
      ]
    `);
  });

  it('is the root module that exists, which cannot be eliminated in turn', () => {
    const root = `
      //// composition-root.ts
      export class Clock {}
      export const clock = new Clock();`;
    const main = startingWith("import { clock } from './composition-root';") + '\n  console.log(!!clock);';
    const { files } = elimination(
      LAZY_DB + root + REPORT("import { Db } from './db';", 'Db.getInstance()') + main,
    ).safe();
    expect(files['composition-root.ts']).toMatchInlineSnapshot(`
      "import { Db } from './db';

      export class Clock {}
      export const clock = new Clock();

      export const db = new Db();
      "
    `);
    expect(elimination(root.replace('clock =', '/*^*/clock =') + main).refusal()).toMatch(
      /in a composition root already/,
    );
  });

  it('is the module that does nothing else', () => {
    const { files, notes } = elimination(`
      //// pool.ts
      export class Pool {
        rows: string[] = [];
        add(row: string) { return this.rows.push(row); }
      }
      //// db.ts
      import { Pool } from './pool';
      export const /*^*/db = new Pool();${REPORT("import { db } from './db';", 'db')}${HANDLER}`).safe();
    expect(Object.keys(files).sort()).toEqual(['main.ts', 'report.ts', 'routes.ts']);
    expect(notes[0]).toBe("db.ts does nothing but create db, so it is the composition root's module for it.");
  });

  it('is at the first use, where creating it can be noticed', () => {
    const noisy = LAZY_DB.replace('constructor() {}', "constructor() {\n      console.log('connected');\n    }");
    expect(elimination(noisy + USERS).safe().after).toMatchInlineSnapshot(`
      "
      //// composition-root.ts
      import { Db } from './db';

      let db: Db | undefined;

      export function getDb(): Db {
        if (!db) {
          db = new Db();
        }
        return db;
      }
      //// db.ts
      export class Db {
        private readonly rows: string[] = [];

        constructor() {
          console.log('connected');
        }

        add(row: string): number {
          return this.rows.push(row);
        }
      }
      //// main.ts
      import { getDb } from './composition-root';
      import { Report } from './report';
      import { routes } from './routes';

      console.log('started');
      console.log(routes.map((route) => route()), new Report(getDb).save());
      //// report.ts
      import { Db } from './db';

      export class Report {
        constructor(private readonly getDb: () => Db) {}

        save(): number {
          return this.getDb().add('row');
        }
      }
      //// routes.ts
      import { getDb } from './composition-root';
      import { Report } from './report';

      export const routes = [() => new Report(getDb).save()];
      "
    `);
  });
});

describe('what keeps the object', () => {
  const DB = `export class Db {
    private readonly rows: string[] = [];

    add(row: string): number {
      return this.rows.push(row);
    }
  }`;
  const cases = {
    'an eager field': [
      DB.replace('{', '{\n    static readonly /*^*/shared = new Db();'),
      "import { Db } from './db';",
      'Db.shared',
    ],
    'a getter': [
      DB.replace(
        '{',
        '{\n    static #it: Db;\n    static get /*^*/instance() {\n      return (this.#it ??= new this());\n    }',
      ),
      "import { Db } from './db';",
      'Db.instance',
    ],
    'an exported instance': [
      `${DB}\n  export const /*^*/db = new Db();\n  db.add('first');`,
      "import { db } from './db';",
      'db',
    ],
    'a default export': [
      `${DB.replace('export ', '')}\n  const /*^*/db = new Db();\n  export default db;`,
      "import store from './db';",
      'store',
    ],
    'a function with a parameter': [
      `${DB}\n  let db: Db | undefined;\n  export const /*^*/getDb = (first?: string): Db => {\n    if (!db) {\n      db = new Db();\n      db.add(first ?? '');\n    }\n    return db;\n  };`,
      "import { getDb } from './db';",
      'getDb()',
    ],
    'a closure': [
      `${DB}\n  export const /*^*/getDb = (() => {\n    let db: Db | undefined;\n    return () => (db ??= new Db());\n  })();`,
      "import { getDb } from './db';",
      'getDb()',
    ],
    'a table with fixed keys': [
      DB.replace(
        '{',
        '{\n    private static readonly instances = new Map<string, Db>();\n    static /*^*/named(name: string): Db {\n      if (!Db.instances.has(name)) Db.instances.set(name, new Db());\n      return Db.instances.get(name)!;\n    }',
      ),
      "import { Db } from './db';",
      "Db.named('main')",
    ],
    'a table with keys of its callers': [
      DB.replace(
        '{',
        '{\n    private static readonly instances = new Map<string, Db>();\n    static /*^*/named(name: string): Db {\n      if (!Db.instances.has(name)) Db.instances.set(name, new Db());\n      return Db.instances.get(name)!;\n    }',
      ),
      "import { Db } from './db';",
      'Db.named(this.constructor.name)',
    ],
    'a static class': [
      'export class /*^*/Db {\n    static readonly LIMIT = 5;\n    private static rows: string[] = [];\n\n    static add(row: string): number {\n      return Db.rows.push(row) % Db.LIMIT;\n    }\n  }',
      "import { Db } from './db';",
      'Db',
    ],
  };

  it.each(Object.entries(cases))('may be %s', (_, [db, imports, access]) => {
    const { files } = elimination(`\n  //// db.ts\n  ${db}${REPORT(imports, access)}${HANDLER}`).safe();
    expect(files['db.ts']).not.toMatch(/static (?!readonly LIMIT)|new Db/);
    expect(files['report.ts']).toContain('constructor(private readonly');
    expect(files['report.ts']).not.toContain('composition-root');
    expect(files['composition-root.ts']).toContain('new Db()');
  });

  const LOCATOR = `
    //// services.ts
    export class /*^*/Services {
      private static readonly entries = new Map<string, unknown>();

      static register(name: string, service: unknown): void {
        Services.entries.set(name, service);
      }

      static get<T>(name: string): T {
        return Services.entries.get(name) as T;
      }
    }
    //// db.ts
    ${DB}
    //// set-up.ts
    import { Db } from './db';
    import { Services } from './services';
    Services.register('db', new Db());`;
  const IMPORTS = "import type { Db } from './db';\n  import { Services } from './services';";
  const MAIN = startingWith("import './set-up';");

  it('may be a locator, whose users are given the service', () => {
    const { files } = elimination(LOCATOR + REPORT(IMPORTS, "Services.get<Db>('db')") + MAIN).safe();
    expect(files['report.ts']).toMatchInlineSnapshot(`
      "import type { Db } from './db';

      export class Report {
        constructor(private readonly getDb: () => Db) {}

        save(): number {
          return this.getDb().add('row');
        }
      }
      "
    `);
    expect(files['main.ts']).toContain("new Report(() => services.get<Db>('db'))");
  });

  it('may not be a locator whose keys are computed', () => {
    const report = REPORT(IMPORTS, 'Services.get<Db>(this.constructor.name)');
    expect(elimination(LOCATOR + report + MAIN).refusal()).toMatch(/report.ts:\d+ looks up .* only known at run time/);
  });
});

describe('the order of loading', () => {
  it('is kept where a consumer was the first to load the module', () => {
    const { files } = elimination(`${LAZY_DB}
      console.log('db loads');${REPORT("import { Db } from './db';", 'Db.getInstance()')}
      console.log('report loads');
      //// banner.ts
      console.log('banner loads');
      export const banner = 1;${HANDLER.replace('import { routes }', "import { banner } from './banner';\n  $&")}
      console.log(banner);`).safe();
    expect(files['report.ts']).toContain("import './db'; // Keeps the order in which modules load.");
  });

  it('makes the instance lazy where the root would be in a cycle', () => {
    const { files } = elimination(`
      //// bus.ts
      import { handlers } from './handlers';
      export class Bus {
        count = 0;
        emit() { return ++this.count + handlers.length; }
      }
      export const NAME = 'bus';
      export const /*^*/bus = new Bus();
      //// handlers.ts
      import { bus } from './bus';
      export function handle(req: number, res: number) { return bus.emit() + req + res; }
      export const handlers: string[] = [];
      //// main.ts
      import { NAME } from './bus';
      import { handle } from './handlers';
      console.log(NAME, [1, 2].map(handle));`).safe();
    expect(files['handlers.ts']).toContain('getBus().emit()');
  });

  it('passes a provider to what the object itself constructs', () => {
    const { files } = elimination(`
      //// app.ts
      import { Menu } from './menu';
      export class /*^*/App {
        private static instance?: App;
        readonly menu = new Menu();
        clicks = 0;
        static getInstance(): App {
          return (App.instance ??= new App());
        }
      }
      //// menu.ts
      import { App } from './app';
      export class Menu {
        click() { return ++App.getInstance().clicks; }
      }
      //// main.ts
      import { App } from './app';
      console.log(App.getInstance().menu.click(), App.getInstance().menu.click());`).safe();
    expect(files['menu.ts']).toContain('() => App');
  });

  it('needs review where an automatic mock would lose the fields of the instance', () => {
    const mocked = (member: string) => `
      //// db.ts
      export class Db {
        ${member}
      }
      export const /*^*/db = new Db();
      //// db.test.ts
      declare const jest: { mock(path: string): void };
      jest.mock('./db');
      export {};`;
    const caveatsWith = (member: string) =>
      elimination(mocked(member) + REPORT("import { db } from './db';", 'db') + HANDLER).caveats();
    expect(caveatsWith('add = (row: string) => row.length;')).toEqual([
      'db.test.ts:2 would model its mock of db on an instance whose constructor has not run.',
    ]);
  });

  it('needs review where top-level code would overtake the creation', () => {
    const eager = `
      //// db.ts
      export class Db {
        rows = [String(Math.random())];
        add(row: string) { return this.rows.push(row); }
      }
      export const /*^*/db = new Db();
      console.log(Math.random());`;
    expect(elimination(eager + REPORT("import { db } from './db';", 'db') + HANDLER).caveats()).toEqual([
      'db.ts:6 would run before db.ts:5, which moves to the composition root.',
    ]);
  });
});

describe('the action', () => {
  it('is listed at an access, and is worked out in steps', () => {
    const { engine, cursor } = elimination(
      LAZY_DB.replace('/*^*/', '') + USERS.replace('Db.getInstance', '/*^*/Db.getInstance'),
    );
    const offer = engine
      .refactorings()
      .list(cursor, 'all')
      .find(({ id }) => id === 'eliminate')!;
    expect([offer.title, isRefusal(offer)]).toEqual(['Eliminate the global Db', false]);
    const phases = new Set([...engine.refactorings().resolveInSteps(cursor, 'eliminate')].map(({ phase }) => phase));
    expect([...phases]).toEqual(
      expect.arrayContaining(['Passing Db down', 'Writing the composition root', 'Compiling the change']),
    );
  });

  it('hoists a default, and names one that is part of an object as a boundary', () => {
    const { files, notes } = elimination(`${LAZY_DB}
      //// report.ts
      import { Db } from './db';
      export const save = (db: Db = Db.getInstance()) => db.add('saved');
      export const count = (deps = { db: Db.getInstance() }) => deps.db.add('counted');
      //// main.ts
      import { count, save } from './report';
      console.log(save(), count());`).safe();
    expect(files['report.ts']).toContain('save = (db: Db) =>');
    expect(notes.at(-1)).toMatch(/^Boundary in report.ts:3 \(count\(\)\): It is part of a default/);
  });

  it('imports a store as a value where a component only subscribes to it', () => {
    const { 'Page.svelte': page } = elimination(`
      //// tsconfig.json
      { "compilerOptions": { "strict": true, "module": "preserve", "verbatimModuleSyntax": true, "types": [] } }
      //// cart.ts
      export class Cart {
        count = 0;
        subscribe(run: (count: number) => void) { run(++this.count); return () => {}; }
      }
      export const /*^*/cart = new Cart();
      //// Page.svelte
      <script lang="ts">
      import { cart } from './cart';
      const first = $cart;
      </script>
      <p>{first} {$cart}</p>`).edited();
    expect(page).toContain("import { cart } from './composition-root';\nconst first = $cart;");
  });

  it('is refused where a module is taken whole', () => {
    const main = "\n  //// main.ts\n  import * as all from './db';\n  console.log(Object.keys(all));";
    const db = '\n  //// db.ts\n  export class Db { rows = []; }\n  export const /*^*/db = new Db();';
    expect(elimination(db + main).refusal()).toMatch(/^main.ts:2 gets at db through all, /);
  });
});
