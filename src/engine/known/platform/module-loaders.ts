import type { Subject } from '../subject';

export const MODULE_LOADERS: Subject = {
  name: 'module loaders and bundlers',
  state: {
    ambient: {
      environment: {
        objects: ['import.meta.env'],
      },
    },
  },
  values: {
    moduleWrappers: ['define'],
  },
};
