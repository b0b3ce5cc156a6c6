import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { findOnPath, ROOT } from './paths';

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function findChromium() {
  const chosen = process.env.CHROMIUM_PATH;
  if (chosen && !fs.existsSync(chosen)) throw new Error(`CHROMIUM_PATH names ${chosen}, which does not exist.`);
  return (
    chosen ||
    findOnPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable') ||
    [chromium.executablePath()].find((file) => fs.existsSync(file))
  );
}

function installChromium() {
  const run = (command: string, ...args: string[]) => spawnSync(command, args, { stdio: 'inherit' });
  if (process.getuid?.() === 0 && findOnPath('apt-get')) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', 'chromium');
  } else {
    run(process.execPath, path.join(ROOT, 'node_modules/playwright-core/cli.js'), 'install', 'chromium');
  }
}

export function ensureChromium() {
  if (!findChromium()) installChromium();
  const found = findChromium();
  if (found) return found;
  throw new Error(
    'The editor tests need Chromium, and it could not be installed. Install it (Debian: sudo apt-get install chromium), ' +
      'or set CHROMIUM_PATH to a Chromium or Chrome executable.',
  );
}

export function launchChromium() {
  return chromium.launch({ executablePath: ensureChromium(), args: OFFLINE });
}
