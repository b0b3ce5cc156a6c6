import type { Subject } from '../subject';

export const PROCESSES: Subject = {
  name: 'process libraries',
  services: {
    process: {
      packages: ['puppeteer', 'playwright', 'simple-git'],
      apis: ['execa#', 'cross-spawn#', 'shelljs#', 'html-pdf#create'],
    },
  },
};
