import fs from 'node:fs';
import path from 'node:path';

export interface Attempt {
  kind: 'socket' | 'file' | 'process';
  call: string;
  frames: string[];
}

/** The environment that puts a Node process under the guard. It empties the log. */
export function guardEnvironment(log: string) {
  fs.writeFileSync(log, '');
  const preload = `--require ${JSON.stringify(path.join(__dirname, 'guard.cjs'))}`;
  return { GUARD_LOG: log, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${preload}` };
}

export function attemptsIn(log: string): Attempt[] {
  const lines = fs.readFileSync(log, 'utf8').split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line));
}

/** Statements that try each thing that the guard blocks: on a port of the caller's own server, and in its own folder. */
export function canary(port: number, folder: string) {
  const attempts = [
    `load('net').connect(${port}, '127.0.0.1').destroy()`,
    `load('fs').writeFileSync(${JSON.stringify(path.join(folder, 'canary.txt'))}, '')`,
    `load('child_process').spawnSync(${JSON.stringify(process.execPath)}, ['--version'])`,
  ];
  const tried = attempts.map((attempt) => `try { ${attempt}; } catch {}`);
  return ['const load = (name) => process.getBuiltinModule(name);', ...tried].join('\n');
}
