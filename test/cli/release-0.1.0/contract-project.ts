import { APPLICATION } from './project';

/** `contract.json` is what release 0.1.0 did on this project, so neither may change. It has a place for each technique. */
export const CONTRACT_PROJECT = {
  ...APPLICATION,
  'package.json': { name: 'shop', scripts: { test: 'node --test' } },
  'tsconfig.json': {
    compilerOptions: { module: 'preserve', lib: ['es2022'], types: [], strict: true, jsx: 'preserve' },
  },
  'unglobal.json': {
    $schema: './node_modules/unglobal/unglobal.schema.json',
    severity: { singleton: 'warning', 'hardwired-new': 'information' },
    ambient: { clock: 'error', console: 'off' },
    ignore: ['src/users.ts', 'src/prisma.ts', 'src/billing/**', '!src/billing/invoice.ts'],
    compositionRoots: ['src/main.ts'],
    allow: ['Math.random'],
    statefulClasses: ['queue#Queue'],
    advice: { 'only-passed-along': false },
    maxServices: 1,
  },
  'node_modules/@types/node/package.json': { name: '@types/node', version: '20.0.0' },
  'node_modules/@types/node/index.d.ts': `declare module 'node:test' {
  export function describe(name: string, body: () => void): void;
  export const it: typeof describe & { todo(name: string): void };
}
declare module 'node:assert/strict' {
  const assert: { ok(value: unknown): void };
  export default assert;
}
`,
  'src/counter.ts': `export class Counter {
  private static count = 0;
  static next(): number {
    return ++Counter.count;
  }
}
`,
  'src/mailer.ts': `export class Mailer {
  sent: number[] = [];
  send(): void {
    this.sent.push(Date.now());
  }
}
`,
  'src/ticket.ts': `import { Counter } from './counter';
import { Mailer } from './mailer';

export class Ticket {
  issue(): number {
    const mailer = new Mailer();
    mailer.send();
    return Counter.next();
  }
}

export function stamp(): number {
  // unglobal-ignore-next-line static-call -- reason
  Counter.next();
  return Date.now() + Math.random();
}
`,
  'src/user.ts': `export let user = 'nobody';
export function signIn(name: string): void {
  user = name;
}
`,
  'src/greeter.ts': `import { user } from './user';

export class Greeter {
  greet(): string {
    return user;
  }
}
`,
  'src/quiet.ts': '// unglobal-ignore-file\nexport const now = () => Date.now();\n',
  'src/cache.ts': `export class Cache {
  private static instance?: Cache;
  keys: string[] = [];
  private constructor() {}
  static getInstance(): Cache {
    return (Cache.instance ??= new Cache());
  }
  keep(key: string): void {
    this.keys.push(key);
  }
}
`,
  'src/till.ts': `import { Db } from './db';
import { Mailer } from './mailer';

export class Till {
  constructor(
    private readonly mailer: Mailer,
    private readonly db: Db = Db.getInstance(),
  ) {}
  close(): void {
    this.db.add('closed');
    this.mailer.send();
  }
}
`,
  'src/main.ts': `import { Cache } from './cache';
import { Mailer } from './mailer';
import { Report } from './report';
import { stamp, Ticket } from './ticket';
import { Till } from './till';

Cache.getInstance().keep('start');
new Report().save();
new Ticket().issue();
new Till(new Mailer()).close();
stamp();
`,
};

/** The path and type of each field, such as `.findings[].line: number`. */
export function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return [...new Set(value.flatMap((item) => fieldsOf(item, `${path}[]`)))];
  if (!value || typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, inner]) => fieldsOf(inner, `${path}.${name}`));
}
