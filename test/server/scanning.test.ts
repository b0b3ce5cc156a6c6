import { describe, expect, it, vi } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver';
import { STALE } from '../../src/protocol/actions';
import { systemClock } from '../../src/server/clock';
import { connect, eventually, PROJECT, REPORT, uriOf } from './client';

/** Ends a slice after every step, and while `held` keeps long work waiting at its next pause. */
function heldClock() {
  const real = systemClock();
  let time = 0;
  const clock = {
    ...real,
    held: false,
    now: () => (time += 20),
    async pause() {
      do {
        await real.pause();
      } while (clock.held);
    },
  };
  return clock;
}

describe('while a scan runs', () => {
  it('answers a hover and a request for actions, and lets a waiting request be cancelled', async () => {
    const clock = Object.assign(heldClock(), { held: true });
    const client = await connect(PROJECT, { clock });
    await client.type('report.ts');
    const { uri, position } = client.target('report.ts', 'Db.get');
    expect(await client.rpc.sendRequest('textDocument/hover', { textDocument: { uri }, position })).toBeNull();
    expect(await client.actions('report.ts', 'Db.get')).toMatchObject([
      { disabled: { reason: expect.stringContaining('analysing') } },
    ]);

    const source = new CancellationTokenSource();
    const [dropped, kept] = [
      client.rpc.sendRequest('unglobal/globals', {}, source.token),
      client.rpc.sendRequest('unglobal/globals', {}),
    ];
    await client.actions('report.ts', 'Db.get');
    source.cancel();
    await expect(dropped).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
    expect(client.statuses).not.toContainEqual({ state: 'ready' });
    clock.held = false;
    expect(await kept).toMatchObject([{ label: 'Db' }]);
    expect(client.statuses).toContainEqual({ state: 'analysing', done: expect.any(Number), total: 3 });
  });

  it('takes in edits, and publishes nothing about the text they replaced', async () => {
    const clock = heldClock();
    const client = await connect(PROJECT, { clock });
    await client.open('report.ts');
    clock.held = true;
    await client.type('report.ts', `\n${REPORT}`);
    await client.type('report.ts', `\n\n${REPORT}`);
    await client.rpc.sendRequest('unglobal/unknown').catch(() => undefined);
    clock.held = false;
    await eventually(() => expect(client.latest('report.ts')?.version).toBe(3));
    expect(client.published.map(({ diagnostics }) => diagnostics[0].range.start.line)).toEqual([4, 6]);
  });
});

describe('changes on disk', () => {
  it('do not restart a scan, and are taken in before it counts as done', async () => {
    const client = await connect(PROJECT, { clock: heldClock() });
    await client.open('report.ts');
    const scan = client.engine.scan.bind(client.engine);
    let ended = false;
    vi.spyOn(client.engine, 'scan').mockImplementationOnce(function* () {
      const analysis = yield* scan();
      client.disk.remove('db.ts');
      for (let done = 0; done < 20; done++) {
        void client.changedOnDisk('db.ts');
        yield { phase: 'Reading', done, total: 20 };
      }
      ended = true;
      return analysis;
    });
    expect(await client.open('report.ts', `\n${REPORT}`)).toEqual([]);
    expect(ended).toBe(true);
  });
});

describe('while injecting everywhere', () => {
  async function start() {
    const clock = heldClock();
    const client = await connect(PROJECT, { clock });
    await client.open('report.ts');
    const globalId = await client.rpc.sendRequest('unglobal/globalAt', client.target('report.ts', 'Db.get'));
    const reports: unknown[] = [];
    client.rpc.onUnhandledProgress(({ value }) => void reports.push(value));
    const source = new CancellationTokenSource();
    clock.held = true;
    const plan = client.rpc.sendRequest(
      'unglobal/planInjectEverywhere',
      { globalId, workDoneToken: 'job' },
      source.token,
    );
    await eventually(() => expect(reports[0]).toMatchObject({ kind: 'report' }));
    const release = async () => {
      await client.rpc.sendRequest('unglobal/unknown').catch(() => undefined);
      clock.held = false;
      return plan;
    };
    return { client, source, release };
  }

  it('reports progress and can be cancelled', async () => {
    const { source, release } = await start();
    source.cancel();
    await expect(release()).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  });

  it('gives no edit for code that has changed meanwhile', async () => {
    const { client, release } = await start();
    await client.type('report.ts', `\n${REPORT}`);
    expect(await release()).toEqual({ refusal: STALE });
  });
});

describe('a scan that throws', () => {
  it('is reported, fails requests with the cause, and is tried again after the next change', async () => {
    const client = await connect();
    await client.settled();
    vi.spyOn(client.engine, 'scan').mockImplementationOnce(() => {
      throw new Error('Out of luck');
    });
    await client.type('report.ts');
    await expect(client.settled()).rejects.toThrow('Out of luck');
    expect(client.statuses.at(-1)).toEqual({ state: 'failed', message: expect.stringContaining('Out of luck') });
    expect(await client.open('report.ts', `\n${REPORT}`)).toHaveLength(1);
    expect(client.latest(uriOf('report.ts'))?.version).toBe(2);
    await eventually(() => expect(client.statuses.at(-1)).toEqual({ state: 'ready' }));
  });
});
