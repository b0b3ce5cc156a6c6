import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { CHECKOUT, hasOnlyCrlf, LEDGER, MAIN, ROUTE, shop } from './shop';

const PLACE = `${LEDGER}:5:5`;

function placesIn({ code, out, error }: { code: number | null; out: string; error: string }) {
  assert.deepEqual({ code, error }, { code: 0, error: '' });
  return JSON.parse(out).findings.map(({ file, line, column }) => `${file}:${line}:${column}`);
}

describe('the command line', () => {
  test('finds the same however the drive, the letter case and the slashes are spelled', (context) => {
    const { folder, at, runIn } = shop(context);
    const core = at('packages/core');
    for (const [cwd, target] of [
      [folder, 'packages\\core'],
      [folder, '.\\PACKAGES\\Core\\'],
      [folder.toUpperCase(), core.toLowerCase()],
      [folder.toLowerCase(), core.toUpperCase().replaceAll('\\', '/')],
      [folder, core.slice('C:'.length)],
      [folder, `${folder.slice(0, 'C:'.length)}packages\\core`],
      [folder, path.toNamespacedPath(core)],
    ]) {
      assert.deepEqual(placesIn(runIn(cwd, 'scan', target, '--format', 'json')), [PLACE], target);
    }
  });

  test('works from another drive, with a position after the drive letter', (context) => {
    const { folder, at, runIn, read } = shop(context);
    const [run] = JSON.parse(runIn(CHECKOUT, 'scan', folder, '--format', 'sarif').out).runs;
    const { uri } = run.results[0].locations[0].physicalLocation.artifactLocation;
    assert.equal(uri, encodeURI(LEDGER));
    assert.equal(fs.readFileSync(fileURLToPath(run.originalUriBaseIds.SRCROOT.uri + uri), 'utf8'), read(LEDGER));
    assert.match(runIn(CHECKOUT, 'apply', `${at(LEDGER)}:5:5`).out, /^--- "?a\/packages\/core\/src\/Hauptb/);
  });

  test('updates a caller in a sibling package, and keeps CRLF, the byte-order mark and the names of files', (context) => {
    const { at, runIn, read, names } = shop(context);
    const before = names();
    const request = ['src\\HAUPTBÜCHER\\ledger.ts:5:5', '--action', 'constructor-required', '--write'];
    const { code, error } = runIn(at('packages/core'), 'apply', ...request);
    assert.equal(code, 0, error);
    assert.match(
      read(MAIN),
      /^\ufeffimport \{ (Db, Ledger|Ledger, Db) \} from '@shop\/core';[^]*größer \*\/ new Ledger\(.*Db\.getInstance/,
    );
    assert.match(read(LEDGER), /constructor\([^]*'größe'/);
    assert.deepEqual([LEDGER, MAIN].map(read).map(hasOnlyCrlf), [true, true]);
    assert.deepEqual(names(), before);
  });

  test('writes a new file in a new folder, and imports it with forward slashes', (context) => {
    const { run, read, names } = shop(context);
    const before = names();
    const { code, error } = run('apply', `${ROUTE}:2:10`, '--action', 'static-seam', '--write');
    assert.equal(code, 0, error);
    const [created] = names().filter((name) => !before.includes(name) && name.endsWith('.ts'));
    const specifier = /from '(.*)'/.exec(read(ROUTE))?.[1] ?? '';
    assert.equal(`${path.posix.join(path.posix.dirname(ROUTE), specifier)}.ts`, created);
    assert.deepEqual([ROUTE, created].map(read).map(hasOnlyCrlf), [true, true]);
  });

  test('changes nothing if one file is read-only', (context) => {
    const { at, run, read, names } = shop(context);
    const before = [names(), read(LEDGER)];
    fs.chmodSync(at(MAIN), 0o444);
    const { code, error } = run('apply', PLACE, '--action', 'constructor-required', '--write');
    fs.chmodSync(at(MAIN), 0o666);
    assert.equal(code, 2);
    assert.match(error, /main.ts cannot be written \(it is read-only\)/);
    assert.deepEqual([names(), read(LEDGER)], before);
  });

  test('writes a baseline that any system can read, and that fails only on a new finding', (context) => {
    const { folder, at, run, runIn, read, write } = shop(context);
    assert.equal(run('scan', '--write-baseline', 'CI\\known.json').code, 0);
    assert.ok(read('ci/known.json').includes(`../${LEDGER}`));
    assert.equal(
      runIn(CHECKOUT, 'scan', folder.toUpperCase(), '--baseline', at('ci/KNOWN.json').toLowerCase()).code,
      0,
    );
    write(LEDGER, read(LEDGER).replace('  save', '  at = Date.now();\n  save'));
    assert.equal(run('scan', '--baseline', 'ci\\known.json').code, 1);
  });

  test("follows a bundler's alias, and takes settings in any letter case", (context) => {
    const { run } = shop(context, {
      'packages/app/vite.config.js': `export default { resolve: { alias: {
        '@': path.resolve(__dirname, '..\\\\Core\\\\src'),
        '~': fileURLToPath(new URL('../core/src', import.meta.url)),
      } } };`,
      'packages/app/src/sum.ts': "import { Db } from '@/db';\nexport const sum = () => Db.getInstance().rows.length;\n",
      'packages/app/src/top.ts': "import { Db } from '~/Db';\nexport const top = () => Db.getInstance().rows[0];\n",
      'unglobal.json': JSON.stringify({ ignore: ['Packages\\CORE', 'packages/web'] }),
    });
    assert.deepEqual(placesIn(run('scan', '--format', 'json')), [
      'packages/app/src/sum.ts:2:26',
      'packages/app/src/top.ts:2:26',
    ]);
  });

  test('edits the script of a Vue and of a Svelte component', (context) => {
    const script = 'export function stamp(): number {\n  return Date.now();\n}\n</script>\n';
    const components = {
      'packages/app/src/Größe.vue': `<script lang="ts">\n${script}\n<template><p>größer</p></template>\n`,
      'packages/app/src/Größe.svelte': `<script lang="ts" module>\n${script}\n<p>größer</p>\n`,
    };
    const { run, read } = shop(context, components);
    for (const name of Object.keys(components)) {
      const { code, error } = run('apply', `${name.replace('Größe', 'größe')}:3:10`, '--write');
      assert.equal(code, 0, error);
      assert.match(
        read(name),
        /^<script lang="ts"[^]*=> Date\.now\(\)[^]*return (?!Date)[\w.]*now\(\)[^]*<\/script>[^]*<p>größer<\/p>/,
      );
      assert.ok(hasOnlyCrlf(read(name)));
    }
  });

  test("lays an edit out by the project's formatter settings", (context) => {
    const { run, read } = shop(context, {
      '.prettierrc': '{ "printWidth": 50, "singleQuote": true, "endOfLine": "crlf" }',
    });
    assert.equal(run('apply', PLACE, '--action', 'constructor', '--write').code, 0);
    assert.match(read(LEDGER), /constructor\(\r\n/);
    assert.ok(hasOnlyCrlf(read(LEDGER)));
  });
});
