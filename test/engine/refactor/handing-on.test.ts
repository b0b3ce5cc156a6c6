import { describe, expect, it } from 'vitest';
import { finish } from '../../../src/engine/model/progress';
import { run } from './property/run';
import { scene } from './scene';

const SAVE = `//// save.ts
import { Db } from './db';
export const save = (row: string, label?: string, db: Db = Db.getInstance()): number => db.add(row + (label ?? ''));
export class Archive {
  constructor(private readonly db: Db = Db.getInstance()) {}
  keep = (row: string): number => this.db.add(row);
}`;

const order = (more = '') =>
  scene(`${SAVE}
//// order.ts
import { Db } from './db';
import { Archive, save } from './save';
export function order(row: string): number {
  return /*^*/Db.getInstance().add('own') + save(row) + save(row, '!', undefined) + new Archive().keep('kept');
}
//// main.ts
import { order } from './order';
console.log(order('a'));
${more}`);

const withFake = (call: string) =>
  `import { order } from './order';\nconst rows = [];\nconst fake = { add: (row) => rows.push(row) };\n${call};\nconsole.log(rows.join());`;

describe('a function that gains a dependency', () => {
  it('hands it to the functions and classes that take it as a default', () => {
    expect(order().printsAfter('parameter', withFake("order('a', fake)"))).toEqual(['own,a,a!,kept']);
  });

  it('does not hand it to one whose arguments a test can see', () => {
    const mocked = order("//// order.test.ts\ndeclare const jest: any;\njest.mock('./save');\nexport {};");
    expect(mocked.after('parameter')).toContain(
      "db.add('own') + save(row) + save(row, '!', undefined) + new Archive()",
    );
  });

  it('does not hand on a function that would drop arguments', () => {
    const logged = scene(
      `
      //// log.js
      let calls = 0;
      export function log(...parts) {
        return ++calls + parts.join();
      }
      //// order.js
      import { log } from './log';
      export const both = (write = (...args) => log(...args)) => write('a', 'b');
      export const order = () => /*^*/log('own') + both() + log('again');
      //// main.js
      import { both, order } from './order';
      console.log(order(), both());`,
      { allowJs: true },
    );
    expect(logged.after('parameter:function')).toContain('+ both() +');
  });

  const called = (more = '') =>
    scene(`
//// save.ts
import { Db } from './db';
export const save = (row: string): number => /*^*/Db.getInstance().add(row);
//// order.ts
import { Db } from './db';
import { save } from './save';
export const order = (row: string, store: Db = Db.getInstance()): number => store.add('own') + save(row);
//// main.ts
import { order } from './order';
console.log(order('a'));
${more}`);

  it('gets it from the callers that hold it', () => {
    expect(called().printsAfter('parameter', withFake("order('a', fake)"))).toEqual(['own,a']);
  });

  it('does not get it from a caller that a test gives a fake', () => {
    const faked = called("//// order.test.ts\nimport { order } from './order';\norder('a', {} as never);");
    expect(faked.after('parameter')).not.toContain('order.ts');
  });
});

describe('functions that are changed in one batch', () => {
  const FAKE = "{ open: () => 'x', sell: () => 'y', close: () => 'z' }";
  it.each([
    ['dependencies', 'abc', `{ desk: ${FAKE} }`],
    ['dependencies', 'cba', `{ desk: ${FAKE} }`],
    ['parameter', 'abc', FAKE],
    ['parameter', 'cba', FAKE],
    ['parameter', 'acb', FAKE],
  ])('pass it to one another as %s, in the order %s', (technique, [top, middle, bottom], fake) => {
    const use = (member: string) =>
      `import { desk } from './desk';\nexport const ${member} = (): string => desk.${member}()`;
    const files = {
      'desk.ts': `class Desk {
        private calls = 0;
        open(): string { return 'open' + ++this.calls; }
        sell(): string { return 'sell' + ++this.calls; }
        close(): string { return 'close' + ++this.calls; }
      }
      export const desk = new Desk();`,
      [`${top}.ts`]: `import { sell } from './${middle}';\n${use('open')} + sell();`,
      [`${middle}.ts`]: `import { close } from './${bottom}';\n${use('sell')} + close();`,
      [`${bottom}.ts`]: `${use('close')};`,
      'unglobal.json': JSON.stringify({ prefer: [technique] }),
      'main.ts': `/*^*/import { open } from './${top}';\nconsole.log(open());`,
    };
    const { engine, filesAfter } = scene(
      Object.entries(files)
        .map(([name, text]) => `//// ${name}\n${text}\n`)
        .join(''),
    );
    const [{ globalId }] = engine.analysis().findings();
    const changed = filesAfter(finish(engine.refactorings().injectEverywhere(globalId)).edits);
    const main = `import { open } from './${top}';\nconsole.log(open(${fake}));`;
    expect(run({ files: { ...files, ...changed, 'main.ts': main }, options: { target: 'es2022' } })).toEqual(['xyz']);
  });
});
