import type { Subject } from '../subject';

export const PACKAGE_MANAGERS: Subject = {
  name: 'package managers',
  files: {
    dependencyFolders: ['node_modules', 'bower_components', 'jspm_packages'],
    lockFiles: ['package-lock.json', 'npm-shrinkwrap.json', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock', 'bun.lockb'],
    workspaceMarkers: ['nx.json', 'rush.json'],
    workspaceJsonFiles: ['lerna.json'],
    workspaceYamlFiles: ['pnpm-workspace.yaml'],
  },
};
