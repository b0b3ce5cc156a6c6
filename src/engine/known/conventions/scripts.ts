import type { Subject } from '../subject';

export const SCRIPTS: Subject = {
  name: 'scripts, seeds and migrations',
  files: {
    scriptFolders: ['script', 'scripts', 'seed', 'seeds', 'seeders', 'migration', 'migrations'],
    scriptFiles: ['seed', 'seeds', 'seeder'],
  },
};
