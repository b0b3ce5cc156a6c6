import { expect, it } from 'vitest';
import { folderOf, vitestIn } from './disk';
import { elimination, filesOf } from './elimination';

const FAKE = '{ add: () => 7 }';

/** A global in a folder of its own, with a consumer, a boundary and a test of the boundary. */
function feature(folder: string, db: string, name: string, access: string, test: string) {
  return `
  //// ${folder}/db.ts
  ${db}
  //// ${folder}/report.ts
  import { ${name} } from './db';

  export class Report {
    save(): number {
      return ${access}.add('row');
    }
  }
  //// ${folder}/routes.ts
  import { Report } from './report';

  export const routes = [() => new Report().save()];
  //// ${folder}/routes.test.ts
  import { expect, it, vi } from 'vitest';
  import { ${name} } from './db';
  import { Report } from './report';
  import { routes } from './routes';

  const save = () => [routes[0](), new Report().save()];
  ${test}
  //// main.ts
  import { routes } from './${folder}/routes';
  console.log(routes[0]());`;
}

const CLASS = `export class Db {
    private readonly rows: string[] = [];

    add(row: string): number {
      return this.rows.push(row);
    }
  }`;
const withMembers = (members: string) => CLASS.replace('{', `{\n    ${members}\n`);
const LAZY = withMembers(`private static instance?: Db;

    static /*^*/getInstance(): Db {
      return (Db.instance ??= new Db());
    }`);
const RESETTABLE = LAZY.replace(
  '    add(',
  '    static reset(): void {\n      Db.instance = undefined;\n    }\n\n    add(',
);
const INSTANCE = `${CLASS}\n  export const VERSION = 1;\n  export const /*^*/db = new Db();`;
const STATIC = `export class /*^*/Db {
    private static rows: string[] = [];

    static add(row: string): number {
      return Db.rows.push(row);
    }
  }`;
const gives = (setUp: string, result: string) =>
  `it('saves', () => {\n    void vi;\n    ${setUp};\n    expect(save()).toEqual(${result});\n  });`;

const SINGLETON = ['Db', 'Db.getInstance()'] as const;
const FEATURES = [
  feature('same', LAZY, ...SINGLETON, gives("Db.getInstance().add('first')", '[2, 3]')),
  feature('spy', LAZY, ...SINGLETON, gives(`vi.spyOn(Db, 'getInstance').mockReturnValue(${FAKE} as never)`, '[7, 7]')),
  feature('reset', RESETTABLE, ...SINGLETON, gives('save();\n    Db.reset()', '[1, 2]')),
  feature('slot', LAZY, ...SINGLETON, gives('save();\n    (Db as any).instance = undefined', '[1, 2]')),
  feature(
    'factory',
    LAZY,
    ...SINGLETON,
    `vi.mock('./db', () => ({ Db: { getInstance: vi.fn(() => (${FAKE})) } }));\n  ${gives('void Db.getInstance()', '[7, 7]')}`,
  ),
  feature(
    'automatic',
    LAZY,
    ...SINGLETON,
    `vi.mock('./db');\n  ${gives(`vi.mocked(Db.getInstance).mockReturnValue(${FAKE} as never)`, '[7, 7]')}`,
  ),
  feature(
    'instance',
    INSTANCE,
    'db',
    'db',
    `vi.mock('./db', () => ({ VERSION: 2, db: ${FAKE} }));\n  ${gives('void db', '[7, 7]')}`,
  ),
  feature(
    'shared-fakes',
    INSTANCE,
    'db',
    'db',
    `vi.mock('./db', () => {\n    const VERSION = 7;\n    return { VERSION, db: { add: () => VERSION } };\n  });\n  ${gives('void db', '[7, 7]')}`,
  ),
  feature(
    'late',
    INSTANCE,
    'db',
    'db',
    `const loaded = await import('./db');\n  ${gives("void db;\n    loaded.db.add('first')", '[2, 3]')}`,
  ),
  feature(
    'factory-with-imports',
    INSTANCE,
    'db',
    'db',
    `vi.mock('./db', () => {\n    const result = SEVEN;\n    return { db: { add: () => result } };\n  });\n  ${gives('void db', '[7, 7]')}`,
  ).replace("vitest';", "$&\n  import { SEVEN } from './constants';") +
    '\n  //// factory-with-imports/constants.ts\n  export const SEVEN = 7;',
  feature('statics', STATIC, 'Db', 'Db', gives("vi.spyOn(Db, 'add').mockReturnValue(7)", '[7, 7]')),
  feature(
    'mocked-statics',
    STATIC,
    'Db',
    'Db',
    `vi.mock('./db', () => ({ Db: ${FAKE} }));\n  ${gives("Db.add('')", '[7, 7]')}`,
  ),
];

it('keeps tests passing that share, spy on, reset or mock the global', () => {
  const before = Object.assign({}, ...FEATURES.map((text) => filesOf(text).files));
  const changes = FEATURES.map((text) => elimination(text).edited());
  for (const changed of changes) {
    const [, db] = Object.entries(changed).find(([name]) => name.endsWith('/db.ts'))!;
    expect(db).not.toMatch(/static|new Db/);
  }
  const passed = new RegExp(`Tests +${FEATURES.length} passed`);
  expect(vitestIn(folderOf(before))).toMatch(passed);
  expect(vitestIn(folderOf(Object.assign({}, before, ...changes)))).toMatch(passed);
}, 180_000);

it('is refused where a mock cannot be read', () => {
  const test = `const factory = () => ({ Db: {} });\n  vi.mock('./db', factory);\n  ${gives('void Db', '[7, 7]')}`;
  expect(elimination(feature('app', LAZY, ...SINGLETON, test)).refusal()).toMatch(
    /^routes.test.ts:\d+ has a factory that cannot be read\./,
  );
});
