import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Engine } from '../../../../src/engine/engine';
import { scene } from '../scene';
import { compileErrors, run } from '../property/run';
import { workspaceOf } from '../../../support/fixture';
import { folderOf, vitestIn } from './disk';
import { migrate, page, readSample, steps } from './worked';

const examples = [...page.matchAll(/<!-- (\S+) at (.+) -->\s+```ts\n([^]*?)```\s+```ts\n([^]*?)```/g)];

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
    const output = run(programOf(files));
    expect(output).toContain('Order 2');
    expect(steps).toHaveLength(17);

    for (const { row, action } of migrate(files)) {
      expect(action.caveats, row).toEqual([]);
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

  it('shows the test that under-test writes, as do the README and the walkthrough', () => {
    const files = readSample();
    const [{ action }] = migrate(files, [['', 'checkout.ts', 'Checkout {', 'under-test']] as typeof steps);
    expect(action.caveats).toEqual([]);
    const folder = folderOf(files);
    expect(vitestIn(folder, '--update')).toMatch(/Tests +3 passed/);
    const unindented = (text: string) => text.replace(/^ +/gm, '');
    for (const name of ['docs/migrating.md', 'README.md', 'media/walkthrough/under-test.md']) {
      const text = fs.readFileSync(path.resolve(__dirname, '../../../..', name), 'utf8');
      const excerpts = [...text.matchAll(/<!-- under-test writes (\S+) -->\s+```\w+\n([^]*?)```/g)];
      expect(excerpts.length, name).toBeGreaterThan(0);
      for (const [, file, shown] of excerpts) {
        expect(unindented(fs.readFileSync(path.join(folder, file), 'utf8')), name).toContain(unindented(shown));
      }
    }
  });

  it('shows what eliminate says, after which the shop prints the same', () => {
    const files = readSample();
    const output = run(programOf(files));
    const [{ action }] = migrate(files, [['', 'db.ts', 'Db {', 'eliminate']] as typeof steps);
    const said = [`${action.title} (${action.safety})`, ...action.notes.map((note) => `Note: ${note}`)];
    expect(page).toContain(`${said.join('\n')}\n\`\`\``);
    expect(run(programOf(files))).toEqual(output);
  });

  it('has an example of each technique that edits a file', () => {
    const ids = ['extract-interface', 'to-instance', 'retire-singleton', 'reset-hook', 'constructor:container'];
    expect(examples.map(([, id]) => id)).toEqual(ids);
  });

  it.each(examples.map((match) => match.slice(1)))('shows what %s does at %s', (id, cursor, before, after) => {
    const header = before.includes('Db') ? `import { Db } from './db';\n\n` : '';
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    const example = scene(`//// example.ts\n${header}${before.replace(cursor, `/*^*/${cursor}`)}`, options).notRun(
      'An example on the page is a fragment, with no program around it.',
    );
    expect(example.after(id)).toBe(`\n${header}${after}`);
  });
});
