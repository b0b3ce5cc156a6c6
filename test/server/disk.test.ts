import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { CodeAction, TextDocumentEdit, TextEdit } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { temporaryFolder } from '../engine/project/support';
import { changeTo, connect, DB, edited, TSCONFIG, uriOf } from './client';

const ACCESS = 'Db.getInstance';
const SAVE = `import { Db } from './db';\n\nexport function save(row: string): void {\n  ${ACCESS}().add(row);\n}\n`;
const caller = (word = 'a', from = './save') => `import { save } from '${from}';\n\n['${word}'].map(save);\n`;
const FILES = {
  'tsconfig.json': TSCONFIG,
  'db.ts': DB,
  'save.ts': SAVE,
  'main.ts': "import { save } from './save';\n\nsave('first');\n",
};
const UNWATCHED = { capabilities: { workspace: { workspaceEdit: { documentChanges: true } } } };

const editedUris = ({ edit }: CodeAction) =>
  (edit?.documentChanges as TextDocumentEdit[]).map(({ textDocument }) => textDocument.uri).sort();

async function parameterAction(client, name = 'save.ts') {
  const actions: CodeAction[] = await client.actions(name, ACCESS, ['refactor']);
  return actions.find(({ kind }) => kind === 'refactor.rewrite.unglobal.parameter');
}

async function onSave(files = {}, options = {}) {
  const client = await connect({ ...FILES, ...files }, options);
  await client.open('save.ts');
  return client;
}

describe('a caller that is not UTF-8', () => {
  const latin1 = Buffer.from(caller('café'), 'latin1');

  it.each([
    ['Latin-1', latin1],
    ['UTF-16 without a mark', Buffer.from(caller('café'), 'utf16le')],
  ])('stops the action while it is closed: %s', async (_, bytes) => {
    const client = await onSave({ 'legacy.ts': bytes });
    const action = await parameterAction(client);
    await expect(client.resolve(action)).rejects.toThrow(/legacy\.ts is not UTF-8/);
    expect(await client.rpc.sendRequest('unglobal/plan', action!.data)).toMatchObject({
      mayWorkWhenOpen: [uriOf('legacy.ts')],
    });
  });

  it('stops the action if the editor has misread it', async () => {
    const client = await onSave({ 'legacy.ts': latin1 });
    await client.open('legacy.ts', latin1.toString('utf8'));
    await expect(client.resolve(await parameterAction(client))).rejects.toThrow(/legacy\.ts has characters that/);
  });

  it('is edited if the editor has read it in its own encoding', async () => {
    const client = await onSave({ 'legacy.ts': latin1 });
    await client.open('legacy.ts', caller('café'));
    const { edits } = changeTo(await client.resolve(await parameterAction(client)), 'legacy.ts');
    expect(edited(caller('café'), edits as TextEdit[])).toMatch(/\['café'\]\.map\(.*=> save\(/);
  });

  it('is edited while closed if it has a byte-order mark', async () => {
    const client = await onSave({ 'legacy.ts': Buffer.from(`\ufeff${caller('café')}`, 'utf16le') });
    expect(editedUris(await client.resolve(await parameterAction(client)))).toContain(uriOf('legacy.ts'));
  });

  it('is told from a UTF-8 file that holds the replacement character', async () => {
    const client = await onSave({ 'legacy.ts': caller('\ufffd') });
    await client.open('legacy.ts', caller('\ufffd'));
    expect(editedUris(await client.resolve(await parameterAction(client)))).toContain(uriOf('legacy.ts'));
  });

  it('stops a batch', async () => {
    const client = await onSave({ 'legacy.ts': latin1 });
    const globalId = await client.rpc.sendRequest('unglobal/globalAt', client.target('save.ts', ACCESS));
    expect(await client.rpc.sendRequest('unglobal/planInjectEverywhere', { globalId })).toMatchObject({
      refusal: expect.stringContaining('legacy.ts is not UTF-8'),
    });
  });

  it('takes no character that its encoding may lack', async () => {
    const client = await onSave({ 'legacy.ts': latin1, 'save.ts': SAVE.replaceAll('row', 'строка') });
    await client.open('legacy.ts', caller('café'));
    await expect(client.resolve(await parameterAction(client))).rejects.toThrow(/legacy\.ts .* may lack/);
  });
});

it('offers no ignore comment in a file that the editor has misread', async () => {
  const bytes = Buffer.from(`// café\n${SAVE}`, 'latin1');
  const client = await connect({ ...FILES, 'save.ts': bytes });
  await client.open('save.ts', bytes.toString('utf8'));
  const ignores = (await client.actions('save.ts', ACCESS)).filter(({ title }) => title.startsWith('Ignore'));
  const refused = { disabled: { reason: expect.stringContaining('could not decode') } };
  expect(ignores).toMatchObject([refused, refused]);
});

describe('a change on disk that nobody reports', () => {
  it.each([
    ['a new file', 'late.ts', caller()],
    ['a file in a new folder', 'jobs/nightly/late.ts', caller('a', '../../save')],
    ['a changed file that the edit would not have touched', 'main.ts', caller()],
  ])('is seen before the edit leaves: %s', async (_, name, text) => {
    const client = await onSave({}, UNWATCHED);
    const action = await parameterAction(client);
    client.disk.write(name, text);
    expect(editedUris(await client.resolve(action))).toEqual([uriOf(name), uriOf('save.ts')].sort());
  });

  it('leaves a deleted caller out', async () => {
    const client = await onSave({ 'old/caller.ts': caller('a', '../save') }, UNWATCHED);
    const action = await parameterAction(client);
    client.disk.remove('old');
    expect(editedUris(await client.resolve(action))).toEqual([uriOf('save.ts')]);
  });

  it('stops an action that was listed as safe and no longer is', async () => {
    const client = await onSave({}, UNWATCHED);
    const action = await parameterAction(client);
    client.disk.write('late.astro', "<script>import { save } from './save'; ['a'].map(save);</script>");
    await expect(client.resolve(action)).rejects.toThrow(/now needs review.*late\.astro/);
  });

  it('outdates a plan that the user is still looking at, unless it is no source', async () => {
    const client = await onSave();
    const revision = () => client.rpc.sendRequest('unglobal/revision', { readDisk: true });
    const before = await revision();
    client.disk.write('server.log', 'started');
    client.disk.write('/elsewhere/index.ts', caller());
    expect(await revision()).toBe(before);
    client.disk.write('late.ts', caller());
    expect(await revision()).not.toBe(before);
  });
});

describe('a file that links give several paths', () => {
  async function linked(folders: string[]) {
    const files = Object.entries({ ...FILES, 'caller.ts': caller() }).map(([name, text]) => [`real/${name}`, text]);
    const home = temporaryFolder(Object.fromEntries(files));
    fs.symlinkSync(`${home}/real`, `${home}/link`, 'junction');
    const uri = (name: string) => URI.file(`${home}/${name}`).toString();
    return { home, uri, client: await connect({}, { realDisk: true, folders: folders.map(uri) }) };
  }

  it.each([
    [['link'], 'real'],
    [['real'], 'link'],
    [['link', 'real'], 'real'],
  ])('has its callers under the roots %j when it is opened through %s', async (roots, opened) => {
    const { uri, client } = await linked(roots);
    const file = uri(`${opened}/save.ts`);
    expect(await client.open(file, `// Unsaved.\n${SAVE}`)).toMatchObject([{ range: { start: { line: 4 } } }]);
    const action = await client.resolve(await parameterAction(client, file));
    expect(editedUris(action)).toEqual([uri(`${roots[0]}/caller.ts`), file].sort());
  });

  it('joins the workspace when its root is added later', async () => {
    const { uri, client } = await linked([]);
    await client.open(uri('real/save.ts'), SAVE);
    const event = { added: [{ uri: uri('link'), name: 'link' }], removed: [] };
    await client.rpc.sendNotification('workspace/didChangeWorkspaceFolders', { event });
    await client.settled();
    const action = await client.resolve(await parameterAction(client, uri('real/save.ts')));
    expect(editedUris(action)).toEqual([uri('link/caller.ts'), uri('real/save.ts')]);
  });

  it('keeps its unsaved text while a second path to it is opened and closed', async () => {
    const { home, uri, client } = await linked(['link']);
    const text = () => client.engine.workspace.snapshot().file(`${home}/link/save.ts`)?.text;
    await client.open(uri('real/save.ts'), `// Unsaved.\n${SAVE}`);
    await client.type(uri('link/save.ts'), SAVE);
    await client.settled();
    expect(text()).toContain('Unsaved');
    await client.close(uri('link/save.ts'));
    await client.settled();
    expect(text()).toContain('Unsaved');
  });

  it('is one file if a link in the root leads out to it', async () => {
    const { home, uri, client } = await linked(['link']);
    fs.renameSync(`${home}/real/caller.ts`, `${home}/outside.ts`);
    fs.symlinkSync(`${home}/outside.ts`, `${home}/real/caller.ts`);
    await client.rpc.sendRequest('unglobal/revision', { readDisk: true });
    await client.open(uri('outside.ts'), caller('unsaved'));
    await client.open(uri('link/save.ts'), SAVE);
    const action = await client.resolve(await parameterAction(client, uri('link/save.ts')));
    expect(editedUris(action)).toEqual([uri('link/save.ts'), uri('outside.ts')]);
  });
});
