import fs from 'node:fs';
import path from 'node:path';
import type { Host } from '../../src/cli/host';
import { run } from '../../src/cli/run';
import { readArguments } from '../../src/cli/usage';
import { diskFileSystem } from '../../src/engine/project/files/file-system';
import { parentOf } from '../../src/engine/project/files/paths';
import { config, temporaryFolder, type Files } from '../engine/project/support';

export const DB = `export class Db {
  private static instance?: Db;
  rows: string[] = [];
  static getInstance(): Db {
    return Db.instance || (Db.instance = new Db());
  }
  add(row: string): void {
    this.rows.push(row);
  }
}
`;

export const consumer = (name: string, from = './db') => `import { Db } from '${from}';

export class ${name} {
  save(): void {
    Db.getInstance().add('größe');
  }
}
`;

/** The finding in `consumer`. */
export const PLACE = 'src/report.ts:5:5';

export const PROJECT = {
  'package.json': { name: 'shop' },
  'tsconfig.json': config({ module: 'preserve' }),
  'src/db.ts': DB,
  'src/report.ts': consumer('Report'),
  'src/main.ts': "import { Report } from './report';\n\nnew Report().save();\n",
};

/** A real folder, and the command line run in this process with that folder as its working folder. */
export function project(files: Files = {}, base: Files = PROJECT) {
  const folder = temporaryFolder({ ...base, ...files });
  const runWith = (overrides: Partial<Host>, ...args: string[]) => {
    const result = { out: '', error: '' };
    const host: Host = {
      version: '1.2.3',
      workingFolder: folder,
      sharedFolders: [parentOf(folder)],
      terminal: false,
      fileSystem: diskFileSystem(),
      disk: fs,
      out: (text) => (result.out += text),
      error: (text) => (result.error += text),
      ...overrides,
    };
    const asked = readArguments(args, host);
    const code = typeof asked === 'number' ? asked : run(asked, host);
    return { code, ...result };
  };
  const bytes = (name: string) => fs.readFileSync(path.join(folder, name));
  return {
    folder,
    runWith,
    bytes,
    run: (...args: string[]) => runWith({}, ...args),
    json: (...args: string[]) => JSON.parse(runWith({}, ...args, '--format', 'json').out),
    read: (name: string) => bytes(name).toString(),
    write: (name: string, text: string) => fs.writeFileSync(path.join(folder, name), text),
    /** Every file and folder, with the bytes of the files. */
    state: () =>
      (fs.readdirSync(folder, { recursive: true }) as string[])
        .sort()
        .map((name) => [name, fs.statSync(path.join(folder, name)).isFile() && bytes(name).toString('latin1')]),
  };
}
