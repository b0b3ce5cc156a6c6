import { describe, expect, it } from 'vitest';
import { scene } from './scene';

it('passes the module of a host whole, for all that a function uses of it, although a test mocks it', () => {
  const fixture = scene(`
    //// host.d.ts
    declare module 'vscode' {
      export const window: { showErrorMessage(text: string): void };
      export const commands: { executeCommand(id: string): void };
    }
    //// report.ts
    import * as vscode from 'vscode';

    export function report(text: string) {
      /*^*/vscode.window.showErrorMessage(text);
      vscode.commands.executeCommand('log');
    }
    //// extension.ts
    import { report } from './report';
    report('a');
    //// report.test.ts
    declare const vi: { mock(path: string, factory: () => object): void };
    vi.mock('vscode', () => ({ window: {} }));`).notRun('The runner has no editor.');
  expect(fixture.preferred()).toBe('parameter:owner');
  const text = fixture.filesAfter(fixture.resolve('parameter:owner', 'safe').edits)['report.ts'];
  expect(text).toContain("api: Pick<typeof vscode, 'window' | 'commands'> = vscode");
  expect(text).toContain("api.window.showErrorMessage(text);\n  api.commands.executeCommand('log');");
});

describe('the entry point of an extension', () => {
  const entry = (manifest: string, first: string, second: string) =>
    scene(`
      //// package.json
      { "name": "tool", "main": "./dist/extension.js", ${manifest} }
      //// src/extension.ts
      export function activate() {
        return stamp() + ${first}Math.random();
      }
      export function stamp() {
        return ${second}Date.now();
      }`).notRun('The runner has no editor.');
  const EXTENSION = '"engines": { "vscode": "*" }';

  it('gives a parameter to an export that the editor does not call, unless the package is a library', () => {
    expect(entry(EXTENSION, '', '/*^*/').preferred()).toBe('parameter:function');
    expect(entry('"engines": { "node": "*" }', '', '/*^*/').preferred()).toBe('static-seam:function');
    expect(entry(`${EXTENSION}, "types": "./dist/extension.d.ts"`, '', '/*^*/').preferred()).toBe(
      'static-seam:function',
    );
  });

  it('keeps the signature that the editor calls, and exports the seam itself', () => {
    const fixture = entry(EXTENSION, '/*^*/', '');
    expect(fixture.preferred()).toBe('handler-factory');
    const changed = fixture.filesAfter(fixture.resolve('static-seam', 'safe').edits);
    expect(changed['src/extension.ts']).toContain('export const extensionSeams = {');
  });
});
