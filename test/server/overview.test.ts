import { describe, expect, it } from 'vitest';
import type { CodeLens, MarkupContent } from 'vscode-languageserver';
import type { GlobalSummary } from '../../src/protocol/overview';
import { connect, DB, eventually, positionIn, PROJECT, REPORT, uriOf } from './client';

const SHOP = `import { Report } from './report';

export class Shop {
  close(): number {
    new Report().save();
    return Date.now();
  }
}
`;
const FILES = { ...PROJECT, 'shop.ts': SHOP, 'main.ts': "import { Shop } from './shop';\nnew Shop().close();\n" };
type Client = Awaited<ReturnType<typeof connect>>;

async function hover(client: Client, name: string, needle: string) {
  const { uri, position } = client.target(name, needle);
  const answer = await client.rpc.sendRequest<{ contents: MarkupContent } | null>('textDocument/hover', {
    textDocument: { uri },
    position,
  });
  return answer?.contents.value;
}

const lenses = async (client: Client, name: string) =>
  (await client.rpc.sendRequest<CodeLens[]>('textDocument/codeLens', { textDocument: { uri: uriOf(name) } })).map(
    ({ command }) => command?.title,
  );

describe('hover', () => {
  it('counts the consumers of a finding, and links to commands only for a client that has them', async () => {
    const [client, plain] = [await connect(FILES), await connect(FILES, { commands: false })];
    await client.open('report.ts');
    await plain.open('report.ts');
    expect(await hover(client, 'report.ts', 'getInstance')).toMatch(
      /^\*\*Db\*\*: 1 consumer, \d more through calls[^]*command:unglobal\.injectAt/,
    );
    expect(await hover(plain, 'report.ts', 'getInstance')).toMatch(/^\*\*Db\*\*(?![^]*command:)/);
    expect(await hover(client, 'report.ts', 'save')).toBeUndefined();
  });

  it('keeps a name as text', async () => {
    const client = await connect(FILES);
    await client.open(
      'report.ts',
      "export class Report {\n  save() {\n    (globalThis as any)['[a](b)'] = 1;\n  }\n}\n",
    );
    expect(await hover(client, 'report.ts', "'[a]")).toContain('\\[a\\]\\(b\\)');
  });
});

describe('lenses', () => {
  it('count direct and indirect dependencies, until the setting turns them off', async () => {
    const client = await connect(FILES, { settings: { 'file:///project': { severity: { 'hardwired-new': 'off' } } } });
    expect(await lenses(client, 'shop.ts')).toEqual(['1 hidden dependency, 1 more through calls', 'Put under test']);
    expect(await lenses(client, 'report.ts')).toEqual(['1 hidden dependency', 'Put under test']);
    expect(await lenses(client, 'db.ts')).toEqual([]);
    client.requests.length = 0;
    client.settings['file:///project'] = { severity: { 'hardwired-new': 'off' }, codeLens: false };
    await client.rpc.sendNotification('workspace/didChangeConfiguration', { settings: null });
    await eventually(() => expect(client.requests).toContain('workspace/codeLens/refresh'));
    expect(await lenses(client, 'shop.ts')).toEqual([]);
  });
});

describe('the side bar', () => {
  it('goes from globals to consumers to accesses', async () => {
    const { rpc } = await connect(FILES);
    const [first] = await rpc.sendRequest<GlobalSummary[]>('unglobal/globals', {});
    expect(first).toMatchObject({ label: 'Db', kind: 'singleton', consumers: 1, declaration: { uri: uriOf('db.ts') } });
    expect(await rpc.sendRequest('unglobal/consumers', { globalId: first.id })).toMatchObject([
      {
        label: 'Report',
        accesses: [
          { source: "Db.getInstance().add('report');", location: { range: { start: positionIn(REPORT, 'Db.get') } } },
        ],
      },
    ]);
  });
});

it('tells the side bar which rows share a label', async () => {
  const client = await connect({ ...PROJECT, 'old/db.ts': DB, 'old/report.ts': PROJECT['report.ts'] });
  expect(await client.rpc.sendRequest('unglobal/globals', {})).toMatchObject([
    { label: 'Db', hasNamesake: true },
    { label: 'Db', hasNamesake: true },
  ]);
});
