import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const IGNORE_COMMENT = /^\s*(\/\/|\/\*|\{\/\*)\s*unglobal-ignore-/m;

/** Fails on a finding of any severity in src/, and on an ignore comment outside an entry point. */
export function main() {
  const scan = spawnSync(process.execPath, ['dist/cli.js', 'scan', 'src', '--no-cache', '--format', 'json'], {
    encoding: 'utf8',
  });
  if (scan.status !== 0 && scan.status !== 1) throw new Error(`The scan could not run:\n${scan.stderr}`);
  const { findings } = JSON.parse(scan.stdout) as { findings: Record<string, string>[] };
  const silenced = (fs.readdirSync('src', { recursive: true }) as string[])
    .map((file) => path.join('src', file))
    .filter((file) => /\.tsx?$/.test(file) && path.parse(file).name !== 'main')
    .filter((file) => IGNORE_COMMENT.test(fs.readFileSync(file, 'utf8')));
  const faults = [
    ...findings.map(({ file, line, column, kind, message }) => `${file}:${line}:${column} ${kind}: ${message}`),
    ...silenced.map((file) => `${file} has an ignore comment, and is not an entry point.`),
  ];
  if (faults.length > 0) throw new Error(faults.join('\n'));
  console.log('src/ has no findings.');
}
