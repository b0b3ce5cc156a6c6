import assert from 'node:assert/strict';
import fs from 'node:fs';
import * as vscode from 'vscode';
import { codeActions, eventually, expectKinds, fileUri, findings, openAt } from './workbench';

const { executeCommand } = vscode.commands;
const REPORT = 'src/report.ts';
const ACCESS = 'Db.getInstance()';

const write = (name: string, text: string) => fs.writeFileSync(fileUri(name).fsPath, text);
const remove = (name: string) => fs.rmSync(fileUri(name).fsPath, { recursive: true });

export const TESTS: Record<string, () => Promise<void>> = {
  async 'marks a singleton, and follows unsaved edits'() {
    const editor = await openAt(REPORT, ACCESS);
    const [{ range, relatedInformation }] = findings(editor.document.uri);
    assert.equal(editor.document.getText(range), ACCESS);
    assert.equal(relatedInformation?.[0].location.uri.path, fileUri('src/db.ts').path);
    await editor.edit((edit) => edit.replace(range, '({ allOrders: () => [] })'));
    await expectKinds(editor.document.uri, []);
  },

  async 'registers every command of the manifest'() {
    const { commands } = vscode.extensions.getExtension('unglobal.unglobal')!.packageJSON.contributes;
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      commands.filter(({ command }: { command: string }) => !registered.includes(command)),
      [],
    );
  },

  async 'injects through the quick fix, lands on the new name, and undoes in one step'() {
    const editor = await openAt(REPORT, ACCESS);
    const { document } = editor;
    const before = document.getText();
    assert.equal((await codeActions(editor, 'quickfix')).filter(({ isPreferred }) => isPreferred).length, 1);
    // The editor drops this request if its light bulb asks too while any extension is slow to answer.
    await eventually(async () => {
      if (!document.isDirty) {
        await executeCommand('editor.action.codeAction', { kind: 'quickfix', preferred: true, apply: 'first' });
      }
      await eventually(() => assert.ok(document.isDirty), 10_000);
    });
    await expectKinds(document.uri, []);
    const name = /constructor\(\s*private readonly (\w+)/.exec(document.getText())?.[1];
    assert.ok(name, document.getText());
    await eventually(() =>
      assert.equal(document.getText(document.getWordRangeAtPosition(editor.selection.active)), name),
    );
    await executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), before));
  },

  async 'gives a review action no edit, so that it cannot apply unasked'() {
    const editor = await openAt('src/receipts.ts', 'Services.get');
    const actions = await codeActions(editor, 'refactor.rewrite.unglobal', 20);
    const reviews = actions.filter(({ title }) => title.endsWith('(review)'));
    assert.notEqual(reviews.length, 0);
    for (const action of reviews) assert.ok(action.command && !action.edit, action.title);
  },

  async 'injects all dependencies of a class as one undoable edit'() {
    const { document } = await openAt('src/inventory.ts', ACCESS);
    const before = document.getText();
    await executeCommand('unglobal.injectAll');
    await expectKinds(document.uri, []);
    await executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), before));
  },

  async 'never applies a preview to code that has changed since'() {
    const { document } = await openAt(REPORT, ACCESS);
    const done = executeCommand('unglobal.injectEverywhere');
    await eventually(() => assert.match(vscode.window.tabGroups.activeTabGroup.activeTab!.label, /Inject Db/));
    const edit = new vscode.WorkspaceEdit();
    edit.insert(fileUri('src/inventory.ts'), new vscode.Position(0, 0), '// Meanwhile.\n');
    await vscode.workspace.applyEdit(edit);
    await executeCommand('unglobal.applyPreview');
    await done;
    assert.doesNotMatch((await vscode.workspace.openTextDocument(document.uri)).getText(), /constructor/);
  },

  async 'has a hover and a lens, and a setting for the lens'() {
    const { document, selection } = await openAt(REPORT, ACCESS);
    const hovers = await executeCommand<vscode.Hover[]>('vscode.executeHoverProvider', document.uri, selection.start);
    const texts = hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]).map(({ value }) => value);
    assert.match(texts.join('\n'), /\*\*Db\*\*: 3 consumers/);
    const lenses = async () =>
      (await executeCommand<vscode.CodeLens[]>('vscode.executeCodeLensProvider', document.uri)).map(
        ({ command }) => command?.title,
      );
    assert.deepEqual(await lenses(), ['1 hidden dependency', 'Put under test']);
    await vscode.workspace.getConfiguration('unglobal').update('codeLens', false);
    await eventually(async () => assert.deepEqual(await lenses(), []));
    await vscode.workspace.getConfiguration('unglobal').update('codeLens', undefined);
  },

  async 'follows settings, and unglobal.json over them'() {
    const { uri } = (await openAt(REPORT, ACCESS)).document;
    await vscode.workspace.getConfiguration('unglobal').update('severity', { singleton: 'off' });
    await expectKinds(uri, []);
    write('unglobal.json', '{ "severity": { "singleton": "warning" } }');
    await eventually(() => assert.equal(findings(uri)[0]?.severity, vscode.DiagnosticSeverity.Warning));
    remove('unglobal.json');
    await expectKinds(uri, []);
    await vscode.workspace.getConfiguration('unglobal').update('severity', undefined);
    await expectKinds(uri, ['singleton']);
  },

  async 'follows files and folders that change on disk'() {
    const { uri } = (await openAt(REPORT, ACCESS)).document;
    const move = (from: string, to: string) => fs.renameSync(fileUri(from).fsPath, fileUri(to).fsPath);
    const source = fs.readFileSync(fileUri('src/db.ts').fsPath, 'utf8');
    fs.mkdirSync(fileUri('src/store').fsPath);
    move('src/db.ts', 'src/store/index.ts');
    await expectKinds(uri, []);
    move('src/store', 'src/db');
    await expectKinds(uri, ['singleton']);
    remove('src/db');
    await expectKinds(uri, []);
    write('src/db.ts', source);
    await expectKinds(uri, ['singleton']);
  },

  async 'scans the workspace, and starts afresh after a restart'() {
    const closed = fileUri('src/courier.ts');
    assert.deepEqual(findings(closed), []);
    await executeCommand('unglobal.scanWorkspace');
    await expectKinds(closed, ['ambient']);
    await executeCommand('unglobal.restartServer');
    await expectKinds(closed, []);
    await openAt(REPORT, ACCESS);
  },
};
