import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '../../../src/engine/engine';
import { Workspace } from '../../../src/engine/project/workspace';
import { libraries, MemoryFileSystem, ROOT } from '../../support/fixture';
import { reportOf, restarted, saved } from '../cache/support';
import { at, config, errorsIn } from './support';

const json = (...values: object[]) => values.map((value) => JSON.stringify(value));
const DB = [
  'export class Db { static i?: Db; rows: string[] = []; static get() { return (Db.i ??= new Db()); } add() { this.rows.push(""); } }',
  'export class Db { static get() { return new Db(); } add() {} }',
  'export class Db { static n = 0; static get() { Db.n++; return new Db(); } add() {} }',
  'export class Db { static get( {',
  "export { Db } from '../lib/db';",
];
const USER = [
  ...['./db', '@/db', './barrel', '../lib/db', 'lib'].map(
    (from) => `import { Db } from '${from}';\nexport class User { save() { Db.get().add(); } }`,
  ),
  "import { state } from './state';\nexport function read() { return state.count; }",
  "import { state } from './state';\nexport function bump() { state.count++; }",
  "import { User } from './a';\nexport function run() { new User().save(); }\nrun();",
  "// @generated\nimport { Db } from './db';\nexport const f = () => Db.get();",
  '',
];
/** For each path, the texts that it may have. */
const TEXTS: Record<string, string[]> = {
  'src/db.ts': DB,
  'src/db/index.ts': DB.slice(0, 3),
  'lib/db.ts': DB.slice(0, 3),
  'src/a.ts': USER,
  'src/b.js': USER,
  'src/a.test.ts': USER,
  'src/barrel.ts': ["export * from './db';", "export * from '../lib/db';", 'export {};'],
  'src/state.ts': ['export const state = { count: 0 };', 'export const state = Object.freeze({ count: 0 });'],
  'src/App.vue': ['<script>a</script>', '<script>b</script>'],
  'lib/package.json': json({ name: 'lib', main: 'db.ts' }, { name: 'other' }),
  'lib/tsconfig.json': json(config({ strict: false })),
  'unglobal.json': [
    ...json({ ignore: ['src/a.ts'] }, { allow: ['Db'] }, { severity: { singleton: 'error' } }),
    '{ "allow": ',
  ],
  '.gitignore': ['lib', '*.js'],
};
const CONFIGS = [
  ...json(config({ paths: { '@/*': ['./src/*'] } }), config({ paths: { '@/*': ['./lib/*'] } }, { include: ['src'] })),
  `${json(config())} }`,
];

const content = fc
  .constantFrom(...Object.keys(TEXTS))
  .chain((name) => fc.record({ name: fc.constant(name), text: fc.constantFrom(...TEXTS[name]) }));
const tsconfig = fc.record({ name: fc.constant('tsconfig.json'), text: fc.constantFrom(...CONFIGS) });
const anyContent = fc.oneof({ arbitrary: content, weight: 8 }, tsconfig);
const step = fc.record({
  kind: fc.constantFrom(
    'type',
    'type',
    'save',
    'close',
    'delete',
    'delete folder',
    'rename',
    'switch branch',
    'settings',
  ),
  files: fc.array(anyContent, { minLength: 2, maxLength: 5 }),
  then: fc.constantFrom('nothing', 'part of a scan', 'analysis', 'comparison', 'comparison'),
});

function results(engine: Engine, withErrors: boolean) {
  const snapshot = engine.workspace.snapshot();
  const files = snapshot.files.map(({ fileName }) => fileName);
  return {
    files: snapshot.files.map(({ fileName, text }) => [fileName, text, snapshot.roleOf(fileName)]),
    unread: snapshot.unreadFiles(),
    notices: engine.notices(),
    findings: engine.analysis().findings(),
    advice: files.flatMap((file) => engine.analysis().adviceIn(file)),
    graph: engine.graph().whole(),
    errors: withErrors && files.map((file) => errorsIn(snapshot, file)),
  };
}

test('after any sequence of changes and restarts, the results equal those of a fresh scan', () => {
  let findings = 0;
  const property = fc.property(
    fc.array(step, { minLength: 1, maxLength: 14, size: 'max' }),
    fc.nat(3),
    (steps, dice) => {
      const initial = ['src/db.ts', 'lib/db.ts', 'src/a.ts', 'src/barrel.ts', 'src/state.ts'].map((name) => [
        name,
        TEXTS[name][0],
      ]);
      const disk = new MemoryFileSystem({ ...Object.fromEntries(initial), 'tsconfig.json': CONFIGS[0] });
      const buffers = new Map<string, string>();
      let editorSettings = {};
      const open = () => new Workspace({ roots: [ROOT], fileSystem: disk, libraries, editorSettings });
      const live = new Engine(open());
      const compare = () => {
        const fresh = new Engine(open());
        for (const [file, text] of buffers) fresh.workspace.setBuffer(file, text);
        const expected = results(fresh, dice === 0);
        expect(results(live, dice === 0)).toEqual(expected);

        // Each restart starts from the record of the one before, or from that of the live engine.
        const reopened = open();
        for (const [file, text] of buffers) reopened.setBuffer(file, text);
        const cached = restarted(reopened, record);
        expect(reportOf(cached)).toEqual(reportOf(fresh));
        record = saved(dice % 2 ? cached : live);
        findings += expected.findings.length;
      };
      live.analysis().findings();
      let record = saved(live);

      for (const { kind, files, then } of steps) {
        const [{ name, text }, other] = files;
        const { workspace } = live;
        if (kind === 'type') {
          buffers.set(at(name), text);
          workspace.setBuffer(at(name), text);
        } else if (kind === 'close') {
          const [file = at(name)] = buffers.keys();
          buffers.delete(file);
          workspace.closeBuffer(file);
        } else if (kind === 'settings') {
          workspace.setEditorSettings((editorSettings = { compositionRoots: [name] }));
        } else {
          const removed =
            { delete: [name], 'delete folder': [name.split('/')[0]], rename: [other.name], 'switch branch': ['lib'] }[
              kind
            ] ?? [];
          const written = kind === 'switch branch' ? files : kind.startsWith('delete') ? [] : [{ name, text }];
          // Without a tsconfig.json, every program would load all the typings of this project.
          for (const path of removed) if (path !== 'tsconfig.json' || dice) disk.remove(path);
          for (const file of written) disk.write(file.name, file.text);
          workspace.filesChanged([...removed, ...written.map((file) => file.name)].map(at));
        }
        if (then === 'part of a scan') live.scan().next();
        if (then === 'analysis') live.analysis().findingsIn(at('src/a.ts'));
        if (then === 'comparison') compare();
      }
      compare();
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 60) });
  expect(findings).toBeGreaterThan(50);
});
