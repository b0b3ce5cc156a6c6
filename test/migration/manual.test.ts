import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Engine } from '../../src/engine/engine';
import { isRefusal } from '../../src/engine/model/actions';
import { textsAfter } from '../../src/engine/refactor/edits';
import { scene } from '../engine/refactor/scene';
import { compileErrors, run } from '../property/run';
import { ROOT, workspaceOf } from '../support/fixture';
import { folderOf, vitestIn } from './disk';

const SAMPLE = path.resolve(__dirname, '../sample');
const page = fs.readFileSync(path.resolve(__dirname, '../../docs/migrating.md'), 'utf8');
const steps = [...page.matchAll(/^\| `(\w+\.ts)` +\| `(.+?)` +\| `([a-z-]+)` +\|/gm)];
const examples = [...page.matchAll(/<!-- (\S+) at (.+) -->\s+```ts\n([^]*?)```\s+```ts\n([^]*?)```/g)];

function readSample() {
  const inFolder = (folder: string) => fs.readdirSync(path.join(SAMPLE, folder)).map((name) => `${folder}/${name}`);
  const names = ['package.json', 'tsconfig.json', ...inFolder('src'), ...inFolder('test')];
  return Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(SAMPLE, name), 'utf8')]));
}

function programOf(files: Record<string, string>) {
  const sources = Object.entries(files).filter(([name]) => name.startsWith('src/'));
  return {
    files: Object.fromEntries(sources.map(([name, text]) => [path.basename(name), text])),
    options: JSON.parse(files['tsconfig.json']).compilerOptions,
  };
}

describe('docs/migrating.md', () => {
  it('migrates the sample with safe actions alone, to a test that runs', () => {
    const files = readSample();
    const engine = new Engine(workspaceOf(files));
    const output = run(programOf(files));
    expect(output).toContain('Order 2');
    expect(steps).toHaveLength(17);

    for (const [row, name, cursor, id] of steps) {
      const offset = files[`src/${name}`].indexOf(cursor);
      expect(offset, row).toBeGreaterThan(0);
      const action = engine.refactorings().resolve({ file: `${ROOT}/src/${name}`, offset }, id);
      if (isRefusal(action)) throw new Error(`${row} ${action.refusal}`);
      expect(action.caveats, row).toEqual([]);
      for (const [file, text] of textsAfter(engine.workspace.snapshot(), action.edits)) {
        files[path.posix.relative(ROOT, file)] = text;
        engine.workspace.setBuffer(file, text);
      }
      expect(compileErrors(programOf(files)), row).toEqual([]);
      expect(run(programOf(files)), row).toEqual(output);
    }

    const left = new Engine(workspaceOf(files)).analysis().findings();
    expect(left.map(({ severity, global }) => `${severity} ${global}`)).toEqual(['hint Math.random']);
    expect(files['src/db.ts']).not.toContain('static');
    expect(files['src/main.ts']).toMatch(/new Shop\((new Db\(\)|db), events\)/);
    const [, name, shown] = /<!-- (test\/\S+) -->\s+```ts\n([^]*?)```/.exec(page)!;
    expect(files[name]).toBe(shown);
    expect(vitestIn(folderOf(files))).toMatch(/Tests +3 passed \| 1 todo/);
  });

  it('has an example of each technique that edits a file', () => {
    const ids = ['extract-interface', 'to-instance', 'retire-singleton', 'reset-hook', 'constructor:container'];
    expect(examples.map(([, id]) => id)).toEqual(ids);
  });

  it.each(examples.map((match) => match.slice(1)))('shows what %s does at %s', (id, cursor, before, after) => {
    const header = before.includes('Db') ? `import { Db } from './db';\n\n` : '';
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const example = scene(`//// example.ts\n${header}${before.replace(cursor, `/*^*/${cursor}`)}`, options);
    expect(example.after(id)).toBe(`\n${header}${after}`);
  });
});
