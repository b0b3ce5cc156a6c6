import * as vscode from 'vscode';
import { TESTS } from './tests';
import { revertAll } from './workbench';

/** The entry point that VS Code calls, on the desktop and on the server. */
export async function run() {
  const failed = [];
  await vscode.extensions.getExtension('unglobal.unglobal')!.activate();
  for (const [name, test] of Object.entries(TESTS)) {
    try {
      await test();
      console.log(`  ✓ ${name}`);
    } catch (error) {
      failed.push(name);
      console.log(`  ✗ ${name}\n${(error as Error).stack}`);
    }
    await revertAll();
  }
  if (failed.length > 0) throw new Error(`${failed.length} of ${Object.keys(TESTS).length} extension tests failed.`);
}
