import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { diskFileSystem } from '../../src/engine/project/files/file-system';
import { applyEdits } from '../../src/engine/refactor/text/edits';
import { config } from '../engine/project/support';
import { consumer, DB, PLACE, project } from './support';

const REPORT = consumer('Report');
const INVOICE = { 'src/invoice.ts': consumer('Invoice') };

test('actions are listed with their edits or their refusal, and apply writes the preferred one', () => {
  const { run, json, read } = project();
  const { version, actions } = json('actions', PLACE);
  const preferred = actions.filter((action) => action.preferred);
  expect(version).toBe(1);
  expect(preferred).toMatchObject([{ technique: 'constructor', safety: 'safe', caveats: [] }]);
  for (const action of actions) expect(action.refusal ?? action.edits[0].file).toMatch(/\w/);
  expect(run('actions', PLACE).out).toContain(`${preferred[0].id} (safe, preferred): ${preferred[0].title}\n`);
  expect(run('apply', PLACE, '--write')).toMatchObject({ code: 0, out: 'Changed 1 file: src/report.ts\n' });
  expect(read('src/report.ts')).toBe(applyEdits(REPORT, preferred[0].edits));
  expect(json('scan').findings).toEqual([]);
});

test('without --write nothing changes, and git applies the diff to the same result', () => {
  const files = { ...INVOICE, 'src/report.ts': `\uFEFF${REPORT.replaceAll('\n', '\r\n').trimEnd()}` };
  const [patched, written] = [project(files), project(files)];
  const diff = patched.run('inject-everywhere', 'Db').out;
  expect(patched.state()).toEqual(written.state());
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'], {
    cwd: patched.folder,
    input: diff,
  });
  written.run('inject-everywhere', 'Db', '--write');
  expect(patched.state()).toEqual(written.state());
  expect(written.json('scan').findings).toEqual([]);
});

test('an action that does not exist here is refused, with the ones that do', () => {
  const { run } = project();
  expect(run('apply', PLACE, '--action', 'magic')).toMatchObject({
    code: 1,
    out: '',
    error: expect.stringMatching(/"magic"[^]*constructor/),
  });
  expect(run('apply', 'src/report.ts:2:1')).toMatchObject({ code: 1, out: '' });
});

test.each<[string, (text: string) => Buffer]>([
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['UTF-16 LE with CRLF', (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
])('--write keeps %s and the mode of the file', (_, save) => {
  const [plain, saved] = [project(), project({ 'src/report.ts': save(REPORT) })];
  const mode = () => fs.statSync(`${saved.folder}/src/report.ts`).mode;
  fs.chmodSync(`${saved.folder}/src/report.ts`, 0o750);
  const before = mode();
  for (const { run } of [plain, saved]) expect(run('apply', PLACE, '--write').code).toBe(0);
  expect(saved.bytes('src/report.ts')).toEqual(save(plain.read('src/report.ts')));
  expect(mode()).toBe(before);
});

test('a caller in a sibling package is updated, from inside the package', () => {
  const { folder, runWith, read } = project(
    {
      'package.json': { workspaces: ['packages/*'] },
      'packages/core/package.json': { name: 'core', types: 'dist/index.d.ts' },
      'packages/core/tsconfig.json': config({ outDir: 'dist', rootDir: 'src' }),
      'packages/core/src/index.ts': "export * from './db';\nexport * from './report';\n",
      'packages/core/src/db.ts': DB,
      'packages/core/src/report.ts': REPORT,
      'packages/app/tsconfig.json': config(),
      'packages/app/main.ts': "import { Db, Report } from 'core';\n\nnew Report().save();\nDb.getInstance().add('');\n",
    },
    {},
  );
  const inCore = (...args: string[]) => runWith({ workingFolder: `${folder}/packages/core` }, ...args);
  const { id } = JSON.parse(inCore('actions', PLACE, '--format', 'json').out).actions.find(
    (action) => action.technique === 'constructor-required',
  );
  expect(inCore('apply', PLACE, '--action', id, '--write')).toMatchObject({
    code: 0,

    out: expect.stringContaining('../app/main.ts'),
  });
  expect(read('packages/app/main.ts')).toMatch(/\nnew Report\(.*Db\.getInstance\(\)\)/);
});

describe('no file changes', () => {
  function attempt(shop: ReturnType<typeof project>, overrides = {}) {
    const before = shop.state();
    const result = shop.runWith(overrides, 'inject-everywhere', 'Db', '--write');
    expect(shop.state()).toEqual(before);
    return result;
  }

  test('when one cannot be decoded without loss', () => {
    const shop = project({ ...INVOICE, 'src/report.ts': Buffer.from(REPORT, 'latin1') });
    expect(attempt(shop)).toMatchObject({
      code: 1,
      error: expect.stringContaining('src/report.ts is not valid UTF-8'),
    });
  });

  test('when one has changed since it was analysed', () => {
    const disk = diskFileSystem();
    let reads = 0;
    const read = (file: string) =>
      file.endsWith('report.ts') && !reads++ ? Buffer.from(`\n${REPORT}`) : disk.read(file);
    expect(attempt(project(INVOICE), { fileSystem: { ...disk, read } })).toMatchObject({
      code: 1,
      error: expect.stringContaining('has changed'),
    });
  });

  test('when one is read-only', () => {
    const shop = project(INVOICE);
    fs.chmodSync(`${shop.folder}/src/report.ts`, 0o444);
    expect(attempt(shop)).toMatchObject({ code: 2, error: expect.stringContaining('read-only') });
  });

  test.each(['writeFileSync', 'renameSync'])('when %s fails for the last one', (operation) => {
    const failing = (path: string, ...rest: unknown[]) => {
      if (path.endsWith('report.ts.unglobal-new')) throw new Error('ENOSPC');
      return fs[operation](path, ...rest);
    };
    const result = attempt(project(INVOICE), { disk: { ...fs, [operation]: failing } });
    expect(result).toMatchObject({
      code: 2,
      error: expect.stringContaining('src/report.ts cannot be written (ENOSPC). No file was changed.'),
    });
  });

  test('when the configuration is broken', () => {
    expect(attempt(project({ 'unglobal.json': '{' })).code).toBe(2);
  });
});

describe('inject-everywhere', () => {
  const TOP_LEVEL = {
    'src/seed.ts': "import { Db } from './db';\nDb.getInstance().add('');\n",
    'src/boot.ts': "import './seed';\n",
  };

  test('takes a name, a finding or a declaration, and lists what it skipped', () => {
    const { run, json } = project({ ...INVOICE, ...TOP_LEVEL });
    const result = run('inject-everywhere', 'Db');
    expect(result).toMatchObject({
      code: 0,
      error: expect.stringMatching(/^src\/seed\.ts:2:1: skipped .+: .+\nDb: 2 injections, 1 skipped\.\n$/),
    });
    for (const place of [PLACE, 'src/db.ts:1:14']) expect(run('inject-everywhere', place)).toEqual(result);
    expect(json('inject-everywhere', 'Db')).toMatchObject({
      written: false,
      applied: [{ consumer: 'Invoice' }, { consumer: 'Report' }],
      skipped: [{ file: 'src/seed.ts' }],
    });
  });

  test('asks which one is meant when two globals have the name', () => {
    const { run } = project({ 'old/db.ts': DB, 'old/report.ts': REPORT });
    expect(run('inject-everywhere', 'Db')).toMatchObject({
      code: 2,
      error: expect.stringMatching(/old\/report\.ts:5:5[^]*src\/report\.ts:5:5/),
    });
  });

  test('is refused when nothing can be injected', () => {
    expect(project({ ...TOP_LEVEL, 'src/report.ts': '' }).run('inject-everywhere', 'Db', '--write')).toMatchObject({
      code: 1,
      out: '',
    });
  });
});
