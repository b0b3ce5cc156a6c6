import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import manifest from '../../package.json';
import type { ScanRecord } from '../../src/engine/cache/records';
import { systemClock } from '../../src/server/clock';
import { reportOf, restarted, saved } from '../engine/cache/support';
import { workspaceOf } from '../support/fixture';
import { connect, DB, eventually, PROJECT, REPORT } from './client';

const hasty = () => systemClock(undefined, undefined, () => setImmediate());
const cacheWith = (record?: ScanRecord) => ({ read: vi.fn(() => record), write: vi.fn() });

function recordOf(files: Record<string, string>) {
  const engine = restarted(workspaceOf(files));
  reportOf(engine);
  return saved(engine);
}

/** Every message that the file was marked with. It is opened before the server has its settings, and so before the scan. */
async function messagesOnReopening(files: Record<string, string>, options: Parameters<typeof connect>[1]) {
  const client = await connect(files, options);
  await client.type('report.ts');
  await client.settled();
  await eventually(() => expect(client.statuses.at(-1)).toEqual({ state: 'ready' }));
  return client.published.map(({ diagnostics }) => diagnostics.map(({ message }) => message).join());
}

describe('a reopened workspace', () => {
  const reworded = JSON.parse(JSON.stringify(recordOf(PROJECT)).replaceAll('"message":"', '"message":"Recalled: '));

  it('is marked from the cache, and then by a scan that does not rest on it', async () => {
    const [first, second, ...others] = await messagesOnReopening(PROJECT, { cache: cacheWith(reworded) });
    expect([first, others]).toEqual([`Recalled: ${second}`, []]);
  });

  it('never shows a mark that a change since then has made wrong', async () => {
    const files = { ...PROJECT, 'db.ts': 'export class Db { static getInstance() { return { add(_: string) {} }; } }' };
    expect(await messagesOnReopening(files, { cache: cacheWith(recordOf({ ...files, 'db.ts': DB })) })).toEqual(['']);
  });

  it('is not marked from a record that is far out of date', async () => {
    const added = Object.fromEntries(Array.from({ length: 60 }, (_, index) => [`new${index}.ts`, 'export {};']));
    const messages = await messagesOnReopening({ ...PROJECT, ...added }, { cache: cacheWith(reworded) });
    expect(messages).toEqual([expect.not.stringContaining('Recalled')]);
  });

  it('gets its scan although typing interrupts every look at the cache', async () => {
    let now = 0;
    let onPause = () => {};
    const clock = {
      ...systemClock(() => (now += 13)),
      pause: () => setImmediate().then(onPause).then(systemClock().pause),
    };
    const client = await connect(PROJECT, { cache: cacheWith(reworded), clock });
    const copies = vi.spyOn(client.engine.workspace, 'unloadedCopy');
    let interrupted = 0;
    onPause = () => {
      if (interrupted < copies.mock.calls.length) void client.type('report.ts', `${REPORT}// ${++interrupted}`);
    };
    await client.type('report.ts');
    await eventually(() => expect(client.statuses.at(-1)).toEqual({ state: 'ready' }));
    expect(interrupted).toBe(3);
    expect(client.codes('report.ts')).toEqual(['singleton']);
  });

  it("leaves a whole record, under the editor's default settings", async () => {
    const properties = Object.entries(manifest.contributes.configuration.properties);
    const defaults = Object.fromEntries(properties.map(([key, setting]) => [key.split('.')[1], setting.default]));
    const cache = cacheWith();
    await connect(PROJECT, { cache, clock: hasty(), settings: { '': defaults, 'file:///project': defaults } });
    await eventually(() => expect(cache.write).toHaveBeenCalledWith(['/project'], recordOf(PROJECT)));
  });

  it('neither reads nor writes the cache when the setting is off', async () => {
    const cache = cacheWith(reworded);
    const messages = await messagesOnReopening(PROJECT, { cache, clock: hasty(), settings: { '': { cache: false } } });
    expect(messages).toEqual([expect.not.stringContaining('Recalled')]);
    expect([...cache.read.mock.calls, ...cache.write.mock.calls]).toEqual([]);
  });
});
