import type { Subject } from '../subject';

export const FILE_SYSTEMS: Subject = {
  name: 'file system libraries',
  state: {
    ambient: {
      filesystem: {
        modules: ['fs-extra#', 'graceful-fs#'],
      },
    },
  },
  services: {
    files: {
      packages: ['chokidar', 'tar', 'tmp'],
      apis: ['glob#', 'fast-glob#', 'globby#', 'rimraf#', 'mkdirp#'],
    },
  },
};
