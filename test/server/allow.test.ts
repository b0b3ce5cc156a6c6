import { describe, expect, it } from 'vitest';
import type { EditPlan } from '../../src/protocol/actions';
import { connect, edited, PROJECT, REPORT, uriOf } from './client';

async function allowDb(files = {}, options = {}, name = 'report.ts') {
  const client = await connect({ ...PROJECT, ...files }, options);
  await client.open(name, files[name] ?? REPORT);
  const action = (await client.actions(name, 'Db.getInstance')).find(({ title }) => title.startsWith('Allow Db'));
  return { client, action, plan: await client.rpc.sendRequest<EditPlan>('unglobal/plan', action!.data) };
}

const textsAfter = ({ changes }: EditPlan) =>
  Object.fromEntries(changes.map(({ uri, before = '', edits }) => [uri, edited(before, edits)]));

describe('the quick fix that allows a global', () => {
  it('creates unglobal.json, which then silences the finding', async () => {
    const { client, action, plan } = await allowDb();
    const text = textsAfter(plan)[uriOf('unglobal.json')];
    expect(text).toBe('{\n  "allow": ["Db"]\n}\n');
    expect((await client.resolve(action)).edit?.documentChanges?.[0]).toMatchObject({ kind: 'create' });
    client.disk.write('unglobal.json', text);
    await client.changedOnDisk('unglobal.json');
    expect(await client.open('report.ts', REPORT)).toEqual([]);
  });

  it.each([
    ['{ "allow": ["A"] }', '{ "allow": ["A", "Db"] }'],
    ['{"allow":[]}', '{"allow":["Db"]}'],
    ['{}', '{"allow": ["Db"]}'],
    ['// None yet.', '// None yet.\n{\n  "allow": ["Db"]\n}\n'],
    ['{\n\t"allow": [\n\t\t"A" // Ours.\n\t]\n}', '{\n\t"allow": [\n\t\t"A", // Ours.\n\t\t"Db"\n\t]\n}'],
    ['{ "allow": [\r\n  "A", /* a */\r\n] }', '{ "allow": [\r\n  "A", /* a */\r\n  "Db",\r\n] }'],
    ['{\n    // Why.\n    "ignore": [ "x" ]\n}\n', '{\n    // Why.\n    "ignore": [ "x" ],\n    "allow": ["Db"]\n}\n'],
  ])('keeps the comments and layout of %j', async (before, after) => {
    const { plan } = await allowDb({ 'unglobal.json': before });
    expect(textsAfter(plan)).toEqual({ [uriOf('unglobal.json')]: after });
  });

  it("keeps the names of the editor's list, which the new one replaces", async () => {
    const { plan } = await allowDb({}, { settings: { 'file:///project': { allow: ['Clock'] } } });
    expect(textsAfter(plan)[uriOf('unglobal.json')]).toContain('["Clock", "Db"]');
  });

  it('adds to the list that holds for the file', async () => {
    const files = { 'app/unglobal.json': '{ "allow": ["A"] }', 'app/report.ts': REPORT.replace('./db', '../db') };
    const { plan } = await allowDb(files, {}, 'app/report.ts');
    expect(textsAfter(plan)).toEqual({ [uriOf('app/unglobal.json')]: '{ "allow": ["A", "Db"] }' });
  });

  it.each([
    ['{\n "allow": ["A" }', /unglobal\.json:2 is damaged\. Not valid JSON/],
    ['{ "allow": "A" }', /unglobal\.json:1 is damaged\. "allow" must be a list/],
  ])('names the fault in %j, and changes nothing', async (text, message) => {
    const { plan } = await allowDb({ 'unglobal.json': text });
    expect(plan).toEqual({ refusal: expect.stringMatching(message) });
  });
});

describe('a row of the side bar that stands for a library', () => {
  const API = `import axios from 'axios';\n\nexport const load = () => [axios.get('/a')];\nexport const drop = () => [axios.delete('/a')];\n`;
  const rowsOf = (client) => client.rpc.sendRequest('unglobal/globals', {});

  it('is allowed as a whole', async () => {
    const client = await connect({ ...PROJECT, 'api.ts': API });
    const [row] = await rowsOf(client);
    expect(row).toMatchObject({ label: 'axios', harm: 'network', consumers: 2 });
    const plan = await client.rpc.sendRequest<EditPlan>('unglobal/planAllow', { globalId: row.id });
    client.disk.write('unglobal.json', textsAfter(plan)[uriOf('unglobal.json')]);
    await client.changedOnDisk('unglobal.json');
    expect((await rowsOf(client)).map(({ label }) => label)).toEqual(['Db']);
  });

  it('is injected as a whole', async () => {
    const client = await connect({ ...PROJECT, 'api.ts': API });
    const [{ id }] = await rowsOf(client);
    expect(await client.rpc.sendRequest('unglobal/planInjectEverywhere', { globalId: id })).toMatchObject({
      title: 'Inject axios into 2 consumers',
    });
  });
});
