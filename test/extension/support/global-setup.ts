import { packageExtension } from './package-extension';
import { removeFolder, temporaryFolder } from './paths';

/** Packages once for all test files, unless UNGLOBAL_VSIX names a package to test. */
export default function setup() {
  if (process.env.UNGLOBAL_VSIX) return undefined;
  const folder = temporaryFolder('vsix');
  process.env.UNGLOBAL_VSIX = packageExtension(folder);
  return () => removeFolder(folder);
}
