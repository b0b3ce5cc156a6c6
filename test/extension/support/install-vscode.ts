import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE, writeFiles } from './paths';

// The code-server package holds the real VS Code server and workbench, which need a newer Node than this project.
const CODE_SERVER = 'code-server@4.139.1';
const NODE_PACKAGE = `node-linux-${process.arch}`;

const HOME = path.join(CACHE, 'vscode-server');
const NODE_HOME = path.join(HOME, 'node_modules', NODE_PACKAGE);
const VSCODE = path.join(HOME, 'node_modules/code-server/lib/vscode');
const STAMP = path.join(HOME, 'installed');

function npm(cwd: string, args: string[], env = {}) {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });
}

function install() {
  console.log(`Installing the VS Code server into ${HOME} (once, about 800 MB).`);
  writeFiles(HOME, { 'package.json': '{ "private": true }\n' });
  npm(HOME, ['install', '--ignore-scripts', CODE_SERVER, `${NODE_PACKAGE}@24`]);
  for (const folder of [VSCODE, path.join(VSCODE, 'extensions')]) {
    npm(folder, ['install', '--omit=dev', '--ignore-scripts']);
  }
  npm(VSCODE, ['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], {
    PATH: path.join(NODE_HOME, 'bin') + path.delimiter + process.env.PATH,
    npm_config_nodedir: NODE_HOME,
  });
  fs.writeFileSync(STAMP, CODE_SERVER);
}

export function ensureVsCodeServer() {
  if (process.platform !== 'linux') {
    throw new Error('The VS Code server is set up for Linux only. Install desktop VS Code and put `code` on PATH.');
  }
  if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, 'utf8') !== CODE_SERVER) install();
  return { node: path.join(NODE_HOME, 'bin/node'), main: path.join(VSCODE, 'out/server-main.js') };
}
