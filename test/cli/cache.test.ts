import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { CacheFolder } from '../../src/engine/cache/cache-folder';
import { temporaryFolder } from '../engine/project/support';
import { consumer, PLACE, project } from './support';

function cached() {
  const shop = project();
  const folder = path.join(temporaryFolder({}), 'cache');
  const cache = new CacheFolder(folder, 'build', fs);
  const scan = (...args: string[]) => shop.runWith({ cache }, 'scan', '--format', 'json', ...args);
  const entries = () => (fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : []);
  return { shop, folder, cache, scan, entries, plain: () => shop.run('scan', '--format', 'json') };
}

describe('the cache of scans', () => {
  it('is used by the next scan, follows changes, and leaves the workspace alone', () => {
    const { shop, cache, scan, plain } = cached();
    const before = shop.state();
    expect(scan()).toEqual(plain());
    expect(shop.state()).toEqual(before);

    shop.write('src/export.ts', consumer('Export'));
    expect(scan()).toEqual(plain());

    const record = cache.read([shop.folder])!;
    cache.write(
      [shop.folder],
      JSON.parse(JSON.stringify(record).replaceAll('"consumer":"Export"', '"consumer":"Kept"')),
    );
    expect(scan().out).toContain('"Kept"');
    expect(scan('--no-cache')).toEqual(plain());
  });

  it.each([
    ['scan', '--no-cache'],
    ['actions', PLACE],
    ['apply', PLACE],
    ['inject-everywhere', 'Db'],
  ])('is neither read nor written by %s %s', (...args) => {
    const cache = { read: vi.fn(), write: vi.fn() };
    expect(project().runWith({ cache }, ...args).code).toBe(0);
    expect([...cache.read.mock.calls, ...cache.write.mock.calls]).toEqual([]);
  });

  it.each<[string, (bytes: Buffer) => Buffer | string]>([
    ['empty', () => ''],
    ['cut off in a line', (bytes) => bytes.subarray(0, bytes.length / 2)],
    ['cut off after a line', (bytes) => bytes.subarray(0, bytes.indexOf('\n') + 1)],
    ['altered', (bytes) => bytes.toString().replaceAll('"Report"', '"Retort"')],
    ['something else', () => '{}\n{}\n'],
  ])('is ignored and replaced when it is %s', (_, damage) => {
    const { shop, cache, scan, entries, plain } = cached();
    scan();
    fs.writeFileSync(entries()[0], damage(fs.readFileSync(entries()[0])));
    expect(cache.read([shop.folder])).toBeUndefined();
    expect(scan()).toEqual(plain());
    expect(cache.read([shop.folder])).toBeDefined();
  });

  it('is ignored when another build wrote it, even under the right name', () => {
    const { shop, folder, cache, scan, entries } = cached();
    scan();
    const [own] = entries();
    shop.runWith({ cache: new CacheFolder(folder, 'other build', fs) }, 'scan');
    fs.renameSync(
      entries().find((file) => file !== own)!,
      own,
    );
    expect(cache.read([shop.folder])).toBeUndefined();
  });

  it.each(['mkdirSync', 'openSync', 'writeFileSync', 'renameSync'])('changes nothing when %s fails', (step) => {
    const { shop, folder, cache, scan, entries, plain } = cached();
    scan();
    const fail = () => {
      throw new Error('EROFS: read-only file system');
    };
    const failing = new CacheFolder(folder, 'build', { ...fs, [step]: fail });
    shop.write('src/export.ts', consumer('Export'));
    expect(shop.runWith({ cache: failing }, 'scan', '--format', 'json')).toEqual(plain());
    expect(entries()).toHaveLength(1);
    expect(cache.read([shop.folder])).toBeDefined();
  });

  it('serves a scan that runs while another is halfway through writing it', () => {
    const { shop, folder, cache, scan, entries, plain } = cached();
    scan();
    const meanwhile: unknown[] = [];
    const writeFileSync: typeof fs.writeFileSync = (...args) => {
      fs.writeFileSync(...args);
      meanwhile.push(cache.read([shop.folder]) && scan());
    };
    shop.runWith({ cache: new CacheFolder(folder, 'build', { ...fs, writeFileSync }) }, 'scan');
    expect(meanwhile.length).toBeGreaterThan(1);
    expect(meanwhile).toEqual(meanwhile.map(plain));
    expect(entries()).toHaveLength(1);
    expect(cache.read([shop.folder])).toBeDefined();
  });

  it('stays under its size by dropping the oldest records, and nothing else in its folder', () => {
    const { shop, folder, cache, scan, entries } = cached();
    scan();
    const record = cache.read([shop.folder])!;
    const [oldest] = entries();
    const { size } = fs.statSync(oldest);
    fs.writeFileSync(path.join(folder, 'notes.txt'), 'x'.repeat(10 * size));
    for (const file of entries()) fs.utimesSync(file, 0, 0);
    const small = new CacheFolder(folder, 'build', fs, 2.5 * size);
    small.write(['/a'], record);
    small.write(['/b'], record);
    small.write(['/large'], { ...record, names: ['x'.repeat(3 * size)] });
    const isKept = (root: string) => small.read([root]) !== undefined;
    expect([shop.folder, '/a', '/b', '/large'].map(isKept)).toEqual([false, true, true, false]);
    expect(entries()).toHaveLength(3);
  });
});
