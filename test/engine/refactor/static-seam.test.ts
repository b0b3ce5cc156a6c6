import { describe, expect, it } from 'vitest';
import { scene } from './scene';

describe('static-seam', () => {
  const meaning = (usage: string) =>
    scene(`
      //// meaning.ts
      import { Api } from './api';
      export class Meaning {
        static readonly first = Api.answer();
        static found() {
          return /*^*/Api.answer();
        }
      }
      //// main.ts
      import { Meaning } from './meaning';
      ${usage}`);

  it('never writes `this` into a static method, and stands before the initialisers that need it', () => {
    const detached = meaning('const { found } = Meaning; console.log(found(), Meaning.first);');
    expect(detached.refusal('constructor')).toMatch(/is static/);
    expect(detached.preferred()).toBe('dependencies');
    expect(detached.after('dependencies')).toContain('static readonly deps: MeaningDependencies = { api: Api };');
    expect(detached.engineAfter('dependencies').analysis().findingsIn('/project/meaning.ts')).toEqual([]);
    expect(detached.after('static-seam')).toMatchInlineSnapshot(`
      "
      import { Api } from './api';
      export class Meaning {
        static api: Pick<typeof Api, 'answer'> = Api;
        static readonly first = Meaning.api.answer();
        static found() {
          return Meaning.api.answer();
        }
      }
      "
    `);
  });

  it('gives way to a parameter where one static method has the only use', () => {
    const { preferred } = scene(`
      //// age.ts
      export class Age {
        static isPast(time: number) {
          return time < /*^*/Date.now();
        }
      }
      //// main.ts
      import { Age } from './age';
      console.log(Age.isPast(0));`);
    expect(preferred()).toBe('parameter:function');
  });

  it('stays out of a class whose static members are listed', () => {
    expect(meaning('console.log(Object.keys(Meaning));').after('static-seam')).toContain('meaningSeams.api.answer()');
  });

  it('gives a new object all dependencies of its function, and serves their uses in the whole file', () => {
    const { after, engineAfter } = scene(`
      //// calls.ts
      import { Api } from './api';

      export function log(...rows: string[]) {
        return [rows, Api.answer(), /*^*/Date.now() > 0];
      }

      export function isPast(time: number) {
        return time < Date.now();
      }
      //// main.ts
      import { isPast, log } from './calls';
      console.log(log('a'), isPast(0));`);
    expect(after('static-seam:dependencies')).toMatchInlineSnapshot(`
      "
      import { Api } from './api';

      export const callsSeams = {
        api: Api as Pick<typeof Api, 'answer'>,
        now: (): number => Date.now(),
      };

      export function log(...rows: string[]) {
        return [rows, callsSeams.api.answer(), callsSeams.now() > 0];
      }

      export function isPast(time: number) {
        return time < callsSeams.now();
      }
      "
    `);
    expect(after('static-seam:function')).toContain('time < callsSeams.now()');
    expect(engineAfter('static-seam:dependencies').analysis().findingsIn('/project/calls.ts')).toEqual([]);
  });

  it('puts no getter into a new object, since a test could not assign to it', () => {
    const { list, after } = scene(`
      //// session.ts
      export let user = 'ann';
      export const signIn = (name: string) => void (user = name);
      //// calls.ts
      import { user } from './session';
      export const calls = [() => [/*^*/user, Date.now() > 0]];
      //// main.ts
      import { calls } from './calls';
      import { signIn } from './session';
      signIn('bob');
      console.log(calls.map((call) => call()));`);
    expect(list().map(({ id }) => id)).not.toContain('static-seam:dependencies');
    expect(after('static-seam')).toContain('getUser: (): string => user');
  });

  it('joins the seams that a module has, and reuses them', () => {
    const routes = (body: string) =>
      scene(`
        //// routes.ts
        import { Link } from './link';

        export const routesSeams = {
          getLink: (): Link => Link.getInstance(),
        };

        export const routes = [() => ${body}];
        //// main.ts
        import { routes } from './routes';
        console.log(routes.map((route) => route()));`);
    expect(routes('/*^*/Date.now()').after('static-seam')).toContain('  now: (): number => Date.now(),\n};');
    expect(routes('/*^*/Link.getInstance().ping()').after('static-seam:reuse')).toContain(
      'routesSeams.getLink().ping()',
    );
  });

  it('knows that a seam is evaluated at load, also above a function', () => {
    const jobs = scene(`
      //// hub.ts
      import { run } from './jobs';
      export class Hub { static readonly main = new Hub(); jobs = 0; start() { return run(); } }
      //// jobs.ts
      import { Hub } from './hub';
      export function run(): number { return ++/*^*/Hub.main.jobs; }
      //// main.ts
      import { Hub } from './hub';
      console.log(Hub.main.start());`);
    expect(jobs.after('static-seam')).toContain('jobsSeams.getHub().jobs');
    expect(jobs.caveats('static-seam:value')).toMatch(/import cycle/);
  });

  it('adds no export to a module whose exports are listed', () => {
    const listed = scene(`
      //// jobs.ts
      export const tick = () => /*^*/Date.now();
      //// main.ts
      import * as jobs from './jobs';
      console.log(Object.keys(jobs));`);
    expect(listed.after('static-seam')).toContain('const seams = Object.assign(jobsSeams, {');
  });
});
