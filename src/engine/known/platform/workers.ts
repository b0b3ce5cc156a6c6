import type { Subject } from '../subject';

export const WORKERS: Subject = {
  name: 'web workers',
  state: {
    ambient: {
      process: {
        classes: ['Worker', 'SharedWorker'],
      },
    },
    io: ['Worker'],
  },
  globals: {
    names: ['importScripts'],
    globalObjects: ['self'],
  },
  services: {
    process: {
      packages: ['Worker'],
    },
  },
};
