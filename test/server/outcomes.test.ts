import { describe, expect, it } from 'vitest';
import { CancellationTokenSource, WorkDoneProgress } from 'vscode-languageserver';
import type { EditPlan, Outcome } from '../../src/protocol/actions';
import type { GlobalSummary } from '../../src/protocol/overview';
import { systemClock } from '../../src/server/clock';
import { connect, PROJECT, uriOf } from './client';

type Client = Awaited<ReturnType<typeof connect>>;

const plan = ({ rpc }: Client, technique: string, subject: unknown) =>
  rpc.sendRequest<Outcome>('unglobal/planOutcome', { technique, subject });

describe('an outcome', () => {
  it('eliminates a row of the side bar, after a preview', async () => {
    const client = await connect();
    const [db] = await client.rpc.sendRequest<GlobalSummary[]>('unglobal/globals', {});
    expect(db).toMatchObject({ label: 'Db', mayBeEliminated: true });
    const { title, preview, caveats, changes } = (await plan(client, 'eliminate', db.id)) as EditPlan;
    expect({ title, preview, caveats }).toEqual({ title: 'Eliminate the global Db', preview: true, caveats: [] });
    expect(changes.map(({ uri }) => uri).sort()).toEqual(['db.ts', 'main.ts', 'report.ts'].map(uriOf));
  });

  it('says what can be eliminated, at a global that cannot', async () => {
    const client = await connect({ ...PROJECT, 'report.ts': 'export class Report {\n  save = () => Date.now();\n}\n' });
    await client.open('report.ts');
    expect(await plan(client, 'eliminate', client.target('report.ts', 'Date.now'))).toEqual({
      refusal: expect.stringMatching(/^Only a singleton/),
    });
  });

  it('reports progress, and can be cancelled', async () => {
    let now = 0;
    const client = await connect(PROJECT, { clock: systemClock(() => (now += 20)) });
    await client.open('db.ts');
    const cancelling = new CancellationTokenSource();
    const messages: string[] = [];
    client.rpc.onProgress(WorkDoneProgress.type, 'job', (report) => {
      messages.push((report as { message: string }).message);
      cancelling.cancel();
    });
    const request = { technique: 'eliminate', subject: client.target('db.ts', 'Db {'), workDoneToken: 'job' };
    await expect(client.rpc.sendRequest('unglobal/planOutcome', request, cancelling.token)).rejects.toThrow();
    expect(messages[0]).toBe('passing Db down');
  });

  it('puts the class around the cursor under test, and names the test to open', async () => {
    const client = await connect({
      ...PROJECT,
      'package.json': '{ "private": true, "scripts": { "test": "vitest run" } }',
    });
    await client.open('report.ts');
    const outcome = await plan(client, 'under-test', client.target('report.ts', 'void {'));
    expect(outcome).toMatchObject({
      title: 'Put Report under test',
      preview: true,
      opens: expect.stringMatching(/report\.test\.ts$/),
    });
  });
});

describe('the standing in the side bar', () => {
  const standing = async (files: Record<string, string>) =>
    (await connect({ ...PROJECT, ...files })).rpc.sendRequest('unglobal/standing', {});

  it('counts the consumers that reach no global, directly or through calls', async () => {
    const shop =
      "import { Report } from './report';\nexport const close = () => new Report().save();\nexport const sum = () => 1;";
    expect(await standing({ 'shop.ts': shop })).toBe('2 of 4 consumers are free of hidden dependencies.');
  });

  it("counts the baseline's accesses that have gone, and says when it is damaged", async () => {
    const entry = { file: 'report.ts', consumer: 'Report', global: 'Db', kind: 'singleton', accesses: ['a', 'b', 'c'] };
    const baseline = JSON.stringify({ unglobalBaseline: 2, edition: 2, entries: [entry] });
    expect(await standing({ 'unglobal-baseline.json': baseline })).toMatch(
      / 2 of the baseline's 3 accesses have gone\.$/,
    );
    expect(await standing({ 'unglobal-baseline.json': '{}' })).toMatch(/unglobal-baseline.json is not a baseline/);
  });
});
