import fs from 'node:fs';
import { expect, it } from 'vitest';
import { folderOf } from '../../engine/refactor/migration/disk';
import { benchOf, projectOf, temporaryFolder } from '../corpus/fixtures';
import { collect, collectShare } from '../sweep/engine-phase';
import { judgeSweepByCommands } from '../sweep/judge-phase';
import { tally } from '../sweep/report';
import { shareReport } from '../sweep/share-report';
import { checkOthers } from './others';
import { checkPreferred } from './preferred';
import { RunRecord } from './record';
import { writeForReview } from './review';
import { Sampler } from './sampler';

const SOURCES = {
  'package.json': JSON.stringify({ private: true, devDependencies: { vitest: '*' } }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, types: [], lib: ['es2020'], target: 'es2020' },
    include: ['src'],
  }),
  'src/db.ts': `export class Db {
  private static instance?: Db;
  private rows: string[] = [];
  static getInstance(): Db {
    return (Db.instance ??= new Db());
  }
  add(row: string): number {
    return this.rows.push(row);
  }
}
`,
  'src/orders.ts': `import { Db } from './db';
export class Orders {
  place(): number {
    return Db.getInstance().add('order');
  }
}
`,
  'src/main.ts':
    "import { Orders } from './orders';\nimport { stamp } from './stamp';\nnew Orders().place();\nstamp();\n",
  'src/stamp.ts': 'export function stamp(): number {\n  return Date.now();\n}\n',
  'test/sound.js': 'exports.passes = () => true;',
};

/** No edit to src/stamp.ts can pass this test, however right it is. */
const WITH_TRAP = {
  ...SOURCES,
  'test/trap.js': `exports.unchanged = () => require('node:fs').readFileSync('src/stamp.ts', 'utf8') === ${JSON.stringify(SOURCES['src/stamp.ts'])};`,
};
const PLAN = { size: Infinity, seed: 1, parts: ['src'] };

function run(check, files, ...rest) {
  const record = new RunRecord(temporaryFolder(), () => {});
  const isSound = check(benchOf(files), record, ...rest);
  const read = (part) =>
    fs
      .readdirSync(`${record.folder}/${part}`)
      .map((name) => fs.readFileSync(`${record.folder}/${part}/${name}`, 'utf8'));
  return { isSound, diffs: read('diffs'), guilty: read('guilty') };
}

it('passes all preferred actions, unless one loses a test, and then writes that one out', () => {
  const sound = run(checkPreferred, SOURCES, ['src'], 3);
  expect(sound).toMatchObject({ isSound: true, guilty: [] });
  expect(sound.diffs).toHaveLength(2);
  expect(run(checkPreferred, WITH_TRAP, ['src'], 3)).toMatchObject({
    isSound: false,
    guilty: [
      expect.stringMatching(/^# src\/stamp.ts:2:10 parameter[^]*lost test: test\/trap.js[^]*\+\+\+ b\/src\/stamp.ts/),
    ],
  });
});

it('counts what the formatter and the linter add to their complaints about the untouched files', () => {
  const tools = {
    'format.js': `const fs = require('node:fs');
      for (const file of process.argv.slice(2)) fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/readonly|stamp\\(/, '$& '));`,
    'lint.js': `const fs = require('node:fs');
      const [report, ...files] = process.argv.slice(2);
      const messagesOf = (text) => (text.match(/export|constructor/g) ?? []).map((word) => ({ ruleId: 'no-' + word, severity: 2, line: 1, message: word }));
      fs.writeFileSync(report, JSON.stringify(files.map((filePath) => ({ filePath, messages: messagesOf(fs.readFileSync(filePath, 'utf8').replace(/export (interface|type)/g, '')) }))));`,
  };
  const bench = benchOf({ ...SOURCES, ...tools });
  const said: string[] = [];
  const record = new RunRecord(temporaryFolder(), (line) => said.push(line));
  const style = {
    shell: bench.examiner.shell,
    format: 'node format.js {files}',
    lint: 'node lint.js {report} {files}',
  };
  expect(checkPreferred(bench, record, ['src'], 0, { style })).toBe(false);
  expect(said.join('\n')).toMatch(
    /Formatter: 1 of 2 [^]* 1 that were not formatted before[^]*Linter: 1 of 2 [^]*errors: no-constructor 1\./,
  );
  expect(fs.readFileSync(`${bench.stage.folder}/src/orders.ts`, 'utf8')).not.toContain('readonly  ');
});

it('writes preferred diffs for a reader, the same again for a seed', () => {
  const folder = folderOf(SOURCES).replaceAll('\\', '/');
  const write = (size) => {
    const record = new RunRecord(temporaryFolder(), () => {});
    writeForReview(folder, record, { ...PLAN, size });
    const diffs = `${record.folder}/diffs`;
    return fs.readdirSync(diffs).map((name) => fs.readFileSync(`${diffs}/${name}`, 'utf8'));
  };
  const all = write(9);
  expect(all).toHaveLength(2);
  expect(write(1)).toEqual(all.slice(0, 1));
  expect(fs.readFileSync(`${folder}/src/stamp.ts`, 'utf8')).toBe(SOURCES['src/stamp.ts']);
});

it('keeps to a sample of the files', () => {
  expect(run(checkPreferred, SOURCES, ['src'], 3, { sample: { size: 1, seed: 1 } }).diffs).toHaveLength(1);
});

it('makes the same edits in rounds, one for each file', () => {
  expect(run(checkPreferred, SOURCES, ['src'], 0, { rounds: 1 })).toEqual(run(checkPreferred, SOURCES, ['src'], 0));
});

it('does not pass a part in which it applied nothing', () => {
  expect(() => run(checkPreferred, SOURCES, ['test'], 3)).toThrow('No action was applied');
});

it('blames exactly those other actions that lose a test', () => {
  const techniques = ['parameter-required', 'constructor-required', 'static-seam', 'reset-hook'];
  const { isSound, diffs, guilty } = run(checkOthers, WITH_TRAP, { ...PLAN, techniques });
  const trapped = diffs.filter((diff) => diff.includes('+++ b/src/stamp.ts'));
  const places = (list) => list.map((diff) => diff.split('\n')[0]);
  expect(isSound).toBe(false);
  expect(trapped.length).toBeLessThan(diffs.length);
  expect(places(guilty)).toEqual(places(trapped));
});

it('draws the later techniques too, one of each before a second of any, and the same again for a seed', () => {
  const folder = folderOf(SOURCES).replaceAll('\\', '/');
  const draw = (size) => new Sampler(folder, { ...PLAN, size }).draw();
  const techniques = [...new Set(draw(Infinity).map(({ technique }) => technique))];
  expect(techniques).toEqual(
    expect.arrayContaining(['constructor-required', 'extract-interface', 'reset-hook', 'test-scaffold']),
  );
  const few = draw(4);
  expect(new Set(few.map(({ technique }) => technique)).size).toBe(4);
  expect(draw(4)).toEqual(few);
});

it("lets the sweep judge by a project's own commands", () => {
  const sweep = collect('shop', projectOf(WITH_TRAP), { seed: 1, sample: 9, techniques: ['constructor', 'parameter'] });
  judgeSweepByCommands(sweep, benchOf(WITH_TRAP));
  const safe = tally([sweep]).trials.filter(({ trial }) => trial.safety === 'safe');
  expect(new Set(safe.map(({ visit, trial }) => `${visit.at.split(':')[0]} ${trial.verdict?.result}`))).toEqual(
    new Set(['shop/src/orders.ts clean', 'shop/src/stamp.ts broken']),
  );
});

it('counts a finding towards the share only if its safe action was built', () => {
  const topLevel = 'export const started = Date.now();\n';
  const sweep = collectShare('shop', projectOf({ ...SOURCES, 'src/start.ts': topLevel }), {
    seed: 1,
    sample: Infinity,
  });
  expect(shareReport('shop', [sweep])).toMatch(/Safe +2 of 2 \(100.0%\)[^]*Preferred +constructor 1, parameter 1/);

  const [{ id, technique, title }] = sweep.visits[0].trials;
  sweep.visits[0].trials = [{ id, technique, title, outcome: 'withheld', reason: 'It would not compile.' }];
  expect(shareReport('shop', [sweep])).toMatch(/Safe +1 of 2 \(50.0%\)[^]*Withheld +1[^]* 1 {2}It would not compile/);
});

it('gives a finding the action of its neighbour only if that rewrote it too', () => {
  const twice = `export class Timer {
  span(): number {
    return Date.now() - Date.now();
  }
  static start(): number {
    return Date.now();
  }
}
`;
  const main = "import { Timer } from './timer';\nnew Timer().span();\nTimer.start();\n";
  const folder = projectOf({ ...SOURCES, 'src/timer.ts': twice, 'src/main.ts': main });
  const { visits } = collectShare('shop', folder, { seed: 1, sample: Infinity, parts: ['src/timer.ts'] });
  const [first, second, third] = visits.map(({ trials }) => trials.at(-1)!.edits);
  expect(first).not.toHaveLength(0);
  expect(second).toBe(first);
  expect(third).not.toEqual(first);
});
