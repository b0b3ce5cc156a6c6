import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from './paths';

/** Builds the extension and writes it into `folder`, as `npm run package` does. */
export function packageExtension(folder: string) {
  const vsix = path.join(folder, 'unglobal.vsix');
  execFileSync('npm', ['run', '--silent', 'package', '--', '--out', vsix], { cwd: ROOT, stdio: 'pipe' });
  return vsix;
}
