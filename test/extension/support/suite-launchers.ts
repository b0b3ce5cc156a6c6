import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { launchChromium } from './chromium';
import { copySample, removeFolder, ROOT, temporaryFolder } from './paths';
import { startVsCodeServer } from './vscode-server';

const TIMEOUT = 300_000;
const RESULT_LINE = /^\s*[✓✗]/;

interface Suite {
  home: string;
  folder: string;
  extensionDevelopmentPath: string;
  extensionTestsPath: string;
}

async function withSuite(launch: (suite: Suite) => Promise<boolean>) {
  // Inside the extension's folder, where `require('vscode')` gives the extension's own instance of the API.
  const extensionTestsPath = path.join(ROOT, '.vscode-test/suite.js');
  buildSync({
    entryPoints: [path.join(ROOT, 'test/extension/suite/index.ts')],
    outfile: extensionTestsPath,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
  });
  const home = temporaryFolder('suite');
  try {
    return await launch({ home, folder: copySample(home), extensionDevelopmentPath: ROOT, extensionTestsPath });
  } finally {
    removeFolder(home);
  }
}

export function runSuiteOnDesktop() {
  return withSuite(async ({ home, folder, ...paths }) => {
    const launchArgs = [folder, '--disable-extensions', `--user-data-dir=${path.join(home, 'user')}`];
    return (await runTests({ ...paths, launchArgs })) === 0;
  });
}

export function runSuiteOnServer() {
  return withSuite(async ({ home, folder, ...paths }) => {
    const server = await startVsCodeServer({
      data: path.join(home, 'server'),
      settings: { 'files.autoSave': 'off' },
      args: ['--disable-workspace-trust', '--enable-smoke-test-driver'],
    });
    const browser = await launchChromium();
    try {
      const page = await browser.newPage();
      const workbenchLog: string[] = [];
      let exit: (code: number) => void;
      const exited = new Promise<number>((resolve) => (exit = resolve));
      await page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) => {
        if (RESULT_LINE.test(String(args[0]))) console.log(...args);
        else workbenchLog.push(args.join(' '));
      });
      await page.exposeFunction('codeAutomationExit', (code: number) => exit(code));
      await page.goto(server.address(folder, paths));
      const timer = setTimeout(() => {
        console.error(`The suite did not end within ${TIMEOUT / 1000} s.`);
        exit(1);
      }, TIMEOUT);
      const passed = (await exited.finally(() => clearTimeout(timer))) === 0;
      if (!passed) console.error(`The end of the workbench's log:\n${workbenchLog.slice(-15).join('\n')}`);
      return passed;
    } finally {
      await browser.close();
      await server.stop();
    }
  });
}
