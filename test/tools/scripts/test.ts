import { spawnSync } from 'node:child_process';
import { ensureChromium } from '../../extension/support/chromium';
import { ensureVsCodeServer } from '../../extension/support/install-vscode';
import { runSuiteOnDesktop, runSuiteOnServer } from '../../extension/support/suite-launchers';

const VITEST = 'node_modules/vitest/vitest.mjs';
const ON_LINUX = process.platform === 'linux';

const node = (...args: string[]) => spawnSync(process.execPath, args, { stdio: 'inherit' }).status === 0;

const STAGES: Record<string, () => boolean | Promise<boolean>> = {
  unit: () => node(VITEST, 'run'),
  extension: ON_LINUX ? runSuiteOnServer : runSuiteOnDesktop,
  desktop: runSuiteOnDesktop,
  editor: () => node(VITEST, 'run', '--config', 'test/extension/vitest.config.mts'),
};

/** Runs the named stages, or all that this system can run. */
export async function main(names: string[]) {
  const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);
  const stages = names.length > 0 ? names : ['unit', 'extension', ...(ON_LINUX ? ['editor'] : [])];
  if (!ON_LINUX && names.length === 0)
    console.log('The interface tests need the VS Code server, so they run on Linux only.');
  if (ON_LINUX && stages.some((name) => name === 'extension' || name === 'editor')) {
    ensureChromium();
    ensureVsCodeServer();
  }
  if (!node('esbuild.js')) throw new Error('The build failed.');

  const failed = [];
  for (const name of stages) {
    console.log(`\n== ${name} tests`);
    if (!(await STAGES[name]())) failed.push(name);
  }
  if (failed.length > 0) throw new Error(`\nFailed: ${failed.join(', ')} tests.`);
  console.log(`\nPassed: ${stages.join(', ')} tests.`);
}
