import { describe, expect, it } from 'vitest';
import { NEEDS_BROWSER, scene } from './scene';

const DOM = { lib: ['es2022', 'dom'] };
const CALLER = "import { read } from './user';\nconsole.log(JSON.stringify([read(), read()]));";
const flat = (text: string) => text.replace(/\s+/g, ' ').replace(/,? ([)}])/g, ' $1');
const reader = (body: string, prelude = '') => `//// user.ts\n${prelude}\nexport function read() {\n  ${body}\n}\n`;
const run = (files: string, before = '') => scene(`${files}\n//// main.ts\n${before}\n${CALLER}`);
const inBrowser = (files: string) => scene(`${files}\n//// use.ts\n${CALLER}`, DOM).notRun(NEEDS_BROWSER);

describe('the environment', () => {
  const node = `//// node.d.ts
    declare namespace NodeJS { interface ProcessEnv { [name: string]: string | undefined } }
    declare var process: { env: NodeJS.ProcessEnv };`;
  const withEnv = (body: string, more = '') =>
    scene(`${reader(body)}\n${node}\n${more}\n//// use.ts\n${CALLER}`).notRun('The runner has no `process`.');
  const bundled = '//// package.json\n{ "private": true, "dependencies": { "vite": "1" } }';
  const both = 'return /*^*/process.env.VITE_HOST ? process.env.VITE_HOST.length : process.env.NODE_ENV;';

  it('is one object for all variables, and keeps what a check has proved', () => {
    const after = withEnv('return /*^*/process.env.HOST ? process.env.HOST.length : process.env.PORT;').after(
      'parameter',
    );
    expect(after).toContain('env: NodeJS.ProcessEnv = process.env');
    expect(after).toContain('env.HOST ? env.HOST.length : env.PORT');
  });

  it.each([
    ['HOST', '{}', '= process.env)'],
    ['NEXT_PUBLIC_HOST', '{}', '= { NEXT_PUBLIC_HOST: process.env.NEXT_PUBLIC_HOST }'],
    ['HOST', "{ env: { HOST: 'a' } }", '= { HOST: process.env.HOST }'],
  ])('under Next.js passes %s, with the config %s, as %s', (variable, config, seam) => {
    const next = `//// package.json\n{ "private": true, "dependencies": { "next": "15" } }\n//// next.config.ts\nexport default ${config};`;
    const after = flat(withEnv(`return /*^*/process.env.${variable};`, next).after('parameter'));
    expect(after.replace(' )', ')')).toContain(seam);
  });

  it('spells out each variable where a bundler fills them in', () => {
    expect(flat(withEnv(both, bundled).after('parameter'))).toContain(
      "env: Pick<NodeJS.ProcessEnv, 'VITE_HOST' | 'NODE_ENV'> = { VITE_HOST: process.env.VITE_HOST, NODE_ENV: process.env.NODE_ENV }",
    );
  });

  it('reads a variable at each use if a test may change it before that', () => {
    const changed = `${bundled}\n//// user.test.ts\nprocess.env.VITE_HOST = 'a';`;
    const later = both.replace('return', 'return () =>');
    expect(flat(withEnv(later, changed).after('parameter'))).toContain(
      '{ get VITE_HOST() { return process.env.VITE_HOST; }, NODE_ENV: process.env.NODE_ENV }',
    );
    expect(flat(withEnv(both, changed).after('parameter'))).toContain('{ VITE_HOST: process.env.VITE_HOST,');
    const afterCall = `(globalThis as any).hook(); ${both}`;
    expect(flat(withEnv(afterCall, changed).after('parameter'))).toContain('{ get VITE_HOST() {');
    expect(flat(withEnv(both, changed).after('static-seam'))).toContain('{ get VITE_HOST() {');
  });

  it('is held for one call if only a test replaces it', () => {
    const body = 'return /*^*/process.env.HOST;';
    expect(withEnv(body, '//// user.test.ts\nprocess.env = {};').after('parameter')).toContain('= process.env)');
    expect(withEnv(body, '//// reset.ts\nprocess.env = {};').after('parameter')).toContain('get HOST()');
  });

  it.each([
    ['is replaced by a test', 'return () => /*^*/process.env.HOST;', '//// user.test.ts\nprocess.env = {};'],
    ['may not exist', "return typeof process === 'object' && /*^*/process.env.HOST;", ''],
  ])('is not held if it %s', (_, body, more) => {
    expect(flat(withEnv(body, more).after('parameter'))).toContain('{ get HOST() { return process.env.HOST; } }');
  });

  it("gives a module's seam the variables that it lacks", () => {
    const seams = 'export const userSeams = { env: { VITE_NAME: process.env.VITE_NAME } };';
    const user = scene(`${reader(both, seams)}\n${node}\n${bundled}\n//// use.ts\n${CALLER}`).notRun('No `process`.');
    expect(flat(user.after('static-seam:reuse'))).toContain(
      'VITE_NAME: process.env.VITE_NAME, VITE_HOST: process.env.VITE_HOST, NODE_ENV: process.env.NODE_ENV',
    );
    expect(
      user.engine
        .analysis()
        .findings()
        .map(({ line }) => line),
    ).not.toContain(1);
  });

  it('still passes one variable to who asks for that by its id', () => {
    const user = withEnv('return /*^*/process.env.PORT;');
    expect(user.list().map(({ id }) => id)).not.toContain('parameter:provider');
    const action = user.engine.refactorings().resolve(user.cursor, 'parameter:provider');
    expect(JSON.stringify(action)).toContain('() => process.env.PORT');
  });
});

describe('a configuration module', () => {
  const config = `//// config.ts
    export const DEBUG: boolean = typeof process === 'object' && process.env.DEBUG === '1';
    export const TOKEN: string | undefined = typeof process === 'object' ? process.env.TOKEN : 'abc';`;
  const node = '//// node.d.ts\ndeclare var process: { env: Record<string, string | undefined> };';
  const settings = (body: string, imported: string, more = '') =>
    run(`${reader(body, `import ${imported} from './config';`)}\n${config}\n${node}\n${more}`);

  it('is one object, which reads at each use what a test replaces', () => {
    const spy = "//// user.test.ts\ndeclare const vi: any;\nvi.spyOn({}, 'TOKEN', 'get');";
    const user = settings('return /*^*/DEBUG || (TOKEN && TOKEN.length);', '{ DEBUG, TOKEN }', spy);
    const after = flat(user.after('parameter'));
    expect(after).toContain('= { DEBUG, get TOKEN() { return TOKEN; } }');
    expect(after).toContain('config.DEBUG || (config.TOKEN && config.TOKEN.length)');
  });

  it('is passed whole only where no bundler could have dropped its other exports', () => {
    const body = 'return /*^*/config.DEBUG ? 1 : 2;';
    expect(settings(body, '* as config').after('parameter')).toContain("Pick<typeof config, 'DEBUG'> = config");
    const bundled = '//// package.json\n{ "private": true, "devDependencies": { "webpack": "1" } }';
    expect(settings(body, '* as config', bundled).after('parameter')).toContain('= { DEBUG: config.DEBUG }');
  });
});

describe('the clock', () => {
  const user = reader('return [/*^*/Date.now(), new Date().getTime()];');

  it('is one function for both ways to ask', () => {
    expect(run(user).after('parameter')).toContain('[now(), new Date(now()).getTime()]');
  });

  it('keeps them apart where something replaces only one', () => {
    const after = flat(run(user, 'Date.now = () => 7;').after('parameter'));
    expect(after).toContain('= { now: () => Date.now(), date: () => new Date() }');
    expect(after).toContain('[clock.now(), clock.date().getTime()]');
  });

  it('serves a date library', () => {
    const types = "//// dayjs.d.ts\ndeclare module 'dayjs' { export default function dayjs(time?: number): object; }";
    const library = scene(
      `${reader('return [/*^*/dayjs(), dayjs(5), Date.now()];', "import dayjs from 'dayjs';")}\n${types}\n//// use.ts\n${CALLER}`,
    ).notRun('The library is not installed.');
    expect(library.after('parameter')).toContain('[dayjs(now()), dayjs(5), now()]');
  });
});

describe('a platform object', () => {
  const titleOf = 'const titleOf = (page: Document) => page.title;';

  it('is one seam for its members and for itself', () => {
    const after = inBrowser(reader('return /*^*/document.body.id + titleOf(document);', titleOf)).after('parameter');
    expect(after).toContain('doc: Document = globalThis.document');
    expect(after).toContain('doc.body.id + titleOf(doc)');
  });

  it('is passed itself, also to the check for it, where there is no page', () => {
    const fixture = scene(
      `
      //// agent.ts
      export function agent() {
        return typeof navigator !== 'undefined' && typeof document !== 'undefined' ? /*^*/document.title : 'none';
      }
      //// main.ts
      import { agent } from './agent';
      console.log(agent());`,
      { lib: ['es2022', 'dom'] },
    );
    expect(fixture.preferred()).toBe('parameter:owner');
    expect(fixture.after('parameter')).toContain("typeof doc !== 'undefined' ? doc.title : 'none'");
    expect(fixture.after('static-seam')).toContain('(): string => document.title');
  });

  it('is fetched at each use where something puts another in its place', () => {
    const swap = 'export const swap = (other: Document) => void ((globalThis as any).document = other);';
    const after = inBrowser(reader('return /*^*/document.body.id + titleOf(document);', `${titleOf}\n${swap}`));
    expect(after.after('parameter')).toContain('getDocument().body.id + titleOf(getDocument())');
  });

  it('is the nearest object that has all that is used', () => {
    const location = inBrowser(reader('return /*^*/window.location.host + window.location.hash;'));
    expect(location.after('parameter')).toContain('getLocation().host + getLocation().hash');
    const window = inBrowser(reader('return /*^*/window.location.host + window.innerWidth;'));
    expect(window.after('parameter')).toContain("() => Pick<Window, 'location' | 'innerWidth'>");
  });

  it('has its timers cancelled through the seam that set them', () => {
    const user = inBrowser(reader('clearInterval(/*^*/window.setInterval(() => 1, 5));'));
    expect(user.after('parameter')).toContain('timers.clearInterval(timers.setInterval(');
  });

  it.each([
    ['a member', 'return /*^*/document.cookie + document.URL;', "Pick<Document, 'title' | 'cookie' | 'URL'>"],
    ['the whole', 'return titleOf(/*^*/document);', 'getPage: (): Document => document'],
  ])('widens a narrowed seam for %s', (_, body, widened) => {
    const seams = "export const userSeams = { getPage: (): Pick<Document, 'title'> => document };";
    const prelude = `${seams}\n${body.includes('titleOf') ? titleOf : ''}`;
    expect(inBrowser(reader(body, prelude)).after('static-seam:reuse')).toContain(widened);
  });

  it('wraps fetch under its own type', () => {
    expect(inBrowser(reader("return /*^*/fetch('/a');")).after('parameter')).toContain(
      'httpFetch: typeof fetch = (...args) => fetch(...args)',
    );
  });
});

describe('a variable', () => {
  const own = (declaration: string, body: string) =>
    run(
      reader(body, `${declaration}\nexport const peek = () => n;\nexport const poke = () => n++;`),
      "import { peek, poke } from './user';\nconsole.log(peek(), poke());",
    );

  it.each([
    ['return /*^*/n++;', 'nextN: () => number = () => n++', 'return nextN();'],
    ['return [++/*^*/n, ++n];', '() => ++n', '[nextN(), nextN()]'],
    ['/*^*/n += 2;', 'incrementN: () => number = () => (n += 2)', 'incrementN();'],
    ['/*^*/n = 5;', 'setN: (value: number) => void', 'setN(5);'],
    ['/*^*/n *= 2; return n + 1;', 'set n(value) { n = value; }', 'state.n *= 2; return state.n + 1;'],
  ])('is written through a seam: %s', (body, seam, use) => {
    const after = flat(own('let n = 1;', body).after('parameter'));
    expect(after).toContain(seam);
    expect(after).toContain(use);
  });

  it('is not assigned by a caller in another module', () => {
    expect(own('export let n = 1;', 'return /*^*/n++;').refusal('parameter-required')).toMatch(/only its own module/);
  });

  it.each(['return /*^*/n++;', '/*^*/n = 5;', '/*^*/n *= 2; return n + 1;'])(
    'leaves no finding in its seam, or in the other functions of its module: %s',
    (body) => {
      const user = own('let n = 1;', body);
      const files = user.filesAfter(user.resolve('static-seam', 'safe').edits);
      const after = scene(`//// user.ts\n/*^*/${files['user.ts']}`);
      expect(after.engine.analysis().findings()).toEqual([]);
    },
  );

  const imported = (state: string, body: string) =>
    run(
      `${reader(body, "import { value } from './state';")}\n//// state.ts\n${state}`,
      "import { change } from './state';\nchange();",
    );

  it('that holds a function is wrapped, and not fetched and then called', () => {
    const state = 'export let value = (n: number) => n;\nexport function change() { value = (n) => -n; }';
    expect(imported(state, 'return /*^*/value(1);').after('parameter:function')).toContain('(n) => value(n)');
  });

  it('that is a flag is asked for by a question', () => {
    const state = 'export let enabled = false;\nexport function change() { enabled = true; }';
    const user = run(
      `${reader('return /*^*/enabled;', "import { enabled } from './state';")}\n//// state.ts\n${state}`,
    );
    expect(user.after('parameter')).toContain('isEnabled: () => boolean');
  });
});

describe('a property that has all dependencies', () => {
  it('is no finding, with the settings and counters in it', () => {
    const user = scene(`
      //// user.ts
      let lastId = 0;
      export const peek = () => lastId;
      export class User {
        deps = { env: { get HOST() { return process.env.HOST; } }, nextId: () => ++lastId, now: () => Date.now() };
        helpers = { random: () => /*^*/Math.random() };
      }`);
    const findings = user.engine.analysis().findings();
    expect(findings.filter(({ consumer }) => consumer.startsWith('User')).map(({ global }) => global)).toEqual([
      expect.stringContaining('Math.random'),
    ]);
  });
});

describe('a name', () => {
  it('is what the project calls a member of that type', () => {
    const holders = ['A', 'B'].map((name) => `export class ${name} { constructor(readonly ledger: Db) {} }`).join('\n');
    const user = run(
      `${reader("return /*^*/Db.getInstance().add('a');", "import { Db } from './db';")}
//// holders.ts\nimport type { Db } from './db';\n${holders}`,
    );
    expect(user.after('parameter')).toContain('ledger: Db = Db.getInstance()');
  });

  it.each([
    ['getProfile', 'loadProfile'],
    ['cancelBooking', 'cancel'],
    ['apiFetch', 'fetchApi'],
    ['isMember', 'checkMember'],
    ['total', 'ordersTotal'],
  ])('for a parameter that stands for %s is %s', (name, parameter) => {
    const service = `//// orders.service.ts\nlet calls = 0;\nexport function ${name}() { return ++calls; }`;
    const user = run(`${reader(`return /*^*/${name}();`, `import { ${name} } from './orders.service';`)}\n${service}`);
    expect(user.after('parameter')).toContain(`${parameter}: typeof ${name} = ${name}`);
  });
});
