import { describe, expect, it } from 'vitest';
import { DiagnosticSeverity } from 'vscode-languageserver';
import { connect, DB, eventually, MAIN, positionIn, PROJECT, REPORT, TSCONFIG, uriOf } from './client';

const FRESH_DB = 'export class Db {\n  static getInstance() { return new Db(); }\n  add(_row: string) {}\n}\n';

describe('diagnostics', () => {
  it('marks a finding, with its declaration and a link to its kind', async () => {
    const client = await connect();
    const [diagnostic, ...others] = await client.open('report.ts');
    expect(others).toEqual([]);
    expect(diagnostic).toMatchObject({
      source: 'unglobal',
      code: 'singleton',
      severity: DiagnosticSeverity.Information,
      range: { start: positionIn(REPORT, 'Db.getInstance') },
    });
    expect(diagnostic.codeDescription?.href).toMatch(/^file:.*\/extension\/docs\/findings\.md#singleton$/);
    expect(diagnostic.relatedInformation?.[0].location.uri).toBe(uriOf('db.ts'));
  });

  it('follows unsaved edits to another file, the edited file first, and goes back on close', async () => {
    const client = await connect();
    await client.open('db.ts');
    await client.open('report.ts');
    client.published.length = 0;
    await client.open('db.ts', FRESH_DB);
    await eventually(() => expect(client.codes('report.ts')).toEqual([]));
    expect(client.published.map(({ uri }) => uri)).toEqual([uriOf('db.ts'), uriOf('report.ts')]);
    await client.close('db.ts');
    await eventually(() => expect(client.codes('report.ts')).toEqual(['singleton']));
    await client.close('report.ts');
    await eventually(() => expect(client.codes('report.ts')).toEqual([]));
  });

  it('counts lines as the protocol does, not as TypeScript does', async () => {
    const text = `/* \u2028 😀 */ ${REPORT.replaceAll('\n', '\r\n')}`;
    const client = await connect();
    const [diagnostic] = await client.open('report.ts', text);
    expect(diagnostic.range.start).toEqual(positionIn(text, 'Db.getInstance'));
  });

  it('gives advice as a hint', async () => {
    const client = await connect();
    const text = REPORT.replace('{\n  save', '{\n  constructor(readonly db: Db = Db.getInstance()) {}\n  save');
    expect(await client.open('report.ts', text)).toContainEqual(
      expect.objectContaining({ code: 'bypassed-injection', severity: DiagnosticSeverity.Hint }),
    );
  });

  it('publishes closed files after a workspace scan, until told to stop', async () => {
    const client = await connect();
    expect(await client.rpc.sendRequest('unglobal/scan', {})).toEqual({ files: 3, findings: 1, globals: 1 });
    await eventually(() => expect(client.codes('report.ts')).toEqual(['singleton']));
    await client.rpc.sendRequest('unglobal/openFilesOnly', {});
    await eventually(() => expect(client.codes('report.ts')).toEqual([]));
  });

  it('reads the disk again for a workspace scan', async () => {
    const client = await connect();
    await client.settled();
    client.disk.write('db.ts', FRESH_DB);
    expect(await client.rpc.sendRequest('unglobal/scan', {})).toMatchObject({ findings: 0 });
  });
});

describe('files on disk', () => {
  it('follows a file that is deleted and created, and a branch switch', async () => {
    const client = await connect();
    await client.open('report.ts');
    expect(client.requests).toContain('client/registerCapability');
    client.disk.remove('db.ts');
    await client.changedOnDisk('db.ts');
    await eventually(() => expect(client.codes('report.ts')).toEqual([]));
    client.disk.write('db/index.ts', DB);
    client.disk.write('main.ts', `// Another branch.\n${MAIN}`);
    await client.changedOnDisk('.git/HEAD', 'db', 'main.ts');
    await eventually(() => expect(client.codes('report.ts')).toEqual(['singleton']));
  });

  it('follows a renamed folder, of which only the folder is reported', async () => {
    const { 'db.ts': db, ...rest } = PROJECT;
    const client = await connect({ ...rest, 'old/index.ts': db });
    expect(await client.open('report.ts')).toEqual([]);
    client.disk.remove('old');
    client.disk.write('db/index.ts', db);
    await client.changedOnDisk('old', 'db');
    await eventually(() => expect(client.codes('report.ts')).toEqual(['singleton']));
  });

  it('follows a changed tsconfig.json', async () => {
    const client = await connect();
    expect(await client.open('report.ts', REPORT.replace('./db', '#store'))).toEqual([]);
    client.disk.write('tsconfig.json', TSCONFIG.replace('"strict"', '"paths":{"#store":["./db.ts"]},"strict"'));
    await client.changedOnDisk('tsconfig.json');
    await eventually(() => expect(client.codes('report.ts')).toEqual(['singleton']));
  });

  it('announces no change for a file that does not matter', async () => {
    const client = await connect();
    const revision = await client.settled();
    await eventually(() => expect(client.statuses.at(-1)).toEqual({ state: 'ready' }));
    client.statuses.length = 0;
    client.disk.write('build.log', 'done');
    await client.changedOnDisk('build.log');
    await client.open('report.ts');
    expect(await client.settled()).toBe(revision);
    expect(client.statuses).toEqual([]);
  });

  it.each(['tsconfig.json', 'unglobal.json'])('names the file and the cause of a broken %s, once', async (name) => {
    const client = await connect({ ...PROJECT, [name]: '{\n  "allow": [' });
    await eventually(() => expect(client.messages).toEqual([expect.stringContaining(name)]));
    expect(client.latest(name)?.diagnostics[0]).toMatchObject({ range: { start: { line: 1 } } });
    await client.open('report.ts', `${REPORT}\n`);
    client.disk.write(name, '{}');
    await client.changedOnDisk(name);
    await eventually(() => expect(client.codes(name)).toEqual([]));
    expect(client.messages).toHaveLength(1);
  });
});

describe('folders and settings', () => {
  const inFolder = (folder: string) =>
    Object.fromEntries(Object.entries(PROJECT).map(([name, text]) => [`${folder}/${name}`, text]));

  it('gives each root its own settings, and follows a change to them', async () => {
    const settings = { [uriOf('b')]: { severity: { singleton: 'error' } } };
    const client = await connect({ ...inFolder('a'), ...inFolder('b') }, { folders: ['a', 'b'].map(uriOf), settings });
    expect(await client.open('a/report.ts')).toMatchObject([{ severity: DiagnosticSeverity.Information }]);
    expect(await client.open('b/report.ts')).toMatchObject([{ severity: DiagnosticSeverity.Error }]);
    client.settings[uriOf('a')] = { allow: ['Db'] };
    await client.rpc.sendNotification('workspace/didChangeConfiguration', { settings: null });
    await eventually(() => expect(client.codes('a/report.ts')).toEqual([]));
    expect(client.codes('b/report.ts')).toEqual(['singleton']);
  });

  it('follows folders that are added and removed', async () => {
    const client = await connect({ ...inFolder('a'), ...inFolder('b') }, { folders: [uriOf('a')] });
    const folder = (name: string) => ({ uri: uriOf(name), name });
    const declared = async () =>
      (await client.rpc.sendRequest<{ declaration: { uri: string } }[]>('unglobal/globals', {})).map(
        ({ declaration }) => declaration.uri,
      );
    expect(await declared()).toEqual([uriOf('a/db.ts')]);
    const event = { added: [folder('b')], removed: [folder('a')] };
    await client.rpc.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    expect(await declared()).toEqual([uriOf('b/db.ts')]);
  });

  it('names the key of a wrong setting', async () => {
    const client = await connect(PROJECT, { settings: { 'file:///project': { severity: { singleton: 'loud' } } } });
    await eventually(() => expect(client.messages).toEqual([expect.stringContaining('severity.singleton')]));
  });

  it('takes pushed settings from a client that cannot be asked', async () => {
    const client = await connect(PROJECT, { capabilities: {} });
    expect(await client.open('report.ts')).toHaveLength(1);
    await client.rpc.sendNotification('workspace/didChangeConfiguration', {
      settings: { unglobal: { allow: ['Db'] } },
    });
    await eventually(() => expect(client.codes('report.ts')).toEqual([]));
  });

  it('matches drive letters in either case, spaces and non-ASCII names, and answers in the spelling it got', async () => {
    const client = await connect(inFolder('c:/My Projects/bücher'), {
      folders: ['file:///c%3A/My%20Projects/b%C3%BCcher'],
    });
    const [diagnostic] = await client.open('file:///C:/My%20Projects/bücher/report.ts', REPORT);
    expect(diagnostic.relatedInformation?.[0].location.uri).toBe('file:///c%3A/My%20Projects/b%C3%BCcher/db.ts');
  });
});
