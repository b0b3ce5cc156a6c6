import { expect, it } from 'vitest';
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
