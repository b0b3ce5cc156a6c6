import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { nativeTsc } from '../corpus/native-tsc';
import type { Problem } from './problems';

/** TypeScript 7's `tsc` on a copy of a folder. It checks a whole corpus package several times as fast as version 6. */
export class NativeCompiler {
  private readonly copy = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-sweep-')));

  constructor(private readonly folder: string) {
    fs.cpSync(folder, this.copy, { recursive: true });
    process.once('exit', () => fs.rmSync(this.copy, { recursive: true, force: true }));
  }

  /** The errors of the whole program with these files replaced or created. `tsc` prints where each starts, and no end. */
  problems(changed: ReadonlyMap<string, string>): Problem[] {
    for (const [file, text] of changed) this.write(file, text);
    const run = spawnSync(process.execPath, [nativeTsc(), '--noEmit', '--pretty', 'false', '--singleThreaded'], {
      cwd: this.copy,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    for (const file of changed.keys()) this.write(file, ts.sys.readFile(file));
    const lineStarts = new Map<string, number[]>();
    const problems = [...run.stdout.matchAll(/^(\S.*?)\((\d+),(\d+)\): error TS(\d+): (.*)$/gm)].map(
      ([, name, line, column, code, message]) => {
        const file = `${this.folder}/${name}`;
        if (!lineStarts.has(file)) {
          const text = changed.get(file) ?? ts.sys.readFile(file)!;
          lineStarts.set(file, [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)]);
        }
        const start = lineStarts.get(file)![Number(line) - 1] + Number(column) - 1;
        return { file, start, end: start + 1, line: Number(line), code: Number(code), message };
      },
    );
    // An error in the config ends the run before any file is checked.
    if (run.status !== 0 && !problems.some(({ file }) => !file.endsWith('.json'))) {
      throw new Error(`TypeScript 7 could not check ${this.folder}: ${run.stdout}${run.stderr}`);
    }
    return problems;
  }

  private write(file: string, text: string | undefined) {
    const target = path.join(this.copy, path.relative(this.folder, file));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    if (text === undefined) fs.rmSync(target);
    else fs.writeFileSync(target, text);
  }
}
