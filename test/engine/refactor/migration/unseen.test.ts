import { describe, expect, it } from 'vitest';
import { scene } from '../scene';
import { parseFixture } from '../../../support/fixture';
import { folderOf, vitestIn } from './disk';

const test = (body: string) => `//// a.test.ts\nimport { expect, it, vi } from 'vitest';\n${body}`;
const project = (text: string, options = {}) => scene(text, { noUnusedLocals: false, ...options });
const UNKNOWN = 'declare function register(value: unknown): void;';

/** The ways in which code out of sight gets the export `name` of subject.ts. */
const unseenUsers = (name: string): [string, RegExp][] => [
  [`//// package.json\n{ "main": "subject.js" }`, /published package/],
  [`//// other.ts\nimport { ${name} } from '@/subject';\n${name};`, /does not resolve/],
  [`//// page.astro\n<script>import { ${name} } from './subject'</script>`, /page.astro mentions/],
];

describe('to-instance', () => {
  const ids = (more: string, main = '') => `//// subject.ts
export class /*^*/Ids {
  private static last = 0;
  static step = 1;
  static next(): number { return (Ids.last += Ids.step); }
  static peek(): number { return Ids.last; }
}
//// main.ts
import { Ids } from './subject';
${main}
console.log(Ids.next());
${more}`;

  it.each([
    ['function set(target: object) { Object.assign(target, { last: 5 }); }\nset(Ids);', /main.ts:2 may write to Ids/],
    ['const alias: any = Ids; alias.last = 5;', /may write to Ids/],
    [`${UNKNOWN} register(Ids);`, /Ids reaches register\(\)/],
    [`${UNKNOWN} import * as all from './subject'; register(all);`, /register\(\)/],
  ])('needs review after %s', (main, caveat) => {
    expect(project(ids('', main)).caveats('to-instance')).toMatch(caveat);
  });

  it.each(unseenUsers('Ids'))('keeps every public member for an unseen user (%#)', (more) => {
    expect(project(ids(more)).after('to-instance')).toMatch(/static set step[^]*static peek/);
  });

  it('needs review where an automatic mock would lose a field, as it does', () => {
    const text = ids(
      test(
        `import { Ids } from './subject';\nvi.mock('./subject');\nit('has a step', () => expect(Ids.step).toBe(1));`,
      ),
    );
    const fixture = project(text);
    const { caveats, edits } = fixture.resolve('to-instance', 'review');
    expect(caveats.join()).toMatch(/does not keep the getter that Ids.step becomes/);
    const { files } = parseFixture(text);
    expect(vitestIn(folderOf(files))).toMatch(/1 passed/);
    expect(() => vitestIn(folderOf({ ...files, ...fixture.filesAfter(edits) }))).toThrow(/expected undefined to be 1/);
  }, 120_000);

  it('is safe under a mock where only methods are forwarded', () => {
    expect(project(ids(test(`vi.mock('./subject');`))).after('to-instance')).not.toContain('static get');
  });

  it.each([`vi.mock('./subject', { spy: true });`, `declare const rewire: any; rewire('./subject');`])(
    'needs review after %s',
    (line) => {
      expect(project(ids(test(line))).caveats('to-instance')).toMatch(/a.test.ts:2 reaches into the module of Ids/);
    },
  );
});

const IN_CLASS = `export class /*^*/Store {
  private static instance?: Store;
  size = 0;
  static getInstance(): Store { return (Store.instance ??= new Store()); }
}`;
const IN_MODULE = `export class Store { size = 0; }
let instance: Store | undefined;
export function /*^*/getStore(): Store { return (instance ??= new Store()); }`;
const inClass = (more: string) =>
  project(
    `//// subject.ts\n${IN_CLASS}\n//// main.ts\nimport { Store } from './subject';\nconsole.log(Store.getInstance().size);\n${more}`,
  );
const inModule = (more: string) =>
  project(
    `//// subject.ts\n${IN_MODULE}\n//// main.ts\nimport { getStore } from './subject';\nconsole.log(getStore().size);\n${more}`,
  );
const LISTED = `import * as all from './subject';\nconsole.log(Object.keys(all));`;
const MODULE_HANDED_ON = `${UNKNOWN}\nimport * as all from './subject';\nregister(all);`;

describe('retire-singleton', () => {
  it('is safe where everything is seen', () => {
    expect(inClass('').after('retire-singleton')).toContain('new Store().size');
    expect(inModule('').after('retire-singleton')).toContain('new Store().size');
  });

  it.each([
    ...unseenUsers('Store'),
    [test(`vi.mock('./subject', () => ({ Store: { getInstance: vi.fn() } }));`), /a.test.ts:2 mocks or rewires/],
    [MODULE_HANDED_ON, /register\(\)/],
  ])('needs review where the static accessor may be missed (%#)', (more, caveat) => {
    expect(inClass(more).caveats('retire-singleton')).toMatch(caveat);
  });

  it.each([...unseenUsers('getStore'), [test(`vi.mock('./subject');`), /mocks or rewires/], [LISTED, /may be listed/]])(
    'needs review where the exported accessor may be missed (%#)',
    (more, caveat) => {
      expect(inModule(more).caveats('retire-singleton')).toMatch(caveat);
    },
  );
});

describe('reset-hook', () => {
  it.each([...unseenUsers('getStore'), [LISTED, /may be listed/], [MODULE_HANDED_ON, /may be listed/]])(
    'needs review where a new export may be noticed (%#)',
    (more, caveat) => {
      expect(inModule(more).caveats('reset-hook')).toMatch(caveat);
    },
  );

  it('needs review in a route, which may gain no export', () => {
    const text = `//// package.json\n{ "private": true, "dependencies": { "next": "15" } }
//// app/api/route.ts\n${IN_MODULE.replaceAll('export ', '')}\nexport const GET = () => getStore().size;`;
    expect(project(text).caveats('reset-hook')).toMatch(/Next.js finds route.ts by its path.*one more export/);
  });

  it('needs review where the class reaches code that may list its members', () => {
    expect(inClass(`${UNKNOWN} register(Store);`).caveats('reset-hook')).toMatch(/find resetInstance\(\) among them/);
  });

  it('is safe where a test only mocks the module, or the new method is on a published class', () => {
    expect(inModule(test(`vi.mock('./subject');`)).after('reset-hook')).toContain('export function resetStore');
    expect(inClass(unseenUsers('Store')[0][0]).after('reset-hook')).toContain('static resetInstance');
  });
});

describe('extract-interface', () => {
  const report = (member: string, more = '', options = {}, from = 'db') =>
    project(
      `//// subject.ts
import { ${from === 'db' ? 'Db' : 'Db, Inject'} } from './${from}';
export class Report {
  ${member}
  save() { return this.db.add('x'); }
}
//// main.ts
import { Db } from './${from}';
import { Report } from './subject';
console.log(new Report(new Db()).save());
${more}`,
      options,
    );

  it.each(unseenUsers('Report'))('narrows only a private field for an unseen user (%#)', (more, caveat) => {
    expect(report('constructor(readonly /*^*/db: Db) {}', more).caveats('extract-interface')).toMatch(caveat);
    expect(report('constructor(private readonly /*^*/db: Db) {}', more).after('extract-interface')).toContain(
      'db: ReportDb',
    );
  });

  it('is safe under a mock or a listing, because a type adds nothing at run time', () => {
    const more = `${LISTED}\n${test(`vi.mock('./subject');`)}`;
    expect(report('constructor(private readonly /*^*/db: Db) {}', more).after('extract-interface')).toContain(
      'interface ReportDb',
    );
  });

  const decorated = (member: string) =>
    report(
      member,
      `//// store.ts\nconsole.log('connected');\nexport class Db { size = 0; add(row: string) { return row; } }\nexport const Inject = (_?: string): any => () => {};`,
      { experimentalDecorators: true, emitDecoratorMetadata: true },
      'store',
    );

  it('leaves a class that a decorator may read from the type', () => {
    expect(decorated('@Inject() /*^*/db!: Db;\n  constructor(_: unknown) {}').refusal('extract-interface')).toMatch(
      /finds db by its class/,
    );
  });

  it('needs review where the metadata was all that loaded a module', () => {
    expect(
      decorated(`constructor(@Inject('db') private readonly /*^*/db: Db) {}`).caveats('extract-interface'),
    ).toMatch(/The import of Db goes/);
  });
});
