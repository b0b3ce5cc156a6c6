// Runs a TypeScript script of this folder. It uses Node alone, so that it can install the dependencies of a fresh clone.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const here = path.dirname(fileURLToPath(import.meta.url));
const root = path.resolve(here, '../../..');
const { devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));

if (!Object.keys(devDependencies).every((name) => fs.existsSync(path.join(root, 'node_modules', name)))) {
  console.log('Installing dependencies.');
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  if (spawnSync(install, { cwd: root, stdio: 'inherit', shell: true }).status !== 0) process.exit(1);
}

const [script, ...args] = process.argv.slice(2);
const require = createRequire(import.meta.url);
require('tsx/cjs');
process.chdir(root);
try {
  await require(path.join(here, `${script}.ts`)).main(args);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
