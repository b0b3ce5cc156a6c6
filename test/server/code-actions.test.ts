import { describe, expect, it, vi } from 'vitest';
import type { CodeAction, TextEdit } from 'vscode-languageserver';
import { type EditPlan, STALE } from '../../src/protocol/actions';
import { changeTo, connect, DB, edited, MAIN, PROJECT, REPORT, uriOf } from './client';

const ACCESS = 'Db.getInstance';
const ofTechnique = (actions: CodeAction[], technique: string) =>
  actions.find(({ kind }) => kind === `refactor.rewrite.unglobal.${technique}`);
const apply = (text: string, action: CodeAction, name: string) =>
  edited(text, changeTo(action, name).edits as TextEdit[]);

async function onReport(files = PROJECT, options = {}) {
  const client = await connect(files, options);
  await client.open('report.ts');
  return client;
}

describe('listing', () => {
  it('puts the preferred fix first and at most five entries in the light bulb, with no edit yet', async () => {
    const client = await onReport();
    const actions = await client.actions('report.ts', ACCESS);
    expect(actions.length).toBeLessThanOrEqual(5);
    expect(actions[0]).toMatchObject({ kind: 'quickfix', isPreferred: true, diagnostics: [{ code: 'singleton' }] });
    expect(actions[0].edit).toBeUndefined();
    expect(actions.filter(({ isPreferred }) => isPreferred)).toHaveLength(1);
  });

  it('has the rest under Refactor, with refusals disabled', async () => {
    const client = await onReport();
    const actions = await client.actions('report.ts', ACCESS, ['refactor']);
    expect(ofTechnique(actions, 'parameter')?.data).toBeDefined();
    expect(actions.every(({ kind }) => kind?.startsWith('refactor.rewrite.'))).toBe(true);
    await client.open('report.ts', REPORT.replace('save', 'static save'));
    const onStatic = await client.actions('report.ts', ACCESS, ['refactor']);
    expect(ofTechnique(onStatic, 'constructor')?.disabled?.reason).toContain('static');
  });

  it('offers nothing for other kinds, or away from any dependency', async () => {
    const client = await onReport();
    expect(await client.actions('report.ts', ACCESS, ['source.fixAll'])).toEqual([]);
    expect(await client.actions('report.ts', 'import')).toEqual([]);
  });

  it('takes a selected line for the finding in it', async () => {
    const client = await onReport();
    const actions = await client.rpc.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri: uriOf('report.ts') },
      range: { start: { line: 4, character: 0 }, end: { line: 5, character: 0 } },
      context: { diagnostics: [] },
    });
    expect(actions).toEqual(await client.actions('report.ts', ACCESS));
  });

  it('takes a selected call for itself, although it has a finding inside', async () => {
    const client = await connect({ ...PROJECT, 'format.ts': 'export function format(db: object) { return `${db}`; }' });
    const call = 'format(Db.getInstance())';
    await client.open('report.ts', `import { format } from './format';\n${REPORT.replace(/Db\.get.*/, `${call};`)}`);
    const { uri, position: start } = client.target('report.ts', call);
    const [first] = await client.rpc.sendRequest<CodeAction[]>('textDocument/codeAction', {
      textDocument: { uri },
      range: { start, end: { ...start, character: start.character + call.length } },
      context: { diagnostics: [], only: ['refactor'] },
    });
    expect(first.title).toContain('format');
  });

  it.each([/^Ignore this/, /in this file$/])('has a fix %s that silences the finding', async (title) => {
    const client = await onReport();
    const action = (await client.actions('report.ts', ACCESS)).find((action) => title.test(action.title));
    expect(await client.open('report.ts', apply(REPORT, action!, 'report.ts'))).toEqual([]);
  });
});

describe('resolving', () => {
  it('gives an edit for the current version, which removes the finding', async () => {
    const client = await onReport();
    const text = `// Unsaved.\n${REPORT}`;
    await client.open('report.ts', text);
    const action = await client.resolve((await client.actions('report.ts', ACCESS))[0]);
    expect(changeTo(action, 'report.ts').textDocument.version).toBe(2);
    const after = apply(text, action, 'report.ts');
    expect(after).toMatch(/^\/\/ Unsaved\.[^]*constructor\(/);
    expect(await client.open('report.ts', after)).toEqual([]);
  });

  it('points at the new name in the text after the edit', async () => {
    const client = await onReport();
    const [{ data }] = await client.actions('report.ts', ACCESS);
    const { changes, rename } = await client.rpc.sendRequest<EditPlan>('unglobal/plan', data);
    const line = edited(REPORT, changes[0].edits).split('\n')[rename!.position.line];
    expect(line.slice(rename!.position.character)).toMatch(/^\w*db\b/i);
  });

  it('refuses once the document has changed', async () => {
    const client = await onReport();
    const [action] = await client.actions('report.ts', ACCESS);
    await client.type('report.ts', `\n${REPORT}`);
    await expect(client.resolve(action)).rejects.toThrow(STALE);
  });

  it('edits a closed file as it is on disk now, with its mark and line ends, before any watcher says so', async () => {
    const client = await onReport();
    const action = ofTechnique(await client.actions('report.ts', ACCESS, ['refactor']), 'constructor-required');
    const main = `// From another branch.\n\n${MAIN}`.replaceAll('\n', '\r\n');
    client.disk.write('main.ts', `\ufeff${main}`);
    const after = apply(main, await client.resolve(action), 'main.ts');
    expect(after).toMatch(/^\/\/ From another branch\.\r\n[^]*new Report\(.*Db\.getInstance\(\)\)\.save\(\);\r\n$/);
    expect(after).not.toMatch(/[^\r]\n/);
  });

  it('allows for a client that keeps the byte-order mark in a document', async () => {
    const client = await connect();
    const text = `\ufeff${REPORT.replaceAll('\n', ' ')}`;
    const [diagnostic] = await client.open('report.ts', text);
    expect(diagnostic.range.start.character).toBe(text.indexOf(ACCESS));
    const action = await client.resolve((await client.actions('report.ts', ACCESS))[0]);
    expect(apply(text, action, 'report.ts')).toMatch(/ this\.\w+(\(\))?\.add\('report'\);/);
  });

  it('makes a review action ask, with its caveat', async () => {
    const client = await onReport({
      ...PROJECT,
      'db.ts': DB.replace('  add(', '  static reset() { Db.instance = undefined; }\n  add('),
    });
    const action = (await client.actions('report.ts', ACCESS, ['refactor'])).find(({ title }) =>
      /\(review\)$/.test(title),
    );
    expect(action?.isPreferred).toBe(false);
    expect((await client.actions('report.ts', ACCESS))[1].title).toBe(action?.title);
    const { edit } = await client.resolve(action);
    expect(edit?.changeAnnotations).toEqual({
      review: { label: expect.any(String), needsConfirmation: true, description: expect.stringContaining('Db') },
    });
    expect(JSON.stringify(edit?.documentChanges)).toContain('"annotationId":"review"');
  });

  it('says why an action is withheld', async () => {
    const client = await onReport();
    const [action] = await client.actions('report.ts', ACCESS);
    // No input is known that the compile check rejects, so the engine's answer is replaced.
    const refusal = {
      id: 'constructor',
      technique: 'constructor',
      title: '',
      refusal: 'It would not compile.',
    } as const;
    vi.spyOn(client.engine.refactorings(), 'resolve').mockReturnValue({ ...refusal, withheld: true });
    await expect(client.resolve(action)).rejects.toThrow('It would not compile.');
    expect(await client.rpc.sendRequest('unglobal/plan', action.data)).toEqual({ refusal: 'It would not compile.' });
  });

  it('gives a plain client plain changes and no disabled entries', async () => {
    const client = await onReport(PROJECT, { capabilities: {} });
    expect((await client.actions('report.ts', ACCESS, ['refactor'])).filter(({ disabled }) => disabled)).toEqual([]);
    const { edit } = await client.resolve((await client.actions('report.ts', ACCESS))[0]);
    expect(edited(REPORT, edit!.changes![uriOf('report.ts')])).toContain('constructor(');
  });

  it('creates the file of a test scaffold', async () => {
    const client = await onReport({ ...PROJECT, 'package.json': '{ "devDependencies": { "vitest": "4" } }' });
    const injected = await client.resolve((await client.actions('report.ts', ACCESS))[0]);
    await client.open('report.ts', apply(REPORT, injected, 'report.ts'));
    const { edit } = await client.resolve(
      ofTechnique(await client.actions('report.ts', 'Report', ['refactor']), 'test-scaffold'),
    );
    expect(edit?.documentChanges).toMatchObject([
      { kind: 'create', uri: expect.stringMatching(/report\.test\.ts$/) },
      { edits: [{ newText: expect.stringContaining('new Report(') }] },
    ]);
  });
});

describe('many injections at once', () => {
  const LOADER =
    "import { Db } from './db';\n\nexport function load() {\n  return Db.getInstance();\n}\nDb.getInstance().add('loaded');\n";

  it('plans a global everywhere as one preview, and places what it skips in the edited text', async () => {
    const client = await onReport({
      ...PROJECT,
      'loader.ts': LOADER.replace('Instance();', 'Instance().rows.length;'),
      'main.ts': `import './loader';\n${MAIN}`,
    });
    const globalId = await client.rpc.sendRequest('unglobal/globalAt', client.target('report.ts', ACCESS));
    const plan = await client.rpc.sendRequest<EditPlan>('unglobal/planInjectEverywhere', { globalId });
    expect(plan).toMatchObject({ title: 'Inject Db into 2 consumers', preview: true });
    const loader = plan.changes.find(({ uri }) => uri === uriOf('loader.ts'))!;
    const lines = edited(loader.before!, loader.edits).split('\n');
    expect(plan.skipped.map(({ location }) => lines[location.range.start.line])).toEqual([
      "Db.getInstance().add('loaded');",
    ]);
  });

  it('says so when a class has nothing to inject', async () => {
    const client = await connect();
    await client.open('db.ts');
    expect(await client.rpc.sendRequest('unglobal/planInjectAll', client.target('db.ts', 'add('))).toEqual({
      refusal: expect.stringContaining('nothing to inject'),
    });
  });
});
