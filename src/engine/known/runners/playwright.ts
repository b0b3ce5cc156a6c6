import type { Subject } from '../subject';

export const playwright: Subject = {
  name: 'Playwright',
  runner: { nonUnitTests: { folders: ['playwright', 'e2e'], suffixes: ['e2e', 'e2e-spec'] } },
};
