import type { Subject } from '../subject';

export const cypress: Subject = {
  name: 'Cypress',
  runner: { nonUnitTests: { folders: ['cypress', 'e2e'], suffixes: ['cy'] } },
};
