import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/** From this exit code on, a shell says that it could not start the command or that a signal ended it. */
const NOT_RUN = 126;

export interface Outcome {
  status: number;
  output: string;
  log: string;
}

const quoted = (word: string) => (process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", `'\\''`)}'`);

/** Runs a project's own commands in its copy, and keeps what each printed. */
export class Shell {
  private runs = 0;
  private readonly logs: string;
  private readonly cache: string;

  constructor(
    readonly folder: string,
    readonly home: string,
  ) {
    this.logs = path.join(home, 'logs');
    this.cache = path.join(home, 'cache');
    fs.rmSync(this.logs, { recursive: true, force: true });
    for (const made of [this.logs, this.cache]) fs.mkdirSync(made, { recursive: true });
  }

  /** Each `{name}` of `placeholders` becomes those words. Throws if the command does not run to its end. */
  run(kind: string, command: string, placeholders: Record<string, readonly string[]> = {}, env = {}): Outcome {
    const words = { cache: [this.cache], ...placeholders };
    const line = command.replace(/\{(\w+)\}/g, (whole, name) => words[name]?.map(quoted).join(' ') ?? whole);
    const log = path.join(this.logs, `${String(++this.runs).padStart(4, '0')}-${kind}.log`);
    const descriptor = fs.openSync(log, 'w');
    const { status, signal, error } = spawnSync(line, {
      shell: true,
      cwd: this.folder,
      env: { ...this.environment(), ...env },
      stdio: ['ignore', descriptor, descriptor],
    });
    fs.closeSync(descriptor);
    if (status === null || status >= NOT_RUN) {
      const cause = error?.message ?? signal ?? `exit code ${status}`;
      throw new Error(`The ${kind} command could not run (${cause}): ${command}\nSee ${log}.`);
    }
    return { status, output: stripVTControlCharacters(fs.readFileSync(log, 'utf8')), log };
  }

  private environment() {
    // `npm run` puts this project's tools on the path, and they must never stand in for the judged project's.
    const inherited = (process.env.PATH ?? '').split(path.delimiter).filter((entry) => path.basename(entry) !== '.bin');
    const isForeign = (name: string) => /^(VITEST|NODE_ENV$|NODE_PATH$|PATH$)/i.test(name);
    return {
      ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !isForeign(name))),
      PATH: [path.join(this.folder, 'node_modules/.bin'), ...inherited].join(path.delimiter),
      // With CI set, test runners write no snapshots, so a run cannot teach the next one what to expect.
      CI: '1',
      NO_COLOR: '1',
    };
  }
}
