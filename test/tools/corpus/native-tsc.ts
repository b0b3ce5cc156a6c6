import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CACHE } from './packages';

const HOME = path.join(CACHE, 'typescript-7');

/** The script that starts TypeScript 7's `tsc`, which is installed on first use. */
export function nativeTsc() {
  const script = path.join(HOME, 'node_modules/typescript/bin/tsc');
  if (!fs.existsSync(script)) {
    fs.mkdirSync(HOME, { recursive: true });
    execFileSync('npm', ['install', '--silent', '--prefix', HOME, 'typescript@7']);
  }
  return script;
}
