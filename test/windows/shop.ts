import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { TestContext } from 'node:test';

/** Under Wine the checkout is on drive Z, and the temporary folder on drive C. */
export const CHECKOUT = process.cwd();

const json = JSON.stringify;
const compilerOptions = {
  composite: true,
  strict: true,
  module: 'preserve',
  lib: ['es2020'],
  types: [],
  rootDir: 'src',
  outDir: 'dist',
};

export const LEDGER = 'packages/core/src/Hauptbücher/Ledger.ts';
export const MAIN = 'packages/app/src/main.ts';
export const ROUTE = 'packages/web/app/größe/route.ts';

const MONOREPO = {
  'package.json': json({ private: true, workspaces: ['packages/*'] }),
  'packages/core/package.json': json({ name: '@shop/core', private: true, main: 'dist/index.js' }),
  'packages/core/tsconfig.json': json({ compilerOptions, include: ['src'] }),
  'packages/core/src/index.ts': "export * from './Db';\nexport * from './Hauptbücher/Ledger';\n",
  'packages/core/src/Db.ts': `export class Db {
  private static instance?: Db;
  readonly rows: string[] = [];

  static getInstance(): Db {
    return (Db.instance ??= new Db());
  }
}
`,
  // The import's letter case is not the file's, which only such a disk forgives.
  [LEDGER]: `import { Db } from '../db';

export class Ledger {
  save(): void {
    Db.getInstance().rows.push('größe');
  }
}
`,
  'packages/app/package.json': json({ name: '@shop/app', private: true, dependencies: { '@shop/core': '*' } }),
  'packages/app/tsconfig.json': json({ compilerOptions, include: ['src'], references: [{ path: '..\\core' }] }),
  [MAIN]: "\ufeffimport { Ledger } from '@shop/core';\n\n/* größer */ new Ledger().save();\n",
  'packages/web/package.json': json({ name: '@shop/web', private: true, dependencies: { next: '15' } }),
  [ROUTE]: 'export function GET(): number {\n  return Date.now();\n}\n',
};

/** A monorepo with CRLF line ends, in a folder such as `C:\…\My Projects\shöp`. */
export function shop(context: TestContext, files: Record<string, string> = {}) {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-'));
  context.after(() => fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 }));
  const folder = path.join(home, 'My Projects', 'shöp');
  const at = (name: string) => path.join(folder, name);
  const write = (name: string, text: string) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text.replace(/\r?\n/g, '\r\n'));
  };
  for (const [name, text] of Object.entries({ ...MONOREPO, ...files })) write(name, text);

  const runIn = (cwd: string, ...args: string[]) => {
    const command = [path.join(CHECKOUT, 'dist/cli.js'), ...args];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
    return { code: status, out: stdout, error: stderr };
  };
  return {
    folder,
    at,
    write,
    runIn,
    run: (...args: string[]) => runIn(folder, ...args),
    read: (name: string) => fs.readFileSync(at(name), 'utf8'),
    names: () =>
      (fs.readdirSync(folder, { recursive: true }) as string[]).map((name) => name.replaceAll('\\', '/')).sort(),
  };
}

export const hasOnlyCrlf = (text: string) => text.includes('\r\n') && !/\r(?!\n)|(?<!\r)\n/.test(text);
